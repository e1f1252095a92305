package org.karush.nlp.method.conic;

import java.util.Arrays;

/** In-place work on square matrices held as arrays of rows, in loops that the JIT compiler turns into vector code. */
final class Dense {
    private Dense() {}

    /** Sets result = a b. It must be neither of them. Zeros of {@code a} cost little. */
    static void multiply(double[][] a, double[][] b, double[][] result) {
        for (int i = 0; i < a.length; i++) {
            combine(a[i], b, b.length, result[i]);
        }
    }

    /** Sets result to the combination of the first so many rows. */
    static void combine(double[] weights, double[][] rows, int count, double[] result) {
        Arrays.fill(result, 0);
        int k = 0;
        for (; k + 4 <= count; k += 4) {
            if (weights[k] != 0 || weights[k + 1] != 0 || weights[k + 2] != 0 || weights[k + 3] != 0) {
                addFour(weights, rows, k, result);
            }
        }
        for (; k < count; k++) {
            add(weights[k], rows[k], result);
        }
    }

    /** Adds a multiple of v to the target. */
    static void add(double multiple, double[] v, double[] target) {
        for (int j = 0; j < target.length; j++) {
            target[j] += multiple * v[j];
        }
    }

    static void scale(double factor, double[] v) {
        for (int j = 0; j < v.length; j++) {
            v[j] *= factor;
        }
    }

    static void transpose(double[][] a, double[][] result) {
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < a.length; j++) {
                result[j][i] = a[i][j];
            }
        }
    }

    /**
     * Replaces a symmetric matrix by the upper triangular U with UᵀU equal to it, or returns false if there is none.
     */
    static boolean cholesky(double[][] a) {
        for (int i = 0; i < a.length; i++) {
            double[] row = a[i];
            for (int k = 0; k < i; k++) {
                add(-a[k][i], a[k], row);
            }
            if (!(row[i] > 0 && row[i] < Double.POSITIVE_INFINITY)) {
                return false;
            }
            Arrays.fill(row, 0, i, 0);
            scale(1 / Math.sqrt(row[i]), row);
        }
        return true;
    }

    private static void addFour(double[] weights, double[][] rows, int k, double[] target) {
        double a = weights[k];
        double b = weights[k + 1];
        double c = weights[k + 2];
        double d = weights[k + 3];
        double[] p = rows[k];
        double[] q = rows[k + 1];
        double[] r = rows[k + 2];
        double[] s = rows[k + 3];
        for (int j = 0; j < target.length; j++) {
            target[j] += a * p[j] + b * q[j] + c * r[j] + d * s[j];
        }
    }
}
