package org.karush.ad.graph;

/** What an {@link Op#CALL} calls: a {@link ScalarFunction}, a {@link Routine}, or an {@link Output} of one. */
public interface ExternalFunction {
    String name();

    /** Whether the first derivatives are exact, and not estimated from values. */
    boolean hasGradient();

    boolean hasHessian();

    /** Returns this function for arguments that keep within these bounds, as its finite differences then do. */
    ExternalFunction within(double[] lower, double[] upper);
}
