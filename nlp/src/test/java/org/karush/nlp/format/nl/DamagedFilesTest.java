package org.karush.nlp.format.nl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.karush.core.InvalidInputException;
import org.karush.nlp.problem.Problem;

/** Whatever is done to a file, the reader gives either something usable or an error that says where. */
class DamagedFilesTest {
    private static final String[] INSERTS = {
        "-1",
        "0",
        "9",
        "2147483647",
        "1e999",
        "nan",
        "\n",
        " ",
        "#",
        "o54\n",
        "o64\n",
        "v",
        "V",
        "\377\377\377\177",
        "\0"
    };

    @Property(seed = "11", tries = 3000)
    void nl(@ForAll long seed, @ForAll boolean binary) throws IOException {
        String whole = binary ? new String(NlSamples.binary(ByteOrder.LITTLE_ENDIAN), ISO_8859_1) : NlSamples.TEXT;
        readDamaged(whole, seed, ".nl", file -> {
            Problem problem = NlSamples.read(file);
            double[] values = problem.interpreter().evaluate(problem.start, problem.parameters);
            assertEquals(problem.constraintCount() + 1, values.length);
        });
    }

    @Property(seed = "12", tries = 2000)
    void sol(@ForAll long seed, @ForAll boolean binary) throws IOException {
        String whole = binary ? new String(NlSamples.binarySol(ByteOrder.LITTLE_ENDIAN), ISO_8859_1) : NlSamples.SOL;
        readDamaged(whole, seed, ".sol", file -> {
            SolFile sol = SolReader.read(file, 3, 2);
            assertTrue(sol.x == null || sol.x.length == 3);
            assertTrue(sol.duals == null || sol.duals.length == 2);
        });
    }

    private static void readDamaged(String whole, long seed, String ending, Consumer<Path> reader) throws IOException {
        Random random = new Random(seed);
        StringBuilder text = new StringBuilder(whole);
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            int at = random.nextInt(text.length());
            switch (random.nextInt(6)) {
                case 0 -> text.setLength(at);
                case 1 -> text.delete(at, at + 1 + random.nextInt(12));
                case 2 -> text.setCharAt(at, (char) random.nextInt(256));
                case 3 -> text.setCharAt(at, whole.charAt(random.nextInt(whole.length())));
                case 4 -> text.insert(at, INSERTS[random.nextInt(INSERTS.length)]);
                default -> text.replace(at, at + 4, INSERTS[random.nextInt(INSERTS.length)]);
            }
        }
        Path file = Files.writeString(Files.createTempFile("damaged", ending), text, ISO_8859_1);
        try {
            reader.accept(file);
        } catch (InvalidInputException e) {
            assertEquals(file.toString(), e.source());
            assertTrue(e.line() > 0 || e.getMessage().contains("at byte"), e.getMessage());
        } finally {
            Files.delete(file);
        }
    }
}
