package org.karush.lp.simplex;

import org.karush.linalg.lu.SparseVector;
import org.karush.lp.problem.Matrix;

/**
 * One row of the tableau, over the variables that could enter the basis. It is computed from a copy of the matrix by
 * rows, in which those variables come first in each row, so basic and fixed variables cost nothing.
 */
final class PivotRow {
    /** The nonzeros found by {@link #compute}. */
    final int[] variables;

    final double[] entries;
    int count;

    private final Matrix columns;
    private final int[] start;
    private final int[] includedEnd;
    private final int[] index;
    private final double[] value;
    /** Where each entry of the matrix by columns is in the copy, and the reverse. */
    private final int[] placeInRow;

    private final int[] placeInColumn;
    private final boolean[] included;
    private final double[] sums;
    private final long[] touched;

    PivotRow(Matrix columns) {
        this.columns = columns;
        int size = columns.columnCount;
        int entryCount = columns.entryCount();
        variables = new int[size + 1];
        entries = new double[size + 1];
        sums = new double[size];
        touched = new long[(size + 63) >> 6];
        included = new boolean[size];
        start = new int[columns.rowCount + 1];
        includedEnd = new int[columns.rowCount];
        index = new int[entryCount];
        value = new double[entryCount];
        placeInRow = new int[entryCount];
        placeInColumn = new int[entryCount];
        for (int at = 0; at < entryCount; at++) {
            start[columns.index[at] + 1]++;
        }
        for (int i = 0; i < columns.rowCount; i++) {
            start[i + 1] += start[i];
            includedEnd[i] = start[i];
        }
        for (int j = 0; j < size; j++) {
            included[j] = true;
            for (int at = columns.start[j]; at < columns.start[j + 1]; at++) {
                put(includedEnd[columns.index[at]]++, j, at);
            }
        }
    }

    /** Takes over new values of the matrix. */
    void reload() {
        for (int at = 0; at < value.length; at++) {
            value[placeInRow[at]] = columns.value[at];
        }
    }

    /** Says whether a variable could enter the basis. */
    void include(int variable, boolean wanted) {
        if (included[variable] == wanted) {
            return;
        }
        included[variable] = wanted;
        for (int at = columns.start[variable]; at < columns.start[variable + 1]; at++) {
            int row = columns.index[at];
            int border = wanted ? includedEnd[row]++ : --includedEnd[row];
            put(placeInRow[at], index[border], placeInColumn[border]);
            put(border, variable, at);
        }
    }

    private void put(int place, int variable, int entry) {
        index[place] = variable;
        value[place] = columns.value[entry];
        placeInColumn[place] = entry;
        placeInRow[entry] = place;
    }

    /** Computes the products of a row of the inverse basis with the included columns. */
    void compute(SparseVector inverseRow) {
        int work = 0;
        for (int k = 0; k < inverseRow.count && work < sums.length; k++) {
            int i = inverseRow.indices[k];
            work += includedEnd[i] - start[i];
        }
        if (2 * work < sums.length) {
            computeSparse(inverseRow);
        } else {
            computeDense(inverseRow);
        }
    }

    private void computeSparse(SparseVector inverseRow) {
        for (int k = 0; k < inverseRow.count; k++) {
            int i = inverseRow.indices[k];
            double factor = inverseRow.values[i];
            for (int at = start[i], end = includedEnd[i]; at < end; at++) {
                int j = index[at];
                sums[j] += factor * value[at];
                touched[j >> 6] |= 1L << j;
            }
        }
        int found = 0;
        for (int w = 0; w < touched.length; w++) {
            for (long word = touched[w]; word != 0; word &= word - 1) {
                found = collect((w << 6) + Long.numberOfTrailingZeros(word), found);
            }
            touched[w] = 0;
        }
        count = found;
    }

    private void computeDense(SparseVector inverseRow) {
        for (int k = 0; k < inverseRow.count; k++) {
            int i = inverseRow.indices[k];
            double factor = inverseRow.values[i];
            for (int at = start[i], end = includedEnd[i]; at < end; at++) {
                sums[index[at]] += factor * value[at];
            }
        }
        int found = 0;
        for (int j = 0; j < sums.length; j++) {
            found = collect(j, found);
        }
        count = found;
    }

    private int collect(int variable, int found) {
        double sum = sums[variable];
        sums[variable] = 0;
        variables[found] = variable;
        entries[found] = sum;
        return found + Branchless.exceeds(Math.abs(sum), 1e-14);
    }
}
