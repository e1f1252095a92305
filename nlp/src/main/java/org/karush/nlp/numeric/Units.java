package org.karush.nlp.numeric;

import java.util.Arrays;

/**
 * The size of each function of a model whose numbers are tiny, and 1 for the others.
 *
 * <p>A gradient that is tiny at the start may only mean that the start is nearly stationary. So a function counts as
 * tiny only if its gradient is also tiny at a second, unrelated point.
 */
public final class Units {
    private static final double TINY_OBJECTIVE = 1e-3;
    private static final double TINY_ROW = 1e-5;

    public final double objective;
    public final double[] rows;

    private Units(int rowCount) {
        objective = 1;
        rows = new double[rowCount];
        Arrays.fill(rows, 1);
    }

    /** Sizes a problem that has been differentiated at its start, and leaves it there. */
    public Units(SmoothProblem problem) {
        int m = problem.constraintCount;
        double[] sizes = new double[m + 1];
        if (growToGradients(problem, sizes)) {
            double[] start = problem.x.clone();
            double[] elsewhere = start.clone();
            StartingPoints.scatter(problem, elsewhere, 1, 1);
            if (problem.evaluate(elsewhere) && problem.differentiate()) {
                growToGradients(problem, sizes);
            }
            problem.evaluate(start);
            problem.differentiate();
        }
        objective = isTiny(sizes, m) ? sizes[m] : 1;
        rows = Arrays.copyOf(sizes, m);
        for (int i = 0; i < m; i++) {
            rows[i] = isTiny(sizes, i) ? Math.min(1, Math.max(sizes[i], Math.abs(problem.values[i]))) : 1;
        }
    }

    /** Returns the units of a model with no tiny function. */
    static Units ordinary(SmoothProblem problem) {
        return new Units(problem.constraintCount);
    }

    private static boolean growToGradients(SmoothProblem problem, double[] sizes) {
        int[] start = problem.jacobianPattern.start;
        boolean anyTiny = false;
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.max(sizes[i], Vectors.maxNorm(problem.jacobian, start[i], start[i + 1]));
            anyTiny |= start[i] < start[i + 1] && sizes[i] < limit(sizes, i);
        }
        return anyTiny;
    }

    private static boolean isTiny(double[] sizes, int function) {
        return sizes[function] > 1e-100 && sizes[function] < limit(sizes, function);
    }

    private static double limit(double[] sizes, int function) {
        return function == sizes.length - 1 ? TINY_OBJECTIVE : TINY_ROW;
    }
}
