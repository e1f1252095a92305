package org.karush.ad.graph;

/** Code outside the graph that gives one value. Callers do not modify the arrays that it returns. */
public interface ScalarFunction extends ExternalFunction {
    double value(double... point);

    double[] gradient(double... point);

    double[][] hessian(double... point);
}
