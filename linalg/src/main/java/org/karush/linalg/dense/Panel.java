package org.karush.linalg.dense;

/**
 * Pivot rows that have yet to be applied to a front, which is to lose {@code multipliers[k][i] * rows[k][j]} at (i, j)
 * for each k in turn. Every row has its own array, because the JIT vectorises a loop only if all its arrays share one
 * index.
 */
public final class Panel {
    /** The most pivots that wait at a time. */
    public static final int WIDTH = 32;
    /** Kernels may read this far beyond the end of a front, or of a panel's row. */
    public static final int PADDING = 32;

    /** The pivots' rows in the front. */
    public final double[][] rows = new double[WIDTH][];
    /** The pivots' rows times the inverse of D. */
    public final double[][] multipliers = new double[WIDTH][];
    /** The number of waiting pivots. */
    public int count;

    // The same numbers in the order that a kernel wants them.
    double[] packedRows = new double[0];
    double[] packedMultipliers = packedRows;

    private int length;
    private int slots;
    private double[] scratch = packedRows;

    /** Creates an empty panel. */
    public Panel() {}

    /** Makes room for the pivots of a front. */
    public void reserve(int frontSize, int pivots) {
        if (frontSize > length) {
            length = frontSize + length / 2;
            slots = 0;
        }
        for (; slots < Math.min(WIDTH, pivots); slots++) {
            rows[slots] = new double[length + PADDING];
            multipliers[slots] = new double[length + PADDING];
        }
    }

    /** Returns room that this panel's thread can use while it updates rows of a front, its own or another's. */
    public double[] scratch(int frontSize) {
        if (scratch.length < frontSize + 8 * PADDING) {
            scratch = new double[2 * frontSize + 8 * PADDING];
        }
        return scratch;
    }

    /** Applies the pivots to the first {@code end} entries of a copy of a row. */
    public void applyToRow(double[] entries, int row, int end) {
        int k = 0;
        for (; k + 4 <= count; k += 4) {
            subtractFour(k, entries, row, end);
        }
        for (; k < count; k++) {
            subtractOne(multipliers[k][row], rows[k], entries, end);
        }
    }

    private void subtractFour(int k, double[] entries, int row, int end) {
        double a0 = multipliers[k][row];
        double a1 = multipliers[k + 1][row];
        double a2 = multipliers[k + 2][row];
        double a3 = multipliers[k + 3][row];
        double[] x0 = rows[k];
        double[] x1 = rows[k + 1];
        double[] x2 = rows[k + 2];
        double[] x3 = rows[k + 3];
        for (int j = 0; j < end; j++) {
            entries[j] = entries[j] - a0 * x0[j] - a1 * x1[j] - a2 * x2[j] - a3 * x3[j];
        }
    }

    private static void subtractOne(double a, double[] x, double[] entries, int end) {
        for (int j = 0; j < end; j++) {
            entries[j] -= a * x[j];
        }
    }
}
