package org.karush.ad;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.ExternalFunction;

/** A user's function whose finite differences keep its arguments within bounds. Equal ones share a kernel. */
final class ConfinedFunction implements ExternalFunction {
    private final UserFunction function;
    private final double[] lower;
    private final double[] upper;

    ConfinedFunction(UserFunction function, double[] lower, double[] upper) {
        this.function = function;
        this.lower = lower;
        this.upper = upper;
    }

    @Override
    public String name() {
        return function.name();
    }

    @Override
    public boolean hasGradient() {
        return function.hasGradient();
    }

    @Override
    public boolean hasHessian() {
        return function.hasHessian();
    }

    @Override
    public double value(double... point) {
        return function.value(point);
    }

    @Override
    public double[] gradient(double... point) {
        return hasGradient()
                ? function.gradient(point)
                : FiniteDifferences.values(new FiniteDifferences(function, point, lower, upper).gradient());
    }

    @Override
    public double[][] hessian(double... point) {
        return hasHessian()
                ? function.hessian(point)
                : FiniteDifferences.values(new FiniteDifferences(function, point, lower, upper).hessian());
    }

    @Override
    public ExternalFunction within(double[] newLower, double[] newUpper) {
        return new ConfinedFunction(function, newLower, newUpper);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ConfinedFunction that
                && function.equals(that.function)
                && Arrays.equals(lower, that.lower)
                && Arrays.equals(upper, that.upper);
    }

    @Override
    public int hashCode() {
        return Objects.hash(function, Arrays.hashCode(lower), Arrays.hashCode(upper));
    }
}
