package org.karush.ad.batch;

import java.util.List;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Routine;
import org.karush.core.internal.Deadline;

/**
 * Some functions with their first and second derivatives, at one point at a time. {@link CompiledFunctions} serves for
 * any, and describes each method. The other implementations exploit a special form.
 */
public interface Evaluator {
    void setParameters(double[] parameters);

    List<Routine> beginSearch(Graph graph);

    boolean isAffine(int function);

    boolean hasConstantHessian(int function);

    double constant(int function);

    void evaluate(double[] x, double[] values, int bare);

    Pattern jacobianPattern();

    void jacobian(double[] values);

    Pattern hessianPattern(Deadline deadline);

    void hessian(double[] weights, double[] values);
}
