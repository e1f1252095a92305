package org.karush.linalg.lu;

import java.util.Arrays;

/** A growing list of matrix entries. */
final class Entries {
    int[] rows;
    int[] columns;
    double[] values;
    int count;

    Entries(int capacity) {
        rows = new int[capacity];
        columns = new int[capacity];
        values = new double[capacity];
    }

    void add(int row, int column, double value) {
        if (count == rows.length) {
            rows = Arrays.copyOf(rows, 2 * count + 8);
            columns = Arrays.copyOf(columns, rows.length);
            values = Arrays.copyOf(values, rows.length);
        }
        rows[count] = row;
        columns[count] = column;
        values[count++] = value;
    }
}
