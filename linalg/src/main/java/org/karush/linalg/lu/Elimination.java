package org.karush.linalg.lu;

import java.util.Arrays;
import org.karush.core.internal.Deadline;

/**
 * Gaussian elimination of chosen columns of a sparse matrix, recorded as a sequence of pivots and the entries of L and
 * U. Singleton columns and rows, most of a simplex basis, are taken here without arithmetic (Suhl and Suhl 1990); what
 * remains goes to the {@link Nucleus}.
 */
final class Elimination {
    /** A column with nothing larger left in it counts as dependent. */
    static final double SMALLEST_PIVOT = 1e-11;

    final int size;
    /** The step at which each row was pivoted on, or -1. */
    final int[] stepOfRow;

    final int[] stepOfColumn;
    final double[] pivots;
    final Entries lower;
    final Entries upper;
    int steps;

    private final Nucleus nucleus;
    private final int[] rowCount;
    private final int[] columnCount;
    private final int[] pending;
    private final Entries active;
    private final Lines rows;
    private final Lines columns;

    Elimination(int size) {
        this.size = size;
        stepOfRow = new int[size];
        stepOfColumn = new int[size];
        pivots = new double[size];
        lower = new Entries(size);
        upper = new Entries(2 * size);
        active = new Entries(2 * size);
        rowCount = new int[size];
        columnCount = new int[size];
        pending = new int[2 * size];
        rows = new Lines(size);
        columns = new Lines(size);
        nucleus = new Nucleus(this, rows, columns);
    }

    /** Eliminates as far as the rank allows, and returns a measure of the work done. */
    long run(int[] start, int[] index, double[] value, int[] chosen, double threshold, Deadline deadline) {
        Arrays.fill(stepOfRow, -1);
        Arrays.fill(stepOfColumn, -1);
        steps = 0;
        lower.count = 0;
        upper.count = 0;
        for (int j = 0; j < size; j++) {
            int at = start[chosen[j]];
            if (start[chosen[j] + 1] == at + 1 && stepOfRow[index[at]] < 0 && Math.abs(value[at]) > SMALLEST_PIVOT) {
                record(index[at], j, value[at]);
            }
        }
        gather(start, index, value, chosen);
        takeSingletons();
        long work = steps < size ? nucleus.eliminate(threshold, deadline) : 0;
        return work + 8L * size + 6L * (active.count + lower.count + upper.count);
    }

    void record(int row, int column, double pivot) {
        stepOfRow[row] = steps;
        stepOfColumn[column] = steps;
        pivots[steps++] = pivot;
    }

    /** Sends the entries of pivoted rows to U, and stores the rest by row and by column. */
    private void gather(int[] start, int[] index, double[] value, int[] chosen) {
        active.count = 0;
        columns.reset();
        for (int j = 0; j < size; j++) {
            if (stepOfColumn[j] < 0) {
                int end = start[chosen[j] + 1];
                columns.open(j, end - start[chosen[j]]);
                for (int at = start[chosen[j]]; at < end; at++) {
                    if (value[at] == 0) {
                        continue;
                    }
                    if (stepOfRow[index[at]] >= 0) {
                        upper.add(index[at], j, value[at]);
                    } else {
                        active.add(index[at], j, value[at]);
                        columns.append(j, index[at], value[at]);
                    }
                }
            }
        }
        rows.fill(size, active.rows, active.columns, active.values, active.count);
    }

    private void takeSingletons() {
        int top = 0;
        for (int k = 0; k < size; k++) {
            rowCount[k] = rows.length(k);
            if (rowCount[k] == 1) {
                pending[top++] = ~k;
            }
        }
        for (int k = 0; k < size; k++) {
            columnCount[k] = stepOfColumn[k] < 0 ? columns.length(k) : 0;
            if (columnCount[k] == 1) {
                pending[top++] = k;
            }
        }
        while (top > 0) {
            int item = pending[--top];
            if (item >= 0 && columnCount[item] == 1) {
                int at = firstActive(columns, item, stepOfRow);
                top = takeSingleton(columns.index[at], item, columns.value[at], top);
            } else if (item < 0 && rowCount[~item] == 1) {
                int at = firstActive(rows, ~item, stepOfColumn);
                top = takeSingleton(~item, rows.index[at], rows.value[at], top);
            }
        }
    }

    private static int firstActive(Lines lines, int line, int[] stepOf) {
        int at = lines.start[line];
        while (stepOf[lines.index[at]] >= 0) {
            at++;
        }
        return at;
    }

    /** Pivots on an entry that is alone in its row or column, stacks the new singletons and returns the stack's top. */
    private int takeSingleton(int row, int column, double pivot, int oldTop) {
        int top = oldTop;
        if (Math.abs(pivot) <= SMALLEST_PIVOT) {
            return top;
        }
        record(row, column, pivot);
        rowCount[row] = 0;
        columnCount[column] = 0;
        for (int at = rows.start[row]; at < rows.end[row]; at++) {
            int j = rows.index[at];
            if (stepOfColumn[j] < 0) {
                upper.add(row, j, rows.value[at]);
                if (--columnCount[j] == 1) {
                    pending[top++] = j;
                }
            }
        }
        for (int at = columns.start[column]; at < columns.end[column]; at++) {
            int i = columns.index[at];
            if (stepOfRow[i] < 0) {
                lower.add(i, column, columns.value[at] / pivot);
                if (--rowCount[i] == 1) {
                    pending[top++] = ~i;
                }
            }
        }
        return top;
    }
}
