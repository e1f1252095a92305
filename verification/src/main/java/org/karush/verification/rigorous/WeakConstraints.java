package org.karush.verification.rigorous;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.ad.interval.Interval;
import org.karush.verification.evidence.Point;

/**
 * Encloses an optimum at which some conditions W are active at no cost, so that no box can show them to be either
 * inactive or strictly binding.
 *
 * <p>Why it is sound: hold each condition of W at t times its play inside its bound, for t in the unit cube. Krawczyk's
 * test for all t at once gives a smooth family of KKT points. Their objective v(t) has the multipliers times the plays
 * as its gradient, whose negative part at t = 0 has a length of at most ε. If H − m Σ ∇c ∇cᵀ / play² is positive on the
 * tangent space of the other active conditions throughout, v curves by at least m. With m > 2ε its minimum over the
 * cube is then on none of the far faces. So it is a KKT point of the problem, and the same inequality is its
 * second-order condition.
 */
final class WeakConstraints {
    /** The plays to try, as shares of a condition's unit. Slight curvature needs the larger. */
    static final List<Double> PLAYS = List.of(1e-10, 1e-7);

    /** The factor by which m exceeds ε, with room for the rounding in ε itself. */
    private static final double CURVATURE_NEEDED = 4;

    private final Point point;
    private final int[] sides;
    private final boolean[] weak;
    private final double[] play;

    /** The weak conditions are among those that the sides hold. */
    WeakConstraints(Point point, int[] sides, boolean[] weak, double share) {
        this.point = point;
        this.sides = sides;
        this.weak = weak;
        play = new double[point.conditions];
        Arrays.setAll(
                play, k -> weak[k] ? share * Math.min(point.scales().unit(k), point.upper[k] - point.lower[k]) : 0);
    }

    /**
     * Returns a box that holds the family, or null if the argument fails. The caller must check over it that the other
     * conditions keep their state, and that the functions are smooth.
     *
     * @param atBounds the multipliers at t = 0
     */
    KktEquations.@Nullable Over enclose(Interval[] atBounds) {
        KktEquations equations = new KktEquations(point, sides, play);
        double[] multipliers =
                Arrays.stream(atBounds).mapToDouble(Interval::midpoint).toArray();
        Krawczyk.Enclosure family = new Krawczyk(equations, equations.start(multipliers)).enclose();
        if (family == null) {
            return null;
        }
        double downhill = 0;
        for (int k = 0; k < weak.length; k++) {
            downhill += weak[k] ? atBounds[k].magnitude() * play[k] : 0;
        }
        KktEquations.Over over = equations.over(family.box());
        return curvesBy(over, CURVATURE_NEEDED * downhill) ? over : null;
    }

    private boolean curvesBy(KktEquations.Over over, double least) {
        int[] strongSides = new int[sides.length];
        Arrays.setAll(strongSides, k -> weak[k] ? 0 : sides[k]);
        KktEquations strong = new KktEquations(point, strongSides);
        BallMatrix matrix = over.jacobian(strong.free, strong.heldRows);
        for (int k = 0; k < weak.length; k++) {
            if (weak[k]) {
                Interval[] slopes = gradient(over, k);
                Interval weight = Interval.of(least).divide(Interval.of(play[k]).squared());
                for (int u = 0; u < strong.free.length; u++) {
                    for (int v = 0; v < strong.free.length; v++) {
                        matrix.set(
                                u,
                                v,
                                matrix.get(u, v)
                                        .minus(slopes[strong.free[u]]
                                                .times(slopes[strong.free[v]])
                                                .times(weight)));
                    }
                }
            }
        }
        SignedInverse inverse = new SignedInverse(matrix.midpoints);
        return inverse.negativeCount == strong.heldRows.length && inverse.sharesInertiaWith(matrix);
    }

    private Interval[] gradient(KktEquations.Over over, int k) {
        Interval[] unit = new Interval[k < point.rows ? point.rows + 1 : point.variables];
        Arrays.setAll(unit, i -> i == (k < point.rows ? k : k - point.rows) ? Interval.ONE : Interval.ZERO);
        return k < point.rows ? over.functions.gradient(unit) : unit;
    }
}
