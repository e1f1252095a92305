package org.karush.ad;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.karush.ad.batch.CompiledFunctions;
import org.karush.ad.batch.Pattern;
import org.karush.ad.batch.SmallFunction;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Location;
import org.karush.ad.graph.Locations;

/**
 * Several real functions of the same variables, with exact derivatives. {@link Differentiable} is the case of one.
 *
 * <p>A result that does not exist is an {@link EvaluationException} that names the operation and the function. Threads
 * may share an instance, and take turns in it.
 */
public final class DifferentiableVector {
    private static final double[] NO_PARAMETERS = {};

    private final int variableCount;
    private final int functionCount;
    private final Interpreter interpreter;
    private final CompiledFunctions compiled;
    /** The quicker way, if there is one function and it is small. Where it finds no number, the other decides. */
    private final @Nullable SmallFunction small;

    // Kept so that a gradient allocates nothing.
    private final double[] scratchValues;
    private final double[] scratchEntries;

    private DifferentiableVector(Graph graph, int[] roots, int variableCount) {
        this.variableCount = variableCount;
        functionCount = roots.length;
        interpreter = new Interpreter(graph, roots, variableCount);
        compiled = new CompiledFunctions(graph, roots, variableCount, NO_PARAMETERS);
        small = functionCount == 1 ? SmallFunction.of(graph, roots[0], variableCount) : null;
        scratchValues = new double[functionCount];
        scratchEntries = new double[compiled.jacobianPattern().entryCount()];
    }

    /** Builds the functions by calling {@code definition} once, with an expression for each variable. */
    public static DifferentiableVector of(int variableCount, Function<Expr[], Expr[]> definition) {
        if (variableCount < 0) {
            throw new IllegalArgumentException("the number of variables is " + variableCount);
        }
        Graph graph = new Graph();
        Expr[] variables = new Expr[variableCount];
        for (int j = 0; j < variableCount; j++) {
            variables[j] = new PlainExpr(new Location(graph, graph.variable(j)));
        }
        int[] roots = Locations.nodes(graph, definition.apply(variables));
        return new DifferentiableVector(graph.snapshot(), roots, variableCount);
    }

    /** Returns the value of each function at a point. */
    public synchronized double[] values(double... x) {
        double[] values = new double[functionCount];
        compiled.evaluate(sized(x, variableCount, "point"), values);
        return defined(values, x);
    }

    /** Returns the Jacobian at a point: a row for each function. */
    public synchronized SparseDerivative jacobian(double... x) {
        return new SparseDerivative(compiled.jacobianPattern(), variableCount, false, defined(jacobianValues(x), x));
    }

    /** Returns each function's rate of change along a direction, by forward mode. */
    public synchronized double[] directionalDerivative(double[] x, double[] direction) {
        interpretAt(x);
        return defined(interpreter.directional(sized(direction, variableCount, "direction"), null), x);
    }

    /** Returns the gradient of the weighted sum of the functions, by reverse mode. */
    public synchronized double[] vectorJacobianProduct(double[] x, double[] weights) {
        interpretAt(x);
        return defined(interpreter.gradient(sized(weights, functionCount, "list of weights")), x);
    }

    /** Returns the Hessian of the weighted sum of the functions, such as a Lagrangian. */
    public synchronized SparseDerivative hessian(double[] x, double[] weights) {
        jacobianValues(x);
        Pattern pattern = compiled.hessianPattern();
        double[] entries = new double[pattern.entryCount()];
        compiled.hessian(sized(weights, functionCount, "list of weights"), entries);
        return new SparseDerivative(pattern, variableCount, true, defined(entries, x));
    }

    /** Returns the Hessian of the weighted sum times a direction, without forming the Hessian. */
    public synchronized double[] hessianProduct(double[] x, double[] weights, double[] direction) {
        interpretAt(x);
        return defined(
                interpreter.hessianProduct(
                        sized(weights, functionCount, "list of weights"),
                        sized(direction, variableCount, "direction"),
                        null),
                x);
    }

    /** Returns the value of the only function. */
    synchronized double value(double[] x) {
        double value = small == null ? Double.NaN : small.evaluate(sized(x, variableCount, "point"));
        return Double.isFinite(value) ? value : values(x)[0];
    }

    /** Fills in the gradient of the only function, and returns its value. */
    synchronized double valueAndGradient(double[] x, double[] gradient) {
        sized(x, variableCount, "point");
        sized(gradient, variableCount, "gradient");
        if (small != null) {
            double value = small.evaluate(x);
            if (Double.isFinite(value) && small.differentiate(gradient)) {
                return value;
            }
        }
        compiled.evaluate(x, scratchValues);
        defined(scratchValues, x);
        compiled.jacobian(scratchEntries);
        defined(scratchEntries, x);
        int[] columns = compiled.jacobianPattern().columns;
        if (scratchEntries.length < variableCount) {
            Arrays.fill(gradient, 0);
        }
        for (int k = 0; k < scratchEntries.length; k++) {
            gradient[columns[k]] = scratchEntries[k];
        }
        return scratchValues[0];
    }

    private double[] jacobianValues(double[] x) {
        values(x);
        double[] entries = new double[compiled.jacobianPattern().entryCount()];
        compiled.jacobian(entries);
        return entries;
    }

    private void interpretAt(double[] x) {
        defined(interpreter.evaluate(sized(x, variableCount, "point"), NO_PARAMETERS), x);
    }

    private static double[] sized(double[] vector, int size, String role) {
        if (vector.length != size) {
            throw new IllegalArgumentException("the " + role + " has " + vector.length + " entries, not " + size);
        }
        return vector;
    }

    private double[] defined(double[] result, double[] x) {
        for (double entry : result) {
            if (!Double.isFinite(entry)) {
                throw new EvaluationException(diagnose(x), null);
            }
        }
        return result;
    }

    private String diagnose(double[] x) {
        Interpreter.Fault fault = interpreter.firstFault(x, NO_PARAMETERS);
        if (fault == null) {
            return "a derivative overflows";
        }
        return fault.cause() + (functionCount == 1 ? "" : " in function " + fault.function());
    }
}
