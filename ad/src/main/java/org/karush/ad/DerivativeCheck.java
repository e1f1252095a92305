package org.karush.ad;

import java.util.ArrayList;
import java.util.List;

/** How the derivatives supplied with a {@link UserFunction} compare with finite differences at one point. */
public final class DerivativeCheck {
    private static final double RELATIVE_TOLERANCE = 1e-4;

    /** Differences cannot resolve less than about this share of the values that they subtract. */
    private static final double NOISE = 1e-8;

    private final String name;
    private final List<String> mismatches = new ArrayList<>();

    DerivativeCheck(UserFunction function, double[] point) {
        name = function.name();
        if (!function.hasGradient() && !function.hasHessian()) {
            throw new IllegalStateException("'" + name + "' has no supplied derivatives to check");
        }
        double value = function.value(point);
        double[] gradient = function.gradient(point);
        if (function.hasGradient()) {
            compare("gradient", gradient, FiniteDifferences.gradient(function, point), value, point);
        }
        if (function.hasHessian()) {
            double[][] supplied = function.hessian(point);
            double[][] estimated = FiniteDifferences.hessian(function, point);
            for (int i = 0; i < point.length; i++) {
                double noisy = function.hasGradient() ? gradient[i] : 100 * value / scale(point[i]);
                compare("hessian[" + i + "]", supplied[i], estimated[i], noisy, point);
            }
        }
    }

    /** Whether every supplied entry agrees with its estimate to about four digits. */
    public boolean passed() {
        return mismatches.isEmpty();
    }

    /** Returns a line for each entry that disagrees, with both values. */
    public List<String> mismatches() {
        return List.copyOf(mismatches);
    }

    @Override
    public String toString() {
        return name
                + (passed() ? ": the derivatives agree with finite differences" : ": " + String.join("; ", mismatches));
    }

    private void compare(String part, double[] supplied, double[] estimated, double subtracted, double[] point) {
        for (int j = 0; j < supplied.length; j++) {
            double room = RELATIVE_TOLERANCE * Math.abs(estimated[j])
                    + NOISE * Math.max(Math.abs(subtracted), 1e-3) / scale(point[j]);
            if (!(Math.abs(supplied[j] - estimated[j]) <= room)) {
                mismatches.add(part + "[" + j + "] is " + supplied[j] + ", but differences give " + estimated[j]);
            }
        }
    }

    private static double scale(double coordinate) {
        return Math.max(Math.abs(coordinate), 0.1);
    }
}
