package org.karush.verification.examine;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.karush.verification.convex.DualBound;
import org.karush.verification.convex.Lifting;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Point;
import org.karush.verification.firstorder.Balance;
import org.karush.verification.local.Derivatives;
import org.karush.verification.local.Directions;
import org.karush.verification.local.LazyDerivatives;
import org.karush.verification.local.Newton;

/**
 * The search for multipliers and tangent planes that leave a small duality gap. It only proposes: {@link DualBound}
 * computes each gap, and trusts none of them.
 */
final class Gaps {
    /** Above this many conditions, factorisations are spared where they can be. */
    static final int SMALL = 2000;

    /**
     * Newton's method needs a step or two, but only shrinks the slope by a constant factor where curvature vanishes.
     */
    private static final int MOST_POLISHES = 30;

    private static final int MOST_POLISHES_IF_LARGE = 3;

    /** A linear program has no other way to a verdict, so the simplex method is asked up to this many conditions. */
    private static final int MOST_FOR_SIMPLEX = 10_000;

    /** The share of the tolerance by which multipliers are changed to make a Lagrangian convex. */
    private static final double NUDGE = 0.2;
    /** A relaxation copies the whole model, and examines the copy, several times over. */
    private static final int MOST_NODES_TO_RELAX = 100_000;

    private final Inquiry inquiry;
    private final Point point;
    private final DualBound bound;
    private final Balance balance;
    private final Supplier<@Nullable Derivatives> derivatives;

    Gaps(Inquiry inquiry, DualBound bound, Balance balance, Supplier<@Nullable Derivatives> derivatives) {
        this.inquiry = inquiry;
        this.bound = bound;
        this.balance = balance;
        this.derivatives = derivatives;
        point = inquiry.point;
    }

    /**
     * For a convex Lagrangian. A slope that no bound ends leaves an infinite gap, so a plane with none is sought: at
     * these multipliers, then by Newton's method on the KKT equations, then by the simplex method.
     */
    double least() {
        double[] multipliers = balance.plausibleMultipliers();
        double gap = bound.gap(point, multipliers);
        if (!bound.isSmall(gap) && !inquiry.degrees.isLinearProgram()) {
            gap = Math.min(
                    gap, bound.gap(Levelling.of(inquiry, point.weights(1, multipliers), balance::terms), multipliers));
        }
        if (!bound.isSmall(gap) && !sparesNewton()) {
            gap = Math.min(gap, polished());
        }
        boolean affordable = !inquiry.isLargerThan(inquiry.degrees.isLinearProgram() ? MOST_FOR_SIMPLEX : SMALL);
        double[] proposed = bound.isSmall(gap) || !inquiry.degrees.hasAffineRows() || !affordable
                ? null
                : Directions.boundingMultipliers(point);
        return proposed == null ? gap : Math.min(gap, bound.gap(point, proposed));
    }

    /** Returns the gap that is left by the dearer means, which are kept for a point that curvature did not confirm. */
    double lastResort(boolean convex) {
        if (convex) {
            return sparesNewton() ? polished() : Double.POSITIVE_INFINITY;
        }
        double gap = Double.POSITIVE_INFINITY;
        if (!inquiry.isLargerThan(SMALL) && !inquiry.hasMoreNodesThan(MOST_NODES_TO_RELAX)) {
            gap = bound.gapBySlopes();
            gap = bound.isSlight(gap) ? gap : Math.min(gap, nudged());
            gap = bound.isSlight(gap) ? gap : Math.min(gap, lifted(Lifting.freeingSquares(inquiry)));
            gap = bound.isSlight(gap) ? gap : Math.min(gap, lifted(Lifting.keepingSquares(inquiry)));
        }
        return gap;
    }

    /** With curved rows, a large problem is better served by the one factorisation of the second-order check. */
    private boolean sparesNewton() {
        return !inquiry.degrees.hasAffineRows() && inquiry.isLargerThan(SMALL);
    }

    private double polished() {
        double gap = Double.POSITIVE_INFINITY;
        Derivatives second = derivatives.get();
        if (second != null) {
            Newton newton = new Newton(inquiry, second, balance);
            int steps = inquiry.isLargerThan(SMALL) ? MOST_POLISHES_IF_LARGE : MOST_POLISHES;
            for (int step = 0; step < steps && !bound.isSmall(gap) && newton.advance(); step++) {
                gap = Math.min(gap, bound.gap(newton.point(), newton.multipliers()));
            }
        }
        return gap;
    }

    /**
     * At the optimum of an eigenvalue problem, or in the hard case of a trust region, the Lagrangian is only just
     * convex, and the least error in a multiplier spoils that. Slightly other multipliers restore it, at a slight gap.
     */
    private double nudged() {
        double gap = Double.POSITIVE_INFINITY;
        double[] given = balance.plausibleMultipliers();
        for (int way = -1; way <= 1 && !inquiry.degrees.hasAffineRows(); way += 2) {
            double factor = 1 + way * NUDGE * inquiry.tolerance;
            double[] multipliers = new double[given.length];
            Arrays.setAll(multipliers, i -> inquiry.degrees.isAffine(i) ? given[i] : factor * given[i]);
            multipliers = bound.withoutNoise(multipliers);
            Derivatives second = bound.isConvex(multipliers) ? derivatives.get() : null;
            Point level = second == null ? null : new Newton(inquiry, second, balance).level(multipliers);
            gap = level == null ? gap : Math.min(gap, bound.gap(level, multipliers));
        }
        return gap;
    }

    /** The relaxation keeps the rows, so it may do with the same multipliers, or else with its own. */
    private double lifted(@Nullable Point lifted) {
        if (lifted == null || lifted.valueFault() != null || lifted.gradientFault(balance.multipliers) != null) {
            return Double.POSITIVE_INFINITY;
        }
        Inquiry relaxed = new Inquiry(lifted, new Findings(inquiry.tolerance), false);
        Balance same = new Balance(lifted, balance.rowMultipliers());
        return new Gaps(relaxed, new DualBound(relaxed, same), same, new LazyDerivatives(relaxed)).least();
    }
}
