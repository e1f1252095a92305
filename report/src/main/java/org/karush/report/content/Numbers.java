package org.karush.report.content;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for people, whatever the locale. {@code String.format} would add a tenth to the time of a small run. */
public final class Numbers {
    private Numbers() {}

    /** Rounds to so many digits and drops trailing zeros: 1128.379, 0.002, 1.5e-9. */
    public static String text(double value, int digits) {
        if (!Double.isFinite(value)) {
            return nonFinite(value);
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -4 && exponent < Math.max(digits, 7)
                ? rounded.toPlainString()
                : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    /** Rounds to seven digits, which is about as many as an answer has. */
    public static String text(double value) {
        return text(value, 7);
    }

    /** Writes a fixed number of digits, so that a column lines up: 1.13e+03. */
    public static String scientific(double value, int digits) {
        if (!Double.isFinite(value)) {
            return nonFinite(value);
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(digits));
        int exponent = value == 0 ? 0 : rounded.precision() - rounded.scale() - 1;
        String mantissa =
                rounded.scaleByPowerOfTen(-exponent).setScale(digits - 1).toPlainString();
        return mantissa + (exponent < 0 ? "e-" : "e+") + (Math.abs(exponent) < 10 ? "0" : "") + Math.abs(exponent);
    }

    /** Returns "1 variable" or "2 variables". */
    public static String count(long count, String thing) {
        return count + " " + thing + (count == 1 ? "" : "s");
    }

    private static String nonFinite(double value) {
        return Double.isNaN(value) ? "undefined" : value > 0 ? "inf" : "-inf";
    }
}
