package org.karush.ad;

import java.util.function.Function;

/** Derivatives of a user's function by differences of second order: central, or one-sided at a domain's edge. */
final class FiniteDifferences {
    /** The cube root of the rounding error balances it against the truncation error. */
    private static final double STEP = 6e-6;

    /** The same balance for differencing a gradient that is itself a difference. */
    private static final double STEP_ON_DIFFERENCES = 2e-4;

    private FiniteDifferences() {}

    static double[] gradient(UserFunction function, double[] point) {
        double[] gradient = new double[point.length];
        for (int j = 0; j < point.length; j++) {
            gradient[j] = derivative(x -> new double[] {function.value(x)}, point, j, STEP)[0];
        }
        return gradient;
    }

    static double[][] hessian(UserFunction function, double[] point) {
        double step = function.hasGradient() ? STEP : STEP_ON_DIFFERENCES;
        double[][] hessian = new double[point.length][];
        for (int i = 0; i < point.length; i++) {
            hessian[i] = derivative(function::gradient, point, i, step);
            for (int j = 0; j < i; j++) {
                hessian[i][j] = (hessian[i][j] + hessian[j][i]) / 2;
                hessian[j][i] = hessian[i][j];
            }
        }
        return hessian;
    }

    private static double[] derivative(Function<double[], double[]> f, double[] point, int j, double relativeStep) {
        double step = (point[j] + relativeStep * Math.max(Math.abs(point[j]), 0.1)) - point[j];
        double[] ahead = f.apply(moved(point, j, step));
        double[] behind = f.apply(moved(point, j, -step));
        double[] slope = new double[ahead.length];
        if (isFinite(ahead) == isFinite(behind)) {
            for (int i = 0; i < slope.length; i++) {
                slope[i] = (ahead[i] - behind[i]) / (2 * step);
            }
            return slope;
        }
        double inward = isFinite(ahead) ? step : -step;
        double[] here = f.apply(point);
        double[] near = inward > 0 ? ahead : behind;
        double[] far = f.apply(moved(point, j, 2 * inward));
        for (int i = 0; i < slope.length; i++) {
            slope[i] = (4 * near[i] - 3 * here[i] - far[i]) / (2 * inward);
        }
        return slope;
    }

    private static double[] moved(double[] point, int j, double step) {
        double[] moved = point.clone();
        moved[j] += step;
        return moved;
    }

    private static boolean isFinite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }
}
