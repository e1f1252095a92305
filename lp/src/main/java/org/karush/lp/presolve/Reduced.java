package org.karush.lp.presolve;

import static org.karush.lp.presolve.LinkedMatrix.NONE;

import java.util.Arrays;
import org.karush.lp.problem.Matrix;
import org.karush.lp.problem.Problem;
import org.karush.lp.simplex.Outcome;

/**
 * A problem as presolve shrinks it: the operations, each of which records how to undo it and marks what should be
 * looked at again. Arrays over variables cover the columns and then the logicals.
 */
final class Reduced {
    final int columnCount;
    final int rowCount;
    final LinkedMatrix matrix;
    final double[] cost;
    final double[] lower;
    final double[] upper;
    final boolean[] removed;
    final boolean[] changed;
    final Activities activities;
    int removedCount;

    private final Postsolve postsolve = new Postsolve();

    Reduced(Problem whole) {
        columnCount = whole.matrix.columnCount;
        rowCount = whole.matrix.rowCount;
        matrix = new LinkedMatrix(whole.matrix);
        cost = whole.cost.clone();
        lower = whole.lower.clone();
        upper = whole.upper.clone();
        removed = new boolean[lower.length];
        changed = new boolean[lower.length];
        Arrays.fill(changed, true);
        activities = new Activities(matrix, lower, upper);
    }

    void dropRow(int row) {
        for (int e = matrix.firstInRow[row]; e != NONE; e = matrix.nextInRow[e]) {
            changed[matrix.column[e]] = true;
            matrix.remove(e);
        }
        markRemoved(columnCount + row);
    }

    /** Fixes a column at the given side, or at its only value if that is {@link Postsolve#EITHER}. */
    void fixColumn(int column, byte side) {
        double value = side == Outcome.AT_UPPER ? upper[column] : lower[column];
        for (int e = matrix.firstInColumn[column]; e != NONE; e = matrix.nextInColumn[e]) {
            postsolve.entry(columnCount + matrix.row[e], matrix.value[e]);
            shiftRow(matrix.row[e], matrix.value[e] * value);
            matrix.remove(e);
        }
        postsolve.fixed(column, cost[column], side);
        markRemoved(column);
    }

    /** Replaces a row that has one entry by the given bounds on its column, which may fix it. */
    void replaceByBounds(int row, double newLower, double newUpper, boolean fixed) {
        int entry = matrix.firstInRow[row];
        int j = matrix.column[entry];
        postsolve.singleton(columnCount + row, j, matrix.value[entry], newLower > lower[j], newUpper < upper[j], fixed);
        dropRow(row);
        if (newLower != lower[j] || newUpper != upper[j]) {
            lower[j] = fixed && newLower != lower[j] ? newUpper : newLower;
            upper[j] = fixed ? lower[j] : newUpper;
            for (int e = matrix.firstInColumn[j]; e != NONE; e = matrix.nextInColumn[e]) {
                markRow(matrix.row[e]);
            }
        }
    }

    /** Removes a row that can only just reach its bound on the given side, and the columns that this fixes. */
    void force(int row, byte side) {
        int first = matrix.firstInRow[row];
        for (int e = first; e != NONE; e = matrix.nextInRow[e]) {
            postsolve.entry(matrix.column[e], matrix.value[e]);
        }
        postsolve.forcing(columnCount + row, side);
        dropRow(row);
        for (int e = first; e != NONE; e = matrix.nextInRow[e]) {
            boolean atLower = (side == Outcome.AT_UPPER) == (matrix.value[e] > 0);
            fixColumn(matrix.column[e], atLower ? Outcome.AT_LOWER : Outcome.AT_UPPER);
        }
    }

    /**
     * Eliminates an entry's column by its row, held at the given side. What is left of the row carries the column's
     * bounds, unless they are implied.
     */
    void substitute(int entry, byte side, boolean implied) {
        int row = matrix.row[entry];
        int column = matrix.column[entry];
        int logical = columnCount + row;
        double pivot = matrix.value[entry];
        double constant = side == Outcome.AT_UPPER ? upper[logical] : lower[logical];
        matrix.remove(entry);
        for (int e = matrix.firstInColumn[column]; e != NONE; e = matrix.nextInColumn[e]) {
            postsolve.entry(columnCount + matrix.row[e], matrix.value[e]);
            subtractRow(row, matrix.value[e] / pivot, matrix.row[e]);
            shiftRow(matrix.row[e], matrix.value[e] / pivot * constant);
            matrix.remove(e);
        }
        for (int e = matrix.firstInRow[row]; e != NONE; e = matrix.nextInRow[e]) {
            cost[matrix.column[e]] = difference(cost[matrix.column[e]], cost[column] / pivot * matrix.value[e]);
            changed[matrix.column[e]] = true;
        }
        postsolve.substituted(logical, column, pivot, cost[column], side);
        markRemoved(column);
        if (implied) {
            dropRow(row);
        } else {
            lower[logical] = difference(constant, pivot * (pivot > 0 ? upper[column] : lower[column]));
            upper[logical] = difference(constant, pivot * (pivot > 0 ? lower[column] : upper[column]));
            markRow(row);
        }
    }

    /** Returns what is left, and for each of its variables the index in the whole problem. */
    Problem extract(int[] origins) {
        int[] newIndex = new int[lower.length];
        double[] newLower = new double[origins.length];
        double[] newUpper = new double[origins.length];
        int columns = 0;
        int entries = 0;
        for (int j = 0, k = 0; j < lower.length; j++) {
            if (!removed[j]) {
                newLower[k] = lower[j];
                newUpper[k] = upper[j];
                newIndex[j] = k;
                origins[k++] = j;
                columns += j < columnCount ? 1 : 0;
                entries += j < columnCount ? matrix.columnLength[j] : 0;
            }
        }
        Matrix left = new Matrix(origins.length - columns, new int[columns + 1], new int[entries], new double[entries]);
        double[] newCost = new double[columns];
        for (int k = 0, at = 0; k < columns; k++) {
            newCost[k] = cost[origins[k]];
            for (int e = matrix.firstInColumn[origins[k]]; e != NONE; e = matrix.nextInColumn[e]) {
                left.index[at] = newIndex[columnCount + matrix.row[e]] - columns;
                left.value[at++] = matrix.value[e];
            }
            left.start[k + 1] = at;
        }
        return new Problem(left, newCost, newLower, newUpper);
    }

    /** Returns the basis of the whole problem that corresponds to an outcome of the {@link #extract extracted} one. */
    byte[] expand(Outcome outcome, int[] origins) {
        byte[] states = new byte[lower.length];
        double[] reducedCosts = new double[lower.length];
        Arrays.fill(states, Outcome.BASIC);
        for (int k = 0; k < origins.length; k++) {
            states[origins[k]] = outcome.states[k];
            reducedCosts[origins[k]] = outcome.reducedCosts[k];
        }
        postsolve.undo(states, reducedCosts);
        return states;
    }

    private void subtractRow(int source, double factor, int target) {
        for (int e = matrix.firstInRow[source]; e != NONE; e = matrix.nextInRow[e]) {
            int existing = matrix.find(target, matrix.column[e]);
            if (existing == NONE) {
                matrix.add(target, matrix.column[e], -factor * matrix.value[e]);
            } else {
                matrix.value[existing] = difference(matrix.value[existing], factor * matrix.value[e]);
                if (matrix.value[existing] == 0) {
                    matrix.remove(existing);
                }
            }
        }
    }

    private void shiftRow(int row, double amount) {
        lower[columnCount + row] = difference(lower[columnCount + row], amount);
        upper[columnCount + row] = difference(upper[columnCount + row], amount);
        markRow(row);
    }

    /** Subtracts, taking a result that is only rounding error for zero. */
    private static double difference(double first, double second) {
        double difference = first - second;
        return Math.abs(difference) < 1e-13 * Math.abs(first) ? 0 : difference;
    }

    private void markRow(int row) {
        changed[columnCount + row] = true;
        activities.invalidate(row);
    }

    private void markRemoved(int variable) {
        removed[variable] = true;
        removedCount++;
    }
}
