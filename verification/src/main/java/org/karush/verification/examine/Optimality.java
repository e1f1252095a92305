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
import org.karush.verification.firstorder.FirstOrder;
import org.karush.verification.local.ActiveSet;
import org.karush.verification.local.Directions;
import org.karush.verification.local.Regularity;
import org.karush.verification.local.SecondOrder;
import org.karush.verification.local.Smoothness;
import org.karush.verification.rigorous.IntervalProof;

/** The climb from a feasible point to the strongest verdict that holds there. */
final class Optimality {
    /** Above this many conditions, a global optimum is not also examined locally, which would cost factorisations. */
    private static final int SMALL = 2000;

    private final Inquiry inquiry;
    private final Point point;
    private final Findings findings;
    private final boolean rigorous;
    private final int @Nullable [] basis;

    Optimality(Inquiry inquiry, boolean rigorous, int @Nullable [] basis) {
        this.inquiry = inquiry;
        this.rigorous = rigorous;
        this.basis = basis;
        point = inquiry.point;
        findings = inquiry.findings;
    }

    /** The duals are in the model's own sense. They are tried first as Fritz John's if they are said to diverge. */
    Conclusion examine(double @Nullable [] duals, boolean diverging) {
        if (inquiry.problem.objectiveName == null) {
            double[] none = new double[point.rows];
            Conclusion proof = rigorous ? prove(none, new ActiveSet(point, none, inquiry.tolerance)) : null;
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
        String fault = point.gradientFault(multipliers);
        if (fault != null) {
            findings.add("evaluation", Outcome.FAILS, fault);
            return withoutDerivatives(fault);
        }
        boolean holds = FirstOrder.optimality(point, multipliers, findings);
        boolean inflated = holds && isInflated(multipliers);
        if (inflated) {
            double[] modest = Directions.multipliers(inquiry);
            holds = !isInflated(modest) && FirstOrder.optimality(point, modest, new Findings(inquiry.tolerance));
            if (holds) {
                multipliers = modest;
            } else {
                FirstOrder.unexcusedError(point, multipliers).report("stationarity", point, findings);
            }
        }
        if (holds) {
            if (duals == null || inflated) {
                findings.evidence("duals", inquiry.problem.constraintNames, Vectors.times(sign, multipliers));
            }
            return atKktPoint(multipliers, estimated);
        }
        if (Smoothness.reportKink(inquiry)) {
            return withoutDerivatives(findings.firstFailure());
        }
        if (inflated && FritzJohn.holds(inquiry, multipliers)) {
            return fritzJohnPoint();
        }
        if ((duals == null || diverging) && !inquiry.degrees.hasAffineRows()) {
            ActiveSet touching = new ActiveSet(point, new double[point.rows], inquiry.tolerance);
            double[] weights = new Regularity(inquiry, touching).fritzJohnWeights();
            if (weights != null && FritzJohn.holds(inquiry, weights)) {
                return fritzJohnPoint();
            }
        }
        return feasible(findings.firstFailure());
    }

    /** Whether multipliers could pass only because their size excuses a large residual. Others must then confirm it. */
    private boolean isInflated(double[] multipliers) {
        return FirstOrder.unexcusedError(point, multipliers).error() > Math.sqrt(inquiry.tolerance);
    }

    private Conclusion atKktPoint(double[] multipliers, boolean estimated) {
        boolean kink = Smoothness.reportKink(inquiry);
        DualBound bound = new DualBound(inquiry);
        boolean global = bound.closesGap(multipliers);
        ActiveSet active = new ActiveSet(point, multipliers, inquiry.tolerance);
        Outcome curvature = Outcome.UNDECIDED;
        if (global && inquiry.isLargerThan(SMALL)) {
            findings.add(SecondOrder.NAME, curvature, "not examined at a global optimum of a large problem");
        } else if (!kink) {
            curvature = SecondOrder.examine(inquiry, active, multipliers, estimated);
            if (curvature != Outcome.HOLDS) {
                active = new ActiveSet(point, multipliers, inquiry.tolerance); // Its corrections were not confirmed.
            }
            new Regularity(inquiry, active).report(global && bound.hasConvexRows());
        }
        if (!global && !inquiry.problem.integer.isEmpty()) {
            return feasible("only the relaxation without integers was examined");
        }
        if (curvature == Outcome.FAILS) {
            return findings.conclude(Ruling.NOT_OPTIMAL, "the first-order conditions hold, but a better point is near");
        }
        Conclusion proof = rigorous ? prove(multipliers, active) : null;
        if (proof != null) {
            return proof;
        }
        boolean thrifty = !kink && inquiry.isLargerThan(SMALL);
        if (global || (thrifty ? bound.levelsOffAtEndOfRange() : bound.reachesEndOfRange())) {
            return findings.conclude(Ruling.GLOBAL_OPTIMUM, "the point is feasible, and meets a bound on the optimum");
        }
        if (curvature == Outcome.HOLDS) {
            return findings.conclude(Ruling.STRICT_LOCAL_OPTIMUM, "the second-order sufficient conditions hold");
        }
        if (kink && !Smoothness.holdsOnBothSides(inquiry, multipliers)) {
            return feasible("the first-order conditions hold on only one side of a kink");
        }
        return findings.conclude(Ruling.KKT_POINT, "the first-order conditions hold; the second order is undecided");
    }

    private @Nullable Conclusion prove(double[] multipliers, ActiveSet active) {
        if (inquiry.degrees.isLinearProgram()) {
            return new LinearProof(inquiry).provesOptimal(multipliers, basis)
                    ? findings.conclude(Ruling.GLOBAL_OPTIMUM, Arithmetic.EXACT, "strong duality holds exactly")
                    : null;
        }
        Ruling proved = new IntervalProof(inquiry, active).prove(multipliers);
        return proved == null ? null : findings.conclude(proved, Arithmetic.INTERVAL, findings.lastDetail());
    }

    /** Where derivatives cannot tell, the objective may still be at the end of its range, as |x| is at 0. */
    private Conclusion withoutDerivatives(String obstacle) {
        return new DualBound(inquiry).reachesEndOfRange()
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
