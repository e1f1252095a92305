package org.karush.bench;

import java.util.Arrays;
import org.karush.ad.batch.CompiledFunctions;
import org.karush.nlp.problem.Problem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One evaluation of all values, the Jacobian and the Hessian at the start: the work of {@code asl-referee time}. */
@SuppressWarnings("NullAway.Init") // JMH calls the set-up method.
public class Derivatives extends Timed {
    @Param(Models.PLATE)
    public String model;

    private CompiledFunctions functions;
    private double[] x;
    private double[] weights;
    private double[] values;
    private double[] jacobian;
    private double[] hessian;

    @Setup
    public void compile() {
        Problem problem = Models.load(model);
        functions =
                new CompiledFunctions(problem.graph, problem.functions, problem.variableCount(), problem.parameters);
        x = problem.start;
        weights = new double[problem.functions.length];
        Arrays.fill(weights, 1);
        values = new double[weights.length];
        jacobian = new double[functions.jacobianPattern().entryCount()];
        hessian = new double[functions.hessianPattern().entryCount()];
    }

    @Benchmark
    public double[] evaluate() {
        functions.evaluate(x, values);
        functions.jacobian(jacobian);
        functions.hessian(weights, hessian);
        return hessian;
    }
}
