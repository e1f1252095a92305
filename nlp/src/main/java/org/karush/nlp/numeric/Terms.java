package org.karush.nlp.numeric;

import java.util.Arrays;

/** The sizes of the terms that make up each row and each entry of ∇f − Jᵀy, at the point last summed. */
final class Terms {
    /** ∇f − Jᵀy. */
    final double[] reducedGradient;

    /** Σ |yᵢ Jᵢⱼ| for each variable. */
    final double[] prices;

    /** Σ |Jᵢⱼ xⱼ| for each row. */
    final double[] rows;

    /** How much each row changes as the variables vary by their extents. */
    final double[] rowExtents;

    /** Σ |Jᵢⱼ| for each row over the variables that are not fixed, which is its typical size. */
    final double[] rowSlopes;

    /** The number of finite bounds of variables and inequalities, and at least 1. */
    final int boundCount;

    private final boolean rescaled;

    private final SmoothProblem problem;

    private final double[] extents;

    /** Each variable's typical size at the user's start, where that is less than it is now. */
    private final double[] startSizes;

    Terms(SmoothProblem problem, double[] extents) {
        this.extents = extents;
        this.problem = problem;
        reducedGradient = new double[problem.variableCount];
        prices = new double[problem.variableCount];
        rows = new double[problem.constraintCount];
        startSizes = new double[problem.variableCount];
        Arrays.setAll(startSizes, j -> Math.min(1, problem.startScales().variables[j] / problem.scales().variables[j]));
        rowSlopes = new double[problem.constraintCount];
        rowExtents = new double[problem.constraintCount];

        rescaled = !problem.startScales().sameAs(problem.scales());
        boundCount = Math.max(1, count(problem.lower, problem.upper) + count(problem.rowLower, problem.rowUpper));
    }

    /** Sums the rows at the point where the problem was last differentiated. */
    void sumRows() {
        int[] start = problem.jacobianPattern.start;
        int[] columns = problem.jacobianPattern.columns;
        double[] jacobian = problem.jacobian;
        double[] x = problem.x;
        for (int i = 0; i < rows.length; i++) {
            double size = 0;
            double slope = 0;
            double extent = 0;
            for (int k = start[i]; k < start[i + 1]; k++) {
                int j = columns[k];
                double entry = Math.abs(jacobian[k]);
                size += entry * Math.abs(x[j]);
                extent += entry * extents[j];
                slope += extents[j] > 0 ? entry : 0;
            }
            rows[i] = size;
            rowSlopes[i] = slope;
            rowExtents[i] = extent;
        }
    }

    /** Sums ∇f − Jᵀy there. */
    void sumPrices(double[] y) {
        int[] start = problem.jacobianPattern.start;
        int[] columns = problem.jacobianPattern.columns;
        double[] jacobian = problem.jacobian;
        Vectors.copy(problem.gradient, reducedGradient);
        Arrays.fill(prices, 0);
        for (int i = 0; i < y.length; i++) {
            double multiplier = y[i];
            for (int k = start[i]; k < start[i + 1]; k++) {
                double term = multiplier * jacobian[k];
                reducedGradient[columns[k]] -= term;
                prices[columns[k]] += Math.abs(term);
            }
        }
    }

    /** Returns a row's typical size with its variables no larger than they seemed at the user's start. */
    double startSlope(int row) {
        if (!rescaled) {
            return rowSlopes[row];
        }
        double slope = 0;
        for (int k = problem.jacobianPattern.start[row]; k < problem.jacobianPattern.start[row + 1]; k++) {
            int j = problem.jacobianPattern.columns[k];
            slope += extents[j] > 0 ? Math.abs(problem.jacobian[k]) * startSizes[j] : 0;
        }
        return slope;
    }

    private static int count(double[] lower, double[] upper) {
        int count = 0;
        for (int k = 0; k < lower.length; k++) {
            if (lower[k] < upper[k]) {
                count += (Double.isFinite(lower[k]) ? 1 : 0) + (Double.isFinite(upper[k]) ? 1 : 0);
            }
        }
        return count;
    }
}
