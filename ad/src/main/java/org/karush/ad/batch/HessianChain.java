package org.karush.ad.batch;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.IntList;

/**
 * Turns second derivatives W by variables and intermediates into the Hessian GᵀWG by variables alone, where G holds the
 * gradient of every slot. Each row is one sparse Hessian-vector product, so no index list is kept for the products: the
 * memory is that of the result, however many long sums overlap in it.
 */
final class HessianChain {
    final Pattern result;

    private final int variableCount;
    private final Pattern lower;
    private final Pattern gradients;
    private final double[] gradientValues;

    /** For each variable, the intermediates that depend on it, and where each derivative is kept. */
    private final Links dependents;

    /** For each slot, the slots that it shares an entry of W with, apart from entries between two variables. */
    private final Links neighbours;

    private final @Nullable DenseChain dense;

    private final double[] work;
    private final int[] lastRow;
    private final IntList touched = new IntList();

    HessianChain(int variableCount, Pattern lower, JacobianChain first, int threads, Deadline deadline) {
        this.variableCount = variableCount;
        this.lower = lower;
        gradients = first.inner;
        gradientValues = first.innerValues;
        work = new double[lower.rowCount()];
        lastRow = new int[lower.rowCount()];
        dependents = new Links();
        neighbours = new Links();
        for (int slot = variableCount; slot < lower.rowCount(); slot++) {
            for (int k = gradients.start[slot - variableCount]; k < gradients.start[slot - variableCount + 1]; k++) {
                dependents.add(gradients.columns[k], slot, k);
            }
            for (int k = lower.start[slot]; k < lower.start[slot + 1]; k++) {
                neighbours.addBothWays(slot, lower.columns[k], k);
            }
        }
        dependents.sort(variableCount);
        neighbours.sort(lower.rowCount());
        result = findPattern(deadline);
        dense = DenseChain.of(variableCount, lower, first, threads);
    }

    /** Gives the Hessian for these entries of W, which it may overwrite. */
    void apply(double[] weights, double[] hessian) {
        boolean taken = dense != null && dense.take(weights);
        applySparsely(weights, hessian);
        if (dense != null && taken) {
            dense.addTo(result, hessian);
        }
    }

    private void applySparsely(double[] weights, double[] hessian) {
        Arrays.fill(lastRow, -1);
        for (int row = 0; row < variableCount; row++) {
            for (int k = lower.start[row]; k < lower.start[row + 1]; k++) {
                work[lower.columns[k]] = weights[k];
            }
            spread(row, row, 1, weights);
            for (int k = dependents.start[row]; k < dependents.start[row + 1]; k++) {
                spread(row, dependents.slots[k], gradientValues[dependents.positions[k]], weights);
            }
            while (!touched.isEmpty()) {
                int slot = touched.pop();
                int end = gradients.start[slot - variableCount + 1];
                double weight = work[slot];
                work[slot] = 0;
                for (int k = gradients.start[slot - variableCount]; k < end && gradients.columns[k] <= row; k++) {
                    work[gradients.columns[k]] += weight * gradientValues[k];
                }
            }
            for (int k = result.start[row]; k < result.start[row + 1]; k++) {
                hessian[k] = work[result.columns[k]];
                work[result.columns[k]] = 0;
            }
        }
    }

    /** Adds a multiple of one row of W to the work vector. Exact zeros, as from a branch not taken, are passed over. */
    private void spread(int row, int slot, double multiple, double[] weights) {
        for (int k = neighbours.start[slot]; k < neighbours.start[slot + 1] && multiple != 0; k++) {
            int other = neighbours.slots[k];
            double weight = weights[neighbours.positions[k]];
            if (weight != 0 && (other <= row || other >= variableCount)) {
                work[other] += multiple * weight;
                if (other >= variableCount) {
                    include(other, row, touched);
                }
            }
        }
    }

    private Pattern findPattern(Deadline deadline) {
        Arrays.fill(lastRow, -1);
        int[] start = new int[variableCount + 1];
        IntList columns = new IntList();
        for (int row = 0; row < variableCount; row++) {
            for (int k = lower.start[row]; k < lower.start[row + 1]; k++) {
                include(lower.columns[k], row, columns);
            }
            deadline.checkAtStep(row);
            includeNeighbours(row, row, columns);
            for (int k = dependents.start[row]; k < dependents.start[row + 1]; k++) {
                includeNeighbours(row, dependents.slots[k], columns);
            }
            while (!touched.isEmpty()) {
                int intermediate = touched.pop() - variableCount;
                boolean full = columns.size() - start[row] > row;
                int end = full ? 0 : gradients.start[intermediate + 1];
                for (int k = gradients.start[intermediate]; k < end && gradients.columns[k] <= row; k++) {
                    include(gradients.columns[k], row, columns);
                }
            }
            start[row + 1] = columns.size();
        }
        return new Pattern(start, columns.toArray());
    }

    private void includeNeighbours(int row, int slot, IntList columns) {
        for (int k = neighbours.start[slot]; k < neighbours.start[slot + 1]; k++) {
            int other = neighbours.slots[k];
            if (other <= row || other >= variableCount) {
                include(other, row, other <= row ? columns : touched);
            }
        }
    }

    private void include(int slot, int row, IntList list) {
        if (lastRow[slot] != row) {
            lastRow[slot] = row;
            list.add(slot);
        }
    }
}
