package org.karush.nlp.numeric;

import java.util.function.DoubleUnaryOperator;

/** Looks for a lower point along the direction of least curvature from a stationary one. */
public final class Escape {
    /** Newton's method stops short of an inflection, where the scaled curvature can still be as large as this. */
    public static final double NEARLY_FLAT = 1e-2;

    /** The first step is halved so often. */
    private static final int HALVINGS = 14;

    /** A step must gain this share of curvature × length², a fifth of what a negative curvature promises. */
    private static final double GAIN_SHARE = 0.1;

    /** It must also gain this share of the level, which is more than rounding could. */
    private static final double VISIBLE_GAIN = 1e-9;

    /**
     * The way must not rise by more than rounding at these shares of the step, or it leads over a hill from a true
     * minimum.
     */
    private static final double[] ON_THE_WAY = {0.5, 0.125};

    private static final double ROUNDING = 1e-13;

    private Escape() {}

    /**
     * Returns a step of either sign that leads down, or 0. The function was last called with that step.
     *
     * @param line the Lagrangian after a step; NaN where that is undefined or not allowed
     * @param level its value at 0
     */
    public static double stepDown(DoubleUnaryOperator line, double level, double curvature, double longest) {
        double size = Math.max(1, Math.abs(level));
        double length = longest;
        for (int k = 0; k < HALVINGS && curvature < NEARLY_FLAT; k++, length /= 2) {
            double wanted = Math.min(GAIN_SHARE * curvature * length * length, -VISIBLE_GAIN * size);
            for (int side = 1; side >= -1; side -= 2) {
                double step = side * length;
                if (line.applyAsDouble(step) - level < wanted
                        && staysBelow(line, step, level + ROUNDING * size)
                        && line.applyAsDouble(step) < level) {
                    return step;
                }
            }
        }
        return 0;
    }

    private static boolean staysBelow(DoubleUnaryOperator line, double step, double ceiling) {
        for (double share : ON_THE_WAY) {
            if (!(line.applyAsDouble(share * step) <= ceiling)) {
                return false;
            }
        }
        return true;
    }
}
