package org.karush.lp.integer;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.karush.lp.problem.Matrix;
import org.karush.lp.problem.Problem;
import org.karush.lp.simplex.Outcome;

/** Seeks a whole point near a relaxed one, by rounding each fraction in a direction that the rows have room for. */
final class Rounding {
    private Rounding() {}

    /** Returns a feasible point that costs less than the cutoff, or null. */
    static double @Nullable [] of(Problem problem, BitSet integers, Outcome relaxed, double cutoff) {
        double[] point = Arrays.copyOf(relaxed.values, problem.lower.length);
        Matrix matrix = problem.matrix;
        for (int j = integers.nextSetBit(0); j >= 0; j = integers.nextSetBit(j + 1)) {
            if (GomoryCuts.fractionality(point[j]) > BranchAndCut.WHOLE) {
                double down = Math.floor(point[j]) - point[j];
                double cheap = problem.cost[j] < 0 ? down + 1 : down;
                double step = fits(problem, point, j, cheap) ? cheap : cheap == down ? down + 1 : down;
                if (!fits(problem, point, j, step)) {
                    return null;
                }
                point[j] += step;
                for (int at = matrix.start[j]; at < matrix.start[j + 1]; at++) {
                    point[matrix.columnCount + matrix.index[at]] += step * matrix.value[at];
                }
            }
        }
        return problem.costOf(point) < cutoff ? point : null;
    }

    private static boolean fits(Problem problem, double[] point, int variable, double step) {
        Matrix matrix = problem.matrix;
        for (int at = matrix.start[variable]; at < matrix.start[variable + 1]; at++) {
            int logical = matrix.columnCount + matrix.index[at];
            double activity = point[logical] + step * matrix.value[at];
            if (activity < problem.lower[logical] - 1e-9 || activity > problem.upper[logical] + 1e-9) {
                return false;
            }
        }
        return true;
    }
}
