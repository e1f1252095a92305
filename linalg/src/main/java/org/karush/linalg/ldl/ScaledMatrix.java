package org.karush.linalg.ldl;

import java.util.Arrays;

/**
 * The values of the matrix A in the plan's numbering, and a diagonal S that brings the rows of S A S near to norm 1.
 *
 * <p>The usual scaling takes two sweeps. One step of Ruiz's (2001) iteration tames the huge diagonals of a barrier
 * method. Then each row is scaled fully against the others, which restores a constraint whose variables have all been
 * scaled down. A tiny diagonal beside ordinary entries stays tiny, so that it is paired and not used as a pivot.
 */
final class ScaledMatrix {
    private static final int MOST_SWEEPS = 40;
    /** Rows count as balanced when their norms are within this factor of 1. */
    private static final double BALANCE = 30;

    private final Plan plan;
    private final int size;
    /** The unscaled off-diagonal entries, then from {@link #diagonal} on the diagonal. */
    final double[] entries;

    final int diagonal;
    final double[] scales;
    private final double[] sums;

    ScaledMatrix(Plan plan) {
        this.plan = plan;
        size = plan.size;
        diagonal = plan.entryRows.length;
        entries = new double[diagonal + size];
        scales = new double[size];
        sums = new double[size];
    }

    /** Takes new values and scales them. Returns false if any is not finite. */
    boolean load(double[] values) {
        int[] entryOfTriplet = plan.entryOfTriplet;
        Arrays.fill(entries, 0);
        for (int t = 0; t < entryOfTriplet.length; t++) {
            entries[entryOfTriplet[t]] += values[t];
        }
        Arrays.fill(scales, 1);
        sumRows();
        for (int v = 0; v < size; v++) {
            double norm = sums[v] + Math.abs(entries[diagonal + v]);
            if (!(norm < Double.POSITIVE_INFINITY)) {
                return false;
            }
            scales[v] = norm >= Double.MIN_NORMAL ? 1 / Math.sqrt(norm) : 1;
        }
        sumRows();
        for (int v = 0; v < size; v++) {
            double norm = sums[v] + Math.sqrt(Math.abs(entries[diagonal + v]));
            scales[v] = norm > 1e-150 ? 1 / norm : scales[v];
        }
        return true;
    }

    /** Goes on with Ruiz's iteration if some row is far from norm 1, and returns whether one was. */
    boolean rebalance() {
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            sumRows();
            double tolerance = sweep == 0 ? BALANCE : 2;
            boolean balanced = true;
            for (int v = 0; v < size; v++) {
                double norm = scales[v] * (sums[v] + scales[v] * Math.abs(entries[diagonal + v]));
                sums[v] = norm > 0 ? norm : 1;
                balanced &= sums[v] < tolerance && sums[v] * tolerance > 1;
            }
            if (balanced) {
                return sweep > 0;
            }
            for (int v = 0; v < size; v++) {
                scales[v] /= Math.sqrt(sums[v]);
            }
        }
        return true;
    }

    double scaledDiagonal(int variable) {
        return entries[diagonal + variable] * scales[variable] * scales[variable];
    }

    /** Sets {@code residual} to b − A x. */
    void residual(double[] b, double[] x, double[] residual) {
        int[] rows = plan.entryRows;
        int[] columns = plan.entryColumns;
        for (int v = 0; v < size; v++) {
            residual[v] = b[v] - entries[diagonal + v] * x[v];
        }
        for (int e = 0; e < rows.length; e++) {
            int i = rows[e];
            int j = columns[e];
            residual[i] -= entries[e] * x[j];
            residual[j] -= entries[e] * x[i];
        }
    }

    /** Sums the off-diagonal magnitudes in each row of A S. */
    private void sumRows() {
        int[] rows = plan.entryRows;
        int[] columns = plan.entryColumns;
        Arrays.fill(sums, 0);
        for (int e = 0; e < rows.length; e++) {
            int i = rows[e];
            int j = columns[e];
            double magnitude = Math.abs(entries[e]);
            sums[i] += magnitude * scales[j];
            sums[j] += magnitude * scales[i];
        }
    }
}
