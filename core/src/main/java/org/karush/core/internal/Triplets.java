package org.karush.core.internal;

import java.util.Arrays;

/** A growing list of the entries of a sparse matrix, in any order and with any repeats. */
public final class Triplets {
    private int[] rows;
    private int[] columns;
    private double[] values;
    private int size;

    public Triplets() {
        this(0);
    }

    /** Makes room for so many entries. */
    public Triplets(int capacity) {
        rows = new int[capacity];
        columns = new int[capacity];
        values = new double[capacity];
    }

    public void add(int row, int column, double value) {
        if (size == rows.length) {
            rows = Arrays.copyOf(rows, 2 * size + 8);
            columns = Arrays.copyOf(columns, rows.length);
            values = Arrays.copyOf(values, rows.length);
        }
        rows[size] = row;
        columns[size] = column;
        values[size++] = value;
    }

    public int size() {
        return size;
    }

    public void clear() {
        size = 0;
    }

    /** Returns the list's own storage, which may be longer than the list and is left behind when that grows. */
    public int[] rows() {
        return rows;
    }

    /** Returns the list's own storage, as {@link #rows} does. */
    public int[] columns() {
        return columns;
    }

    /** Returns the list's own storage, as {@link #rows} does. */
    public double[] values() {
        return values;
    }
}
