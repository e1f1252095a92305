package org.karush.verification.internal;

import org.jspecify.annotations.Nullable;
import org.karush.verification.Assurance;
import org.karush.verification.Certificate;
import org.karush.verification.Check.Outcome;
import org.karush.verification.Verdict;
import org.karush.verification.convex.DualBound;
import org.karush.verification.exact.LinearProof;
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
    Certificate examine(double @Nullable [] duals, boolean diverging) {
        if (inquiry.problem.objectiveName == null) {
            double[] none = new double[point.rows];
            Certificate proof = rigorous ? prove(none, new ActiveSet(point, none, inquiry.tolerance)) : null;
            return proof != null
                    ? proof
                    : findings.conclude(Verdict.GLOBAL_OPTIMUM, "the point is feasible, and there is no objective");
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

    private Certificate atKktPoint(double[] multipliers, boolean estimated) {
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
            return findings.conclude(
                    Verdict.NOT_OPTIMAL, "the first-order conditions hold, but a better point is near");
        }
        Certificate proof = rigorous ? prove(multipliers, active) : null;
        if (proof != null) {
            return proof;
        }
        boolean thrifty = !kink && inquiry.isLargerThan(SMALL);
        if (global || (thrifty ? bound.levelsOffAtEndOfRange() : bound.reachesEndOfRange())) {
            return findings.conclude(Verdict.GLOBAL_OPTIMUM, "the point is feasible, and meets a bound on the optimum");
        }
        if (curvature == Outcome.HOLDS) {
            return findings.conclude(Verdict.STRICT_LOCAL_OPTIMUM, "the second-order sufficient conditions hold");
        }
        if (kink && !Smoothness.holdsOnBothSides(inquiry, multipliers)) {
            return feasible("the first-order conditions hold on only one side of a kink");
        }
        return findings.conclude(Verdict.KKT_POINT, "the first-order conditions hold; the second order is undecided");
    }

    private @Nullable Certificate prove(double[] multipliers, ActiveSet active) {
        if (inquiry.degrees.isLinearProgram()) {
            return new LinearProof(inquiry).provesOptimal(multipliers, basis)
                    ? findings.conclude(Verdict.GLOBAL_OPTIMUM, Assurance.EXACT, "strong duality holds exactly")
                    : null;
        }
        Verdict proved = new IntervalProof(inquiry, active).prove(multipliers);
        return proved == null ? null : findings.conclude(proved, Assurance.INTERVAL, findings.lastDetail());
    }

    /** Where derivatives cannot tell, the objective may still be at the end of its range, as |x| is at 0. */
    private Certificate withoutDerivatives(String obstacle) {
        return new DualBound(inquiry).reachesEndOfRange()
                ? findings.conclude(Verdict.GLOBAL_OPTIMUM, "the objective can take no better value")
                : feasible(obstacle);
    }

    private Certificate fritzJohnPoint() {
        return findings.conclude(
                Verdict.FRITZ_JOHN_POINT, "the active gradients cancel, so multipliers need not exist at an optimum");
    }

    private Certificate feasible(String obstacle) {
        return findings.conclude(Verdict.FEASIBLE, "the point is feasible, but " + obstacle);
    }
}
