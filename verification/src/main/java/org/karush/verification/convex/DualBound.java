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
import org.karush.verification.firstorder.Balance;

/**
 * Global optimality by weak duality.
 *
 * <p>Why it is sound: with multipliers of the right signs, the Lagrangian is at most the objective at every feasible
 * point. If it is convex, it is at least its tangent plane at any point, and the least value of that plane within the
 * variable bounds is found term by term (Neumaier and Shcherbina, Mathematical Programming 99, 2004). So multipliers
 * with no bound to point to are zeroed, and each leftover slope is charged over its variable's whole range. The one
 * exception is a slope that is no more than the rounding of its own terms, which is charged over the variable's size.
 *
 * <p>This asks less than a convex problem: inactive constraints do not matter, and an equation need only curve the
 * right way. The gap is never a difference of two objectives, so a large constant cannot blur it.
 */
public final class DualBound {
    /** A slope this small beside its terms is rounding. */
    private static final double CANCELLED = 1e-12;

    /** The name of the check of the gap. */
    public static final String GAP = "duality-gap";

    private final Inquiry inquiry;
    private final Point point;
    private final Findings findings;
    private final Balance balance;

    /** Null for a linear program. */
    private final @Nullable Convexity convexity;

    public DualBound(Inquiry inquiry, Balance balance) {
        this.inquiry = inquiry;
        this.balance = balance;
        point = inquiry.point;
        findings = inquiry.findings;
        convexity = inquiry.degrees.isLinearProgram() ? null : new Convexity(inquiry);
    }

    /**
     * Records, and returns, whether the Lagrangian is convex at the balance's multipliers, or at all but their noise.
     */
    public boolean reportConvexity() {
        if (convexity == null) {
            return findings.add("convexity", Outcome.HOLDS, "the problem is linear");
        }
        double[] weights = point.weights(1, withoutNoise(balance.plausibleMultipliers()));
        if (convexity.isConvex(weights)) {
            return findings.add("convexity", Outcome.HOLDS, "the Lagrangian is convex within the variable bounds");
        }
        reportDoubts(convexity.doubtful(weights));
        return false;
    }

    /**
     * Returns by how much a feasible point could be better than the inquiry's, by the tangent plane at a point within
     * the same bounds. It is infinite if the Lagrangian is not shown to be convex at these multipliers.
     */
    public double gap(Point at, double[] multipliers) {
        double[] kept = new double[point.rows];
        Arrays.setAll(kept, i -> Double.isFinite(point.bound(i, multipliers[i])) ? multipliers[i] : 0);
        double least = Double.POSITIVE_INFINITY;
        double[] quiet = withoutNoise(kept);
        for (double[] choice : Arrays.equals(quiet, kept) ? List.of(kept) : List.of(quiet, kept)) {
            double gap = gapIfConvex(at, choice);
            if (gap < least && isConvex(choice)) {
                least = gap;
            }
            if (isSmall(least)) {
                break;
            }
        }
        return least;
    }

    /** Whether a gap is small beside how much the objective varies. */
    public boolean isSmall(double gap) {
        return gap <= inquiry.tolerance * point.scales().objective().whole();
    }

    /** Records the bound that a gap gives, and returns whether the gap is small. */
    public boolean report(double gap) {
        if (!Double.isFinite(gap)) {
            return findings.add(GAP, Outcome.UNDECIDED, "a slight slope is left, and no bound ends it");
        }
        return report(gap, isSmall(gap), "the Lagrangian dual bound");
    }

    /**
     * Returns how far the objective is from the end of its range over the box, where a sum of squares is at zero.
     * Intervals bound each term, so this is sound at a kink too.
     */
    public double excessOverRange() {
        return convexity == null ? Double.POSITIVE_INFINITY : convexity.costAboveLeast();
    }

    /** Whether a gap is small beside the least term's variation, so that no large term excuses the wrong valley. */
    public boolean isSlight(double gap) {
        return gap <= inquiry.tolerance * point.scales().objective().least();
    }

    /** As {@link #isSlight}, where no slopes back it up, so that not even the least term may be overlooked. */
    public boolean isSlightForEveryTerm(double gap) {
        return isSlight(gap)
                && gap
                        <= inquiry.tolerance * point.scales().leastTermVariation()
                                + point.scales().objective().noise();
    }

    /** Whether the Lagrangian is shown to be convex at these multipliers. */
    public boolean isConvex(double[] multipliers) {
        return convexity == null || convexity.isConvex(point.weights(1, multipliers));
    }

    /**
     * Returns the gap by the mean value theorem, which needs no convexity: the most that the objective can fall at the
     * steepest slopes that it has anywhere in the box. It is 0 at a corner that every slope leads to.
     */
    public double gapBySlopes() {
        return convexity == null ? Double.POSITIVE_INFINITY : convexity.steepestFall();
    }

    /** Records the gap to a bound that did not come from the Lagrangian at the point's multipliers; returns true. */
    public boolean reportRelaxation(double gap) {
        return report(gap, true, "the optimum of a relaxation");
    }

    /** Records that the objective is this near the end of its range, and returns true. */
    public boolean reportEndOfRange(double excess) {
        return report(excess, true, "the objective's best value within the variable bounds");
    }

    /** Whether the objective's slope says that it is not at the end of its range, which spares finding that. */
    public boolean slopesDownhill() {
        return convexity == null || convexity.slopesDownhill();
    }

    /** Whether the constraints are shown to be convex one by one, so that Slater's condition has a meaning. */
    public boolean hasConvexRows() {
        return convexity == null || convexity.hasConvexRows();
    }

    /** Drops the multipliers that an interior-point method leaves on idle nonlinear rows. */
    public double[] withoutNoise(double[] multipliers) {
        double[] kept = multipliers.clone();
        for (int i = 0; i < point.rows; i++) {
            double share = Math.min(
                    balance.leverage(i),
                    Math.max(point.steepness(i), point.scales().unit(i))
                            / point.scales().objective().free());
            if (!inquiry.degrees.isAffine(i) && Math.abs(kept[i]) * share <= inquiry.tolerance) {
                kept[i] = 0;
            }
        }
        return kept;
    }

    /** With L convex, f(x) − min L ≤ (f − L)(x) + ∇L(x)·(x − z) + (L(z) − the least of its tangent plane at z). */
    private double gapIfConvex(Point at, double[] multipliers) {
        double[] here = point.balanced(1, multipliers);
        double[] there = at.balanced(1, multipliers);
        double gap = 0;
        for (int i = 0; i < point.rows; i++) {
            gap += here[i] == 0 ? 0 : Math.abs(here[i]) * beyondRounding(i, point.room(i, here[i]));
        }
        for (int j = 0; j < point.variables; j++) {
            int k = point.rows + j;
            double room = at.room(k, there[k]);
            boolean rounding = Math.abs(there[k]) <= CANCELLED * balance.terms(j);
            gap += point.x[j] == at.x[j] ? 0 : here[k] * (point.x[j] - at.x[j]);
            gap += there[k] == 0 ? 0 : Math.abs(there[k]) * (rounding ? Math.min(room, point.size(j)) : room);
        }
        return gap;
    }

    private double beyondRounding(int row, double room) {
        return Math.abs(room) <= point.scales().rounding(row) ? 0 : room;
    }

    private boolean report(double gap, boolean closed, String source) {
        double bound = inquiry.problem.sense.sign() * (point.cost - gap);
        findings.add("dual-bound", Outcome.HOLDS, bound, List.of(), source + " is " + bound);
        return findings.add(
                GAP, closed ? Outcome.HOLDS : Outcome.UNDECIDED, gap, List.of(), "the gap is " + NumberText.brief(gap));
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
