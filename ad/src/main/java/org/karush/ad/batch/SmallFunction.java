package org.karush.ad.batch;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;

/**
 * One small function as a single kernel that runs on plain numbers. With so few terms, gathering them into batches
 * would cost more than their arithmetic. One thread at a time may use an instance.
 */
public final class SmallFunction {
    private final LoopKernel kernel;
    private final int[] variables;
    private final double[] registers;

    private SmallFunction(Template template, LoopKernel kernel) {
        this.kernel = kernel;
        variables = template.variables;
        registers = kernel.literals.clone();
        for (int d = 0; d < kernel.datumCount; d++) {
            registers[kernel.inputCount + d] = template.datum(d);
        }
    }

    /** Compiles a function that has no parameters, or returns null if it is not small enough. */
    public static @Nullable SmallFunction of(Graph graph, int root, int variableCount) {
        Template template = Template.of(graph, root, variableCount);
        return template != null && template.matches(root) && template.kernel instanceof LoopKernel kernel
                ? new SmallFunction(template, kernel)
                : null;
    }

    /** Moves to a point, and returns the value there. */
    public double evaluate(double[] x) {
        for (int k = 0; k < variables.length; k++) {
            registers[k] = x[variables[k]];
        }
        kernel.runOnce(Kernel.VALUE, registers);
        return output(kernel.value);
    }

    /** Gives the gradient at that point, and returns whether all of it is finite. */
    public boolean differentiate(double[] gradient) {
        kernel.runOnce(Kernel.GRADIENT, registers);
        if (kernel.gradient.length < gradient.length) {
            Arrays.fill(gradient, 0);
        }
        boolean finite = true;
        for (int k = 0; k < kernel.gradient.length; k++) {
            double slope = output(kernel.gradient[k]);
            gradient[variables[kernel.gradientInputs[k]]] = slope;
            finite &= Double.isFinite(slope);
        }
        return finite;
    }

    /** A zero comes out positive, as it does from a sum of terms. */
    private double output(int signed) {
        return (signed & 1) == 0 ? 0 + registers[signed >> 1] : 0 - registers[signed >> 1];
    }
}
