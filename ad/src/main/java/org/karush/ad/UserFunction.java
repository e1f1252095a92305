package org.karush.ad;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Location;
import org.karush.ad.graph.Locations;

/**
 * Java code, such as a property table or a legacy routine, for use inside expressions.
 *
 * <pre>{@code
 * UserFunction density = UserFunction.of("density", a -> table.lookUp(a[0], a[1]));
 * Expr mass = density.apply(pressure, temperature).times(volume);
 * }</pre>
 *
 * <p>Derivatives that are not supplied come from finite differences, which keep each argument within the range that the
 * bounds of the variables give it. The code must give the same result for the same arguments. Outside its domain it
 * should return NaN, which makes a solver step back; it is called even in a branch that is not taken. An exception ends
 * the work, and is the cause of the {@link EvaluationException} that follows, unless a finite difference met it and can
 * turn the other way.
 */
public final class UserFunction {
    private final String name;
    private final ToDoubleFunction<double[]> value;
    private final @Nullable Function<double[], double[]> gradient;
    private final @Nullable Function<double[], double[][]> hessian;

    private UserFunction(
            String name,
            ToDoubleFunction<double[]> value,
            @Nullable Function<double[], double[]> gradient,
            @Nullable Function<double[], double[][]> hessian) {
        this.name = name;
        this.value = value;
        this.gradient = gradient;
        this.hessian = hessian;
    }

    /** Wraps code that maps arguments to a value. The name appears in messages. */
    public static UserFunction of(String name, ToDoubleFunction<double[]> value) {
        return new UserFunction(name, value, null, null);
    }

    /** Returns this function with code for its gradient. */
    public UserFunction withGradient(Function<double[], double[]> code) {
        return new UserFunction(name, value, code, hessian);
    }

    /** Returns this function with code for its Hessian, of which only entries [i][j] with j ≤ i are read. */
    public UserFunction withHessian(Function<double[], double[][]> code) {
        return new UserFunction(name, value, gradient, code);
    }

    /** Returns the expression that calls this function on the arguments. */
    public Expr apply(Expr... arguments) {
        Graph graph = Locations.owner(arguments);
        if (graph != null) {

            int call = graph.call(ConfinedFunction.free(this, arguments.length), Locations.nodes(graph, arguments));
            return new PlainExpr(new Location(graph, call));
        }
        double[] numbers = new double[arguments.length];
        for (int k = 0; k < numbers.length; k++) {
            numbers[k] = Locations.numberOf(arguments[k]);
        }
        return Expr.constant(value(numbers));
    }

    /** Returns the name given. */
    public String name() {
        return name;
    }

    /** Whether the gradient is supplied rather than approximated. */
    public boolean hasGradient() {
        return gradient != null;
    }

    /** Whether the Hessian is supplied rather than approximated. */
    public boolean hasHessian() {
        return hessian != null;
    }

    /** Returns the value at a point. */
    public double value(double... point) {
        try {
            return value.applyAsDouble(point.clone());
        } catch (RuntimeException e) {
            throw EvaluationException.ofCode("the function", name, point, e);
        }
    }

    /** Returns the gradient at a point, supplied or approximated. */
    public double[] gradient(double... point) {
        if (gradient == null) {
            return FiniteDifferences.values(new FiniteDifferences(this, point).gradient());
        }
        double[] result = call(gradient, "the gradient of", point);
        if (result.length != point.length) {
            throw wrongSize("gradient", point);
        }
        return result.clone();
    }

    /** Returns the symmetric Hessian at a point, supplied or approximated. */
    public double[][] hessian(double... point) {
        if (hessian == null) {
            return FiniteDifferences.values(new FiniteDifferences(this, point).hessian());
        }
        double[][] lower = call(hessian, "the Hessian of", point);
        double[][] full = new double[point.length][point.length];
        for (int i = 0; i < point.length; i++) {
            if (lower.length != point.length || lower[i].length <= i) {
                throw wrongSize("Hessian", point);
            }
            for (int j = 0; j <= i; j++) {
                full[i][j] = lower[i][j];
                full[j][i] = lower[i][j];
            }
        }
        return full;
    }

    /** Compares the supplied derivatives with finite differences at a point. */
    public DerivativeCheck checkDerivatives(double... point) {
        return new DerivativeCheck(name, ConfinedFunction.free(this, point.length), point);
    }

    @Override
    public String toString() {
        return name;
    }

    /** Returns this function with only so many orders of its supplied derivatives. */
    UserFunction upToOrder(int order) {
        return new UserFunction(name, value, order < 1 ? null : gradient, order < 2 ? null : hessian);
    }

    private <T> T call(Function<double[], T> code, String role, double[] point) {
        try {
            return Objects.requireNonNull(code.apply(point.clone()), "the result is null");
        } catch (RuntimeException e) {
            throw EvaluationException.ofCode(role, name, point, e);
        }
    }

    private EvaluationException wrongSize(String part, double[] point) {
        return new EvaluationException(
                "the " + part + " of '" + name + "' has the wrong size for " + point.length + " arguments", null);
    }
}
