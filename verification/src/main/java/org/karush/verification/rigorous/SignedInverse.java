package org.karush.verification.rigorous;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.karush.ad.interval.Interval;
import org.karush.verification.evidence.Vectors;

/**
 * An approximate inverse C = Vᵀ S V of a symmetric matrix, where S is a diagonal of signs. It encloses that product, so
 * the inertia of C, if C is nonsingular, is exactly that of S, however inaccurate V may be.
 *
 * <p>V comes from symmetric elimination with complete pivoting. Where an entry off the diagonal dominates, one row and
 * column are added to another to make a large diagonal entry, so there are no 2×2 pivots.
 */
final class SignedInverse {
    final BallMatrix enclosure;
    final int negativeCount;

    /** The unit of each unknown in which the matrix is equilibrated. */
    private final double[] units;

    SignedInverse(double[][] symmetric) {
        int size = symmetric.length;
        double[][] matrix = new double[size][];
        double[][] basis = new double[size][size];
        for (int i = 0; i < size; i++) {
            matrix[i] = symmetric[i].clone();
            basis[i][i] = 1;
        }
        equilibrate(matrix, basis);
        units = IntStream.range(0, size).mapToDouble(i -> basis[i][i]).toArray();
        boolean[] done = new boolean[size];
        double[][] signedTranspose = new double[size][size];
        int negatives = 0;
        for (int step = 0; step < size; step++) {
            int p = choosePivot(matrix, basis, done);
            done[p] = true;
            double pivot = matrix[p][p];
            for (int i = 0; i < size; i++) {
                if (!done[i]) {
                    double factor = -matrix[i][p] / pivot;
                    BallMatrix.addMultiple(matrix[i], factor, matrix[p]);
                    BallMatrix.addMultiple(basis[i], factor, basis[p]);
                }
            }
            basis[p] = Vectors.times(1 / Math.sqrt(Math.abs(pivot)), basis[p]);
            negatives += pivot < 0 ? 1 : 0;
            for (int j = 0; j < size; j++) {
                signedTranspose[j][p] = pivot < 0 ? -basis[p][j] : basis[p][j];
            }
        }
        negativeCount = negatives;
        enclosure = new BallMatrix(signedTranspose).times(new BallMatrix(basis));
    }

    /** Encloses C K − I for every K of an interval matrix. */
    BallMatrix contraction(BallMatrix matrix) {
        BallMatrix contraction = enclosure.times(matrix);
        for (int u = 0; u < matrix.midpoints.length; u++) {
            contraction.set(u, u, contraction.get(u, u).minus(Interval.ONE));
        }
        return contraction;
    }

    /**
     * Whether every symmetric K of an interval matrix has the inertia of C. It does if C K − I maps a box around zero
     * into its interior, since no matrix between C⁻¹ and K is then singular.
     */
    boolean sharesInertiaWith(BallMatrix matrix) {
        BallMatrix contraction = contraction(matrix);
        Interval[] box = new Interval[matrix.midpoints.length];
        Arrays.setAll(box, u -> new Interval(-units[u], units[u]));
        Interval[] image = contraction.times(box);
        return IntStream.range(0, box.length).allMatch(u -> image[u].isInside(box[u]));
    }

    private static void equilibrate(double[][] matrix, double[][] basis) {
        double[] factors = new double[matrix.length];
        for (int pass = 0; pass < 8; pass++) {
            for (int i = 0; i < matrix.length; i++) {
                factors[i] = 1 / Math.sqrt(Vectors.largest(matrix[i]));
                basis[i][i] *= factors[i];
            }
            for (int i = 0; i < matrix.length; i++) {
                for (int j = 0; j < matrix.length; j++) {
                    matrix[i][j] *= factors[i] * factors[j];
                }
            }
        }
    }

    private static int choosePivot(double[][] matrix, double[][] basis, boolean[] done) {
        int row = -1;
        int column = -1;
        double best = -1;
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j <= i && !done[i]; j++) {
                double merit = Math.abs(matrix[i][j]) * (i == j ? 2 : 1);
                if (!done[j] && (row < 0 || merit > best)) {
                    row = i;
                    column = j;
                    best = merit;
                }
            }
        }
        if (row != column) {
            BallMatrix.addMultiple(matrix[row], 1, matrix[column]);
            BallMatrix.addMultiple(basis[row], 1, basis[column]);
            for (double[] line : matrix) {
                line[row] += line[column];
            }
        }
        return row;
    }
}
