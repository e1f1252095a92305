package org.karush.nlp.method.conic;

import static org.karush.nlp.method.conic.StandardForm.ROOT_TWO;

import java.util.Arrays;
import java.util.Optional;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.problem.conic.Block;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.RawStore;

/**
 * Positive semidefinite matrices. The scaling is a congruence, RᵀZR = R⁻¹SR⁻ᵀ = Λ with Λ diagonal, and comes from the
 * Cholesky factors of S and Z with no inverse taken (Todd, Toh and Tütüncü 1998).
 */
final class SemidefiniteCone extends ScaledCone {
    final int order;

    private final double[][] r;
    private final double[][] rTransposed;
    private final double[][] inverse;
    private final double[][] inverseTransposed;
    private final double[] diagonal;
    private final double[] eigenvalues;
    private final double[][] first;
    private final double[][] second;
    private final double[][] third;
    private final Eigenvalue<Double> spectrum;

    SemidefiniteCone(Block block, double[] lambda) {
        super(block.start(), block.end(), lambda);
        order = block.order();
        r = new double[order][order];
        rTransposed = new double[order][order];
        inverse = new double[order][order];
        inverseTransposed = new double[order][order];
        diagonal = new double[order];
        eigenvalues = new double[order];
        first = new double[order][order];
        second = new double[order][order];
        third = new double[order][order];
        spectrum = Eigenvalue.R064.make(order, true);
    }

    /** Computes the P for which WᵀW, or else its inverse, takes X to PXP. */
    void metric(boolean inverted, double[][] result) {
        Dense.multiply(inverted ? inverseTransposed : r, inverted ? inverse : rTransposed, result);
    }

    /** Sets result = W⁻¹ v. */
    void unscaleDual(double[] v, double[] result) {
        congruence(inverseTransposed, inverse, v, result);
    }

    @Override
    int degree() {
        return order;
    }

    @Override
    void addIdentity(double multiple, double[] v) {
        for (int i = 0; i < order; i++) {
            v[start + Block.packed(i, i)] += multiple;
        }
    }

    /**
     * With S = AᵀA, Z = BᵀB and the singular value decomposition BAᵀ = UΛVᵀ, the scaling is Rᵀ = Λ^-½ VᵀA and R⁻¹ =
     * Λ^-½ UᵀB. Near the central path Λ is well conditioned, so V may come from the eigenvectors of the square.
     */
    @Override
    boolean update(double[] s, double[] z) {
        double[][] a = r;
        double[][] b = inverseTransposed;
        unpack(s, a);
        unpack(z, b);
        if (!Dense.cholesky(a) || !Dense.cholesky(b)) {
            return false;
        }
        Dense.transpose(b, first);
        Dense.multiply(a, first, second);
        Dense.transpose(second, first);
        Dense.multiply(second, first, third);
        double size = normalise(third);
        if (!(size > 0 && spectrum.decompose(RawStore.wrap(third)))) {
            return false;
        }
        spectrum.getEigenvalues(eigenvalues, Optional.empty());
        MatrixStore<Double> vectors = spectrum.getV();
        Arrays.fill(lambda, start, end, 0);
        for (int i = 0; i < order; i++) {
            diagonal[i] = Math.sqrt(size * eigenvalues[i]);
            if (!(diagonal[i] > 0)) {
                return false;
            }
            lambda[start + Block.packed(i, i)] = diagonal[i];
            for (int j = 0; j < order; j++) {
                first[i][j] = vectors.doubleValue(j, i) / Math.sqrt(diagonal[i]);
            }
        }
        Dense.multiply(first, a, rTransposed);
        Dense.multiply(first, second, third);
        for (int i = 0; i < order; i++) {
            Dense.scale(1 / diagonal[i], third[i]);
        }
        Dense.multiply(third, b, inverse);
        Dense.transpose(rTransposed, r);
        Dense.transpose(inverse, inverseTransposed);
        return true;
    }

    @Override
    void scaleDual(double[] z, double[] result) {
        congruence(rTransposed, r, z, result);
    }

    @Override
    void scalePrimal(double[] s, double[] result) {
        congruence(inverse, inverseTransposed, s, result);
    }

    @Override
    void unscalePrimal(double[] v, double[] result) {
        congruence(r, rTransposed, v, result);
    }

    @Override
    void product(double[] a, double[] b, double[] result) {
        unpack(a, first);
        unpack(b, second);
        Dense.multiply(first, second, third);
        pack(third, result);
    }

    @Override
    void divide(double[] v) {
        for (int i = 0, k = start; i < order; i++) {
            for (int j = 0; j <= i; j++) {
                v[k++] *= 2 / (diagonal[i] + diagonal[j]);
            }
        }
    }

    @Override
    double inverseStep(double[] d) {
        unpack(d, first);
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                first[i][j] /= -Math.sqrt(diagonal[i] * diagonal[j]);
            }
        }
        double size = normalise(first);
        if (!(size > 0)) {
            return size;
        }
        spectrum.computeValuesOnly(RawStore.wrap(first));
        spectrum.getEigenvalues(eigenvalues, Optional.empty());
        double largest = 0;
        for (double eigenvalue : eigenvalues) {
            largest = Math.max(largest, eigenvalue);
        }
        return size * largest;
    }

    /** Divides by the largest entry and returns it, or returns NaN. ojAlgo's tests of smallness are absolute. */
    private static double normalise(double[][] matrix) {
        double size = 0;
        for (double[] row : matrix) {
            if (!Vectors.isFinite(row)) {
                return Double.NaN;
            }
            size = Math.max(size, Vectors.maxNorm(row));
        }
        if (size < Double.MIN_NORMAL) {
            return 0;
        }
        for (double[] row : matrix) {
            Dense.scale(1 / size, row);
        }
        return size;
    }

    private void congruence(double[][] factor, double[][] transposed, double[] v, double[] result) {
        unpack(v, first);
        Dense.multiply(first, transposed, second);
        Dense.multiply(factor, second, first);
        pack(first, result);
    }

    private void unpack(double[] v, double[][] matrix) {
        for (int i = 0, k = start; i < order; i++) {
            for (int j = 0; j < i; j++) {
                matrix[i][j] = v[k++] / ROOT_TWO;
                matrix[j][i] = matrix[i][j];
            }
            matrix[i][i] = v[k++];
        }
    }

    /** Packs the symmetric part. */
    private void pack(double[][] matrix, double[] v) {
        for (int i = 0, k = start; i < order; i++) {
            for (int j = 0; j < i; j++) {
                v[k++] = (matrix[i][j] + matrix[j][i]) / ROOT_TWO;
            }
            v[k++] = matrix[i][i];
        }
    }
}
