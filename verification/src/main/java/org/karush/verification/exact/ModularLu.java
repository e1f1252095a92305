package org.karush.verification.exact;

import java.math.BigInteger;
import java.util.Arrays;
import org.karush.core.internal.IntList;

/**
 * Sparse Gaussian elimination modulo a prime, on a matrix of any shape and rank. No rounding means that any entry other
 * than zero is a good pivot, so pivots are chosen for sparsity alone.
 */
final class ModularLu {
    static final int PRIME = 2_147_483_629;
    static final BigInteger MODULUS = BigInteger.valueOf(PRIME);

    private static final long MOST_OPERATIONS = 4_000_000_000L;

    /** The pivots in order. Other rows are dependent, and other columns free. */
    final IntList pivotRows = new IntList();

    final IntList pivotColumns = new IntList();

    private final int[][] columns;
    private final int[][] values;
    private final IntList pivotInverses = new IntList();

    /** Triples (target, source, factor): the target row gained factor times the source row. */
    private final IntList steps = new IntList();

    /** For each column, the rows that have had an entry in it, and how many rows not yet pivoted on have one now. */
    private final IntList[] visitors;

    private final int[] counts;
    private final boolean[] done;
    private long operations;

    /**
     * Takes over the rows, each with ascending columns and values in (0, PRIME).
     *
     * @throws ArithmeticException if the work would be too much
     */
    ModularLu(int[][] columns, int[][] values, int columnCount) {
        this.columns = columns;
        this.values = values;
        visitors = new IntList[columnCount];
        counts = new int[columnCount];
        done = new boolean[columns.length];
        for (int j = 0; j < columnCount; j++) {
            visitors[j] = new IntList();
        }
        for (int i = 0; i < columns.length; i++) {
            for (int j : columns[i]) {
                visitors[j].add(i);
                counts[j]++;
            }
        }
        for (int column = nextColumn(); column >= 0; column = nextColumn()) {
            eliminate(column);
            operations += columns.length + columnCount;
            if (operations > MOST_OPERATIONS) {
                throw new ArithmeticException("the system is too large to solve exactly");
            }
        }
    }

    /** Returns the number of operations in one {@link #solve}. */
    long size() {
        long size = steps.size() / 3;
        for (int[] row : columns) {
            size += row.length;
        }
        return size;
    }

    /** Solves the pivot rows, with zero for the free columns. Overwrites the right-hand side. */
    int[] solve(int[] right) {
        for (int s = 0; s < steps.size(); s += 3) {
            int target = steps.get(s);
            right[target] = (int) ((right[target] + (long) steps.get(s + 2) * right[steps.get(s + 1)]) % PRIME);
        }
        int[] solution = new int[counts.length];
        for (int k = pivotRows.size() - 1; k >= 0; k--) {
            int row = pivotRows.get(k);
            long known = 0;
            for (int p = 0; p < columns[row].length; p++) {
                known += (long) values[row][p] * solution[columns[row][p]] % PRIME;
            }
            long rest = Math.floorMod(right[row] - known, PRIME);
            solution[pivotColumns.get(k)] = (int) (rest * pivotInverses.get(k) % PRIME);
        }
        return solution;
    }

    /** Returns the column of a row with one entry, or else the column with the fewest; -1 if nothing is left. */
    private int nextColumn() {
        for (int i = 0; i < columns.length; i++) {
            if (!done[i] && columns[i].length == 1) {
                return columns[i][0];
            }
        }
        int best = -1;
        for (int j = 0; j < counts.length; j++) {
            if (counts[j] > 0 && (best < 0 || counts[j] < counts[best])) {
                best = j;
            }
        }
        return best;
    }

    private void eliminate(int column) {
        int[] rows = visitors[column].toArray();
        int pivot = -1;
        for (int row : rows) {
            if (entry(row, column) > 0 && (pivot < 0 || columns[row].length < columns[pivot].length)) {
                pivot = row;
            }
        }
        int inverse =
                BigInteger.valueOf(entry(pivot, column)).modInverse(MODULUS).intValue();
        done[pivot] = true;
        pivotRows.add(pivot);
        pivotColumns.add(column);
        pivotInverses.add(inverse);
        for (int j : columns[pivot]) {
            counts[j]--;
        }
        for (int row : rows) {
            if (entry(row, column) > 0) {
                int factor = (int) ((long) (PRIME - entry(row, column)) * inverse % PRIME);
                steps.add(row);
                steps.add(pivot);
                steps.add(factor);
                addMultiple(row, pivot, factor);
            }
        }
    }

    /** Returns an entry of a row that has not been pivoted on, and otherwise 0. */
    private int entry(int row, int column) {
        int position = done[row] ? -1 : Arrays.binarySearch(columns[row], column);
        return position < 0 ? 0 : values[row][position];
    }

    private void addMultiple(int target, int source, long factor) {
        int[] mine = columns[target];
        int[] theirs = columns[source];
        int[] mergedColumns = new int[mine.length + theirs.length];
        int[] mergedValues = new int[mergedColumns.length];
        int length = 0;
        int a = 0;
        int b = 0;
        while (a < mine.length || b < theirs.length) {
            int column =
                    Math.min(a < mine.length ? mine[a] : counts.length, b < theirs.length ? theirs[b] : counts.length);
            long value = 0;
            if (a < mine.length && mine[a] == column) {
                value = values[target][a++];
                counts[column]--;
            } else {
                visitors[column].add(target);
            }
            if (b < theirs.length && theirs[b] == column) {
                value = (value + factor * values[source][b++]) % PRIME;
            }
            if (value != 0) {
                mergedColumns[length] = column;
                mergedValues[length++] = (int) value;
                counts[column]++;
            }
        }
        columns[target] = Arrays.copyOf(mergedColumns, length);
        values[target] = Arrays.copyOf(mergedValues, length);
        operations += mergedColumns.length;
    }
}
