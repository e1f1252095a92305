package org.karush.verification.examine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.core.internal.IntList;
import org.karush.core.internal.NumberText;
import org.karush.lp.LpSolution;
import org.karush.lp.proof.Proof;
import org.karush.nlp.problem.Discrete;
import org.karush.nlp.problem.Hint;
import org.karush.nlp.problem.Problem;
import org.karush.verification.discrete.IntegerExamination;
import org.karush.verification.evidence.Arithmetic;
import org.karush.verification.evidence.Conclusion;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Offer;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Ruling;
import org.karush.verification.evidence.Settings;
import org.karush.verification.evidence.Vectors;
import org.karush.verification.evidence.Worst;
import org.karush.verification.exact.LinearProof;
import org.karush.verification.firstorder.Feasibility;
import org.karush.verification.global.GlobalExamination;
import org.karush.verification.kink.Kinks;
import org.karush.verification.local.Directions;
import org.karush.verification.local.LazyDerivatives;

/** Sends a claim to the checks that its status calls for. */
public final class Examination {
    /** Above this many conditions, the linear program that would show a slight conflict is not solved. */
    private static final int MOST_FOR_REPAIR = 5000;

    private final Problem problem;
    private final UsersCode usersCode;
    private final boolean rigorous;
    private final boolean thorough;
    private final Findings findings;
    private final @Nullable Status status;
    private final double @Nullable [] x;
    private final double @Nullable [] duals;
    private final double @Nullable [] ray;
    private boolean isLocalModel;
    private final byte @Nullable [] tree;
    private final double gap;
    private final Hint hint;

    private Examination(Problem problem, Offer claim, Settings options) {
        rigorous = options.rigorous();
        thorough = options.thorough();
        findings = new Findings(options.tolerance());
        gap = options.gap();
        tree = claim.proof();
        hint = claim.hint();
        status = claim.status();
        x = sized(claim.point(), problem.variableCount(), "values", "variables");
        duals = sized(claim.duals(), problem.constraintCount(), "duals", "constraints");
        ray = sized(claim.ray(), problem.variableCount(), "entries in its ray", "variables");
        usersCode = new UsersCode(problem, x, thorough);
        this.problem = usersCode.problem;
    }

    /** If the simplex method made the claim, its basis, or its cuts and branchings, say where to look for a proof. */
    public static Conclusion of(Problem problem, Offer claim, @Nullable LpSolution linear, Settings options) {
        int[] basis = linear != null && options.rigorous() && linear.status() == Status.OPTIMAL
                ? LinearPrograms.basis(linear)
                : null;
        Conclusion strict =
                new Examination(problem, claim, options).examine(basis, linear == null ? null : Proof.of(linear));
        boolean saidOptimal = (claim.status() == null && claim.ray() == null) || claim.status() == Status.OPTIMAL;
        boolean cheap = problem.integer.isEmpty()
                && claim.proof() == null
                && (options.thorough()
                        || problem.variableCount() + problem.constraintCount() <= Nearness.MOST_CONDITIONS);
        return saidOptimal && cheap
                ? Leniency.advise(
                        strict,
                        tolerance -> new Examination(
                                        problem,
                                        claim,
                                        new Settings(tolerance, false, options.thorough(), options.gap()))
                                .examine(null, null))
                : strict;
    }

    private Conclusion examine(int @Nullable [] basis, @Nullable Proof proof) {
        Conclusion empty = Infeasibility.ofEmptyBounds(problem, findings);
        if (empty != null) {
            return empty;
        }
        boolean saidInfeasible = status == Status.INFEASIBLE || status == Status.LOCALLY_INFEASIBLE;
        if (x == null && !saidInfeasible) {
            return findings.conclude(Ruling.REJECTED, "the claim has no point");
        }
        Conclusion barren = tree != null && status == Status.INFEASIBLE
                ? new GlobalExamination(problem, tree, findings).ofInfeasibility()
                : null;
        if (barren != null) {
            return barren;
        }
        boolean hasPoint = x != null && (!saidInfeasible || Double.isFinite(Vectors.largest(x)));
        Inquiry inquiry = new Inquiry(
                new Point(problem, x != null && hasPoint ? withWholeIntegers(x) : nearestToOrigin()),
                findings,
                thorough,
                hint);
        LazyDerivatives derivatives = new LazyDerivatives(inquiry);
        if (status == Status.OPTIMAL) {
            derivatives.beginIfLikely();
        }
        boolean hasWeights = duals != null && Vectors.largest(duals) != 0;
        if (status == Status.INFEASIBLE && duals != null && hasWeights && inquiry.degrees.hasAffineRows()) {
            return new Infeasibility(inquiry, rigorous).ofFarkasVector(duals);
        }
        boolean integerProgram = !problem.integer.isEmpty() && inquiry.degrees.isLinearProgram();
        if (integerProgram && status == Status.INFEASIBLE) {
            return new IntegerExamination(inquiry, proof, status, thorough).ofInfeasibility();
        }
        if (!hasPoint) {
            return ofConflict(inquiry, hasWeights ? duals : null, false);
        }
        findings.objective(problem.sense.sign() * inquiry.point.cost);
        String fault = inquiry.point.valueFault();
        if (fault != null) {
            findings.add("evaluation", Outcome.FAILS, fault);
        }
        boolean saidUnbounded = status == Status.UNBOUNDED || (status == null && ray != null);
        boolean feasible = isFeasible(inquiry);
        if (!feasible && saidUnbounded && fault == null) {
            return ofDistantPoint(inquiry);
        }
        if (!feasible && fault == null && (saidInfeasible || status == null)) {
            return ofConflict(inquiry, saidInfeasible && hasWeights ? duals : null, true);
        }
        if (!feasible || fault != null || (x != null && !hasIntegers(inquiry.point, x))) {
            return findings.conclude(Ruling.REJECTED, findings.firstFailure());
        }
        reportAssumptions(inquiry.point);
        if (!usersCode.report(findings)) {
            return findings.conclude(Ruling.FEASIBLE, "the point is feasible, but " + findings.lastDetail());
        }
        if (saidUnbounded) {
            return ofUnbounded(inquiry, ray != null ? ray : inquiry.point.x);
        }
        Conclusion global = tree == null
                ? null
                : new GlobalExamination(problem, tree, findings).ofPoint(inquiry.point, gap, thorough);
        if (global != null) {
            return Discrete.describe(problem) == null ? withLocalChecks(global, inquiry.point) : global;
        }
        if (integerProgram && problem.objectiveName != null) {
            return new IntegerExamination(inquiry, proof, status, thorough).ofPoint();
        }
        double[] claimed = saidInfeasible ? null : duals;
        Conclusion smooth = ofOptimum(inquiry, derivatives, claimed, basis);
        return isLocalModel || Discrete.describe(problem) != null
                ? smooth
                : Kinks.ofOptimum(inquiry, claimed, smooth, this::ofLocalModel);
    }

    private Conclusion ofConflict(Inquiry inquiry, double @Nullable [] weights, boolean pointIsClaimed) {
        Conclusion smooth = new Infeasibility(inquiry, rigorous).ofPoint(weights, pointIsClaimed);
        return isLocalModel || status == null ? smooth : Kinks.ofConflict(inquiry, smooth, this::ofLocalModel);
    }

    /** Examines a smooth problem that stands for this one near its kinks. */
    private Conclusion ofLocalModel(Problem model, Offer claim) {
        Examination local = new Examination(model, claim, new Settings(findings.tolerance(), false, thorough, gap));
        local.isLocalModel = true;
        return local.examine(null, null);
    }

    /** Adds what the usual checks say of a point that a tree has proved, if they confirm it. They may leave no gap. */
    private Conclusion withLocalChecks(Conclusion global, Point point) {
        Inquiry inquiry = new Inquiry(point, findings, thorough);
        Conclusion local = ofOptimum(inquiry, new LazyDerivatives(inquiry), duals, null);
        return switch (local.ruling()) {
            case GLOBAL_OPTIMUM -> local;
            case STRICT_LOCAL_OPTIMUM, KKT_POINT -> findings.conclude(Ruling.GLOBAL_OPTIMUM, global.summary());
            default -> global;
        };
    }

    /** With discrete variables that matter, the relaxation's verdict carries over only if it is global. */
    private Conclusion ofOptimum(
            Inquiry inquiry, LazyDerivatives derivatives, double @Nullable [] multipliers, int @Nullable [] basis) {
        boolean discrete = Discrete.describe(problem) != null;
        Problem settled = discrete ? Discrete.settled(problem, inquiry.point.x) : null;
        Inquiry judged =
                settled == null ? inquiry : new Inquiry(new Point(settled, inquiry.point.x), findings, thorough);
        boolean relaxed = discrete && settled == null;
        Conclusion conclusion = new Optimality(
                        judged,
                        settled == null ? derivatives : new LazyDerivatives(judged),
                        rigorous && !relaxed,
                        basis)
                .examine(multipliers, status == Status.NO_MULTIPLIERS);
        return relaxed && conclusion.ruling() != Ruling.GLOBAL_OPTIMUM
                ? findings.conclude(
                        Ruling.FEASIBLE,
                        "the point is feasible and whole, but no tree of a global search shows it to be the best")
                : conclusion;
    }

    /**
     * Each row may be off by the tolerance, but rows may not use that to pass off a conflict as an answer, as the
     * number between them would for x ≤ 1e7 and x ≥ 1e7 + 5. So the violations must also be such that a small step
     * mends them.
     */
    private static boolean isFeasible(Inquiry inquiry) {
        Point point = inquiry.point;
        if (!Feasibility.holds(point, inquiry.findings)) {
            return false;
        }
        if (inquiry.isLargerThan(MOST_FOR_REPAIR)
                || !Feasibility.needsRepair(point)
                || !Directions.conflictNearby(inquiry)) {
            return true;
        }
        Worst worst = Feasibility.worst(point);
        String name = point.name(Math.max(0, worst.index()));
        String detail = "'" + name + "' is off by only " + NumberText.brief(worst.error())
                + ", but cannot be met without breaking another constraint";
        return inquiry.findings.add(Feasibility.NAME, Outcome.FAILS, worst.error(), List.of(name), detail);
    }

    /**
     * An integer within the tolerance of a whole number stands for it, so that a big M cannot multiply the difference.
     */
    private double[] withWholeIntegers(double[] values) {
        double[] whole = values.clone();
        for (int j : Discrete.of(problem).stream().toArray()) {
            whole[j] = fraction(j, values[j]) <= findings.tolerance()
                    ? Discrete.nearest(problem, j, values[j])
                    : values[j];
        }
        return whole;
    }

    /** Returns the distance from a whole number, or from a member of a list in the list's shortest steps. */
    private double fraction(int variable, double value) {
        double[] list = problem.choices(variable);
        double step = list == null ? 1 : Math.max(Math.abs(list[list.length - 1] - list[0]), Math.abs(list[0]));
        for (int k = 1; list != null && k < list.length; k++) {
            step = Math.min(step, list[k] - list[k - 1]);
        }
        double distance = Math.abs(value - Discrete.nearest(problem, variable, value));
        return distance == 0 ? 0 : distance / step;
    }

    /** A solver that has run far along a ray may be feasible only to rounding. A nearer point can then stand in. */
    private Conclusion ofDistantPoint(Inquiry distant) {
        Point far = distant.point;
        if (distant.degrees.hasAffineRows() && Feasibility.worst(far).error() <= distant.tolerance) {
            double[] nearer = Directions.leastViolated(new Point(problem, nearestToOrigin()));
            Point near = nearer == null ? null : new Point(problem, nearer);
            Findings trial = new Findings(distant.tolerance);
            if (near != null
                    && near.valueFault() == null
                    && isFeasible(new Inquiry(near, trial, thorough))
                    && Discrete.describe(problem) == null) {
                Inquiry inquiry = new Inquiry(near, findings, thorough);
                double[] confirmed = Unboundedness.confirm(inquiry, ray != null ? ray : far.x, false);
                if (confirmed != null) {
                    Feasibility.holds(near, findings);
                    findings.evidence("feasible-point", problem.variableNames, near.x);
                    return ofUnbounded(inquiry, confirmed);
                }
            }
        }
        return findings.conclude(Ruling.REJECTED, findings.firstFailure());
    }

    /** With no ray claimed, the direction is that of the point from the origin. */
    private Conclusion ofUnbounded(Inquiry inquiry, double[] direction) {
        double[] confirmed = Unboundedness.confirm(inquiry, direction, ray != null);
        boolean linear = inquiry.degrees.isLinearProgram();
        // With rational data, a linear problem that has an integer point and a ray has integer points along a ray.
        if (confirmed == null || !(linear || problem.integer.isEmpty())) {
            return findings.conclude(Ruling.FEASIBLE, "the point is feasible, but " + findings.lastDetail());
        }
        boolean exact =
                rigorous && linear && problem.integer.isEmpty() && new LinearProof(inquiry).provesUnbounded(confirmed);
        return findings.conclude(
                Ruling.UNBOUNDED,
                exact ? Arithmetic.EXACT : Arithmetic.TOLERANCE,
                "the objective improves without limit along a feasible ray");
    }

    /** Records how far the integer variables are from whole numbers. The other checks judge the relaxation. */
    private boolean hasIntegers(Point point, double[] values) {
        Worst worst = new Worst();
        BitSet discrete = Discrete.of(problem);
        discrete.stream().forEach(j -> worst.offer(point.rows + j, fraction(j, values[j])));
        return discrete.isEmpty() || worst.report("integrality", point, findings);
    }

    /** Names the variables that might be rounded zeros only because a scale of 1 is assumed for them. */
    private void reportAssumptions(Point point) {
        List<String> names = new ArrayList<>();
        IntList assumed = point.scales().assumed();
        for (int k = 0; k < assumed.size(); k++) {
            if (point.x[assumed.get(k)] != 0) {
                names.add(point.name(point.rows + assumed.get(k)));
            }
        }
        if (!names.isEmpty()) {
            findings.add(
                    "scale",
                    Outcome.UNDECIDED,
                    Double.NaN,
                    names,
                    "1 is assumed for " + Findings.brief(names) + "; a start or bounds would give a scale");
        }
    }

    private double[] nearestToOrigin() {
        double[] nearest = new double[problem.variableCount()];
        for (int j = 0; j < nearest.length; j++) {
            nearest[j] = Math.max(problem.variableBounds.lower[j], Math.min(problem.variableBounds.upper[j], 0));
        }
        return nearest;
    }

    private static double @Nullable [] sized(double @Nullable [] vector, int count, String given, String needed) {
        if (vector != null && vector.length != count) {
            throw new IllegalArgumentException(
                    "the claim has " + vector.length + " " + given + ", but the model has " + count + " " + needed);
        }
        return vector;
    }
}
