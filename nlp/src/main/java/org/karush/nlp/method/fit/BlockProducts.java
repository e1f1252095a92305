package org.karush.nlp.method.fit;

import org.karush.ad.batch.Pattern;
import org.karush.linalg.OuterProducts;

/** JᵀWJ as a full triangle, for so many variables that the block kernel pays. */
final class BlockProducts implements NormalMatrix {
    private final Pattern jacobian;
    private final Pattern pattern;
    private final OuterProducts products;
    private final double[] factors;
    private double[] entries = {};
    private double[] weights = {};

    BlockProducts(Pattern jacobian, int size, int threads) {
        this.jacobian = jacobian;
        products = new OuterProducts(size, jacobian.rowCount(), this::fill, threads);
        pattern = NormalMatrix.fullTriangle(size);
        factors = new double[size];
    }

    @Override
    public Pattern pattern() {
        return pattern;
    }

    @Override
    public void form(double[] newEntries, double[] newWeights, double[] units, double[] result) {
        entries = newEntries;
        weights = newWeights;
        for (int j = 0; j < factors.length; j++) {
            factors[j] = 1 / units[j];
        }
        System.arraycopy(products.sum(), 0, result, 0, pattern.entryCount());
    }

    private void fill(int row, double[] left, double[] right) {
        double weight = weights[row];
        for (int k = jacobian.start[row], end = jacobian.start[row + 1]; k < end; k++) {
            int j = jacobian.columns[k];
            right[j] = entries[k] * factors[j];
            left[j] = weight * right[j];
        }
    }
}
