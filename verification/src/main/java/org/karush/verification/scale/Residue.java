package org.karush.verification.scale;

import java.math.BigDecimal;

/**
 * Tells a constant that may be only what rounding left of a zero, as 0.3 − 0.1 − 0.2 leaves −2⁻⁵⁵. A model keeps no
 * record of how its constants were computed, but cancelling leaves a mark that a measured or typed number lacks: many
 * decimal digits, and just a few binary ones. A power of two that was meant has the same mark, so the mark alone never
 * makes a constant zero.
 */
public final class Residue {
    private static final int MOST_BITS = 3;
    private static final int TYPED_DIGITS = 12;

    private Residue() {}

    /** Whether a number has that mark. */
    public static boolean isLikely(double constant) {
        return Long.numberOfTrailingZeros(Double.doubleToLongBits(constant)) > 52 - MOST_BITS
                && constant != Math.rint(constant)
                && Double.isFinite(constant)
                && new BigDecimal(constant).precision() > TYPED_DIGITS;
    }
}
