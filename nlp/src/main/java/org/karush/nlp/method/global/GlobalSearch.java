package org.karush.nlp.method.global;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.core.internal.Deadline;
import org.karush.nlp.numeric.Errors;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.problem.IterationRecord;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.Search;
import org.karush.nlp.problem.proof.ProofOutput;

/**
 * Finds the global optimum by spatial branch and bound (Belotti et al. 2009; Vigerske and Gleixner 2018).
 *
 * <p>The search does not so much bound the optimum as refute a claim: that some feasible point costs no more than the
 * cutoff, which is the best cost so far less the gap. Each box ends by being shown empty. The cutoff only falls, so
 * what was shown under an earlier one still stands, and the proof states just the last.
 */
public final class GlobalSearch {
    /** The tree may take this share of the heap. The proof is then copied from it, and may be encoded for a file. */
    private static final double HEAP_SHARE = 0.125;

    private static final long MOST_BYTES = 1L << 30;

    /** The local solves for a model that has no relaxation. */
    private static final int DIVE_SOLVES = 1000;

    /** While some box has no bound, or was given up, only so many boxes are searched for good points. */
    private static final int AFTER_GIVING_UP = 2000;

    private static final int NODES_PER_REPORT = 1000;

    private final Problem problem;
    private final Settings settings;
    private final LocalSolver local;
    private final Deadline deadline;
    private final Formulation model;
    private final Incumbent incumbent;
    private int nodes;
    private int nodesReported;
    private int improvementsReported;

    /**
     * The end of a search.
     *
     * @param message says why the gap is not closed, where the status does not
     */
    public record Result(Outcome outcome, String message, int nodes, Search search) {}

    /** Throws {@link Deadline.Passed} if time runs out before the search can start. */
    public GlobalSearch(Problem problem, Settings settings, LocalSolver local, Deadline deadline) {
        this.problem = problem;
        this.settings = settings;
        this.local = local;
        this.deadline = deadline;
        model = new Formulation(problem, deadline);
        incumbent = new Incumbent(model, settings.gap());
    }

    public Result run() {
        Box box = Box.of(model);
        boolean discrete = model.hasDiscreteVariables();
        Outcome first = local.solve(
                problem.variableBounds.lower,
                problem.variableBounds.upper,
                problem.start,
                discrete ? LocalSolver.Effort.BRIEF : LocalSolver.Effort.FULL);
        if (!discrete && (first.status() == Status.UNBOUNDED || model.obstacle != null)) {
            return unproved(first);
        }
        if (model.obstacle != null) {
            new LocalDive(model, local, incumbent, deadline).run(box, first.x(), DIVE_SOLVES);
            return unproved(best(Objects.requireNonNullElse(deadline.reason(), Status.STALLED), first));
        }
        if (!discrete) {
            incumbent.offer(first);
        }
        BranchAndBound search = new BranchAndBound(model, local, incumbent, first.x(), deadline);
        Status limit = explore(search);
        limit = limit != null ? limit : deadline.reason();
        polish(search.heuristics);
        return conclude(search, limit, first);
    }

    /**
     * Returns the limit that ended the search, or {@link Status#STALLED} for the heap, or null if it ran out of boxes.
     */
    private @Nullable Status explore(BranchAndBound search) {
        long memory =
                Math.min(MOST_BYTES, (long) (HEAP_SHARE * Runtime.getRuntime().maxMemory()));
        int spare = AFTER_GIVING_UP;
        while (search.hasNext()) {
            double abandoned = search.tree.leastAbandoned();
            boolean hopeless = search.least() == Double.NEGATIVE_INFINITY
                    || (abandoned <= incumbent.cutoff().upper && abandoned < Double.POSITIVE_INFINITY);
            if (hopeless && --spare < 0) {
                return null;
            }
            Status limit = deadline.reason();
            if (limit != null || (settings.hasIterationLimit() && nodes >= settings.iterationLimit())) {
                return limit != null ? limit : Status.ITERATION_LIMIT;
            }
            if (search.tree.bytes() > memory) {
                return Status.STALLED;
            }
            search.step();
            nodes++;
            if (Integer.bitCount(nodes) == 1
                    || nodes % NODES_PER_REPORT == 0
                    || improvementsReported < incumbent.improvements()) {
                report(search.least());
            }
        }
        return null;
    }

    private void polish(Heuristics heuristics) {
        for (LocalSolver.Effort effort : List.of(LocalSolver.Effort.NEARBY, LocalSolver.Effort.FULL)) {
            double[] x = incumbent.point();
            Outcome known = incumbent.outcome();
            if (x != null && (known == null || known.status() != Status.OPTIMAL || known.error() > Errors.ACCEPTABLE)) {
                incumbent.offer(heuristics.solveAround(x, effort));
            }
        }
    }

    private Result conclude(BranchAndBound search, @Nullable Status limit, Outcome first) {
        double least = search.least();
        boolean closed =
                least == Double.POSITIVE_INFINITY || least > incumbent.cutoff().upper + incumbent.cutoff().slack;
        boolean found = incumbent.point() != null;
        Status status = closed
                ? (found ? Status.OPTIMAL : Status.INFEASIBLE)
                : Objects.requireNonNullElse(limit, Status.STALLED);
        String message = "";
        if (status == Status.INFEASIBLE) {
            message = "no branch of the search holds a feasible point";
        } else if (status == Status.STALLED) {
            message =
                    limit != null ? "the search's tree has filled its share of the heap" : whyOpen(search.unbounded());
        }
        if (!found && !closed) {
            message += (message.isEmpty() ? "" : "; ") + "no feasible point was found";
        }
        ProofOutput proof = new ProofOutput();
        if (least > Double.NEGATIVE_INFINITY) {
            model.write(proof, incumbent.claim(closed ? Double.POSITIVE_INFINITY : least));
            search.tree.write(proof);
        }
        double bound = Math.min(incumbent.bound(least), incumbent.cost());
        if (nodesReported < nodes || improvementsReported < incumbent.improvements() || closed) {
            report(least);
        }
        return new Result(
                best(status, first),
                message,
                nodes,
                new Search(incumbent.objective(bound), incumbent.relativeGap(bound), settings.gap(), proof.toBytes()));
    }

    private String whyOpen(BitSet unbounded) {
        if (unbounded.isEmpty()) {
            return "some box could be neither ruled out nor split further,"
                    + " as happens at a pole or a jump, or if the gap is too fine";
        }
        String names = unbounded.stream()
                .limit(6)
                .mapToObj(problem.variableNames::get)
                .collect(Collectors.joining("', '", "'", "'"));
        String more = unbounded.cardinality() > 6 ? " and " + (unbounded.cardinality() - 6) + " more" : "";
        return "the gap cannot be closed without finite bounds on " + names + more;
    }

    private Result unproved(Outcome outcome) {
        String message = model.obstacle == null ? "" : "no global optimum is claimed, since " + model.obstacle;
        double bound = incumbent.objective(Double.NEGATIVE_INFINITY);
        return new Result(
                outcome, message, nodes, new Search(bound, Double.POSITIVE_INFINITY, settings.gap(), new byte[0]));
    }

    private Outcome best(Status status, Outcome first) {
        Outcome known = incumbent.outcome();
        double[] x = incumbent.point();
        return known != null
                ? known.withStatus(status)
                : Outcome.without(status, x != null ? x : first.x(), problem.constraintCount());
    }

    private void report(double least) {
        Predicate<IterationRecord> listener = settings.listener();
        nodesReported = nodes;
        improvementsReported = incumbent.improvements();
        if (listener != null) {
            double[] best = incumbent.point();
            double[] x = new double[model.variables];
            Arrays.setAll(x, j -> best == null ? Double.NaN : best[j]);
            double bound = Math.min(incumbent.bound(least), incumbent.cost());
            double objective = best == null ? Double.NaN : incumbent.objective(incumbent.cost());
            if (!listener.test(IterationRecord.ofSearch(
                    nodes, objective, incumbent.objective(bound), incumbent.relativeGap(bound), x))) {
                deadline.cancel();
            }
        }
    }
}
