package org.karush.nlp.numeric.active;

import java.util.Arrays;
import java.util.SplittableRandom;

/** Finds the way down from a stationary point that is no minimum. */
public final class Saddles {
    /** Curvature nearer zero than this share of the Hessian's size is taken for a flat direction. */
    private static final double FLAT = 1e-7;

    private static final int INVERSE_ITERATIONS = 15;

    private Saddles() {}

    /**
     * Looks for negative curvature among the directions that a set leaves free, by inverse iteration with the least
     * shift that makes the loaded Hessian convex there.
     *
     * @param direction receives a direction of unit length
     * @return the curvature along it, or 0 if none is negative
     */
    public static double mostNegativeCurvature(ActiveSystem system, ActiveSet set, double[] direction) {
        double flat = FLAT * system.curvatureSize();
        if (flat == 0 || system.factor(set, flat)) {
            return 0;
        }
        double shift = flat;
        do {
            shift *= 4;
            if (shift > 1e16 * flat) {
                return 0;
            }
        } while (!system.factor(set, shift));
        double[] pull = new double[direction.length];
        double[] noTargets = new double[set.rows.length];
        double[] y = new double[set.rows.length];
        SplittableRandom random = new SplittableRandom(1);
        for (int j = 0; j < pull.length; j++) {
            pull[j] = random.nextDouble(-1, 1);
        }
        for (int round = 0; round < INVERSE_ITERATIONS; round++) {
            Arrays.fill(direction, 0);
            Arrays.fill(y, 0);
            system.solve(pull, noTargets, direction, y);
            double length = system.norm(direction);
            for (int j = 0; j < pull.length; j++) {
                direction[j] /= length;
                pull[j] = system.metric[j] * direction[j];
            }
        }
        double curvature = system.curvature(direction);
        return curvature < -flat / 2 ? curvature : 0;
    }
}
