package org.karush.linalg;

import java.util.Arrays;
import java.util.Objects;
import org.karush.core.internal.Triplets;

/**
 * An immutable sparse matrix in compressed columns. The entries of column {@code j} have the positions from
 * {@code start(j)} up to {@code end(j)}, in increasing order of row, each row at most once.
 */
public final class SparseMatrix {
    private final int rowCount;
    private final int[] starts;
    private final int[] rows;
    private final double[] values;

    private SparseMatrix(int rowCount, int[] starts, int[] rows, double[] values) {
        this.rowCount = rowCount;
        this.starts = starts;
        this.rows = rows;
        this.values = values;
    }

    /** Builds a matrix from triplets in any order. Duplicates are summed, and zeros stay in the pattern. */
    public static SparseMatrix fromTriplets(int rowCount, int columnCount, int[] rows, int[] columns, double[] values) {
        if (rows.length != values.length || columns.length != values.length) {
            throw new IllegalArgumentException("rows, columns and values differ in length");
        }
        return fromTriplets(rowCount, columnCount, values.length, rows, columns, values);
    }

    /** Builds a matrix from a list of triplets. */
    public static SparseMatrix fromTriplets(int rowCount, int columnCount, Triplets entries) {
        return fromTriplets(rowCount, columnCount, entries.size(), entries.rows(), entries.columns(), entries.values());
    }

    /** Builds a matrix from the first {@code count} triplets of the arrays. */
    public static SparseMatrix fromTriplets(
            int rowCount, int columnCount, int count, int[] rows, int[] columns, double[] values) {
        int[] rowStarts = startsOf(rowCount, rows, count);
        int[] next = rowStarts.clone();
        int[] rowColumns = new int[count];
        double[] rowValues = new double[count];
        for (int k = 0; k < count; k++) {
            int position = next[rows[k]]++;
            rowColumns[position] = columns[k];
            rowValues[position] = values[k];
        }
        // Transposing the rows sorts each column, which puts duplicates side by side.
        return new SparseMatrix(columnCount, rowStarts, rowColumns, rowValues)
                .transpose()
                .withDuplicatesSummed();
    }

    /** Returns the number of rows. */
    public int rowCount() {
        return rowCount;
    }

    /** Returns the number of columns. */
    public int columnCount() {
        return starts.length - 1;
    }

    /** Returns the number of stored entries. */
    public int entryCount() {
        return rows.length;
    }

    /** Returns the position of a column's first entry. */
    public int start(int column) {
        return starts[column];
    }

    /** Returns the position after a column's last entry. */
    public int end(int column) {
        return starts[column + 1];
    }

    /** Returns the row of the entry at a position. */
    public int row(int position) {
        return rows[position];
    }

    /** Returns the value of the entry at a position. */
    public double value(int position) {
        return values[position];
    }

    /** Returns an element, zero if it is not stored. */
    public double get(int row, int column) {
        int position = Arrays.binarySearch(rows, start(column), end(column), Objects.checkIndex(row, rowCount));
        return position < 0 ? 0 : values[position];
    }

    /** Returns the transpose, whose columns give access to this matrix by rows. */
    public SparseMatrix transpose() {
        int[] rowStarts = startsOf(rowCount, rows, rows.length);
        int[] next = rowStarts.clone();
        int[] rowColumns = new int[rows.length];
        double[] rowValues = new double[rows.length];
        for (int j = 0; j < columnCount(); j++) {
            for (int p = starts[j]; p < starts[j + 1]; p++) {
                int position = next[rows[p]]++;
                rowColumns[position] = j;
                rowValues[position] = values[p];
            }
        }
        return new SparseMatrix(columnCount(), rowStarts, rowColumns, rowValues);
    }

    /** Returns this matrix with each row and each column multiplied by its factor. */
    public SparseMatrix scaled(double[] rowFactors, double[] columnFactors) {
        double[] scaled = new double[values.length];
        for (int j = 0; j < columnCount(); j++) {
            for (int p = starts[j]; p < starts[j + 1]; p++) {
                scaled[p] = rowFactors[rows[p]] * values[p] * columnFactors[j];
            }
        }
        return new SparseMatrix(rowCount, starts, rows, scaled);
    }

    /** Sets {@code result} to A x. */
    public void multiply(double[] x, double[] result) {
        Arrays.fill(result, 0, rowCount, 0);
        for (int j = 0; j < columnCount(); j++) {
            addColumn(j, x[j], result);
        }
    }

    /** Sets {@code result} to Aᵀ y. */
    public void multiplyTransposed(double[] y, double[] result) {
        for (int j = 0; j < columnCount(); j++) {
            result[j] = dotColumn(j, y);
        }
    }

    /** Adds a multiple of a column to {@code target}. */
    public void addColumn(int column, double factor, double[] target) {
        for (int p = starts[column], end = starts[column + 1]; p < end; p++) {
            target[rows[p]] += factor * values[p];
        }
    }

    /** Returns the inner product of a column with {@code y}. */
    public double dotColumn(int column, double[] y) {
        double sum = 0;
        for (int p = starts[column], end = starts[column + 1]; p < end; p++) {
            sum += values[p] * y[rows[p]];
        }
        return sum;
    }

    private static int[] startsOf(int size, int[] indices, int count) {
        int[] starts = new int[size + 1];
        for (int k = 0; k < count; k++) {
            starts[Objects.checkIndex(indices[k], size) + 1]++;
        }
        for (int i = 0; i < size; i++) {
            starts[i + 1] += starts[i];
        }
        return starts;
    }

    /** Compacts the arrays in place, so it is only for a matrix still under construction. */
    private SparseMatrix withDuplicatesSummed() {
        int kept = 0;
        for (int j = 0; j < columnCount(); j++) {
            int first = kept;
            for (int p = starts[j]; p < starts[j + 1]; p++) {
                if (kept > first && rows[kept - 1] == rows[p]) {
                    values[kept - 1] += values[p];
                } else {
                    rows[kept] = rows[p];
                    values[kept++] = values[p];
                }
            }
            starts[j] = first;
        }
        starts[columnCount()] = kept;
        return kept == rows.length
                ? this
                : new SparseMatrix(rowCount, starts, Arrays.copyOf(rows, kept), Arrays.copyOf(values, kept));
    }
}
