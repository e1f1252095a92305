package org.karush.nlp.method.conic;

import java.util.Arrays;
import org.karush.linalg.SparseMatrix;
import org.karush.nlp.problem.conic.Block;
import org.karush.nlp.problem.conic.Cone;
import org.karush.nlp.problem.conic.ConeProblem;

/** The bounds that linear rows with one variable put on it. */
final class Box {
    /** The row that gives a bound, and the variable's coefficient in it. An absent bound has the row −1. */
    record Side(double bound, int row, double coefficient) {}

    private static final Side NO_LOWER = new Side(Double.NEGATIVE_INFINITY, -1, 0);
    private static final Side NO_UPPER = new Side(Double.POSITIVE_INFINITY, -1, 0);

    private final Side[] lower;
    private final Side[] upper;
    private final int[] rowCounts;

    Box(ConeProblem problem) {
        lower = new Side[problem.variableCount()];
        upper = new Side[lower.length];
        rowCounts = new int[lower.length];
        Arrays.fill(lower, NO_LOWER);
        Arrays.fill(upper, NO_UPPER);
        SparseMatrix byRows = problem.matrix.transpose();
        for (Block block : problem.blocks) {
            for (int i = block.start(); i < block.end() && block.cone().isLinear(); i++) {
                int p = byRows.start(i);
                if (byRows.end(i) == p + 1) {
                    Side side = new Side(-problem.offsets[i] / byRows.value(p) + 0.0, i, byRows.value(p));
                    restrict(byRows.row(p), side, block.cone());
                }
            }
        }
    }

    /** Returns the side that a variable moves towards to lower a cost with the given slope. */
    Side downhill(int variable, double slope) {
        return slope > 0 ? lower[variable] : upper[variable];
    }

    /** Returns how many rows do no more than bound a variable. */
    int rowCount(int variable) {
        return rowCounts[variable];
    }

    /** Moves a point within the bounds, and returns it. */
    double[] clamp(double[] x) {
        for (int j = 0; j < x.length; j++) {
            x[j] = Math.max(lower[j].bound, Math.min(x[j], upper[j].bound));
        }
        return x;
    }

    private void restrict(int variable, Side side, Cone cone) {
        if (!Double.isFinite(side.bound)) {
            return;
        }
        rowCounts[variable]++;
        boolean fromBelow = (cone == Cone.NONNEGATIVE) == (side.coefficient > 0);
        if ((cone == Cone.ZERO || fromBelow) && side.bound > lower[variable].bound) {
            lower[variable] = side;
        }
        if ((cone == Cone.ZERO || !fromBelow) && side.bound < upper[variable].bound) {
            upper[variable] = side;
        }
    }
}
