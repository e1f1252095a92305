package org.karush.lp;

import java.util.ArrayList;
import java.util.List;
import org.karush.core.Status;
import org.karush.core.internal.Deadline;
import org.karush.lp.problem.Matrix;
import org.karush.lp.problem.Problem;
import org.karush.lp.simplex.Control;
import org.karush.lp.simplex.Engine;
import org.karush.lp.simplex.Outcome;

/**
 * Finds an irreducible infeasible set by the deletion filter (Chinneck and Dravnieks 1991): drop each bound in turn,
 * and take it back if the rest is feasible. Each Farkas vector on the way also drops all the bounds that it does not
 * use.
 */
final class ConflictSearch {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** A rate under this share of its terms is rounding error. */
    private static final double CANCELLATION = 1e-12;

    private final LinearProgram program;
    private final Outcome start;
    private final Engine engine;
    private final Deadline deadline;
    private Problem kept;

    ConflictSearch(LinearProgram program, Outcome start, Deadline deadline) {
        this.program = program;
        this.deadline = deadline;
        this.start = start;
        Problem whole = program.toProblem();
        kept = new Problem(whole.matrix, new double[whole.cost.length], whole.lower, whole.upper);
        engine = new Engine(whole.matrix, program.integers());
    }

    List<Bound> run() {
        int crossed = kept.crossedBound();
        if (crossed >= 0) {
            return List.of(bound(crossed, false), bound(crossed, true));
        }
        engine.startFrom(start.states);
        keepOnlyUsed(start.evidence);
        // Rows go first, since a conflict with few rows is easier to read than one with few bounds.
        for (int j = kept.lower.length - 1; j >= 0; j--) {
            tryDropping(j, false);
            tryDropping(j, true);
        }
        List<Bound> conflict = new ArrayList<>();
        for (int k = 0; k < kept.lower.length; k++) {
            int j = (k + program.variableCount()) % kept.lower.length;
            if (kept.lower[j] > -INFINITY) {
                conflict.add(bound(j, false));
            }
            if (kept.upper[j] < INFINITY) {
                conflict.add(bound(j, true));
            }
        }
        return List.copyOf(conflict);
    }

    private void tryDropping(int variable, boolean upper) {
        double[] side = upper ? kept.upper : kept.lower;
        double bound = side[variable];
        if (Double.isFinite(bound)) {
            side[variable] = upper ? INFINITY : -INFINITY;
            Outcome outcome = solve(kept);
            if (outcome.status == Status.INFEASIBLE) {
                keepOnlyUsed(outcome.evidence);
            } else {
                side[variable] = bound;
            }
        }
    }

    private void keepOnlyUsed(double[] farkas) {
        Matrix matrix = kept.matrix;
        Problem fewer = new Problem(matrix, kept.cost, kept.lower.clone(), kept.upper.clone());
        for (int j = 0; j < fewer.lower.length; j++) {
            double rate = j < matrix.columnCount ? matrix.dot(j, farkas) : -farkas[j - matrix.columnCount];
            double noise = j < matrix.columnCount ? CANCELLATION * matrix.terms(j, farkas) : 0;
            fewer.upper[j] = rate > noise ? fewer.upper[j] : INFINITY;
            fewer.lower[j] = rate < -noise ? fewer.lower[j] : -INFINITY;
        }
        if (solve(fewer).status == Status.INFEASIBLE) {
            kept = fewer;
        }
    }

    private Outcome solve(Problem problem) {
        Outcome outcome = engine.solve(problem, Control.until(deadline));
        deadline.check();
        return outcome;
    }

    private Bound bound(int variable, boolean upper) {
        int row = variable - program.variableCount();
        double value = upper ? kept.upper[variable] : kept.lower[variable];
        return row >= 0
                ? new Bound(true, row, program.rowName(row), upper, value)
                : new Bound(false, variable, program.variableName(variable), upper, value);
    }
}
