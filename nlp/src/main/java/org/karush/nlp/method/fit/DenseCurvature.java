package org.karush.nlp.method.fit;

import java.util.Arrays;
import org.karush.nlp.numeric.Vectors;

/**
 * JᵀWJ as RᵀR, from a QR factorisation of √W J. Forming the product would lose twice the digits, and with them the way
 * along a narrow valley. The rows are reflected into R a block at a time, so a million of them need no more memory than
 * a few.
 */
final class DenseCurvature extends Curvature {
    /** A column of which less than this share is left, beside those before it, depends on them. */
    private static final double DEPENDENT = 1e-12;

    private final Residuals residuals;
    private final int size;

    /** R, by rows. */
    private final double[][] triangle;

    /** The same with the damping, less the held and dependent variables, whose rows are 0. */
    private final double[][] damped;

    private final Block block;
    private final double[] roots;
    private final double[] work;

    DenseCurvature(Residuals residuals) {
        super(residuals.variableCount);
        this.residuals = residuals;
        size = residuals.variableCount;
        triangle = new double[size][size];
        damped = new double[size][size];
        block = new Block(residuals.pattern, size);
        roots = new double[block.length];
        work = new double[size];
    }

    @Override
    void load() {
        residuals.columnNorms(norms);
        for (int j = 0; j < size; j++) {
            work[j] = unit(j);
            Arrays.fill(triangle[j], 0);
        }
        for (int first = 0; first < residuals.values.length; first += block.length) {
            int count = gather(first);
            for (int j = 0; j < size; j++) {
                reflect(j, count);
            }
        }
    }

    @Override
    boolean factor(boolean[] held, double[] damping) {
        for (int j = 0; j < size; j++) {
            Vectors.copy(triangle[j], damped[j]);
        }
        for (int j = 0; j < size; j++) {
            if (!held[j] && damping[j] > 0) {
                Arrays.fill(work, 0);
                work[j] = Math.min(damping[j] / unit(j), Double.MAX_VALUE);
                rotateIn(j);
            }
            if (held[j] || !(Math.abs(damped[j][j]) > DEPENDENT)) {
                Vectors.copy(damped[j], work);
                Arrays.fill(damped[j], 0);
                rotateIn(j + 1);
            }
        }
        return true;
    }

    @Override
    void solve(double[] vector) {
        for (int j = 0; j < size; j++) {
            vector[j] /= unit(j);
        }
        for (int j = 0; j < size; j++) {
            double[] row = damped[j];
            vector[j] = row[j] == 0 ? 0 : vector[j] / row[j];
            for (int k = j + 1; k < size; k++) {
                vector[k] -= row[k] * vector[j];
            }
        }
        for (int j = size - 1; j >= 0; j--) {
            double[] row = damped[j];
            for (int k = j + 1; k < size; k++) {
                vector[j] -= row[k] * vector[k];
            }
            vector[j] = row[j] == 0 ? 0 : vector[j] / row[j];
        }
        for (int j = 0; j < size; j++) {
            vector[j] /= unit(j);
        }
    }

    @Override
    double multiply(double[] d, double[] product) {
        Arrays.fill(product, 0);
        double total = 0;
        for (int j = 0; j < size; j++) {
            double image = 0;
            for (int k = j; k < size; k++) {
                image += triangle[j][k] * (d[k] * unit(k));
            }
            for (int k = j; k < size; k++) {
                product[k] += triangle[j][k] * image * unit(k);
            }
            total += image * image;
        }
        return total;
    }

    @Override
    double resolution() {
        return 10 * DEPENDENT;
    }

    private int gather(int first) {
        int count = block.gather(residuals.jacobian, first, work);
        for (int i = 0; i < count; i++) {
            roots[i] = Math.sqrt(residuals.rowWeights[first + i]);
        }
        for (double[] column : block.columns) {
            for (int i = 0; i < count; i++) {
                column[i] *= roots[i];
            }
        }
        return count;
    }

    /** Applies the Householder reflection that moves one column of the block into the diagonal of R. */
    private void reflect(int j, int count) {
        double[] column = block.columns[j];
        double[] row = triangle[j];
        double below = Block.dot(column, column, count);
        if (below < Double.MIN_NORMAL) {
            return;
        }
        double diagonal = -Math.copySign(Math.sqrt(row[j] * row[j] + below), row[j]);
        double head = row[j] - diagonal;
        row[j] = diagonal;
        for (int k = j + 1; k < size; k++) {
            double[] other = block.columns[k];
            double share = (head * row[k] + Block.dot(column, other, count)) / (diagonal * head);
            row[k] += share * head;
            for (int i = 0; i < count; i++) {
                other[i] += share * column[i];
            }
        }
    }

    /** Moves the work row, from a column on, into the damped triangle by Givens rotations. */
    private void rotateIn(int from) {
        for (int j = from; j < size; j++) {
            double[] row = damped[j];
            if (work[j] != 0) {
                double larger = Math.max(Math.abs(row[j]), Math.abs(work[j]));
                double ratio = Math.min(Math.abs(row[j]), Math.abs(work[j])) / larger;
                double length = larger * Math.sqrt(1 + ratio * ratio);
                double cosine = row[j] / length;
                double sine = work[j] / length;
                for (int k = j; k < size; k++) {
                    double upper = row[k];
                    row[k] = cosine * upper + sine * work[k];
                    work[k] = cosine * work[k] - sine * upper;
                }
            }
        }
    }
}
