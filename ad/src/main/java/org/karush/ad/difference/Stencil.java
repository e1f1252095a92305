package org.karush.ad.difference;

/**
 * The polynomial through seven values of a function of one argument, and how far to trust it.
 *
 * <p>The points are Chebyshev's, so the two highest coefficients in his basis are about as large as whatever the
 * polynomial fails to explain, whether that is truncation or noise. It is what Moré and Wild read from a table of
 * differences (Estimating computational noise, SIAM J. Sci. Comput. 33, 2011).
 */
public final class Stencil {
    /** In steps from the point, which comes first. */
    static final double[] CENTRAL = {0, -0.5, 0.5, -Math.sqrt(0.75), Math.sqrt(0.75), -1, 1};

    static final double[] ONE_SIDED = {0, 1 - Math.sqrt(0.75), 0.5, 1, 1.5, 1 + Math.sqrt(0.75), 2};

    /** About how much a central stencil magnifies an error of the values in its coefficients of degree 0, 1 and 2. */
    private static final double[] GAIN = {1, 8, 32};

    /** The same for a one-sided stencil. */
    private static final double[] ONE_SIDED_GAIN = {1, 64, 512};

    /** A derivative, and a generous estimate of its error. */
    public record Estimate(double value, double error) {
        public static final Estimate UNDEFINED = new Estimate(Double.NaN, Double.POSITIVE_INFINITY);
        public static final Estimate ZERO = new Estimate(0, 0);
    }

    public final double step;

    /** The error of a value: the unexplained part, plus rounding. */
    final double misfit;

    private final double rounding;
    private final double[] gain;

    /** Of the powers of the distance in steps. */
    private final double[] coefficients;

    /** The positions are in steps, as they came out after rounding. */
    Stencil(double step, double[] positions, double[] values) {
        this.step = step;
        gain = positions[1] * positions[2] < 0 ? GAIN : ONE_SIDED_GAIN;
        coefficients = interpolate(positions, values);
        double largest = 0;
        boolean single = true;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
            single &= (float) value == value;
        }
        rounding = largest * (single ? 0x1p-24 : 0x1p-53);
        misfit = Math.abs(coefficients[5]) / 16 + Math.abs(coefficients[6]) / 32 + rounding;
    }

    /** Returns the first or second derivative, which is 0 if it is lost in rounding. */
    public Estimate derivative(int order) {
        double factor = order == 1 ? 1 / step : 2 / step / step;
        return new Estimate(isLost(order) ? 0 : factor * coefficients[order], factor * gain[order] * misfit);
    }

    /** Returns the misfit as a share of what the derivative shows. Where a slope vanishes, the curvature stands in. */
    double doubt(int order) {
        return doubt(order, 0);
    }

    /** The same where shorter steps have shown this much noise, which seven values can miss by chance. */
    double doubt(int order, double noise) {
        double signal = Math.abs(coefficients[2]) + (order == 1 ? Math.abs(coefficients[1]) : 0);
        return isFlat(order) ? Double.POSITIVE_INFINITY : Math.max(misfit, noise) / signal;
    }

    /** Whether the step is too short to show the derivative, or there is nothing to show. */
    boolean isFlat(int order) {
        return isLost(order) && isLost(2);
    }

    /** Whether rounding explains the misfit, so that a shorter step can gain nothing. */
    boolean isExact() {
        return misfit <= gain[1] * rounding;
    }

    private boolean isLost(int order) {
        return Math.abs(coefficients[order]) <= gain[order] * rounding;
    }

    /** Newton's divided differences, multiplied out (Björck and Pereyra, Math. Comp. 24, 1970). */
    private static double[] interpolate(double[] positions, double[] values) {
        double[] c = values.clone();
        int degree = c.length - 1;
        for (int k = 0; k < degree; k++) {
            for (int i = degree; i > k; i--) {
                c[i] = (c[i] - c[i - 1]) / (positions[i] - positions[i - k - 1]);
            }
        }
        for (int k = degree - 1; k >= 0; k--) {
            for (int i = k; i < degree; i++) {
                c[i] -= positions[k] * c[i + 1];
            }
        }
        return c;
    }
}
