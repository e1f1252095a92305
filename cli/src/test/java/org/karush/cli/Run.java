package org.karush.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.karush.cli.protocol.Client;
import org.karush.cli.run.ExitCode;
import org.karush.cli.run.Terminal;

/** One run of the command within this JVM, and what it printed. */
public record Run(int exitCode, String out, String err) {
    static final Path CAN = Path.of("../examples/can.mod");

    /** The can's greatest volume, 2000 / sqrt(pi). */
    static final double VOLUME = 1128.3791670955126;

    static Run karush(Object... args) {
        return as(new Client("karush", Map.of(), Path.of("")), args);
    }

    static Run as(Client client, Object... args) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
        ExitCode code = Main.run(new Terminal(out, err), client, words);
        return new Run(code.number, out.toString(UTF_8), err.toString(UTF_8));
    }

    static Path textbook(String name) {
        return Path.of("../nlp/src/test/resources/textbook", name + ".mod");
    }

    /** Asserts that the text has each of these phrases, whatever the spacing. */
    public static void assertSays(String text, String... phrases) {
        for (String phrase : phrases) {
            assertTrue(text.replaceAll("\\s+", " ").contains(phrase), () -> "no '" + phrase + "' in:\n" + text);
        }
    }

    /** Returns the leaves of a JSON object by their paths, such as "/x/radius". */
    static Map<String, Object> leaves(String json) {
        Map<String, Object> leaves = new LinkedHashMap<>();
        try (JsonParser in = new JsonFactory().createParser(json)) {
            for (JsonToken token = in.nextToken(); token != null; token = in.nextToken()) {
                if (token.isScalarValue()) {
                    Object text = token == JsonToken.VALUE_NULL ? null : in.getText();
                    leaves.put(
                            in.getParsingContext().pathAsPointer().toString(),
                            token.isNumeric() ? (Object) in.getDoubleValue() : text);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return leaves;
    }

    List<Map<String, Object>> lines() {
        return out.lines().map(Run::leaves).toList();
    }

    Object field(String path) {
        return leaves(out).get(path);
    }

    double number(String path) {
        return (Double) field(path);
    }
}
