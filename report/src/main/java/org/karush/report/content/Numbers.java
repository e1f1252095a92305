package org.karush.report.content;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.karush.core.internal.NumberText;

/** Numbers as the reports write them. */
public final class Numbers {
    private Numbers() {}

    /** Rounds to seven digits, which is about as many as an answer has. */
    public static String text(double value) {
        return NumberText.rounded(value, 7);
    }

    /**
     * Rounds to the first decimal place whose unit exceeds an error. An error of 0 or NaN leaves the value as it is.
     */
    public static double rounded(double value, double error) {
        if (!Double.isFinite(value) || !Double.isFinite(error) || error <= 0) {
            return value;
        }
        int places = -1 - (int) Math.floor(Math.log10(error));
        return BigDecimal.valueOf(value)
                .setScale(places, RoundingMode.HALF_EVEN)
                .doubleValue();
    }

    /** Returns "1 variable" or "2 variables". */
    public static String count(long count, String thing) {
        return count + " " + thing + (count == 1 ? "" : "s");
    }
}
