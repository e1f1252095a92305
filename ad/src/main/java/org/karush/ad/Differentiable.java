package org.karush.ad;

import java.util.function.Function;

/**
 * A real function of several variables, with exact derivatives.
 *
 * <pre>{@code
 * Differentiable f = Differentiable.of(2, x -> x[0].sin().times(x[1]));
 * double[] gradient = f.gradient(0.5, 2);
 * }</pre>
 *
 * <p>A result that does not exist is an {@link EvaluationException} that names the operation. Threads may share an
 * instance, and take turns in it.
 */
public final class Differentiable {
    private static final double[] WHOLE = {1};

    private final DifferentiableVector function;

    private Differentiable(DifferentiableVector function) {
        this.function = function;
    }

    /** Builds a function by calling {@code definition} once, with an expression for each variable. */
    public static Differentiable of(int variableCount, Function<Expr[], Expr> definition) {
        return new Differentiable(DifferentiableVector.of(variableCount, x -> new Expr[] {definition.apply(x)}));
    }

    /** Returns the value at a point. */
    public double value(double... x) {
        return function.value(x);
    }

    /** Returns the gradient at a point. */
    public double[] gradient(double... x) {
        double[] gradient = new double[x.length];
        function.valueAndGradient(x, gradient);
        return gradient;
    }

    /** Fills an array with the gradient at a point, and returns the value there. It allocates nothing. */
    public double valueAndGradient(double[] x, double[] gradient) {
        return function.valueAndGradient(x, gradient);
    }

    /** Returns the rate of change along a direction, by forward mode. */
    public double directionalDerivative(double[] x, double[] direction) {
        return function.directionalDerivative(x, direction)[0];
    }

    /** Returns the Hessian at a point. */
    public SparseDerivative hessian(double... x) {
        return function.hessian(x, WHOLE);
    }

    /** Returns the Hessian times a direction, without forming the Hessian. */
    public double[] hessianProduct(double[] x, double[] direction) {
        return function.hessianProduct(x, WHOLE, direction);
    }
}
