package org.karush.nlp.method.fit;

import java.util.Arrays;
import org.karush.nlp.numeric.Vectors;

/** A point of a fit in the user's units, with what a step from it needs to know. */
final class Iterate {
    /**
     * A step goes only this share of the way to a bound, until so many in a row have. A long step often overshoots, and
     * an amplitude that lands on 0 takes all the slopes of its term with it. A variable first crosses 0 in the same
     * way, since the sign of a start is usually right, and beyond it lie poles and mirror images of the fit.
     */
    private static final double APPROACH = 0.9;

    private static final int APPROACHES = 2;

    final double[] x;

    /** Half the gradient. */
    final double[] slope;

    /** The box for the next step. */
    final double[] low;

    final double[] high;
    final double[] lower;
    final double[] upper;
    double misfit;
    double noise;
    double floor;

    private final Residuals residuals;
    private final int[] approaches;
    private final boolean[] crossed;

    Iterate(Residuals residuals, double[] lower, double[] upper) {
        this.residuals = residuals;
        this.lower = lower;
        this.upper = upper;
        x = new double[lower.length];
        slope = new double[x.length];
        low = new double[x.length];
        high = new double[x.length];
        approaches = new int[x.length];
        crossed = new boolean[x.length];
        Arrays.fill(low, Double.NaN);
        Arrays.fill(high, Double.NaN);
    }

    /** Moves to a point and returns true, unless the misfit or the slope of a free variable is undefined there. */
    boolean moveTo(double[] point) {
        double there = residuals.misfitAt(point);
        if (there == Double.POSITIVE_INFINITY) {
            return false;
        }
        residuals.differentiate();
        for (int j = 0; j < x.length; j++) {
            if (lower[j] < upper[j] && !residuals.hasSlope(j)) {
                return false;
            }
        }
        misfit = there;
        noise = residuals.noise();
        floor = residuals.floor();
        Vectors.copy(residuals.slope, slope);
        for (int j = 0; j < x.length; j++) {
            x[j] = point[j];
            approaches[j] = x[j] == low[j] || x[j] == high[j] ? approaches[j] + 1 : 0;
            crossed[j] |= approaches[j] >= APPROACHES || x[j] == 0;
            placeBox(j);
        }
        return true;
    }

    /** Keeps the next steps off the bounds, after a point on one has proved undefined. */
    void keepOffBounds() {
        for (int j = 0; j < x.length; j++) {
            approaches[j] = 0;
            placeBox(j);
        }
    }

    private void placeBox(int j) {
        boolean lands = approaches[j] >= APPROACHES;
        low[j] = lands ? lower[j] : towards(x[j], crossed[j] || x[j] < 0 ? lower[j] : Math.max(lower[j], 0));
        high[j] = lands ? upper[j] : towards(x[j], crossed[j] || x[j] > 0 ? upper[j] : Math.min(upper[j], 0));
    }

    private static double towards(double value, double bound) {
        return Double.isFinite(bound) ? bound + (1 - APPROACH) * (value - bound) : bound;
    }
}
