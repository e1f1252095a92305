package org.karush.nlp.numeric;

import java.util.SplittableRandom;

/** Moves a start inside the bounds, and away from places where the model is undefined. Always the same way. */
public final class StartingPoints {
    private static final int NEARBY_TRIES = 24;
    private static final int TRIES = 132;

    /** The last tries range over all sizes from 1e-15 to 1e8. */
    private static final int FAR_TRIES = 48;

    private StartingPoints() {}

    /**
     * Moves a value inside its bounds by a share of the bound's size, or of the width where that is less (Wächter and
     * Biegler 2006, section 3.6).
     */
    public static double inside(double value, double lower, double upper, double share) {
        double width = upper - lower;
        double low = lower + share * Math.min(Math.max(1, Math.abs(lower)), width);
        double high = upper - share * Math.min(Math.max(1, Math.abs(upper)), width);
        return value < low ? low : value > high ? high : value; // An absent bound gives NaN, and fails its test.
    }

    /**
     * Leaves the problem differentiated at the start moved {@link #inside} the bounds, or else at the first defined
     * point among ever wider perturbations of that, and then among positive points of several sizes. Returns false if
     * none is found.
     */
    public static boolean enter(SmoothProblem problem, double[] start, double share) {
        double[] x = new double[problem.variableCount];
        for (int attempt = 0; attempt <= TRIES; attempt++) {
            for (int j = 0; j < x.length; j++) {
                x[j] = inside(start[j], problem.lower[j], problem.upper[j], share);
            }
            if (attempt > NEARBY_TRIES) {
                drawPositive(problem, x, attempt);
            } else if (attempt > 0) {
                scatter(problem, x, Math.min(100, 1e-2 * Math.pow(2, (attempt - 1) / 1.5)), attempt);
            }
            if (problem.evaluate(x) && problem.differentiate()) {
                return true;
            }
        }
        return false;
    }

    /** Logarithms and roots mostly want positive numbers, whatever the start was. */
    private static void drawPositive(SmoothProblem problem, double[] x, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double size = Math.pow(10, seed <= TRIES - FAR_TRIES ? seed % 4 - 2 : seed % 24 - 15);
        for (int j = 0; j < x.length; j++) {
            x[j] = inside(size * random.nextDouble(), problem.lower[j], problem.upper[j], 1e-2);
        }
    }

    /** Perturbs each coordinate by up to {@code size} times its own size; with an odd seed, only upwards. */
    public static void scatter(SmoothProblem problem, double[] x, double size, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int j = 0; j < x.length; j++) {
            double reach = Math.min(size * Math.max(1, Math.abs(x[j])), (problem.upper[j] - problem.lower[j]) / 2);
            double move = reach * (seed % 2 == 1 ? random.nextDouble(0.5, 1) : random.nextDouble(-1, 1));
            boolean fits = x[j] + move > problem.lower[j] && x[j] + move < problem.upper[j];
            x[j] = Vectors.clamp(fits ? x[j] + move : x[j] - move, problem.lower[j], problem.upper[j]);
        }
    }
}
