package org.karush.lp.simplex;

/** Comparison by arithmetic, for filters whose outcome the processor could not predict. */
final class Branchless {
    private Branchless() {}

    /** Returns 1 if {@code value > limit} and otherwise 0, for a finite limit other than negative zero. */
    static int exceeds(double value, double limit) {
        return (int) (Double.doubleToRawLongBits(limit - value) >>> 63);
    }
}
