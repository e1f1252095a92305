package org.karush.nlp.method.descent;

import org.karush.nlp.numeric.LineRule;

/** Brackets a minimum along the line, and finds the slope's zero there by secants, halving where those are slow. */
public final class ExactSearch implements LineRule {
    private static final double ACCURACY = 1e-12;
    private static final int TRIALS = 300;

    @Override
    public double length(Line line) {
        double firstSlope = line.slope(0);
        double low = 0;
        double lowSlope = firstSlope;
        double high = Double.POSITIVE_INFINITY;
        double highSlope = Double.NaN;
        double step = line.firstTrial();
        for (int trial = 0; trial < TRIALS && high - low > ACCURACY * low; trial++) {
            double slope = line.change(step) <= 0 ? line.slope(step) : Double.NaN;
            if (Math.abs(slope) <= -ACCURACY * firstSlope) {
                return step;
            }
            double formerWidth = high - low;
            if (slope < 0) {
                low = step;
                lowSlope = slope;
            } else {
                high = step;
                highSlope = slope;
            }
            boolean secant = highSlope > 0 && high - low <= 0.75 * formerWidth;
            double share = secant ? lowSlope / (lowSlope - highSlope) : 0.5;
            step = Double.isInfinite(high) ? 2 * step : low + share * (high - low);
        }
        return low;
    }
}
