package org.karush.cli.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.karush.cli.run.Terminal;
import org.karush.core.InvalidInputException;
import org.karush.core.internal.InputFiles;

/** Gathers options from where clients of the protocol put them. A later source wins over an earlier one. */
final class OptionSources {
    private static final String FILE_OPTION = "option_file_name";
    private static final String USUAL_FILE = "ipopt.opt";

    private OptionSources() {}

    /** Reads the option file, {@code ipopt_options}, {@code karush_options} and the arguments. */
    static Map<String, String> gather(Client client, List<String> arguments, Terminal terminal) {
        Map<String, String> given = new LinkedHashMap<>();
        pair(split(client.environment().getOrDefault("ipopt_options", "")), given);
        pair(split(client.environment().getOrDefault("karush_options", "")), given);
        pair(arguments, given);
        String named = given.remove(FILE_OPTION);
        Path file = client.folder().resolve(named != null ? named : USUAL_FILE);
        Map<String, String> all = new LinkedHashMap<>();
        if (Files.isRegularFile(file)) {
            read(file, all);
        } else if (named != null && !named.isEmpty()) {
            terminal.log("warning: there is no option file " + named);
        }
        all.putAll(given);
        return all;
    }

    private static void read(Path file, Map<String, String> options) {
        List<String> lines = new String(InputFiles.text(file), UTF_8).lines().toList();
        for (int k = 0; k < lines.size(); k++) {
            List<String> words = split(lines.get(k));
            int count = 0;
            while (count < words.size() && !words.get(count).startsWith("#")) {
                count++;
            }
            Map<String, String> line = new LinkedHashMap<>();
            pair(words.subList(0, count), line);
            for (Map.Entry<String, String> option : line.entrySet()) {
                String value = option.getValue().replaceFirst("#.*", "");
                if (value.isEmpty()) {
                    throw new InvalidInputException(
                            file.toString(),
                            k + 1,
                            "expected a name and a value, but '" + option.getKey() + "' stands alone");
                }
                options.put(option.getKey(), value);
            }
        }
    }

    /** Takes "key=value", "key value" and "key = value", as AMPL does. */
    private static void pair(List<String> words, Map<String, String> options) {
        int next = 0;
        while (next < words.size()) {
            String word = words.get(next++);
            if (word.indexOf('=') < 0 && next < words.size() && words.get(next).startsWith("=")) {
                word += words.get(next++);
            }
            int equals = word.indexOf('=');
            String value = equals < 0 ? "" : word.substring(equals + 1);
            if (value.isEmpty() && next < words.size() && words.get(next).indexOf('=') < 0) {
                value = words.get(next++);
            }
            options.put((equals < 0 ? word : word.substring(0, equals)).toLowerCase(Locale.ROOT), unquoted(value));
        }
    }

    /** Splits at blanks that are not within quotes. */
    private static List<String> split(String text) {
        List<String> words = new ArrayList<>();
        int start = 0;
        char quote = 0;
        for (int i = 0; i <= text.length(); i++) {
            if (i == text.length() || (quote == 0 && Character.isWhitespace(text.charAt(i)))) {
                if (i > start) {
                    words.add(text.substring(start, i));
                }
                start = i + 1;
            } else if (text.charAt(i) == quote) {
                quote = 0;
            } else if (quote == 0 && isQuote(text.charAt(i))) {
                quote = text.charAt(i);
            }
        }
        return words;
    }

    /** JuMP leaves the quotes round a string. */
    private static String unquoted(String value) {
        int last = value.length() - 1;
        return last > 0 && isQuote(value.charAt(0)) && value.charAt(last) == value.charAt(0)
                ? value.substring(1, last)
                : value;
    }

    private static boolean isQuote(char c) {
        return c == '"' || c == '\'';
    }
}
