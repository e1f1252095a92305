package org.karush.lp.integer;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.karush.lp.problem.Matrix;
import org.karush.lp.problem.Problem;
import org.karush.lp.simplex.Outcome;

/** Seeks a whole point near a relaxed one, by rounding each fraction in a direction that the rows have room for. */
final class Rounding {
    /** The share of a whole step that is put down to rounding error. The point is checked properly afterwards. */
    private static final double SLACK = 1e-9;

    private Rounding() {}

    /** Returns a point that seems feasible, or null. */
    static double @Nullable [] of(Problem problem, BitSet integers, Outcome relaxed) {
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
        return point;
    }

    private static boolean fits(Problem problem, double[] point, int variable, double step) {
        Matrix matrix = problem.matrix;
        for (int at = matrix.start[variable]; at < matrix.start[variable + 1]; at++) {
            int logical = matrix.columnCount + matrix.index[at];
            double activity = point[logical] + step * matrix.value[at];
            double slack = SLACK * Math.abs(matrix.value[at]);
            if (activity < problem.lower[logical] - slack || activity > problem.upper[logical] + slack) {
                return false;
            }
        }
        return true;
    }
}
