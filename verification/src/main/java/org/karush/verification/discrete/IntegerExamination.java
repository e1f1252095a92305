package org.karush.verification.discrete;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.core.internal.NumberText;
import org.karush.lp.LinearProgram;
import org.karush.lp.LpOptions;
import org.karush.lp.LpSolution;
import org.karush.lp.proof.Proof;
import org.karush.verification.evidence.Conclusion;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Ruling;
import org.karush.verification.evidence.Vectors;

/**
 * Judges an answer to a linear problem with integer variables, by a bound that is worked out here from the problem.
 * Karush's own answers bring the cuts and branchings to use. For any other, a limited search proposes them.
 *
 * <p>Why it is sound: the point was checked with its integers rounded, the branches cover every whole point, each cut
 * is derived again, and every bound is one of {@link WeakDuality}.
 */
public final class IntegerExamination {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** The pivots that a search may make, times the size of the program: a few seconds' worth. */
    private static final double SEARCH_ALLOWANCE = 1e9;

    private final Inquiry inquiry;
    private final Findings findings;
    private final Point origin;
    private final @Nullable Proof offered;
    private final boolean finished;
    private final boolean thorough;

    /** The tree of a search that was stopped is not examined, which would take about as long again. */
    public IntegerExamination(Inquiry inquiry, @Nullable Proof offered, @Nullable Status status, boolean thorough) {
        this.inquiry = inquiry;
        this.offered = offered;
        this.thorough = thorough;
        finished = isFinished(status);
        findings = inquiry.findings;
        origin = new Point(inquiry.problem, new double[inquiry.point.variables]);
    }

    /** Concludes about a point that is known to be feasible and whole. */
    public Conclusion ofPoint() {
        double cost = Vectors.dot(origin.gradient, inquiry.point.x);
        double scale = scale();
        double bound = Math.min(cost, bound(cost - inquiry.tolerance * scale));
        if (bound == -INFINITY) {
            findings.add("dual-bound", Outcome.UNDECIDED, "the relaxation gives no bound");
            return findings.conclude(Ruling.FEASIBLE, "the point is feasible and whole, but no bound is known");
        }
        double stated = inquiry.problem.sense.sign() * (origin.cost + bound) + 0.0;
        findings.add("dual-bound", Outcome.HOLDS, stated, List.of(), "no whole point is better than " + stated);
        double gap = cost == bound ? 0 : (cost - bound) / scale;
        Outcome closed = gap <= inquiry.tolerance ? Outcome.HOLDS : Outcome.FAILS;
        return findings.add("duality-gap", closed, gap, List.of(), "relative gap " + NumberText.brief(gap))
                ? findings.conclude(Ruling.GLOBAL_OPTIMUM, "the point is feasible and whole, and meets a bound")
                : findings.conclude(
                        Ruling.FEASIBLE,
                        "the point is feasible and whole; the bound that was checked leaves a relative gap of "
                                + NumberText.brief(gap));
    }

    /**
     * Returns the size of the objective's terms, each from its variable's value nearest to 0, and at least the least
     * term's.
     */
    private double scale() {
        Point point = inquiry.point;
        double terms = 0;
        double least = INFINITY;
        for (int j = 0; j < point.variables; j++) {
            int k = point.rows + j;
            double price = Math.abs(origin.gradient[j]);
            if (price > 0 && !point.isEquation(k)) {
                terms += price * Math.abs(point.x[j] - Math.max(point.lower[k], Math.min(point.upper[k], 0)));
                least = Math.min(least, price * (inquiry.problem.integer.get(j) ? 1 : point.size(j)));
            }
        }
        return least == INFINITY ? point.scales().objective().whole() : Math.max(terms, least);
    }

    /** Concludes about the claim that no whole point is feasible. */
    public Conclusion ofInfeasibility() {
        if (bound(INFINITY) == INFINITY) {
            findings.add("branches", Outcome.HOLDS, "every branch of the search is infeasible");
            return findings.conclude(Ruling.INFEASIBLE, "no point with whole values meets the constraints");
        }
        findings.add("branches", Outcome.FAILS, "some branch of the search was not shown to be infeasible");
        return findings.conclude(Ruling.REJECTED, findings.firstFailure());
    }

    /** Returns a bound on the cost without its constant, working no harder than is needed to reach a target. */
    private double bound(double target) {
        if (origin.valueFault() != null || !Arrays.stream(origin.slopes).allMatch(Double::isFinite)) {
            return -INFINITY;
        }
        LinearProgram program = program(target < INFINITY);
        IntegerBound checker = new IntegerBound(program);
        double relaxed = checker.ofRelaxation();
        if (relaxed >= target) {
            return relaxed;
        }
        if (offered != null) {
            return checker.of(offered, finished);
        }
        double pivots = (thorough ? 100 : 1) * SEARCH_ALLOWANCE / (1000 + origin.slopes.length + origin.rows);
        LpSolution search =
                program.solve(LpOptions.builder().iterationLimit((long) pivots).build());
        Proof found = Proof.of(search);
        return found == null ? relaxed : checker.of(found, isFinished(search.status()));
    }

    private LinearProgram program(boolean priced) {
        LinearProgram program = new LinearProgram();
        for (int j = 0; j < origin.variables; j++) {
            int k = origin.rows + j;
            program.addVariable("x" + j, origin.lower[k], origin.upper[k], priced ? origin.gradient[j] : 0);
            program.setInteger(j, inquiry.problem.integer.get(j));
        }
        for (int i = 0; i < origin.rows; i++) {
            program.addRow(
                    "r" + i,
                    origin.lower[i] - origin.values[i],
                    origin.upper[i] - origin.values[i],
                    Arrays.copyOfRange(origin.columns, origin.starts[i], origin.starts[i + 1]),
                    Arrays.copyOfRange(origin.slopes, origin.starts[i], origin.starts[i + 1]));
        }
        return program;
    }

    private static boolean isFinished(@Nullable Status status) {
        return status == Status.OPTIMAL || status == Status.INFEASIBLE;
    }
}
