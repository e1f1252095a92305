package org.karush.lp.integer;

import java.util.BitSet;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.lp.problem.Problem;
import org.karush.lp.proof.Cut;
import org.karush.lp.proof.Proof;
import org.karush.lp.simplex.Control;
import org.karush.lp.simplex.Outcome;

/**
 * Minimises with some variables whole: rounds of Gomory cuts at the root, then branch and bound (Land and Doig 1960),
 * diving from the open node with the best bound. Nothing is inferred that the {@link Proof} does not record, so a
 * verifier can confirm the final bound with linear programs alone.
 */
public final class BranchAndCut {
    /** What to do: how many rounds of cuts at most, whether to branch after them, and whether to presolve the root. */
    public record Plan(int cutRounds, boolean branches, boolean presolves) {}

    /** The best point, or failing that the root's; a bound on the minimum; and the reasons for the bound. */
    public record Result(Outcome outcome, boolean feasible, double bound, Proof proof) {}

    /** A value this near to a whole number is not branched on, unless rounding it turns out to matter. */
    static final double WHOLE = 1e-6;

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** The gap that is left open, as a share of how much the objective varies. */
    private static final double RELATIVE_GAP = 1e-8;

    /** The share of the objective's terms that rounding may put a bound off by. */
    private static final double ROUNDING = 1e-13;

    /** Cuts slow every node, so they are kept only if they raise the root's bound by this share. */
    private static final double WORTHWHILE = 1e-3;

    private final Problem problem;
    private final BitSet integers;
    private final Plan plan;
    private final Control control;
    private final Relaxation relaxation;
    private final Branching branching;
    private final Proof proof = new Proof();
    private final PriorityQueue<Node> open = new PriorityQueue<>();
    /** Every integer point's cost is a multiple of this, unless it is zero. */
    private final double granularity;

    private @Nullable Outcome best;
    private double bestCost = INFINITY;
    private double rootBound;

    /** A node whose bound is no less than this cannot hold a better point. */
    private double cutoff = INFINITY;

    /** The least bound of the leaves that were given up undecided. */
    private double abandoned = INFINITY;

    /** A subproblem: its parent's, with one variable rounded from a value. It starts from the parent's basis. */
    private static final class Node implements Comparable<Node> {
        final @Nullable Node parent;
        final int number;
        final int variable;
        final boolean up;
        final double value;
        final double bound;
        byte[] basis;

        Node(@Nullable Node parent, int number, int variable, boolean up, double value, double bound, byte[] basis) {
            this.parent = parent;
            this.number = number;
            this.variable = variable;
            this.up = up;
            this.value = value;
            this.bound = bound;
            this.basis = basis;
        }

        @Override
        public int compareTo(Node other) {
            return bound != other.bound ? Double.compare(bound, other.bound) : Integer.compare(other.number, number);
        }
    }

    private BranchAndCut(Problem problem, BitSet integers, Plan plan, Control control) {
        this.problem = problem;
        this.integers = integers;
        this.plan = plan;
        this.control = control;
        relaxation = new Relaxation(problem, integers, control);
        branching = new Branching(relaxation, integers);
        granularity = granularity(problem.cost, integers);
    }

    public static Result solve(Problem problem, BitSet integers, Plan plan, Control control) {
        return new BranchAndCut(problem, integers, plan, control).run();
    }

    private Result run() {
        Outcome root = relaxation.solveRoot(plan.presolves());
        if (root.status == Status.UNBOUNDED) {
            return ofUnboundedRelaxation(root);
        }
        if (root.status != Status.OPTIMAL) {
            boolean keepsFarkas = root.status == Status.INFEASIBLE && !relaxation.isTightened();
            return new Result(keepsFarkas ? root : restated(root, root.status), false, relaxation.boundOf(root), proof);
        }
        Outcome tightened = cut(root);
        proof.keptCuts.addAll(relaxation.cuts());
        rootBound = relaxation.boundOf(root);
        open.add(new Node(null, 0, -1, false, 0, Math.max(rootBound, relaxation.boundOf(tightened)), tightened.states));
        Status stop = search();
        double bound =
                Math.min(bestCost, roundedUp(Math.min(abandoned, open.isEmpty() ? INFINITY : open.element().bound)));
        Status finished = best == null ? Status.INFEASIBLE : Status.OPTIMAL;
        Status status = bound >= cutoff ? finished : stop;
        return new Result(
                restated(best == null ? root : best, status),
                best != null,
                bound + relaxation.objective.constant,
                proof);
    }

    /** With rational data, the program is unbounded as soon as it has any integer point (Meyer 1974). */
    private Result ofUnboundedRelaxation(Outcome root) {
        Problem costless = new Problem(problem.matrix, new double[problem.cost.length], problem.lower, problem.upper);
        Result found = solve(costless, integers, plan, control);
        Outcome point = found.outcome();
        if (!found.feasible()) {
            return new Result(point, false, point.status == Status.INFEASIBLE ? INFINITY : -INFINITY, found.proof());
        }
        Outcome unbounded =
                new Outcome(Status.UNBOUNDED, point.values, point.reducedCosts, point.states, root.evidence);
        return new Result(unbounded, true, -INFINITY, proof);
    }

    private Outcome restated(Outcome outcome, Status status) {
        double[] noWeights = new double[status == Status.INFEASIBLE ? problem.matrix.rowCount : 0];
        return new Outcome(status, outcome.values, outcome.reducedCosts, outcome.states, noWeights);
    }

    private Outcome cut(Outcome root) {
        double first = relaxation.boundOf(root);
        double scale = Math.abs(first);
        Outcome current = root;
        for (int round = 0, idle = 0; round < plan.cutRounds() && (idle < 3 || !plan.branches()); round++) {
            List<Cut> cuts = relaxation.separate(current);
            if (cuts.isEmpty()) {
                break;
            }
            proof.rounds.add(new Proof.Round(relaxation.bindingCuts(current), cuts));
            double before = relaxation.boundOf(current);
            current = relaxation.replaceCuts(current, cuts);
            if (current.status != Status.OPTIMAL) {
                break;
            }
            idle = relaxation.boundOf(current) - before > 0.1 * WORTHWHILE * scale ? 0 : idle + 1;
        }
        if (proof.rounds.isEmpty() || current.status == Status.INFEASIBLE || !plan.branches()) {
            return current;
        }
        if (relaxation.boundOf(current) - first > WORTHWHILE * scale) {
            return relaxation.replaceCuts(current, List.of());
        }
        proof.rounds.clear();
        return relaxation.solveWith(List.of(), root.states);
    }

    /** Works through the open nodes, and returns the status to report if the gap is not closed afterwards. */
    private Status search() {
        long memory = Runtime.getRuntime().maxMemory() / 4;
        while (!open.isEmpty() && open.element().bound < cutoff) {
            Node node = open.remove();
            relaxation.reset(node.basis);
            for (Node step = node; step.parent != null; step = step.parent) {
                restrict(step);
            }
            for (; node != null; node = process(node)) {
                Status stop = control.reasonToStop();
                if (stop != null || 100L * proof.nodeCount() + (long) open.size() * node.basis.length > memory) {
                    open.add(node);
                    return stop != null ? stop : Status.ITERATION_LIMIT;
                }
            }
        }
        Status stop = control.reasonToStop();
        return stop != null ? stop : Status.STALLED;
    }

    private void restrict(Node node) {
        int j = node.variable;
        relaxation.setBounds(
                j,
                node.up ? Math.max(relaxation.lower(j), Math.ceil(node.value)) : relaxation.lower(j),
                node.up ? relaxation.upper(j) : Math.min(relaxation.upper(j), Math.floor(node.value)));
    }

    /** Solves the node whose bounds are in force, and returns the child to dive into, if any. */
    private @Nullable Node process(Node node) {
        node.basis = new byte[0];
        Outcome outcome = relaxation.solve();
        double bound = relaxation.boundOf(outcome);
        if (node.parent != null) {
            branching.observe(node.variable, node.up, node.value, bound - node.bound);
        }
        if (bound >= cutoff) {
            return null;
        }
        int variable = outcome.status == Status.OPTIMAL ? chooseOrAccept(outcome, bound) : -1;
        if (variable < 0 || !plan.branches()) {
            abandoned = bound >= cutoff ? abandoned : Math.min(abandoned, Math.max(bound, node.bound));
            return null;
        }
        double value = outcome.values[variable];
        int down = proof.branch(node.number, variable, Math.floor(value));
        boolean up = value - Math.floor(value) > 0.3;
        open.add(new Node(node, down + (up ? 0 : 1), variable, !up, value, bound, outcome.states));
        Node child = new Node(node, down + (up ? 1 : 0), variable, up, value, bound, outcome.states);
        restrict(child);
        return child;
    }

    /** Tries for a better whole point, and returns the variable to branch on, or -1 if there is no need or no way. */
    private int chooseOrAccept(Outcome relaxed, double bound) {
        int variable = branching.choose(relaxed.values, bound, cutoff, WHOLE);
        double[] candidate = variable < 0 ? relaxed.values : Rounding.of(problem, integers, relaxed);
        if (candidate != null && (variable < 0 || relaxation.objective.at(candidate) < cutoff)) {
            Outcome rounded = relaxation.solveRounded(candidate);
            if (rounded.status == Status.OPTIMAL && relaxation.boundOf(rounded) < bestCost) {
                accept(rounded);
            }
        }
        if (bound >= cutoff) {
            return -1;
        }
        // Beside a huge coefficient, even a tiny fraction matters.
        return variable >= 0 ? variable : branching.choose(relaxed.values, bound, cutoff, 0);
    }

    /**
     * Keeps a better point. The gap is measured against the objective's terms there, or against its distance from the
     * root's bound if that is less, so a constant in the objective does not widen it even when written as a variable.
     */
    private void accept(Outcome point) {
        best = point;
        bestCost = relaxation.boundOf(point);
        double terms = relaxation.objective.terms(point.values);
        double margin = RELATIVE_GAP * Math.max(0, Math.min(terms, bestCost - rootBound)) + ROUNDING * terms;
        cutoff = bestCost - Math.max(margin, 0.999 * granularity - 100 * margin);
    }

    private double roundedUp(double bound) {
        double slack = 1e-3 + 100 * ROUNDING * Math.abs(bound) / granularity;
        return granularity == 0 || Double.isInfinite(bound)
                ? bound
                : Math.max(bound, granularity * Math.ceil(bound / granularity - slack));
    }

    private static double granularity(double[] costs, BitSet integers) {
        double divisor = 0;
        for (int j = 0; j < costs.length; j++) {
            // Euclid's remainders are exact in floating point, so the loop below ends as it does for whole numbers.
            if (costs[j] != 0 && !(integers.get(j) && costs[j] == Math.rint(costs[j]))) {
                return 0;
            }
            for (double rest = Math.abs(costs[j]); rest != 0; ) {
                double remainder = divisor % rest;
                divisor = rest;
                rest = remainder;
            }
        }
        return divisor;
    }
}
