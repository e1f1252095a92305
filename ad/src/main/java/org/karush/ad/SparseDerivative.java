package org.karush.ad;

import org.karush.ad.batch.Pattern;

/**
 * A Jacobian or a Hessian, as the entries that can be nonzero. The same function gives the same entries in the same
 * order at every point, so the positions are its sparsity pattern. A Hessian lists its lower triangle only.
 */
public final class SparseDerivative {
    private final Pattern pattern;
    private final int columnCount;
    private final boolean symmetric;
    private final double[] values;

    SparseDerivative(Pattern pattern, int columnCount, boolean symmetric, double[] values) {
        this.pattern = pattern;
        this.columnCount = columnCount;
        this.symmetric = symmetric;
        this.values = values;
    }

    /** Returns the row of each entry, in ascending order. */
    public int[] rows() {
        int[] rows = new int[values.length];
        for (int row = 0; row < pattern.rowCount(); row++) {
            for (int k = pattern.start[row]; k < pattern.start[row + 1]; k++) {
                rows[k] = row;
            }
        }
        return rows;
    }

    /** Returns the column of each entry. */
    public int[] columns() {
        return pattern.columns.clone();
    }

    /** Returns the value of each entry. */
    public double[] values() {
        return values.clone();
    }

    /** Returns the whole matrix by rows, with both triangles of a Hessian. */
    public double[][] toDense() {
        double[][] dense = new double[pattern.rowCount()][columnCount];
        int[] rows = rows();
        for (int k = 0; k < values.length; k++) {
            dense[rows[k]][pattern.columns[k]] = values[k];
            if (symmetric) {
                dense[pattern.columns[k]][rows[k]] = values[k];
            }
        }
        return dense;
    }
}
