package org.karush.ad.graph;

/** Code outside the graph, which an {@link Op#CALL} calls. {@code UserFunction} documents the methods. */
public interface ExternalFunction {
    String name();

    boolean hasGradient();

    boolean hasHessian();

    double value(double... point);

    double[] gradient(double... point);

    double[][] hessian(double... point);

    /** Returns this function for arguments that keep within these bounds, as its finite differences then do. */
    ExternalFunction within(double[] lower, double[] upper);
}
