package org.karush.verification.local;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Vectors;

/**
 * The second-order necessary conditions, where the sufficient ones fail: no direction curves the wrong way on the
 * tangent space of the binding constraints, which holds the critical cone. That is all that can be said of an optimum
 * that is not unique. The directions with no curvature show which variables are free to move.
 */
final class Flatness {

    /** The negative curvature that still counts as none: a point is only nearly on a curved ridge of optima. */
    private static final double MOST_SHIFT = 1e-8;

    private static final int ITERATIONS = 3;

    /** A variable that moves by less than this share of the most, each in its own unit, stays where it is. */
    private static final double STILL = 1e-3;

    private final List<String> free = new ArrayList<>();

    private Flatness(Point point, double[] direction, KktSystem system) {
        double[] moves = new double[point.variables];
        Arrays.setAll(moves, j -> system.unit(j) == 0 ? 0 : direction[j] / system.unit(j));
        double largest = Vectors.largest(moves);
        for (int j = 0; j < moves.length; j++) {
            if (Math.abs(moves[j]) > STILL * largest) {
                free.add(point.name(point.rows + j));
            }
        }
    }

    /** Returns null unless the least eigenvalue of the equilibrated system is shown to be next to nothing or more. */
    static @Nullable Flatness of(Point point, KktSystem system, double noise) {
        if (!system.isPositive(Math.max(noise, MOST_SHIFT))) {
            return null;
        }
        // Inverse iteration from a generic start keeps a part of every flat direction, and loses all the others.
        double[] direction = LeastCurvature.start(system, point);
        for (int iteration = 0; iteration < ITERATIONS && system.affordsSolve(); iteration++) {
            direction = LeastCurvature.iterate(system, point, direction);
        }
        return new Flatness(point, direction, system);
    }

    void report(Findings findings) {
        String detail = "no critical direction curves the wrong way"
                + (free.isEmpty() ? "" : "; free to move, to second order: " + Findings.brief(free));
        findings.add(SecondOrder.NECESSARY, Outcome.HOLDS, Double.NaN, free, detail);
    }
}
