package org.karush.nlp.method.fit;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.karush.nlp.numeric.Errors;
import org.karush.nlp.numeric.Vectors;

/**
 * Looks among the doubles next to an optimum for one whose slopes are small in the user's units, as other solvers'
 * checkers ask. In large units, rounding alone makes most of them fail. The point found is no more accurate than the
 * others, and no status depends on it.
 */
final class LastDigits {
    /** All the trials together compute at most so many derivatives. */
    private static final double BUDGET = 500_000;

    /** A trial moves the fitted values by this share of their rounding, which in a valley is many last places. */
    private static final double REACH = 1e-3;

    private LastDigits() {}

    /**
     * Returns such a point, or null.
     *
     * @param curvature loaded at the optimum
     * @param excess how many times too large the slopes are there, which is about how many trials it takes
     */
    static double @Nullable [] search(Residuals residuals, Curvature curvature, Iterate at, double excess) {
        double trials = BUDGET / residuals.jacobian.length;
        if (!(excess < trials) || residuals.callsRoutines()) {
            return null;
        }
        boolean[] held = new boolean[at.x.length];
        for (int j = 0; j < held.length; j++) {
            held[j] = at.x[j] <= at.lower[j] || at.x[j] >= at.upper[j];
        }
        curvature.factor(held, new double[held.length]);
        SplittableRandom random = new SplittableRandom(1);
        double reach = REACH * Math.sqrt(at.floor);
        double[] x = new double[held.length];
        for (int trial = 0; trial < trials; trial++) {
            Arrays.setAll(x, j -> curvature.norms[j] * reach * random.nextDouble(-1, 1));
            curvature.solve(x);
            for (int j = 0; j < x.length; j++) {
                double next = at.x[j] + x[j] + random.nextInt(-1, 2) * Math.ulp(at.x[j]);
                x[j] = held[j] ? at.x[j] : Vectors.clamp(next, at.lower[j], at.upper[j]);
            }
            if (residuals.misfitAt(x) <= at.misfit + at.noise && isLevel(residuals, held)) {
                return x;
            }
        }
        return null;
    }

    private static boolean isLevel(Residuals residuals, boolean[] held) {
        residuals.differentiate();
        for (int j = 0; j < held.length; j++) {
            if (!held[j] && !(2 * Math.abs(residuals.slope[j]) <= Errors.ACCEPTABLE)) {
                return false;
            }
        }
        return true;
    }
}
