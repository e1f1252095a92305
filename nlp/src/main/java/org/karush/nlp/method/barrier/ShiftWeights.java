package org.karush.nlp.method.barrier;

import java.util.Arrays;

/**
 * How much of the Hessian's shift each variable gets.
 *
 * <p>A large variable always gets less, since the shift would otherwise hold it to steps that are tiny for its size. In
 * <em>proportional</em> mode a variable also gets more where its own curvature has lately been large, as in Marquardt's
 * (1963) damping, so that one stiff variable does not freeze all the others.
 */
final class ShiftWeights {
    /** The share of a past curvature that is remembered from one Hessian to the next. */
    private static final double MEMORY = 0.5;

    private final ReducedProblem problem;
    private final double[] curvatures;
    private boolean proportional;

    ShiftWeights(ReducedProblem problem) {
        this.problem = problem;
        curvatures = new double[problem.variables.length];
    }

    void restart(boolean isProportional) {
        proportional = isProportional;
        Arrays.fill(curvatures, 0);
    }

    /** Takes note of a Hessian, given as its first {@code count} triplets. */
    void observe(int[] rows, int[] columns, double[] values, int count) {
        if (!proportional) {
            return;
        }
        for (int j = 0; j < curvatures.length; j++) {
            curvatures[j] *= MEMORY;
        }
        for (int k = 0; k < count; k++) {
            if (rows[k] == columns[k]) {
                curvatures[rows[k]] = Math.max(curvatures[rows[k]], Math.abs(values[k]));
            }
        }
    }

    double of(int variable) {
        double size = Math.abs(problem.original.x[problem.variables[variable]]);
        return Math.max(1, curvatures[variable]) / Math.max(1, size);
    }
}
