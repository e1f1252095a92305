package org.karush.nlp.method.global;

import org.karush.ad.interval.Interval;

/**
 * The room that the search leaves for rounding.
 *
 * <p>A proof holds no bounds: the verifier works them out again, in interval arithmetic. It can follow the search only
 * if its box always lies inside the search's, so each margin here is wider than the verifier's rounding, and each
 * deduction is one that a smaller box could only strengthen.
 */
final class Margin {
    /** For sums and products, as a share of their terms: about 250 roundings. */
    static final double ARITHMETIC = 0x1p-44;

    /** For the value of a function, whose exponent may itself be rounded. */
    static final double FUNCTION = 1e-12;

    /** Whole numbers up to this size are added and multiplied without error, even a few thousand of them. */
    static final double EXACT = 0x1p40;

    private Margin() {}

    static double below(double value, double share) {
        return Double.isInfinite(value) ? value : value - share * Math.abs(value);
    }

    static double above(double value, double share) {
        return Double.isInfinite(value) ? value : value + share * Math.abs(value);
    }

    /** Returns how far a coefficient may be from the verifier's. A whole one is exact. */
    static double of(Interval number) {
        return isWhole(number) ? 0 : ARITHMETIC * number.magnitude() + 2 * (number.upper() - number.lower());
    }

    static boolean isWhole(Interval number) {
        return number.isPoint() && number.lower() == Math.rint(number.lower());
    }

    /** Multiplies, with 0 times infinity as 0. */
    static double times(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }
}
