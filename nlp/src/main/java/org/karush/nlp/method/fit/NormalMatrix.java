package org.karush.nlp.method.fit;

import org.karush.ad.batch.Pattern;
import org.karush.core.internal.Deadline;

/** Forms the lower triangle of JᵀWJ. */
interface NormalMatrix {
    static NormalMatrix of(Pattern jacobian, int size, int threads, Deadline deadline) {
        if (size <= Misfit.FEW) {
            return new DenseProducts(jacobian, size);
        }
        return isFull(jacobian, size)
                ? new BlockProducts(jacobian, size, threads)
                : new SparseProducts(jacobian, size, deadline);
    }

    /** Whether a Jacobian is so full that its zeros are not worth keeping track of. */
    static boolean isFull(Pattern jacobian, int size) {
        return jacobian.entryCount() > 0.5 * size * jacobian.rowCount();
    }

    /** Returns the pattern of a whole lower triangle, row after row. */
    static Pattern fullTriangle(int size) {
        int[] start = new int[size + 1];
        int[] columns = new int[Math.toIntExact(size * (size + 1L) / 2)];
        for (int j = 0; j < size; j++) {
            start[j + 1] = start[j] + j + 1;
            for (int k = 0; k <= j; k++) {
                columns[start[j] + k] = k;
            }
        }
        return new Pattern(start, columns);
    }

    Pattern pattern();

    /** Gives the entries, with each column of the Jacobian divided by its unit. */
    void form(double[] entries, double[] weights, double[] units, double[] result);
}
