package org.karush.core.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Writes numbers, whatever the locale. {@code String.format} would add a tenth to the time of a small run. */
public final class NumberText {
    /** Whole numbers of up to this many digits are all exact in a double. */
    private static final int EXACT_DIGITS = 15;

    private static final double LARGEST_PLAIN = 1e15;

    private NumberText() {}

    /** Returns a decimal that reads back as the same number, for files: 3, 0.25, 1.0E-9. */
    public static String exact(double value) {
        return isPlainWhole(value) ? Long.toString((long) value) : Double.toString(value);
    }

    /** Returns a decimal that reads back as the same number, as C and AMPL spell it: 3, 0.25, 1e-09. */
    public static String general(double value) {
        if (isPlainWhole(value) || !Double.isFinite(value)) {
            return exact(value);
        }
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        int exponent = exponent(decimal);
        return exponent >= -4 && exponent < EXACT_DIGITS
                ? decimal.toPlainString()
                : decimal.scaleByPowerOfTen(-exponent).toPlainString() + paddedExponent(exponent);
    }

    /** Rounds to so many digits and drops trailing zeros, for people: 1128.379, 0.002, 1.5e-9, inf, undefined. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return nonFinite(value);
        }
        BigDecimal decimal = round(value, digits).stripTrailingZeros();
        int exponent = exponent(decimal);
        return compact(decimal, exponent >= -4 && exponent < Math.max(digits, 7));
    }

    /** Rounds to three digits, for the size of an error in a sentence: 0.5, 1.23e3, 2e-7. */
    public static String brief(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal decimal = new BigDecimal(value, new MathContext(3)).stripTrailingZeros();
        return compact(decimal, value == 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e3));
    }

    /** Writes a fixed number of digits, so that a column lines up: 1.13e+03. */
    public static String scientific(double value, int digits) {
        if (!Double.isFinite(value)) {
            return nonFinite(value);
        }
        BigDecimal decimal = round(value, digits);
        int exponent = value == 0 ? 0 : exponent(decimal);
        return decimal.scaleByPowerOfTen(-exponent).setScale(digits - 1).toPlainString() + paddedExponent(exponent);
    }

    private static boolean isPlainWhole(double value) {
        return value == Math.rint(value) && Math.abs(value) < LARGEST_PLAIN;
    }

    private static BigDecimal round(double value, int digits) {
        return BigDecimal.valueOf(value).round(new MathContext(digits));
    }

    private static int exponent(BigDecimal decimal) {
        return decimal.precision() - decimal.scale() - 1;
    }

    private static String compact(BigDecimal decimal, boolean plain) {
        int exponent = exponent(decimal);
        return plain
                ? decimal.toPlainString()
                : decimal.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    }

    private static String paddedExponent(int exponent) {
        return (exponent < 0 ? "e-" : "e+") + (Math.abs(exponent) < 10 ? "0" : "") + Math.abs(exponent);
    }

    private static String nonFinite(double value) {
        return Double.isNaN(value) ? "undefined" : value > 0 ? "inf" : "-inf";
    }
}
