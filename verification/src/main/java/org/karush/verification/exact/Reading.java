package org.karush.verification.exact;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/**
 * What the model's doubles stand for. A model keeps no record of the arithmetic that was done while it was built, so 3
 * × 0.1 arrives as 0.30000000000000004, and 1.1 × 3 − 3.3 as 4.4e-16. A proof about those is no proof about the model
 * that was written, so it must hold under both readings.
 */
final class Reading {
    private static final int TYPED_DIGITS = 12;
    private static final int LARGEST_DENOMINATOR = 1000;

    /**
     * A computed number may be off by this many units of its last bit that is set; cancelling leaves zeros after it.
     */
    private static final double DOUBT = 8;

    private final boolean repairing;
    private boolean repaired;

    private Reading(boolean repairing) {
        this.repairing = repairing;
    }

    /** Takes each number as {@link Rational#of(double)} does. */
    static Reading asHeld() {
        return new Reading(false);
    }

    /** Takes a long number for the zero, short decimal or small fraction that it is within rounding of, if any. */
    static Reading asMeant() {
        return new Reading(true);
    }

    /** Whether some number was read otherwise than as it is held. */
    boolean hasRepaired() {
        return repaired;
    }

    Rational of(double value) {
        Rational simple = repairing && value != (int) value ? simplerThan(value) : null;
        repaired |= simple != null;
        return simple != null ? simple : Rational.of(value);
    }

    private static @Nullable Rational simplerThan(double value) {
        double typed = new BigDecimal(value, new MathContext(TYPED_DIGITS)).doubleValue();
        if (typed == value) {
            return null;
        }
        int lastBit = Long.numberOfTrailingZeros(Double.doubleToLongBits(value) | 1L << 52);
        double doubt = DOUBT * Math.scalb(Math.ulp(value), lastBit);
        if (Math.abs(value) <= doubt) {
            return Rational.ZERO;
        }
        for (int denominator = 1; denominator <= LARGEST_DENOMINATOR && Math.abs(value) < 1e9; denominator++) {
            long numerator = Math.round(value * denominator);
            if (Math.abs((double) numerator / denominator - value) <= doubt) {
                return new Rational(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
            }
        }
        for (int digits = 1; digits <= TYPED_DIGITS; digits++) {
            double decimal = new BigDecimal(value, new MathContext(digits)).doubleValue();
            if (Math.abs(decimal - value) <= doubt) {
                return Rational.of(decimal);
            }
        }
        return null;
    }
}
