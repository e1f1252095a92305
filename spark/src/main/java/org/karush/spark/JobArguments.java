package org.karush.spark;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.karush.nlp.Method;
import org.karush.nlp.Options;
import org.karush.nlp.format.ampl.ModTemplate;
import org.karush.sweep.internal.Notation;

/** The job's arguments, which are those of {@code karush sweep} that have a meaning on a cluster. */
record JobArguments(
        Recipe recipe, String cases, String out, @Nullable Notation notation) {
    private static final String USAGE = "MODEL.mod [DATA.dat...] --cases FILE --out FILE [--set NAME=VALUE]..."
            + " [--decimal-mark MARK] [--method M] [--time-limit SECONDS] [--iteration-limit N] [--tolerance T]";

    /** Checks the arguments, and reads the model. */
    static JobArguments parse(String... args) {
        List<Path> files = new ArrayList<>();
        Map<String, String> flags = new HashMap<>();
        Map<String, String> values = new LinkedHashMap<>();
        for (Iterator<String> words = List.of(args).iterator(); words.hasNext(); ) {
            String word = words.next();
            if (!word.startsWith("--")) {
                files.add(Path.of(word));
                continue;
            }
            String[] parts = word.split("=", 2);
            if (!USAGE.contains(parts[0] + " ") || (parts.length == 1 && !words.hasNext())) {
                throw new IllegalArgumentException("cannot use '" + word + "'; the arguments are " + USAGE);
            }
            String value = parts.length == 2 ? parts[1] : words.next();
            int equals = value.lastIndexOf('=');
            if (!parts[0].equals("--set")) {
                flags.put(parts[0], value);
            } else if (equals > 0) {
                values.put(value.substring(0, equals).strip(), value.substring(equals + 1));
            } else {
                throw new IllegalArgumentException("--set takes NAME=VALUE, not '" + value + "'");
            }
        }
        String cases = flags.remove("--cases");
        String out = flags.remove("--out");
        if (files.isEmpty() || cases == null || out == null) {
            throw new IllegalArgumentException("the arguments are " + USAGE);
        }
        Notation notation = notation(flags.remove("--decimal-mark"));
        options(flags); // A bad value is better refused here than on every executor.
        ModTemplate model = new ModTemplate(files.get(0), files.subList(1, files.size()), values);
        return new JobArguments(Recipe.of(model, () -> options(flags)), cases, out, notation);
    }

    private static @Nullable Notation notation(@Nullable String mark) {
        return mark == null
                ? null
                : switch (mark) {
                    case "point", "." -> Notation.only('.');
                    case "comma", "," -> Notation.only(',');
                    default ->
                        throw new IllegalArgumentException("--decimal-mark takes point or comma, not '" + mark + "'");
                };
    }

    private static Options options(Map<String, String> flags) {
        Options.Builder options = Options.builder();
        flags.forEach((flag, value) -> {
            try {
                switch (flag) {
                    case "--method" -> options.method(method(value));
                    case "--time-limit" ->
                        options.timeLimit(Duration.ofNanos((long) (1e9 * Double.parseDouble(value))));
                    case "--iteration-limit" -> options.iterationLimit(Integer.parseInt(value));
                    default -> options.tolerance(Double.parseDouble(value));
                }
            } catch (NumberFormatException e) {
                throw new IllegalArgumentException(flag + " cannot be '" + value + "'", e);
            }
        });
        return options.build();
    }

    private static Method method(String name) {
        for (Method known : Method.values()) {
            if (known.toString().equalsIgnoreCase(name)) {
                return known;
            }
        }
        throw new IllegalArgumentException(
                "there is no method '" + name + "'; choose from " + List.of(Method.values()));
    }
}
