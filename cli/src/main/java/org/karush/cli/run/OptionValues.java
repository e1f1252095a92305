package org.karush.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.util.List;
import org.karush.core.internal.Decimals;
import org.karush.nlp.Method;

/** Reads the values of options, whether they come as flags or under the solver protocol. */
public final class OptionValues {
    private OptionValues() {}

    /** Reads the value of an option. */
    public static double number(String option, String text) {
        byte[] bytes = text.getBytes(UTF_8);
        double value = Decimals.parse(bytes, 0, bytes.length);
        if (Double.isNaN(value)) {
            throw new IllegalArgumentException(option + ": " + Decimals.complaint(bytes, 0, bytes.length));
        }
        return value;
    }

    public static Method method(String name) {
        for (Method known : Method.values()) {
            if (known.toString().equalsIgnoreCase(name)) {
                return known;
            }
        }
        throw new IllegalArgumentException(
                "there is no method '" + name + "'; choose from " + List.of(Method.values()));
    }

    public static Duration duration(String option, String text) {
        double seconds = number(option, text);
        if (seconds < 0) {
            throw new IllegalArgumentException(option + " must not be negative, but is " + text);
        }
        return Duration.ofNanos((long) (Math.min(seconds, 1e9) * 1e9)); // Thirty years is as good as no limit.
    }
}
