package org.karush.verification.convex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.IntList;
import org.karush.core.internal.NumberText;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.firstorder.FirstOrder;

/**
 * Global optimality by weak duality. If the Lagrangian is convex at the multipliers in hand, its tangent plane bounds
 * the objective over the whole feasible set. That asks less than a convex problem: inactive constraints do not matter,
 * and an equation need only curve the right way.
 */
public final class DualBound {
    /** A reduced cost this small beside its terms is rounding, and says nothing about a distant bound. */
    private static final double CANCELLED = 1e-9;

    private static final double ROUNDING = 1e-14;

    private final Inquiry inquiry;
    private final Point point;
    private final Findings findings;
    private final double scale;

    /** Null for a linear program. */
    private final @Nullable Convexity convexity;

    public DualBound(Inquiry inquiry) {
        this.inquiry = inquiry;
        point = inquiry.point;
        findings = inquiry.findings;
        scale = point.gradientScale();
        convexity = inquiry.degrees.isLinearProgram() ? null : new Convexity(inquiry);
    }

    /** Records convexity, the dual bound and the gap at a KKT point, and returns whether the gap is closed. */
    public boolean closesGap(double[] multipliers) {
        double[] chosen = withoutNoise(multipliers);
        if (convexity == null) {
            findings.add("convexity", Outcome.HOLDS, "the problem is linear");
        } else if (convexity.isConvex(point.weights(1, chosen))) {
            findings.add("convexity", Outcome.HOLDS, "the Lagrangian is convex within the variable bounds");
        } else {
            reportDoubts(convexity.doubtful(point.weights(1, chosen)));
            return false;
        }
        return report(gap(chosen, true), "the Lagrangian dual bound");
    }

    /** Whether the objective is at the end of its range over the box, as a sum of squares is at zero. */
    public boolean reachesEndOfRange() {
        double gap = convexity == null ? Double.POSITIVE_INFINITY : point.cost - convexity.leastCost();
        return gap <= allowedGap() && report(gap, "the objective's best value within the variable bounds");
    }

    /** As {@link #reachesEndOfRange}, but spares the work where the objective's slope says that it is in vain. */
    public boolean levelsOffAtEndOfRange() {
        return convexity != null && !convexity.slopesDownhill() && reachesEndOfRange();
    }

    /** Whether the constraints are shown to be convex one by one, so that Slater's condition has a meaning. */
    public boolean hasConvexRows() {
        return convexity == null || convexity.hasConvexRows();
    }

    /** Drops the multipliers that an interior-point method leaves on idle nonlinear rows, if the rest will do. */
    private double[] withoutNoise(double[] multipliers) {
        double[] cleaned = multipliers.clone();
        double noise = inquiry.tolerance * scale / 10;
        for (int i = 0; i < point.rows; i++) {
            if (!inquiry.degrees.isAffine(i) && Math.abs(cleaned[i]) * point.steepness(i) <= noise) {
                cleaned[i] = 0;
            }
        }
        if (Arrays.equals(cleaned, multipliers)) {
            return multipliers;
        }
        return gap(cleaned, false) <= allowedGap()
                        && FirstOrder.optimality(point, cleaned, new Findings(inquiry.tolerance))
                ? cleaned
                : multipliers;
    }

    /**
     * Returns the objective less the least value of the Lagrangian's tangent plane. A residual that points to no bound
     * would make that infinite; it is within the tolerance, and is counted over a distance the size of its variable. If
     * it is the objective's own slope, and so no rounding, it is counted for as far as curvature takes to cancel it.
     */
    private double gap(double[] multipliers, boolean followSlopes) {
        double[] all = point.balanced(1, multipliers);
        double[] terms = point.termSizes(all);
        double[] curvature = null;
        double gap = 0;
        for (int k = 0; k < point.conditions; k++) {
            double room = Math.signum(all[k]) * (point.values[k] - point.bound(k, all[k]));
            boolean exactSlope =
                    k < point.rows || (convexity == null && Math.abs(all[k]) > CANCELLED * (terms[k - point.rows] + 1));
            if (all[k] != 0) {
                double reach = Math.max(1, Math.abs(point.values[k]));
                if (followSlopes && k >= point.rows && room > reach && isUnopposed(k - point.rows, all[k], terms)) {
                    curvature = curvature == null ? curvature(multipliers) : curvature;
                    reach *= Math.max(1, Math.abs(all[k] / curvature[k - point.rows]));
                }
                gap += Math.abs(all[k]) * (exactSlope && Double.isFinite(room) ? room : Math.min(room, reach));
            }
        }
        return gap;
    }

    private boolean isUnopposed(int variable, double residual, double[] terms) {
        return Math.abs(residual) > Math.max(10 * terms[variable], ROUNDING * scale);
    }

    /** Returns about how far each slope of the Lagrangian moves when the variables move by their own sizes. */
    private double[] curvature(double[] multipliers) {
        double[] change = point.interpreter.hessianProduct(point.weights(1, multipliers), point.genericMove(), null);
        Arrays.setAll(change, j -> Double.isNaN(change[j]) ? Double.POSITIVE_INFINITY : change[j]);
        return change;
    }

    private double allowedGap() {
        return inquiry.tolerance * Math.max(1, Math.abs(point.cost));
    }

    private boolean report(double gap, String source) {
        if (!Double.isFinite(gap)) {
            return findings.add("duality-gap", Outcome.UNDECIDED, "the objective has a slight slope that nothing ends");
        }
        double bound = inquiry.problem.sense.sign() * (point.cost - gap);
        findings.add("dual-bound", Outcome.HOLDS, bound, List.of(), source + " is " + bound);
        Outcome outcome = gap <= allowedGap() ? Outcome.HOLDS : Outcome.UNDECIDED;
        return findings.add("duality-gap", outcome, gap, List.of(), "the gap is " + NumberText.brief(gap));
    }

    private void reportDoubts(IntList functions) {
        List<String> names = new ArrayList<>();
        for (int k = 0; k < functions.size(); k++) {
            int function = functions.get(k);
            names.add(function < point.rows ? point.name(function) : String.valueOf(inquiry.problem.objectiveName));
        }
        String first = names.isEmpty() ? "the Lagrangian" : inquiry.problem.describeFunction(functions.get(0));
        findings.add("convexity", Outcome.UNDECIDED, Double.NaN, names, "not shown for " + first);
    }
}
