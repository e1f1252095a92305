package org.karush.nlp.method.global;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import org.karush.core.Status;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.IntList;
import org.karush.nlp.numeric.Outcome;

/**
 * Branches on the discrete variables by local solves alone, depth first (Gupta and Ravindran 1985). It proves nothing,
 * and so also serves a model that has no relaxation.
 */
final class LocalDive {
    private final Formulation model;
    private final LocalSolver local;
    private final Incumbent incumbent;
    private final Deadline deadline;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Branch(double[] lower, double[] upper, double[] start) {}

    LocalDive(Formulation model, LocalSolver local, Incumbent incumbent, Deadline deadline) {
        this.model = model;
        this.local = local;
        this.incumbent = incumbent;
        this.deadline = deadline;
    }

    void run(Box box, double[] start, int mostSolves) {
        Deque<Branch> pending = new ArrayDeque<>();
        pending.push(new Branch(Arrays.copyOf(box.lower, start.length), Arrays.copyOf(box.upper, start.length), start));
        double best = Double.POSITIVE_INFINITY;
        for (int solves = 0; solves < mostSolves && !pending.isEmpty() && !deadline.hasPassed(); solves++) {
            Branch branch = pending.pop();
            Outcome found = local.solve(branch.lower, branch.upper, branch.start, LocalSolver.Effort.BRIEF);
            double[] x = found.x();
            if (found.status() == Status.LOCALLY_INFEASIBLE
                    || found.status() == Status.INFEASIBLE
                    || (found.status() == Status.OPTIMAL && found.objective() >= best)) {
                continue;
            }
            IntList fractional = model.fractional(x);
            if (!fractional.isEmpty()) {
                split(branch, x, leastSure(fractional, x), pending);
            } else if (fix(branch, x)) {
                pending.push(new Branch(branch.lower, branch.upper, x));
            } else if (incumbent.offer(found)) {
                best = found.objective();
            }
        }
    }

    private int leastSure(IntList fractional, double[] x) {
        return Arrays.stream(fractional.toArray())
                .boxed()
                .min(Comparator.comparingDouble(j -> Math.abs(Choices.fraction(model, j, x[j]) - 0.5)))
                .orElseThrow();
    }

    private void split(Branch branch, double[] x, int variable, Deque<Branch> pending) {
        Branch down = new Branch(branch.lower.clone(), branch.upper.clone(), x);
        Branch up = new Branch(branch.lower.clone(), branch.upper.clone(), x);
        down.upper[variable] = Choices.atMost(model, variable, x[variable]);
        up.lower[variable] = Choices.atLeast(model, variable, x[variable]);
        boolean upFirst = Choices.fraction(model, variable, x[variable]) >= 0.5;
        pending.push(upFirst ? down : up);
        pending.push(upFirst ? up : down);
    }

    /** Fixes each discrete variable at its nearest value, and says whether any was still free. */
    private boolean fix(Branch branch, double[] x) {
        boolean changed = false;
        for (int j = 0; j < x.length; j++) {
            if (model.isDiscrete(j) && branch.lower[j] < branch.upper[j]) {
                branch.lower[j] = Choices.nearest(model, j, x[j]);
                branch.upper[j] = branch.lower[j];
                changed = true;
            }
        }
        return changed;
    }
}
