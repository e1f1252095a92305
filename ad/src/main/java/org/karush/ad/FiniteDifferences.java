package org.karush.ad;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.karush.ad.difference.Section;
import org.karush.ad.difference.Stencil;
import org.karush.ad.difference.Stencil.Estimate;

/** The derivatives of a user's function at one point, from its values nearby and within bounds on its arguments. */
final class FiniteDifferences {

    private final UserFunction function;
    private final double[] point;
    private final double value;
    private final double[] below;
    private final double[] above;

    /** Code that throws beside the point is outside its domain there. That is an error only if no side is left. */
    private @Nullable EvaluationException refusal;

    /** For arguments with no bounds. */
    FiniteDifferences(UserFunction function, double[] point) {
        this.function = function;
        this.point = point;
        value = function.value(point);
        below = new double[point.length];
        Arrays.fill(below, Double.POSITIVE_INFINITY);
        above = below.clone();
    }

    /** An argument that its bounds hold at the point is a constant, and gets derivatives of 0. */
    FiniteDifferences(UserFunction function, double[] point, double[] lower, double[] upper) {
        this(function, point);
        Arrays.setAll(below, j -> Math.max(0, point[j] - lower[j]));
        Arrays.setAll(above, j -> Math.max(0, upper[j] - point[j]));
    }

    static double[] values(Estimate[] estimates) {
        double[] values = new double[estimates.length];
        Arrays.setAll(values, j -> estimates[j].value());
        return values;
    }

    static double[][] values(Estimate[][] estimates) {
        double[][] values = new double[estimates.length][];
        Arrays.setAll(values, i -> values(estimates[i]));
        return values;
    }

    Estimate[] gradient() {
        Estimate[] gradient = new Estimate[point.length];
        Arrays.setAll(gradient, j -> isConstant(j) ? Estimate.ZERO : derivative(forSlope(axis(j)), 1));
        return gradient;
    }

    /** Differences the gradient if it is supplied, and otherwise the values. */
    Estimate[][] hessian() {
        int n = point.length;
        @Nullable Stencil[] axes = new Stencil[n];
        for (int j = 0; j < n; j++) {
            Section axis = axis(j);
            Stencil forSlope = isConstant(j) ? null : forSlope(axis);
            axes[j] = forSlope == null ? null : axis.forCurvature(forSlope);
        }
        double[] gradient = function.hasGradient() ? function.gradient(point) : null;
        Estimate[][] hessian = new Estimate[n][n];
        for (int i = 0; i < n; i++) {
            Stencil own = axes[i];
            if (gradient != null && own != null) {
                hessian[i] = gradientRates(i, own.step, gradient);
            }
            for (int j = 0; j <= i; j++) {
                Stencil other = axes[j];
                if (own == null || other == null) {
                    hessian[i][j] = isConstant(i) || isConstant(j) ? Estimate.ZERO : Estimate.UNDEFINED;
                } else if (gradient == null) {
                    hessian[i][j] = i == j ? own.derivative(2) : mixed(i, own, j, other);
                } else if (hessian[j][i].error() < hessian[i][j].error()) {
                    hessian[i][j] = hessian[j][i];
                }
                hessian[j][i] = hessian[i][j];
            }
        }
        return hessian;
    }

    private Estimate[] gradientRates(int j, double step, double[] gradient) {
        Map<Double, double[]> known = new HashMap<>();
        Estimate[] rates = new Estimate[point.length];
        for (int i = 0; i < rates.length; i++) {
            int entry = i;
            Section section = new Section(
                    x -> known.computeIfAbsent(x, key -> gradientBeside(moved(j, key)))[entry],
                    point[j],
                    gradient[i],
                    below[j],
                    above[j]);
            rates[i] = derivative(section.stencil(step), 1);
        }
        return rates;
    }

    /** The curvature along a diagonal, less that along the two axes. The diagonal leads away from the nearer bounds. */
    private Estimate mixed(int i, Stencil alongI, int j, Stencil alongJ) {
        double u = above[i] >= below[i] ? alongI.step : -alongI.step;
        double v = above[j] >= below[j] ? alongJ.step : -alongJ.step;
        Section diagonal = new Section(
                t -> {
                    double[] beside = moved(i, point[i] + t * u);
                    beside[j] += t * v;
                    return valueBeside(beside);
                },
                0,
                value,
                Math.min(room(i, -u), room(j, -v)) / 2,
                Math.min(room(i, u), room(j, v)));
        Estimate both = derivative(diagonal.stencil(1), 2);
        Estimate first = alongI.derivative(2);
        Estimate second = alongJ.derivative(2);
        double twist = both.value() - first.value() * u * u - second.value() * v * v;
        double error = both.error() + first.error() * u * u + second.error() * v * v;
        return new Estimate(twist / (2 * u) / v, Math.abs(error / (2 * u) / v));
    }

    /** Returns how many such moves an argument has room for. */
    private double room(int j, double move) {
        return (move > 0 ? above[j] : below[j]) / Math.abs(move);
    }

    private @Nullable Stencil forSlope(Section axis) {
        refusal = null;
        Stencil stencil = Double.isFinite(value) ? axis.forSlope() : null;
        if (stencil == null && refusal != null) {
            throw refusal;
        }
        return stencil;
    }

    private Section axis(int j) {
        return new Section(x -> valueBeside(moved(j, x)), point[j], value, below[j], above[j]);
    }

    private boolean isConstant(int j) {
        return below[j] == 0 && above[j] == 0;
    }

    private double valueBeside(double[] beside) {
        try {
            return function.value(beside);
        } catch (EvaluationException e) {
            refusal = e;
            return Double.NaN;
        }
    }

    private double[] gradientBeside(double[] beside) {
        try {
            return function.gradient(beside);
        } catch (EvaluationException e) {
            double[] undefined = new double[beside.length];
            Arrays.fill(undefined, Double.NaN);
            return undefined;
        }
    }

    private double[] moved(int j, double argument) {
        double[] moved = point.clone();
        moved[j] = argument;
        return moved;
    }

    private static Estimate derivative(@Nullable Stencil stencil, int order) {
        return stencil == null ? Estimate.UNDEFINED : stencil.derivative(order);
    }
}
