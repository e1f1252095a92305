package org.karush.nlp.method.fit;

import org.jspecify.annotations.Nullable;
import org.karush.nlp.numeric.Vectors;

/**
 * JᵀWJ for a full Jacobian of many columns. Forming the product by blocks is many times as fast as a QR factorisation,
 * but squares the condition number. So it serves only at points where that leaves digits to spare.
 */
final class WideCurvature extends Curvature {
    /** The least eigenvalue, with a diagonal of ones, at which a step keeps about six digits. */
    private static final double LEAST_EIGENVALUE = 1e-8;

    private final Residuals residuals;
    private final SparseCurvature product;
    private @Nullable DenseCurvature reflected;
    private Curvature chosen;

    WideCurvature(Residuals residuals, SparseCurvature product) {
        super(residuals.variableCount);
        this.residuals = residuals;
        this.product = product;
        chosen = product;
    }

    @Override
    void load() {
        product.load();
        chosen = product;
        if (!product.hasEigenvaluesAbove(LEAST_EIGENVALUE)) {
            reflected = reflected != null ? reflected : new DenseCurvature(residuals);
            reflected.load();
            chosen = reflected;
        }
        Vectors.copy(chosen.norms, norms);
    }

    @Override
    boolean factor(boolean[] held, double[] damping) {
        return chosen.factor(held, damping);
    }

    @Override
    void solve(double[] vector) {
        chosen.solve(vector);
    }

    @Override
    double multiply(double[] d, double[] result) {
        return chosen.multiply(d, result);
    }

    @Override
    double resolution() {
        return chosen.resolution();
    }
}
