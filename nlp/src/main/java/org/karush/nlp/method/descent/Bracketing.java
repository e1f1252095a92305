package org.karush.nlp.method.descent;

import org.karush.nlp.numeric.LineRule;
import org.karush.nlp.numeric.Vectors;

/**
 * The inexact step rules, which differ only in what they call too long or too short (Nocedal and Wright, Numerical
 * Optimization, 2006, section 3.1). The strong Wolfe rule narrows its bracket by interpolation, the others by halving.
 */
public final class Bracketing implements LineRule {
    /** The constants that Nocedal and Wright advise for Newton and quasi-Newton directions. */
    public static final LineRule USUAL_ARMIJO = armijo(1e-4);

    static final LineRule USUAL_WOLFE = wolfe(1e-4, 0.9, true);

    private static final int TRIALS = 200;

    private enum Kind {
        ARMIJO,
        GOLDSTEIN,
        WOLFE,
        STRONG_WOLFE
    }

    private final Kind kind;
    private final double decrease;
    private final double curvature;

    private Bracketing(Kind kind, double decrease, double curvature) {
        this.kind = kind;
        this.decrease = decrease;
        this.curvature = curvature;
    }

    public static LineRule armijo(double decrease) {
        requireBetween("decrease", decrease, 0, 1);
        return new Bracketing(Kind.ARMIJO, decrease, 0);
    }

    public static LineRule goldstein(double decrease) {
        requireBetween("decrease", decrease, 0, 0.5);
        return new Bracketing(Kind.GOLDSTEIN, decrease, 0);
    }

    public static LineRule wolfe(double decrease, double curvature, boolean strong) {
        requireBetween("decrease", decrease, 0, 1);
        requireBetween("curvature", curvature, decrease, 1);
        return new Bracketing(strong ? Kind.STRONG_WOLFE : Kind.WOLFE, decrease, curvature);
    }

    @Override
    public double length(Line line) {
        double firstSlope = line.slope(0);
        double low = 0;
        double lowChange = 0;
        double lowSlope = firstSlope;
        double high = Double.POSITIVE_INFINITY;
        double highChange = Double.NaN;
        double step = line.firstTrial();
        for (int trial = 0; trial < TRIALS && step > low && step < high; trial++) {
            double change = line.change(step);
            boolean falls = change <= decrease * step * firstSlope;
            double slope = falls && curvature > 0 ? line.slope(step) : 0;
            if (!falls || Double.isNaN(slope) || (kind == Kind.STRONG_WOLFE && slope > -curvature * firstSlope)) {
                high = step;
                highChange = change;
            } else if (kind == Kind.GOLDSTEIN
                    ? change < (1 - decrease) * step * firstSlope
                    : slope < curvature * firstSlope) {
                low = step;
                lowChange = change;
                lowSlope = slope;
            } else {
                return step;
            }
            double width = high - low;
            double share = kind == Kind.STRONG_WOLFE ? vertex(lowSlope * width, highChange - lowChange) : 0.5;
            step = Double.isInfinite(high) ? 2 * step : low + share * width;
        }
        return low;
    }

    /** Returns where the parabola with this slope at 0 and this rise over [0, 1] is least, kept clear of the ends. */
    private static double vertex(double slope, double rise) {
        return rise > slope ? Vectors.clamp(slope / (2 * (slope - rise)), 0.1, 0.9) : 0.5;
    }

    private static void requireBetween(String name, double value, double lower, double upper) {
        if (!(value > lower && value < upper)) {
            throw new IllegalArgumentException(
                    "the " + name + " must lie between " + lower + " and " + upper + ", not " + value);
        }
    }
}
