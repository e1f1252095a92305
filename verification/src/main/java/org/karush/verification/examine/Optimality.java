package org.karush.verification.examine;

import org.jspecify.annotations.Nullable;
import org.karush.verification.convex.DualBound;
import org.karush.verification.evidence.Arithmetic;
import org.karush.verification.evidence.Conclusion;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Ruling;
import org.karush.verification.evidence.Vectors;
import org.karush.verification.exact.LinearProof;
import org.karush.verification.firstorder.Balance;
import org.karush.verification.firstorder.FirstOrder;
import org.karush.verification.local.ActiveSet;
import org.karush.verification.local.Derivatives;
import org.karush.verification.local.Descent;
import org.karush.verification.local.Directions;
import org.karush.verification.local.LazyDerivatives;
import org.karush.verification.local.Regularity;
import org.karush.verification.local.SecondOrder;
import org.karush.verification.local.Smoothness;
import org.karush.verification.rigorous.IntervalProof;

/**
 * The climb from a feasible point to the strongest verdict that holds there. Each step's class says why it is sound.
 */
final class Optimality {
    /** Above this many conditions, a global optimum is not also examined locally, which would cost factorisations. */
    private static final int SMALL = Gaps.SMALL;

    /** Multipliers that stand in for huge ones may be this many tolerances off. */
    private static final double STAND_IN = 100;

    private final Inquiry inquiry;
    private final Point point;
    private final Findings findings;
    private final boolean rigorous;
    private final int @Nullable [] basis;
    private final LazyDerivatives derivatives;
    private final Nearness nearness;

    Optimality(Inquiry inquiry, LazyDerivatives derivatives, boolean rigorous, int @Nullable [] basis) {
        this.inquiry = inquiry;
        this.rigorous = rigorous;
        this.basis = basis;
        point = inquiry.point;
        findings = inquiry.findings;
        this.derivatives = derivatives;
        nearness = new Nearness(inquiry, derivatives);
    }

    /** The duals are in the model's own sense. They are tried first as Fritz John's if they are said to diverge. */
    Conclusion examine(double @Nullable [] duals, boolean diverging) {
        if (inquiry.problem.objectiveName == null) {
            Balance none = new Balance(point, new double[point.rows]);
            Conclusion proof = rigorous ? prove(none, new ActiveSet(none, inquiry.tolerance)) : null;
            return proof != null
                    ? proof
                    : findings.conclude(Ruling.GLOBAL_OPTIMUM, "the point is feasible, and there is no objective");
        }
        boolean estimated = Smoothness.reportEstimates(inquiry);
        int sign = inquiry.problem.sense.sign();
        double[] multipliers = duals != null ? Vectors.times(sign, duals) : Directions.multipliers(inquiry);
        if (diverging && FritzJohn.holds(inquiry, multipliers)) {
            return fritzJohnPoint();
        }
        Balance given = new Balance(point, FritzJohn.withoutLevelRows(inquiry, multipliers));
        String fault = point.gradientFault(multipliers);
        if (fault != null) {
            findings.add("evaluation", Outcome.FAILS, fault);
            return withoutDerivatives(given, fault);
        }
        // Multipliers that fail only because they are so large as to cancel each other may have modest stand-ins.
        FirstOrder credulous = passes(given) ? null : new FirstOrder(Balance.credulous(point, multipliers));
        boolean inflated = credulous != null && credulous.largestResidual() <= inquiry.tolerance;
        Balance modest = inflated && duals != null
                ? new Balance(point, FritzJohn.withoutLevelRows(inquiry, Directions.multipliers(inquiry)))
                : null;
        // Those need only show that no slope was hidden. Newton's gain then says whether the point is near enough.
        boolean replaced = modest != null && new FirstOrder(modest).error() <= STAND_IN * inquiry.tolerance;
        Balance balance = modest != null && replaced ? modest : given;
        FirstOrder errors = new FirstOrder(balance);
        if (errors.report(findings) || (replaced && credulous != null && credulous.reportResiduals(findings))) {
            if (duals == null || replaced) {
                findings.evidence("duals", inquiry.problem.constraintNames, Vectors.times(sign, balance.multipliers));
            }
            return atKktPoint(balance, errors, estimated);
        }
        if (Smoothness.reportKink(inquiry)) {
            return withoutDerivatives(balance, findings.firstFailure());
        }
        if (isFritzJohnPoint(inflated ? multipliers : null, duals == null || diverging)) {
            return fritzJohnPoint();
        }
        return feasible(findings.firstFailure() + nearness.report(balance, errors));
    }

    private boolean passes(Balance balance) {
        return new FirstOrder(balance).error() <= inquiry.tolerance;
    }

    private boolean isFritzJohnPoint(double @Nullable [] huge, boolean search) {
        if (huge != null && FritzJohn.holds(inquiry, huge)) {
            return true;
        }
        if (!search || inquiry.degrees.hasAffineRows()) {
            return false;
        }
        ActiveSet touching = new ActiveSet(new Balance(point, new double[point.rows]), inquiry.tolerance);
        double[] weights = new Regularity(inquiry, touching).fritzJohnWeights();
        return weights != null && FritzJohn.holds(inquiry, weights);
    }

    private Conclusion atKktPoint(Balance balance, FirstOrder errors, boolean estimated) {
        boolean kink = Smoothness.reportKink(inquiry);
        DualBound bound = new DualBound(inquiry, balance);
        boolean convex = bound.reportConvexity();
        Gaps gaps = new Gaps(inquiry, bound, balance, derivatives);
        double gap = convex ? gaps.least() : Double.POSITIVE_INFINITY;
        boolean global = convex && bound.report(gap);
        if (!nearness.leavesNothingToGain(balance, errors, gap)) {
            return feasible(findings.firstFailure() + nearness.report(balance, errors));
        }
        ActiveSet active = new ActiveSet(balance, inquiry.tolerance);
        Outcome curvature = Outcome.UNDECIDED;
        if (global && inquiry.isLargerThan(SMALL)) {
            findings.add(SecondOrder.NAME, curvature, "not examined at a global optimum of a large problem");
        } else if (!kink) {
            curvature = curvature(balance, active, estimated);
            if (curvature != Outcome.HOLDS) {
                active = new ActiveSet(balance, inquiry.tolerance); // Its corrections were not confirmed.
            }
            new Regularity(inquiry, active).report(global && bound.hasConvexRows());
        }
        if (!global && !inquiry.problem.integer.isEmpty()) {
            return feasible("only the relaxation without integers was examined");
        }
        if (curvature == Outcome.FAILS) {
            return findings.conclude(Ruling.NOT_OPTIMAL, "the first-order conditions hold, but a better point is near");
        }
        Conclusion proof = rigorous ? prove(balance, active) : null;
        if (proof != null) {
            return proof;
        }
        global = global || isAtEndOfRange(bound, balance, errors, kink);
        if (curvature != Outcome.HOLDS && !inquiry.degrees.isLinearProgram()) {
            global = global || (!kink && meetsDearerBound(gaps, convex, bound, balance, errors));
            if (Descent.isFound(inquiry, balance, derivatives, global)) {
                return feasible(findings.detail(Descent.NAME));
            }
        }
        if (global) {
            return findings.conclude(Ruling.GLOBAL_OPTIMUM, "the point is feasible, and meets a bound on the optimum");
        }
        if (curvature == Outcome.HOLDS && convex && bound.isSmall(errors.slackGain()) && bound.hasConvexRows()) {
            return findings.conclude(Ruling.GLOBAL_OPTIMUM, "the point is a strict local optimum of a convex problem");
        }
        // A KKT point of a linear program is global, so the errors are not as slight as they look.
        if (inquiry.degrees.isLinearProgram()) {
            return feasible("no bound confirms it: " + findings.detail(DualBound.GAP));
        }
        if (curvature == Outcome.HOLDS) {
            return findings.conclude(Ruling.STRICT_LOCAL_OPTIMUM, "the second-order sufficient conditions hold");
        }
        if (kink && !Smoothness.holdsOnBothSides(inquiry, balance.rowMultipliers())) {
            return feasible("the first-order conditions hold on only one side of a kink");
        }
        return findings.conclude(
                Ruling.KKT_POINT,
                findings.holds(SecondOrder.NECESSARY)
                        ? "the necessary conditions of first and second order hold; it need not be unique"
                        : "the first-order conditions hold; the second order is undecided");
    }

    private boolean isAtEndOfRange(DualBound bound, Balance balance, FirstOrder errors, boolean kink) {
        if (!kink && inquiry.isLargerThan(SMALL) && bound.slopesDownhill()) {
            return false;
        }
        double excess = bound.excessOverRange();
        return bound.isSlight(excess)
                && (kink || nearness.isAboutToGain(balance, errors, excess))
                && bound.reportEndOfRange(excess);
    }

    /** A problem that is not convex has other valleys, which no large price may excuse. */
    private boolean meetsDearerBound(Gaps gaps, boolean convex, DualBound bound, Balance balance, FirstOrder errors) {
        double gap = gaps.lastResort(convex);
        return convex
                ? bound.isSmall(gap) && bound.report(gap)
                : nearness.isSlight(balance, errors, gap) && bound.reportRelaxation(gap);
    }

    private Outcome curvature(Balance balance, ActiveSet active, boolean estimated) {
        Derivatives second = derivatives.get();
        if (second == null) {
            findings.add(SecondOrder.NAME, Outcome.UNDECIDED, "the Hessian is too large");
            return Outcome.UNDECIDED;
        }
        return SecondOrder.examine(inquiry, second, balance, active, estimated);
    }

    private @Nullable Conclusion prove(Balance balance, ActiveSet active) {
        if (inquiry.degrees.isLinearProgram()) {
            return new LinearProof(inquiry).provesOptimal(balance.rowMultipliers(), balance::price, basis)
                    ? findings.conclude(Ruling.GLOBAL_OPTIMUM, Arithmetic.EXACT, "strong duality holds exactly")
                    : null;
        }
        Ruling proved = new IntervalProof(inquiry, k -> active.isBinding(k) ? active.side(k) : 0)
                .prove(balance.rowMultipliers());
        return proved == null ? null : findings.conclude(proved, Arithmetic.INTERVAL, findings.lastDetail());
    }

    /** Where derivatives cannot tell, the objective may still be at the end of its range, as |x| is at 0. */
    private Conclusion withoutDerivatives(Balance balance, String obstacle) {
        DualBound bound = new DualBound(inquiry, balance);
        double excess = bound.excessOverRange();
        return bound.isSlightForEveryTerm(excess) && bound.reportEndOfRange(excess)
                ? findings.conclude(Ruling.GLOBAL_OPTIMUM, "the objective can take no better value")
                : feasible(obstacle);
    }

    private Conclusion fritzJohnPoint() {
        return findings.conclude(
                Ruling.FRITZ_JOHN_POINT, "the active gradients cancel, so multipliers need not exist at an optimum");
    }

    private Conclusion feasible(String obstacle) {
        return findings.conclude(Ruling.FEASIBLE, "the point is feasible, but " + obstacle);
    }
}
