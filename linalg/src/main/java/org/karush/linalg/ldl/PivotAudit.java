package org.karush.linalg.ldl;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Tells tiny pivots that are true from those that are rounding error carried in from other rows.
 *
 * <p>If the factors are right, L⁻¹ A L⁻ᵀ D⁻¹ e = e. The audit forms that product with the matrix itself, for a vector e
 * that is nonzero at the tiny pivots. A true pivot gives its component back however small it is, and a false one does
 * not. This costs about one solve, and is needed only when there are tiny pivots.
 */
final class PivotAudit {
    private static final double LARGEST_MISMATCH = 0.5;
    /** A false pivot shows the size of the noise in its row only to about this factor. */
    private static final double MARGIN = 16;

    private final Multifrontal factorisation;
    private final double[] probe;
    private final double[] direction;
    private final double[] zeros;
    /** Weights that differ, so that the errors of two pivots do not offset each other. */
    private final double[] weights = new double[61];

    PivotAudit(Multifrontal factorisation) {
        this.factorisation = factorisation;
        Plan plan = factorisation.plan;
        probe = new double[plan.size];
        zeros = new double[plan.size];
        direction = plan.standIns.newVector();
        SplittableRandom random = new SplittableRandom(1);
        for (int k = 0; k < weights.length; k++) {
            weights[k] = random.nextBoolean() ? random.nextDouble(1, 2) : -random.nextDouble(1, 2);
        }
    }

    /** Tells the pivots which variables had false pivots, and returns whether there were any. */
    boolean findFalsePivots() {
        Pivots pivots = factorisation.factors.pivots;
        Substitution substitution = factorisation.substitution;
        Arrays.fill(probe, 0);
        for (int v = 0; v < probe.length; v++) {
            if (pivots.isTiny(v)) {
                probe[v] = weights[v % weights.length] / Math.sqrt(pivots.inverseSize(v));
            }
        }
        pivots.divide(probe, substitution.divided, 0, probe.length);
        substitution.backward(direction);
        factorisation.residual.compute(zeros, direction);
        substitution.forward(factorisation.residual.vector);
        double largestNoise = 0;
        for (int v = 0; v < probe.length; v++) {
            if (probe[v] != 0 && Math.abs(substitution.reduced[v] + probe[v]) > LARGEST_MISMATCH * Math.abs(probe[v])) {
                double noise = MARGIN / pivots.inverseSize(v);
                pivots.expectNoise(v, noise);
                largestNoise = Math.max(largestNoise, noise);
            }
        }
        // A row that cancelled against a false pivot will hold the same noise once that pivot is gone.
        for (int v = 0; v < probe.length && largestNoise > 0; v++) {
            if (pivots.inverseSize(v) == 0) {
                pivots.expectNoise(v, largestNoise);
            }
        }
        return largestNoise > 0;
    }
}
