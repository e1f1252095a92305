package org.karush.lp.simplex;

import org.karush.linalg.UnitFit;
import org.karush.lp.problem.Matrix;
import org.karush.lp.problem.Problem;

/** The units in which a problem's numbers are nearest to 1, whatever units it was written in. */
final class NaturalUnits {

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
                int logical = matrix.columnCount + matrix.index[at];
                fit.addEntry(logical, logical, j, matrix.value[at]);
            }
            if (withVectors) {
                fit.addDatum(objective, objective, j, problem.cost[j]);
            }
        }
        for (int j = 0; j < size && withVectors; j++) {
            // The farther bound often stands for no limit.
            double lower = Math.abs(problem.lower[j]);
            double upper = Math.abs(problem.upper[j]);
            fit.addDatum(j, j, one, lower == 0 || upper == 0 ? lower + upper : Math.min(lower, upper));
        }
        return fit.solve(one);
    }
}
