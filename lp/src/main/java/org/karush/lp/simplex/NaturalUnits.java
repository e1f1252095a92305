package org.karush.lp.simplex;

import org.karush.linalg.UnitFit;
import org.karush.lp.problem.Matrix;
import org.karush.lp.problem.Problem;

/** The units in which a problem's numbers are nearest to 1, whatever units it was written in. */
final class NaturalUnits {
    /** Bounds and costs count for less than the matrix, where the pivots come from. */
    private static final double VECTOR_WEIGHT = 0.1;

    private NaturalUnits() {}

    /** Returns the base-2 logarithm of each variable's unit. */
    static double[] of(Problem problem, boolean withVectors) {
        Matrix matrix = problem.matrix;
        int size = problem.lower.length;
        int objective = size;
        int one = size + 1;
        UnitFit fit = new UnitFit(size + 2);
        for (int j = 0; j < matrix.columnCount; j++) {
            for (int at = matrix.start[j]; at < matrix.start[j + 1]; at++) {
                fit.add(matrix.columnCount + matrix.index[at], j, matrix.value[at], 1);
            }
            if (withVectors) {
                fit.add(objective, j, problem.cost[j], VECTOR_WEIGHT);
            }
        }
        for (int j = 0; j < size && withVectors; j++) {
            // The farther bound often stands for no limit.
            double lower = Math.abs(problem.lower[j]);
            double upper = Math.abs(problem.upper[j]);
            fit.add(j, one, lower == 0 || upper == 0 ? lower + upper : Math.min(lower, upper), VECTOR_WEIGHT);
        }
        return fit.solve(one);
    }
}
