package org.karush.nlp.method.fit;

import org.karush.nlp.numeric.Vectors;

/**
 * Gives the {@linkplain Roles#linear linear} variables their best values for given values of the others, as in variable
 * projection (Golub and Pereyra 1973). An amplitude then follows its exponential over any number of powers of ten.
 */
final class Projection {
    /** One round solves plain squares. A robust loss needs its weights found again. */
    private static final int ROBUST_ROUNDS = 3;

    private final Residuals residuals;
    private final Curvature curvature;
    private final BoundedStep step;
    private final boolean[] linear;
    private final int rounds;
    private final double[] lower;
    private final double[] upper;
    private final double[] low;
    private final double[] high;
    private final double[] noMetric;

    Projection(Residuals residuals, Curvature curvature, boolean[] linear, double[] lower, double[] upper) {
        this.residuals = residuals;
        this.curvature = curvature;
        this.linear = linear;
        this.lower = lower;
        this.upper = upper;
        rounds = residuals.terms().robust ? ROBUST_ROUNDS : 1;
        step = new BoundedStep(curvature);
        low = new double[linear.length];
        high = new double[linear.length];
        noMetric = new double[linear.length];
    }

    boolean isLinear(int variable) {
        return linear[variable];
    }

    /** Returns the length of a variable's column of the Jacobian, where it was last solved for. */
    double effect(int variable) {
        return curvature.norms[variable];
    }

    /** Sets the linear variables as near 0 as they may be, and returns the misfit then. */
    double clear(double[] x) {
        for (int j = 0; j < x.length; j++) {
            x[j] = linear[j] ? Vectors.clamp(0, lower[j], upper[j]) : x[j];
        }
        return residuals.misfitAt(x);
    }

    /** Solves for the linear variables from 0, since a correction to wild values would cancel. Returns the misfit. */
    double solve(double[] x) {
        double misfit = clear(x);
        for (int round = 0; round < rounds; round++) {
            misfit = refine(x);
        }
        return misfit;
    }

    /** Corrects the linear variables, and returns the misfit. */
    double refine(double[] x) {
        double before = residuals.misfitAt(x);
        boolean any = false;
        for (int j = 0; j < x.length; j++) {
            low[j] = linear[j] ? lower[j] : x[j];
            high[j] = linear[j] ? upper[j] : x[j];
            any |= linear[j];
        }
        if (!any || before == Double.POSITIVE_INFINITY) {
            return before;
        }
        residuals.differentiate();
        curvature.load();
        if (!(step.find(x, residuals.slope, low, high, noMetric, Double.POSITIVE_INFINITY) > 0)) {
            return before;
        }
        double after = residuals.misfitAt(step.target);
        if (after < before) {
            Vectors.copy(step.target, x);
        }
        return Math.min(before, after);
    }
}
