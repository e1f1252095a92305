package org.karush.nlp.numeric;

/** Operations on the rows of the Jacobian, at the point where a problem was last differentiated. */
public final class Rows {
    private Rows() {}

    /** Returns the largest entry of a row, or 1 if it has none but zeros. */
    public static double size(SmoothProblem problem, int row) {
        int[] start = problem.jacobianPattern.start;
        double size = Vectors.maxNorm(problem.jacobian, start[row], start[row + 1]);
        return size > 1e-100 ? size : 1;
    }

    /** Returns the rate of change of a row along a direction. */
    public static double dot(SmoothProblem problem, int row, double[] direction) {
        int[] columns = problem.jacobianPattern.columns;
        double total = 0;
        for (int k = problem.jacobianPattern.start[row]; k < problem.jacobianPattern.start[row + 1]; k++) {
            total += problem.jacobian[k] * direction[columns[k]];
        }
        return total;
    }

    /** Adds a multiple of a row to a vector. */
    public static void add(SmoothProblem problem, int row, double factor, double[] target) {
        if (factor != 0) {
            int[] columns = problem.jacobianPattern.columns;
            for (int k = problem.jacobianPattern.start[row]; k < problem.jacobianPattern.start[row + 1]; k++) {
                target[columns[k]] += factor * problem.jacobian[k];
            }
        }
    }

    /** Returns the sum of the sizes of a row's terms, by which its rounding error goes. */
    public static double termSizes(SmoothProblem problem, int row) {
        int[] columns = problem.jacobianPattern.columns;
        double total = 0;
        for (int k = problem.jacobianPattern.start[row]; k < problem.jacobianPattern.start[row + 1]; k++) {
            total += Math.abs(problem.jacobian[k] * problem.x[columns[k]]);
        }
        return total;
    }
}
