package org.karush.lp.problem;

/**
 * Minimise cᵀx subject to A x - r = 0 and bounds on x and r. With n columns, variable {@code n + i} is the
 * <i>logical</i> rᵢ, the activity of row i; its reduced cost is that row's dual.
 */
public final class Problem {
    public final Matrix matrix;
    /** One for each column. */
    public final double[] cost;
    /** One for each column, then one for each row. */
    public final double[] lower;

    public final double[] upper;

    public Problem(Matrix matrix, double[] cost, double[] lower, double[] upper) {
        this.matrix = matrix;
        this.cost = cost;
        this.lower = lower;
        this.upper = upper;
    }

    /** Returns the first variable whose lower bound exceeds its upper bound, or -1. */
    public int crossedBound() {
        for (int j = 0; j < lower.length; j++) {
            if (lower[j] > upper[j]) {
                return j;
            }
        }
        return -1;
    }
}
