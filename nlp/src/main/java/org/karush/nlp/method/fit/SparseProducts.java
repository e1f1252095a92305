package org.karush.nlp.method.fit;

import java.util.Arrays;
import org.karush.ad.batch.Pattern;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.IntList;

/** JᵀWJ for many variables, formed a row at a time (Gustavson 1978). */
final class SparseProducts implements NormalMatrix {
    private final Pattern pattern;
    private final Pattern jacobian;

    /** For each variable, the residuals that use it, and the places of those entries in the Jacobian. */
    private final int[] useStart;

    private final int[] useRows;
    private final int[] useEntries;
    private final double[] sums;

    SparseProducts(Pattern jacobian, int size, Deadline deadline) {
        this.jacobian = jacobian;
        sums = new double[size];
        useStart = new int[size + 1];
        useRows = new int[jacobian.entryCount()];
        useEntries = new int[useRows.length];
        transpose();
        int[] start = new int[size + 1];
        IntList columns = new IntList();
        int[] lastRow = new int[size];
        Arrays.fill(lastRow, -1);
        for (int j = 0; j < size; j++) {
            deadline.checkAtStep(j);
            for (int use = useStart[j]; use < useStart[j + 1]; use++) {
                for (int k = jacobian.start[useRows[use]]; k < jacobian.start[useRows[use] + 1]; k++) {
                    int column = jacobian.columns[k];
                    if (column <= j && lastRow[column] != j) {
                        lastRow[column] = j;
                        columns.add(column);
                    }
                }
            }
            start[j + 1] = columns.size();
        }
        pattern = new Pattern(start, columns.toArray());
    }

    @Override
    public Pattern pattern() {
        return pattern;
    }

    @Override
    public void form(double[] entries, double[] weights, double[] units, double[] result) {
        for (int j = 0; j < sums.length; j++) {
            for (int use = useStart[j]; use < useStart[j + 1]; use++) {
                int row = useRows[use];
                double factor = weights[row] * (entries[useEntries[use]] / units[j]);
                for (int k = jacobian.start[row]; k < jacobian.start[row + 1]; k++) {
                    if (jacobian.columns[k] <= j) {
                        sums[jacobian.columns[k]] += factor * entries[k];
                    }
                }
            }
            for (int k = pattern.start[j]; k < pattern.start[j + 1]; k++) {
                result[k] = sums[pattern.columns[k]] / units[pattern.columns[k]];
                sums[pattern.columns[k]] = 0;
            }
        }
    }

    private void transpose() {
        for (int k = 0; k < useRows.length; k++) {
            useStart[jacobian.columns[k] + 1]++;
        }
        for (int j = 0; j < sums.length; j++) {
            useStart[j + 1] += useStart[j];
        }
        int[] next = useStart.clone();
        for (int i = 0; i < jacobian.rowCount(); i++) {
            for (int k = jacobian.start[i]; k < jacobian.start[i + 1]; k++) {
                int use = next[jacobian.columns[k]]++;
                useRows[use] = i;
                useEntries[use] = k;
            }
        }
    }
}
