package org.karush.linalg.lu;

import java.util.Arrays;
import org.karush.core.internal.Deadline;

/** Finishes an elimination with partial pivoting on one array per column, a form that the compiler vectorises. */
final class DenseBlock {
    private double[][] block = new double[0][];
    private int[] rowAt = new int[0];
    private int[] columnAt = new int[0];

    /** Eliminates all that is left, shortest columns first, and returns the work done. The scratch array stays zero. */
    long eliminate(Elimination result, Lines columns, CountLists columnLists, int[] scratch, Deadline deadline) {
        int size = result.size - result.steps;
        load(result, columns, columnLists, scratch);
        int done = 0;
        for (int j = 0; j < size; j++) {
            deadline.checkAtStep(j);
            double[] column = block[j];
            int best = done;
            for (int i = done + 1; i < size; i++) {
                if (Math.abs(column[i]) > Math.abs(column[best])) {
                    best = i;
                }
            }
            if (Math.abs(column[best]) > Elimination.SMALLEST_PIVOT) {
                swapRows(done, best, j, size);
                pivot(result, done++, j, size);
            }
        }
        return (long) size * size * size / 16;
    }

    private void load(Elimination result, Lines columns, CountLists columnLists, int[] localRow) {
        int size = result.size - result.steps;
        if (block.length < size) {
            int room = Math.min(result.size, size + size / 4);
            block = new double[room][room];
            rowAt = new int[room];
            columnAt = new int[room];
        }
        for (int i = 0, k = 0; k < size; i++) {
            if (result.stepOfRow[i] < 0) {
                localRow[i] = k;
                rowAt[k++] = i;
            }
        }
        for (int count = 0, k = 0; k < size; count++) {
            for (int j = columnLists.first(count); j >= 0; j = columnLists.next(j)) {
                Arrays.fill(block[k], 0, size, 0);
                for (int at = columns.start[j]; at < columns.end[j]; at++) {
                    block[k][localRow[columns.index[at]]] = columns.value[at];
                }
                columnAt[k++] = j;
            }
        }
        for (int k = 0; k < size; k++) {
            localRow[rowAt[k]] = 0;
        }
    }

    private void swapRows(int first, int second, int fromColumn, int size) {
        int row = rowAt[first];
        rowAt[first] = rowAt[second];
        rowAt[second] = row;
        for (int j = fromColumn; j < size; j++) {
            double entry = block[j][first];
            block[j][first] = block[j][second];
            block[j][second] = entry;
        }
    }

    private void pivot(Elimination result, int row, int column, int size) {
        double[] multipliers = block[column];
        double pivot = multipliers[row];
        result.record(rowAt[row], columnAt[column], pivot);
        for (int i = row + 1; i < size; i++) {
            multipliers[i] /= pivot;
            if (Math.abs(multipliers[i]) > Sweeps.NEGLIGIBLE) {
                result.lower.add(rowAt[i], columnAt[column], multipliers[i]);
            }
        }
        for (int j = column + 1; j < size; j++) {
            double[] target = block[j];
            double entry = target[row];
            if (Math.abs(entry) > Sweeps.NEGLIGIBLE) {
                result.upper.add(rowAt[row], columnAt[j], entry);
                for (int i = row + 1; i < size; i++) {
                    target[i] -= entry * multipliers[i];
                }
            }
        }
    }
}
