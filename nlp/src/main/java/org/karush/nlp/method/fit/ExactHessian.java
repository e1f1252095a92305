package org.karush.nlp.method.fit;

import java.util.Arrays;
import org.karush.ad.batch.Pattern;
import org.karush.core.internal.Deadline;

/** Half the Hessian of a misfit: Σ ½wρ″ ∇r∇rᵀ + Σ ½wρ′ ∇²r. */
final class ExactHessian {
    final Pattern pattern;

    private final Residuals residuals;
    private final NormalMatrix products;
    private final double[] ones;
    private final double[] weights;
    private final double[] entries;

    /** The second sum has a pattern of its own, which lies within that of the first, at these places. */
    private final int[] places;

    private final double[] bends;
    private final double[] point;
    private boolean current;

    ExactHessian(Residuals residuals, int threads, Deadline deadline) {
        this.residuals = residuals;
        Pattern own = residuals.functions.hessianPattern(deadline);
        products = NormalMatrix.of(residuals.pattern, residuals.variableCount, threads, deadline);
        pattern = products.pattern();
        ones = new double[residuals.variableCount];
        Arrays.fill(ones, 1);
        point = new double[ones.length];
        weights = new double[residuals.values.length];
        entries = new double[pattern.entryCount()];
        bends = new double[own.entryCount()];
        places = new int[bends.length];
        int[] placeOfColumn = new int[ones.length];
        for (int j = 0; j < ones.length; j++) {
            for (int k = pattern.start[j]; k < pattern.start[j + 1]; k++) {
                placeOfColumn[pattern.columns[k]] = k;
            }
            for (int k = own.start[j]; k < own.start[j + 1]; k++) {
                places[k] = placeOfColumn[own.columns[k]];
            }
        }
    }

    /** Drops the entries at hand, since the parameters have changed. */
    void forget() {
        current = false;
    }

    double[] halfAt(double[] x) {
        if (!current || !Arrays.equals(x, point)) {
            current = true;
            System.arraycopy(x, 0, point, 0, point.length);
            residuals.misfitAt(x);
            residuals.differentiate();
            SumOfSquares terms = residuals.terms();
            double[] values = residuals.values;
            for (int i = 0; i < weights.length; i++) {
                weights[i] = terms.weights[i] * terms.losses[i].curvature(values[i], terms.lossScales[i]);
            }
            products.form(residuals.jacobian, weights, ones, entries);
            for (int i = 0; i < weights.length; i++) {
                weights[i] = residuals.rowWeights[i] * values[i];
            }
            residuals.functions.hessian(weights, bends);
            for (int k = 0; k < bends.length; k++) {
                entries[places[k]] += bends[k];
            }
        }
        return entries;
    }
}
