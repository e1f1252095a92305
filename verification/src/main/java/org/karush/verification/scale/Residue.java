package org.karush.verification.scale;

/**
 * Tells a constant that is only what rounding left of a zero, as 0.3 − 0.1 − 0.2 leaves −2⁻⁵⁵. A model keeps no record
 * of how its constants were computed, but cancelling leaves a mark that a measured or typed number lacks: it has just a
 * few binary digits, which are the last ones of the numbers that cancelled.
 */
public final class Residue {
    private static final int MOST_BITS = 3;

    /** The residues of numbers up to a few hundred. A larger power of two may well have been meant. */
    private static final double LARGEST = 0x1p-42;

    /** Anything smaller comes from numbers so small that no model adds them up to zero by design. */
    private static final double LEAST = 0x1p-72;

    private Residue() {}

    /** Returns the number, or 0 if it has that mark. */
    public static double removedFrom(double constant) {
        double size = Math.abs(constant);
        boolean marked = size >= LEAST
                && size <= LARGEST
                && Long.numberOfTrailingZeros(Double.doubleToLongBits(size)) > 52 - MOST_BITS;
        return marked ? 0 : constant;
    }
}
