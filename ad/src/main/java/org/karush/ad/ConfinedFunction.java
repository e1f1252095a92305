package org.karush.ad;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.karush.ad.difference.Comparison;
import org.karush.ad.difference.Recent;
import org.karush.ad.difference.Stencil.Estimate;
import org.karush.ad.graph.Audit;
import org.karush.ad.graph.ExternalFunction;
import org.karush.ad.graph.ScalarFunction;

/** A user's function whose finite differences keep its arguments within bounds. Equal ones share a kernel. */
final class ConfinedFunction implements ScalarFunction, Audit.Subject {
    private final UserFunction function;
    private final double[] lower;
    private final double[] upper;
    private final Function<double[], double[]> estimatedGradient;
    private final Function<double[], double[][]> estimatedHessian;

    private ConfinedFunction(UserFunction function, double[] lower, double[] upper, boolean remembers) {
        this.function = function;
        this.lower = lower;
        this.upper = upper;
        Function<double[], double[]> gradients =
                point -> FiniteDifferences.values(new FiniteDifferences(function, point, lower, upper).gradient());
        Function<double[], double[][]> hessians =
                point -> FiniteDifferences.values(new FiniteDifferences(function, point, lower, upper).hessian());
        estimatedGradient = remembers ? new Recent<>(gradients) : gradients;
        estimatedHessian = remembers ? new Recent<>(hessians) : hessians;
    }

    /** For arguments with no bounds. */
    static ConfinedFunction free(UserFunction function, int arity) {
        double[] lower = new double[arity];
        double[] upper = new double[arity];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        return new ConfinedFunction(function, lower, upper, false);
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
        return hasGradient() ? function.gradient(point) : estimatedGradient.apply(point);
    }

    @Override
    public double[][] hessian(double... point) {
        return hasHessian() ? function.hessian(point) : estimatedHessian.apply(point);
    }

    @Override
    public ExternalFunction within(double[] newLower, double[] newUpper) {
        return new ConfinedFunction(function, newLower, newUpper, false);
    }

    @Override
    public boolean makesClaims() {
        return hasGradient() || hasHessian();
    }

    @Override
    public double auditWork() {
        return 0; // It is in proportion to the Hessian's size, which is limited elsewhere.
    }

    @Override
    public Audit audit(double[] point) {
        Comparison slopes = new Comparison();
        Comparison curvatures = new Comparison();
        FiniteDifferences differences = makesClaims() ? new FiniteDifferences(function, point, lower, upper) : null;
        if (differences != null && hasGradient()) {
            compare("gradient", function.gradient(point), differences.gradient(), slopes);
        }
        if (differences != null && hasHessian()) {
            double[][] supplied = function.hessian(point);
            Estimate[][] estimated = differences.hessian();
            for (int i = 0; i < point.length; i++) {
                if (lower[i] < upper[i]) {
                    compare("hessian[" + i + "]", supplied[i], estimated[i], curvatures);
                }
            }
        }
        List<String> mismatches = new ArrayList<>(slopes.mismatches());
        mismatches.addAll(curvatures.mismatches());
        // A Hessian that agrees with a wrong gradient is wrong too.
        UserFunction trusted =
                !slopes.agrees() ? function.upToOrder(0) : curvatures.agrees() ? function : function.upToOrder(1);
        return new Audit(new ConfinedFunction(trusted, lower, upper, true), mismatches, true);
    }

    private void compare(String part, double[] supplied, Estimate[] estimated, Comparison comparison) {
        for (int j = 0; j < supplied.length; j++) {
            int entry = j;
            if (lower[j] < upper[j]) {
                comparison.add(supplied[j], estimated[j], () -> part + "[" + entry + "]");
            }
        }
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
