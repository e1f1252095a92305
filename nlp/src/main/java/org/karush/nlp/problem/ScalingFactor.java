package org.karush.nlp.problem;

/** Ipopt's suffix for scaling: the factor that brings a variable or a constraint to about 1. */
public final class ScalingFactor {
    public static final String SUFFIX = "scaling_factor";

    private ScalingFactor() {}

    /** Returns the typical size that a factor stands for, or 0 for none. A suffix that is not given is 0. */
    public static double size(double factor) {
        double size = 1 / Math.abs(factor);
        return Double.isFinite(size) ? size : 0;
    }
}
