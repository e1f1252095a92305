package org.karush.ad;

import java.util.ArrayList;
import java.util.List;
import org.karush.ad.Stencil.Estimate;

/** How the derivatives supplied with a {@link UserFunction} compare with finite differences at one point. */
public final class DerivativeCheck {
    private static final double RELATIVE_TOLERANCE = 1e-4;

    /** The error of a difference is itself estimated, from few values. */
    private static final double MARGIN = 10;

    private final String name;
    private final List<String> mismatches = new ArrayList<>();

    DerivativeCheck(UserFunction function, double[] point) {
        name = function.name();
        if (!function.hasGradient() && !function.hasHessian()) {
            throw new IllegalStateException("'" + name + "' has no supplied derivatives to check");
        }
        FiniteDifferences differences = new FiniteDifferences(function, point);
        if (function.hasGradient()) {
            compare("gradient", function.gradient(point), differences.gradient());
        }
        if (function.hasHessian()) {
            double[][] supplied = function.hessian(point);
            Estimate[][] estimated = differences.hessian();
            for (int i = 0; i < point.length; i++) {
                compare("hessian[" + i + "]", supplied[i], estimated[i]);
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

    private void compare(String part, double[] supplied, Estimate[] estimated) {
        for (int j = 0; j < supplied.length; j++) {
            double estimate = estimated[j].value();
            double room = RELATIVE_TOLERANCE * Math.abs(estimate) + MARGIN * estimated[j].error();
            if (!(Math.abs(supplied[j] - estimate) <= room)) {
                mismatches.add(part + "[" + j + "] is " + supplied[j] + ", but differences give " + estimate);
            }
        }
    }
}
