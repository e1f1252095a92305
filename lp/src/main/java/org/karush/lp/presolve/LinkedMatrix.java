package org.karush.lp.presolve;

import java.util.Arrays;
import org.karush.lp.problem.Matrix;

/**
 * A sparse matrix whose entries can be added and removed in constant time. Each is in a doubly linked list for its row
 * and one for its column. A removed entry keeps its links, so a loop over a list may remove the entry that it is at.
 */
final class LinkedMatrix {
    static final int NONE = -1;

    final int[] firstInRow;
    final int[] firstInColumn;
    final int[] rowLength;
    final int[] columnLength;
    int[] row;
    int[] column;
    double[] value;
    int[] nextInRow;
    int[] nextInColumn;
    private int[] previousInRow;
    private int[] previousInColumn;
    private int used;

    LinkedMatrix(Matrix source) {
        firstInRow = new int[source.rowCount];
        firstInColumn = new int[source.columnCount];
        rowLength = new int[source.rowCount];
        columnLength = new int[source.columnCount];
        Arrays.fill(firstInRow, NONE);
        Arrays.fill(firstInColumn, NONE);
        int capacity = source.entryCount() + 2 * source.rowCount + 16;
        row = new int[capacity];
        column = new int[capacity];
        value = new double[capacity];
        nextInRow = new int[capacity];
        nextInColumn = new int[capacity];
        previousInRow = new int[capacity];
        previousInColumn = new int[capacity];
        for (int j = source.columnCount - 1; j >= 0; j--) {
            for (int at = source.start[j + 1] - 1; at >= source.start[j]; at--) {
                if (source.value[at] != 0) {
                    add(source.index[at], j, source.value[at]);
                }
            }
        }
    }

    void add(int i, int j, double entry) {
        if (used == row.length) {
            grow(used + used / 2);
        }
        int e = used++;
        row[e] = i;
        column[e] = j;
        value[e] = entry;
        push(e, i, firstInRow, nextInRow, previousInRow);
        push(e, j, firstInColumn, nextInColumn, previousInColumn);
        rowLength[i]++;
        columnLength[j]++;
    }

    void remove(int e) {
        unlink(e, row[e], firstInRow, nextInRow, previousInRow);
        unlink(e, column[e], firstInColumn, nextInColumn, previousInColumn);
        rowLength[row[e]]--;
        columnLength[column[e]]--;
    }

    /** Returns the entry in a row and column, or {@link #NONE}. */
    int find(int i, int j) {
        boolean alongRow = rowLength[i] < columnLength[j];
        int[] next = alongRow ? nextInRow : nextInColumn;
        int e = alongRow ? firstInRow[i] : firstInColumn[j];
        while (e != NONE && (row[e] != i || column[e] != j)) {
            e = next[e];
        }
        return e;
    }

    private static void push(int e, int line, int[] first, int[] next, int[] previous) {
        next[e] = first[line];
        previous[e] = NONE;
        if (first[line] != NONE) {
            previous[first[line]] = e;
        }
        first[line] = e;
    }

    private static void unlink(int e, int line, int[] first, int[] next, int[] previous) {
        if (previous[e] == NONE) {
            first[line] = next[e];
        } else {
            next[previous[e]] = next[e];
        }
        if (next[e] != NONE) {
            previous[next[e]] = previous[e];
        }
    }

    private void grow(int capacity) {
        row = Arrays.copyOf(row, capacity);
        column = Arrays.copyOf(column, capacity);
        value = Arrays.copyOf(value, capacity);
        nextInRow = Arrays.copyOf(nextInRow, capacity);
        nextInColumn = Arrays.copyOf(nextInColumn, capacity);
        previousInRow = Arrays.copyOf(previousInRow, capacity);
        previousInColumn = Arrays.copyOf(previousInColumn, capacity);
    }
}
