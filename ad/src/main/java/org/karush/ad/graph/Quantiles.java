package org.karush.ad.graph;

import org.apache.commons.numbers.gamma.InverseErf;
import org.apache.commons.numbers.gamma.RegularizedBeta;

/** The half-widths of central intervals that hold a given share of a distribution. */
public final class Quantiles {
    private Quantiles() {}

    public static double normal(double level) {
        return Math.sqrt(2) * InverseErf.value(level);
    }

    /** Student's t, found by bisection between the normal distribution and Cauchy's. */
    public static double student(double level, int degreesOfFreedom) {
        double low = normal(level);
        double high = Math.tan(Math.PI / 2 * level);
        for (int k = 0; k < Long.SIZE; k++) {
            double t = Math.sqrt(low * high);
            if (RegularizedBeta.value(t * t / (degreesOfFreedom + t * t), 0.5, degreesOfFreedom / 2.0) < level) {
                low = t;
            } else {
                high = t;
            }
        }
        return high;
    }
}
