package org.karush.verification.examine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.core.internal.IntList;
import org.karush.core.internal.NumberText;
import org.karush.lp.LpSolution;
import org.karush.lp.proof.Proof;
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
import org.karush.verification.local.Directions;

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

    private Examination(Problem problem, Offer claim, Settings options) {

        rigorous = options.rigorous();
        thorough = options.thorough();
        findings = new Findings(options.tolerance());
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
        return new Examination(problem, claim, options).examine(basis, linear == null ? null : Proof.of(linear));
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
        boolean hasPoint = x != null && (!saidInfeasible || Double.isFinite(Vectors.largest(x)));
        Inquiry inquiry = new Inquiry(
                new Point(problem, x != null && hasPoint ? withWholeIntegers(x) : nearestToOrigin()),
                findings,
                thorough);
        boolean hasWeights = duals != null && Vectors.largest(duals) != 0;
        if (status == Status.INFEASIBLE && duals != null && hasWeights && inquiry.degrees.hasAffineRows()) {
            return new Infeasibility(inquiry, rigorous).ofFarkasVector(duals);
        }
        boolean integerProgram = !problem.integer.isEmpty() && inquiry.degrees.isLinearProgram();
        if (integerProgram && status == Status.INFEASIBLE) {
            return new IntegerExamination(inquiry, proof, status, thorough).ofInfeasibility();
        }
        if (!hasPoint) {
            return new Infeasibility(inquiry, rigorous).ofPoint(hasWeights ? duals : null, false);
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
            return new Infeasibility(inquiry, rigorous).ofPoint(saidInfeasible && hasWeights ? duals : null, true);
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
        if (integerProgram && problem.objectiveName != null) {
            return new IntegerExamination(inquiry, proof, status, thorough).ofPoint();
        }
        return new Optimality(inquiry, rigorous && problem.integer.isEmpty(), basis)
                .examine(saidInfeasible ? null : duals, status == Status.NO_MULTIPLIERS);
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
        for (int j = problem.integer.nextSetBit(0); j >= 0; j = problem.integer.nextSetBit(j + 1)) {
            whole[j] = Math.abs(values[j] - Math.rint(values[j])) <= findings.tolerance()
                    ? Math.rint(values[j])
                    : values[j];
        }
        return whole;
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
                    && problem.integer.isEmpty()) {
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
        for (int j = problem.integer.nextSetBit(0); j >= 0; j = problem.integer.nextSetBit(j + 1)) {
            worst.offer(point.rows + j, Math.abs(values[j] - Math.rint(values[j])));
        }
        return problem.integer.isEmpty() || worst.report("integrality", point, findings);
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
