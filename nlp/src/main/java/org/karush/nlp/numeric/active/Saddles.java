package org.karush.nlp.numeric.active;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.karush.nlp.numeric.Vectors;

/** Finds the way down from a stationary point that is no minimum. */
public final class Saddles {
    /** Curvature nearer zero than this share of the Hessian's size is taken for a flat direction. */
    private static final double FLAT = 1e-7;

    /** So many fourfold rises of the shift take it beyond any curvature. */
    private static final int RISES = 40;

    private static final int INVERSE_ITERATIONS = 15;

    private Saddles() {}

    /** Returns the curvature below which a direction of the loaded Hessian counts as flat. */
    static double flat(ActiveSystem system) {
        return FLAT * Math.max(1, system.curvatureSize());
    }

    /**
     * Factors with about the least shift, from {@code first} up, that makes the loaded Hessian convex on a set; NaN if
     * none does.
     */
    public static double leastShift(ActiveSystem system, ActiveSet set, double first) {
        double shift = first;
        for (int rises = 0; !system.factor(set, shift); rises++) {
            if (rises == RISES) {
                return Double.NaN;
            }
            shift = Math.max(4 * shift, Vectors.EPSILON * Math.max(1, system.curvatureSize()));
        }
        return shift;
    }

    /**
     * Finds the least curvature among the directions that a set leaves free, by inverse iteration with the least shift
     * that makes the loaded Hessian convex there.
     *
     * @param direction receives a direction of unit length
     * @return the curvature along it, or NaN if the equations cannot be solved
     */
    public static double leastCurvature(ActiveSystem system, ActiveSet set, double[] direction) {
        if (Double.isNaN(leastShift(system, set, flat(system)))) {
            return Double.NaN;
        }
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
        return system.curvature(direction);
    }
}
