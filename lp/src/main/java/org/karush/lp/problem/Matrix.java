package org.karush.lp.problem;

import java.util.Arrays;

/**
 * A sparse matrix by columns, whose arrays are open to inner loops and shared between snapshots, so never changed.
 * Stored zeros are part of the pattern.
 */
public final class Matrix {
    public final int rowCount;
    public final int columnCount;
    /** Column j is at {@code start[j]} up to {@code start[j + 1]} in the other two arrays. */
    public final int[] start;

    public final int[] index;
    public final double[] value;

    public Matrix(int rowCount, int[] start, int[] index, double[] value) {
        this.rowCount = rowCount;
        this.columnCount = start.length - 1;
        this.start = start;
        this.index = index;
        this.value = value;
    }

    /** Sorts entries into columns, keeping their order within each. */
    public static Matrix of(int rowCount, int columnCount, int[] rows, int[] columns, double[] values, int count) {
        int[] start = new int[columnCount + 1];
        for (int k = 0; k < count; k++) {
            start[columns[k] + 1]++;
        }
        for (int j = 0; j < columnCount; j++) {
            start[j + 1] += start[j];
        }
        int[] next = Arrays.copyOf(start, columnCount);
        int[] index = new int[count];
        double[] value = new double[count];
        for (int k = 0; k < count; k++) {
            int at = next[columns[k]]++;
            index[at] = rows[k];
            value[at] = values[k];
        }
        return new Matrix(rowCount, start, index, value);
    }

    public int entryCount() {
        return start[columnCount];
    }

    /** Returns the transpose, with the entries of each column in ascending order. */
    public Matrix transpose() {
        int[] columns = new int[entryCount()];
        for (int j = 0; j < columnCount; j++) {
            for (int at = start[j]; at < start[j + 1]; at++) {
                columns[at] = j;
            }
        }
        return of(columnCount, rowCount, columns, index, value, columns.length);
    }

    public double dot(int column, double[] vector) {
        double sum = 0;
        for (int at = start[column], end = start[column + 1]; at < end; at++) {
            sum += value[at] * vector[index[at]];
        }
        return sum;
    }

    /** Returns the sum of the magnitudes of the terms of {@link #dot}. */
    public double terms(int column, double[] vector) {
        double sum = 0;
        for (int at = start[column], end = start[column + 1]; at < end; at++) {
            sum += Math.abs(value[at] * vector[index[at]]);
        }
        return sum;
    }

    public void addColumn(int column, double factor, double[] target) {
        for (int at = start[column], end = start[column + 1]; at < end; at++) {
            target[index[at]] += factor * value[at];
        }
    }
}
