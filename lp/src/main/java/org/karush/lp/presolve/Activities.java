package org.karush.lp.presolve;

import static org.karush.lp.presolve.LinkedMatrix.NONE;

/** The least and greatest value that each row can take within the columns' bounds, computed when needed. */
final class Activities {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final LinkedMatrix matrix;
    private final double[] lower;
    private final double[] upper;
    private final boolean[] known;
    /** The sums of the finite terms, and the numbers of infinite ones. */
    private final double[] leastSum;

    private final double[] greatestSum;
    private final int[] unboundedBelow;
    private final int[] unboundedAbove;
    private final double[] largestEntry;

    Activities(LinkedMatrix matrix, double[] lower, double[] upper) {
        this.matrix = matrix;
        this.lower = lower;
        this.upper = upper;
        int rowCount = matrix.rowLength.length;
        known = new boolean[rowCount];
        leastSum = new double[rowCount];
        greatestSum = new double[rowCount];
        unboundedBelow = new int[rowCount];
        unboundedAbove = new int[rowCount];
        largestEntry = new double[rowCount];
    }

    void invalidate(int row) {
        known[row] = false;
    }

    /** Returns whether an answer about a row would be cheap: it is short, or has not changed since the last. */
    boolean isCheap(int row) {
        return known[row] || matrix.rowLength[row] <= 32;
    }

    double least(int row) {
        update(row);
        return unboundedBelow[row] > 0 ? -INFINITY : leastSum[row];
    }

    double greatest(int row) {
        update(row);
        return unboundedAbove[row] > 0 ? INFINITY : greatestSum[row];
    }

    double largestEntry(int row) {
        update(row);
        return largestEntry[row];
    }

    /** Returns the least value of an entry's row without that entry's term. */
    double leastWithout(int entry) {
        int row = matrix.row[entry];
        update(row);
        double term = leastTerm(entry);
        boolean infinite = term == -INFINITY;
        return unboundedBelow[row] > (infinite ? 1 : 0) ? -INFINITY : leastSum[row] - (infinite ? 0 : term);
    }

    double greatestWithout(int entry) {
        int row = matrix.row[entry];
        update(row);
        double term = greatestTerm(entry);
        boolean infinite = term == INFINITY;
        return unboundedAbove[row] > (infinite ? 1 : 0) ? INFINITY : greatestSum[row] - (infinite ? 0 : term);
    }

    private double leastTerm(int entry) {
        return matrix.value[entry] * (matrix.value[entry] > 0 ? lower : upper)[matrix.column[entry]];
    }

    private double greatestTerm(int entry) {
        return matrix.value[entry] * (matrix.value[entry] > 0 ? upper : lower)[matrix.column[entry]];
    }

    private void update(int row) {
        if (!known[row]) {
            compute(row);
        }
    }

    private void compute(int row) {
        double least = 0;
        double greatest = 0;
        double largest = 0;
        int below = 0;
        int above = 0;
        for (int e = matrix.firstInRow[row]; e != NONE; e = matrix.nextInRow[e]) {
            double low = leastTerm(e);
            double high = greatestTerm(e);
            below += low == -INFINITY ? 1 : 0;
            least += low == -INFINITY ? 0 : low;
            above += high == INFINITY ? 1 : 0;
            greatest += high == INFINITY ? 0 : high;
            largest = Math.max(largest, Math.abs(matrix.value[e]));
        }
        leastSum[row] = least;
        greatestSum[row] = greatest;
        unboundedBelow[row] = below;
        unboundedAbove[row] = above;
        largestEntry[row] = largest;
        known[row] = true;
    }
}
