package org.karush.linalg.lu;

import org.karush.core.internal.Deadline;

/**
 * Eliminates the part of a matrix that has no singletons: by Markowitz's rule (1957) with threshold pivoting while it
 * is sparse, and as a dense matrix once it has filled in. Values are kept by column; rows hold only the pattern.
 */
final class Nucleus {
    /** The search for a pivot ends after this many rows and columns (Zlatev 1980). */
    private static final int SEARCH_LENGTH = 4;

    private static final double DENSE_SHARE = 0.4;
    private static final int SMALLEST_DENSE = 16;

    private final Elimination result;
    private final Lines rows;
    private final Lines columns;
    private final CountLists rowLists;
    private final CountLists columnLists;
    /** The largest magnitude in each column, or -1 where it must be found again. */
    private final double[] largest;
    /** While a column is updated, one more than where each row's entry is within it; otherwise 0. */
    private final int[] place;

    private final DenseBlock dense = new DenseBlock();
    private long entryCount;
    private long work;
    private int pivotRow;
    private int pivotColumn;

    Nucleus(Elimination result, Lines rows, Lines columns) {
        this.result = result;
        this.rows = rows;
        this.columns = columns;
        rowLists = new CountLists(result.size);
        columnLists = new CountLists(result.size);
        largest = new double[result.size];
        place = new int[result.size];
    }

    /** Pivots on entries of at least {@code threshold} times their column's largest, and returns the work done. */
    long eliminate(double threshold, Deadline deadline) {
        work = 0;
        entryCount = 0;
        rowLists.clear();
        columnLists.clear();
        for (int k = 0; k < result.size; k++) {
            if (result.stepOfRow[k] < 0) {
                dropPivoted(rows, k, result.stepOfColumn);
                rowLists.add(k, rows.length(k));
            }
            if (result.stepOfColumn[k] < 0) {
                dropPivoted(columns, k, result.stepOfRow);
                columnLists.add(k, columns.length(k));
                entryCount += columns.length(k);
                largest[k] = -1;
            }
        }
        for (int left = result.size - result.steps; left > 0; left--) {
            deadline.checkAtStep(left);
            if (left >= SMALLEST_DENSE && entryCount > DENSE_SHARE * left * left) {
                return work + dense.eliminate(result, columns, columnLists, place, deadline);
            }
            if (!findPivot(left, threshold)) {
                break;
            }
            pivot(pivotRow, pivotColumn);
        }
        return work;
    }

    private static void dropPivoted(Lines lines, int line, int[] stepOf) {
        int kept = lines.start[line];
        for (int at = kept; at < lines.end[line]; at++) {
            if (stepOf[lines.index[at]] < 0) {
                lines.index[kept] = lines.index[at];
                lines.value[kept++] = lines.value[at];
            }
        }
        lines.end[line] = kept;
    }

    private boolean findPivot(int left, double threshold) {
        long best = Long.MAX_VALUE;
        int searched = 0;
        for (int count = 1; count <= left; count++) {
            long unbeatable = (long) (count - 1) * (count - 1);
            for (int j = columnLists.first(count); j >= 0; j = columnLists.next(j)) {
                double least = smallestAllowed(j, threshold);
                for (int at = columns.start[j]; at < columns.end[j]; at++) {
                    long fill = (long) (count - 1) * (rows.length(columns.index[at]) - 1);
                    if (fill < best && Math.abs(columns.value[at]) >= least) {
                        best = fill;
                        pivotRow = columns.index[at];
                        pivotColumn = j;
                    }
                }
                if (best <= unbeatable || (++searched >= SEARCH_LENGTH && best < Long.MAX_VALUE)) {
                    return true;
                }
            }
            for (int i = rowLists.first(count); i >= 0; i = rowLists.next(i)) {
                for (int at = rows.start[i]; at < rows.end[i]; at++) {
                    int j = rows.index[at];
                    long fill = (long) (count - 1) * (columns.length(j) - 1);
                    if (fill < best && Math.abs(columns.value[columns.find(j, i)]) >= smallestAllowed(j, threshold)) {
                        best = fill;
                        pivotRow = i;
                        pivotColumn = j;
                    }
                }
                if (best <= unbeatable + count - 1 || (++searched >= SEARCH_LENGTH && best < Long.MAX_VALUE)) {
                    return true;
                }
            }
        }
        return best < Long.MAX_VALUE;
    }

    private double smallestAllowed(int column, double threshold) {
        if (largest[column] < 0) {
            double size = 0;
            for (int at = columns.start[column]; at < columns.end[column]; at++) {
                double magnitude = Math.abs(columns.value[at]);
                size = magnitude > size ? magnitude : size;
            }
            largest[column] = size;
        }
        return Math.max(threshold * largest[column], Elimination.SMALLEST_PIVOT);
    }

    private void pivot(int row, int column) {
        rowLists.remove(row);
        columnLists.remove(column);
        entryCount -= rows.length(row) + columns.length(column) - 1;
        double pivot = columns.remove(column, row);
        rows.remove(row, column);
        result.record(row, column, pivot);
        Entries lower = result.lower;
        int firstMultiplier = lower.count;
        for (int at = columns.start[column]; at < columns.end[column]; at++) {
            lower.add(columns.index[at], column, columns.value[at] / pivot);
            rows.remove(columns.index[at], column);
        }
        for (int at = rows.start[row]; at < rows.end[row]; at++) {
            int j = rows.index[at];
            double entry = columns.remove(j, row);
            if (Math.abs(entry) > Sweeps.NEGLIGIBLE) {
                result.upper.add(row, j, entry);
                subtractMultipliers(j, entry, firstMultiplier);
            }
            largest[j] = -1;
            columnLists.remove(j);
            columnLists.add(j, columns.length(j));
        }
        for (int k = firstMultiplier; k < lower.count; k++) {
            rowLists.remove(lower.rows[k]);
            rowLists.add(lower.rows[k], rows.length(lower.rows[k]));
        }
        work += 60;
    }

    private void subtractMultipliers(int column, double factor, int firstMultiplier) {
        Entries lower = result.lower;
        if (firstMultiplier == lower.count) {
            return;
        }
        int length = columns.length(column);
        for (int k = 0, from = columns.start[column]; k < length; k++) {
            place[columns.index[from + k]] = k + 1;
        }
        for (int k = firstMultiplier; k < lower.count; k++) {
            int i = lower.rows[k];
            if (place[i] > 0) {
                columns.value[columns.start[column] + place[i] - 1] -= factor * lower.values[k];
            } else {
                columns.append(column, i, -factor * lower.values[k]);
                rows.append(i, column, 0);
                entryCount++;
            }
        }
        for (int k = 0, from = columns.start[column]; k < length; k++) {
            place[columns.index[from + k]] = 0;
        }
        work += 10 + length + 2L * (lower.count - firstMultiplier);
    }
}
