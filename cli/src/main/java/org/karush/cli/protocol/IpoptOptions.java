package org.karush.cli.protocol;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.karush.cli.run.OptionValues;
import org.karush.cli.run.Terminal;
import org.karush.core.internal.Tolerance;
import org.karush.nlp.Options;

/** The options that arrive with {@code -AMPL}, mostly under Ipopt's names. */
final class IpoptOptions {
    /** The print level from which Ipopt shows its iterations, and its default. */
    static final int LOG_LEVEL = 5;

    final Options.Builder solver = Options.builder();
    int printLevel = LOG_LEVEL;
    boolean warmStart;
    boolean rigorous;

    private final List<Duration> timeLimits = new ArrayList<>();

    /** Reads the environment variable, and then the arguments, which win. Pyomo sends each option in both. */
    IpoptOptions(String environment, List<String> arguments, Terminal terminal) {
        Map<String, String> given = new LinkedHashMap<>();
        pair(split(environment), given);
        pair(arguments, given);
        for (Map.Entry<String, String> option : given.entrySet()) {
            if (!apply(option.getKey(), option.getValue())) {
                terminal.log("warning: Karush has no option '" + option.getKey() + "', and ignores it");
            }
        }
        if (!timeLimits.isEmpty()) {
            solver.timeLimit(Collections.min(timeLimits));
        }
    }

    /** Returns whether the option is known. */
    private boolean apply(String key, String value) {
        switch (key) {
            case "tol" -> solver.tolerance(Math.min(OptionValues.number(key, value), Tolerance.PROMISED));
            case "max_iter" -> solver.iterationLimit(whole(key, value));
            case "max_cpu_time", "max_wall_time" -> timeLimits.add(OptionValues.duration(key, value));
            case "print_level" -> printLevel = whole(key, value);
            case "hessian_approximation" -> solver.limitedMemoryHessian(either(key, value, "limited-memory", "exact"));
            case "warm_start_init_point" -> warmStart = either(key, value, "yes", "no");
            case "method" -> solver.method(OptionValues.method(value));
            case "threads" -> solver.threads(whole(key, value));
            case "rigorous" -> rigorous = either(key, value, "yes", "no");
            default -> {
                return false;
            }
        }
        return true;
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

    /** Python users often give a count as 1e4 or 3000.0. */
    private static int whole(String key, String value) {
        double number = OptionValues.number(key, value);
        if (number < 0 || number != Math.rint(number)) {
            throw new IllegalArgumentException(key + " must be a whole number, not " + value);
        }
        return (int) number;
    }

    private static boolean either(String key, String value, String yes, String no) {
        if (!value.equalsIgnoreCase(yes) && !value.equalsIgnoreCase(no)) {
            throw new IllegalArgumentException(key + " must be " + yes + " or " + no + ", not '" + value + "'");
        }
        return value.equalsIgnoreCase(yes);
    }
}
