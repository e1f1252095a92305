package org.karush.ad.graph;

import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.LogGamma;

/** What {@link Math} lacks. Commons Numbers is loaded only when a model first needs one of these. */
public final class SpecialFunctions {
    /** The slope of erf at 0. */
    public static final double ERF_SLOPE = 2 / Math.sqrt(Math.PI);

    /** The density of the standard normal distribution at 0. */
    public static final double NORMAL_PEAK = 1 / Math.sqrt(2 * Math.PI);

    /** The Bernoulli numbers B₂ to B₁₄. */
    private static final double[] BERNOULLI = {1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66, -691.0 / 2730, 7.0 / 6
    };

    /** From here on, the asymptotic series with those numbers are right to rounding. */
    private static final double ASYMPTOTIC = 12;

    private SpecialFunctions() {}

    public static double erfc(double x) {
        return Erfc.value(x);
    }

    /**
     * Returns the derivative of log-gamma, by recurrence and the asymptotic series. The library's own promises only
     * eight digits, too few for a gradient.
     */
    public static double digamma(double x) {
        if (!(x > 0)) {
            return Double.NaN;
        }
        double shift = 0;
        double z = x;
        for (; z < ASYMPTOTIC; z++) {
            shift += 1 / z;
        }
        double series = 0;
        for (int k = BERNOULLI.length; k >= 1; k--) {
            series = (series + BERNOULLI[k - 1] / (2 * k)) / (z * z);
        }
        return Math.log(z) - 0.5 / z - series - shift;
    }

    /** Returns the second derivative of log-gamma, in the same way. */
    public static double trigamma(double x) {
        if (!(x > 0)) {
            return Double.NaN;
        }
        double shift = 0;
        double z = x;
        for (; z < ASYMPTOTIC; z++) {
            shift += 1 / (z * z);
        }
        double series = 0;
        for (int k = BERNOULLI.length; k >= 1; k--) {
            series = (series + BERNOULLI[k - 1]) / (z * z);
        }
        return (1 + 0.5 / z + series) / z + shift;
    }

    static double erf(double x) {
        return Erf.value(x);
    }

    /** By the complement, which keeps its digits in the lower tail. */
    static double normalCdf(double x) {
        return erfc(-x * Math.sqrt(0.5)) / 2;
    }

    static double logGamma(double x) {
        return x == Double.POSITIVE_INFINITY ? x : x > 0 ? LogGamma.value(x) : Double.NaN;
    }

    /**
     * Returns tanh x to within two units in the last place. {@link Math#tanh} is several times slower, having no
     * intrinsic. Near 0, where the exponential form cancels, this is Lambert's continued fraction x/(1 + x²/(3 + x²/(5
     * + …))) cut off at 17, and written as a correction to x.
     */
    public static double quickTanh(double x) {
        double square = x * x;
        if (square < 0.64) {
            double excess = 11486475 + square * (810810 + square * (12870 + square * 44));
            double denominator = 34459425 + square * (16216200 + square * (945945 + square * (13860 + square * 45)));
            return x * (1 - square * excess / denominator);
        }
        return Math.copySign(1 - 2 / (Math.exp(2 * Math.abs(x)) + 1), x);
    }

    /** Returns cosh x, likewise. It overflows a little later than the exponential does. */
    public static double quickCosh(double x) {
        double growth = Math.exp(Math.abs(x));
        return growth < Double.POSITIVE_INFINITY ? (growth + 1 / growth) / 2 : Math.cosh(x);
    }
}
