package org.karush.ad.batch;

import java.util.Arrays;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.IntList;

/** Turns derivatives by variables and intermediates into derivatives by variables alone, in forward order. */
final class JacobianChain {
    /** The gradient of each intermediate, with its columns in ascending order. */
    final Pattern inner;

    final double[] innerValues;

    /** The gradient of each function asked for. */
    final Pattern outer;

    private final Pattern partials;
    private final int variableCount;
    private final boolean hasChoice;
    private final double[] work;

    JacobianChain(Pattern partials, int variableCount, int intermediateCount, boolean hasChoice, Deadline deadline) {
        this.partials = partials;
        this.variableCount = variableCount;
        this.hasChoice = hasChoice;
        work = new double[variableCount];
        int[] lastRow = new int[variableCount];
        Arrays.fill(lastRow, -1);
        int[] start = new int[partials.rowCount() + 1];
        IntList columns = new IntList();
        for (int row = 0; row < partials.rowCount(); row++) {
            deadline.checkAtStep(row);
            for (int k = partials.start[row]; k < partials.start[row + 1]; k++) {
                int slot = partials.columns[k];
                if (slot < variableCount) {
                    include(slot, row, lastRow, columns);
                } else {
                    for (int e = start[slot - variableCount]; e < start[slot - variableCount + 1]; e++) {
                        include(columns.get(e), row, lastRow, columns);
                    }
                }
            }
            if (row < intermediateCount) {
                columns.sortFrom(start[row]);
            }
            start[row + 1] = columns.size();
        }
        int innerCount = start[intermediateCount];
        inner = new Pattern(Arrays.copyOf(start, intermediateCount + 1), Arrays.copyOf(columns.array(), innerCount));
        innerValues = new double[innerCount];
        int[] outerStart = Arrays.copyOfRange(start, intermediateCount, start.length);
        for (int row = 0; row < outerStart.length; row++) {
            outerStart[row] -= innerCount;
        }
        outer = new Pattern(outerStart, Arrays.copyOfRange(columns.array(), innerCount, columns.size()));
    }

    void apply(double[] partialValues, double[] jacobian) {
        for (int row = 0; row < inner.rowCount(); row++) {
            accumulate(row, partialValues);
            collect(inner, row, innerValues);
        }
        for (int row = 0; row < outer.rowCount(); row++) {
            accumulate(inner.rowCount() + row, partialValues);
            collect(outer, row, jacobian);
        }
    }

    private void accumulate(int row, double[] partialValues) {
        for (int k = partials.start[row]; k < partials.start[row + 1]; k++) {
            int slot = partials.columns[k];
            double partial = partialValues[k];
            if (slot < variableCount) {
                work[slot] += partial;
            } else if (partial != 0 || !hasChoice) { // A zero may mark a branch that is not taken, and undefined.
                for (int e = inner.start[slot - variableCount]; e < inner.start[slot - variableCount + 1]; e++) {
                    work[inner.columns[e]] += partial * innerValues[e];
                }
            }
        }
    }

    private void collect(Pattern pattern, int row, double[] values) {
        for (int k = pattern.start[row]; k < pattern.start[row + 1]; k++) {
            values[k] = work[pattern.columns[k]];
            work[pattern.columns[k]] = 0;
        }
    }

    private static void include(int column, int row, int[] lastRow, IntList columns) {
        if (lastRow[column] != row) {
            lastRow[column] = row;
            columns.add(column);
        }
    }
}
