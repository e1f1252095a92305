package org.karush.linalg.lu;

import java.util.Arrays;

/**
 * LU factors of a square matrix B, kept up to date as its columns are replaced (Forrest and Tomlin 1972).
 *
 * <p>Rows and columns are numbered internally by <i>slot</i>, their place in the pivot order, so L and U are truly
 * triangular. An update retires the slot of the leaving column and opens a new last one: the spike becomes U's last
 * column, and one row transformation carries the old slot's row to the new. A retired slot has an inverse pivot of
 * zero, so entries that still point to it do no harm and need not be deleted. Both factors are held by column and by
 * row.
 *
 * <p>Entries of B should be scaled to about 1. An instance serves one thread.
 */
public final class SparseLu {
    private static final double DENSE_SHARE = 0.2;
    private static final double WEAR = 1;

    private final int size;
    private final Elimination elimination;
    private final Lines lowerColumns;
    private final Lines lowerRows;
    private final Lines upperColumns;
    private final Lines upperRows;
    /** Line u gives the value of slot {@code size + u} as a combination of earlier slots. */
    private final Lines transforms;

    private final int[] retired;
    private final double[] ones;
    private final double[] inversePivots;
    private final int[] rowOfSlot;
    private final int[] columnOfSlot;
    private final int[] slotOfColumn;
    private final Sweeps work;
    /** The entering column after L and the transforms. */
    private final Kept spike;
    /** The leaving column's row of the inverse of U. */
    private final Kept inverseRow;

    private double threshold = 0.1;
    private int updates;
    private long factorWork;
    private long addedEntries;
    private long addedWork;

    /** Makes room for a matrix with so many rows and columns. */
    public SparseLu(int size) {
        this.size = size;
        int updateLimit = Math.min(500, 24 + size / 2);
        int slots = size + updateLimit;
        elimination = new Elimination(size);
        lowerColumns = new Lines(size);
        lowerRows = new Lines(size);
        upperColumns = new Lines(slots);
        upperRows = new Lines(slots);
        transforms = new Lines(updateLimit);
        retired = new int[updateLimit];
        ones = new double[size];
        Arrays.fill(ones, 1);
        inversePivots = new double[slots];
        rowOfSlot = new int[size];
        columnOfSlot = new int[slots];
        slotOfColumn = new int[size];
        work = new Sweeps(slots);
        spike = new Kept(slots);
        inverseRow = new Kept(slots);
    }

    /**
     * Factors the matrix whose column k is column {@code chosen[k]} of a compressed-column matrix.
     *
     * @return false if it is singular; putting unit columns for the rows that are not {@link #coversRow covered} in
     *     place of the columns that are not {@link #usesColumn used} then makes it regular
     */
    public boolean factor(int[] start, int[] index, double[] value, int[] chosen) {
        factorWork = elimination.run(start, index, value, chosen, threshold);
        updates = 0;
        addedEntries = 0;
        addedWork = 0;
        if (elimination.steps < size) {
            return false;
        }
        for (int k = 0; k < size; k++) {
            rowOfSlot[elimination.stepOfRow[k]] = k;
            columnOfSlot[elimination.stepOfColumn[k]] = k;
            slotOfColumn[k] = elimination.stepOfColumn[k];
            inversePivots[k] = 1 / elimination.pivots[k];
        }
        store(elimination.lower, lowerColumns, lowerRows);
        store(elimination.upper, upperColumns, upperRows);
        transforms.reset();
        return true;
    }

    private void store(Entries entries, Lines columns, Lines rows) {
        for (int k = 0; k < entries.count; k++) {
            entries.rows[k] = elimination.stepOfRow[entries.rows[k]];
            entries.columns[k] = elimination.stepOfColumn[entries.columns[k]];
        }
        columns.fill(size, entries.columns, entries.rows, entries.values, entries.count);
        rows.fill(size, entries.rows, entries.columns, entries.values, entries.count);
    }

    /** Returns whether the last factorisation found a pivot in the row. */
    public boolean coversRow(int row) {
        return elimination.stepOfRow[row] >= 0;
    }

    /** Returns whether the last factorisation found a pivot in the column. */
    public boolean usesColumn(int column) {
        return elimination.stepOfColumn[column] >= 0;
    }

    /** Makes later factorisations favour accuracy more, and sparsity less. */
    public void pivotMoreCarefully() {
        threshold = Math.min(0.9, 2 * threshold);
    }

    /** Returns the number of columns replaced since the last factorisation. */
    public int updateCount() {
        return updates;
    }

    /** Returns whether the updates have slowed the solves by as much as a new factorisation would cost. */
    public boolean isWorn(long otherCostOfRenewal) {
        return updates == retired.length || (updates >= 20 && addedWork > WEAR * (factorWork + otherCostOfRenewal));
    }

    /** Replaces b by the solution of B x = b. */
    public void solve(SparseVector vector) {
        solve(vector, false);
    }

    /** Solves like {@link #solve}, for a column that the next {@link #update} may bring in. */
    public void solveEntering(SparseVector vector) {
        solve(vector, true);
    }

    /** Replaces c by the solution of Bᵀ y = c. */
    public void solveTransposed(SparseVector vector) {
        solveTransposed(vector, false);
    }

    /** Computes the row of the inverse that belongs to a column which the next {@link #update} may take out. */
    public void solveLeaving(int column, SparseVector result) {
        result.clear();
        result.add(column, 1);
        solveTransposed(result, true);
    }

    /**
     * Replaces the column last given to {@link #solveLeaving} by the one last given to {@link #solveEntering}.
     *
     * @param pivot the entry for that column in the result of {@link #solveEntering}
     */
    public void update(int column, double pivot) {
        int old = slotOfColumn[column];
        int slot = size + updates;
        double oldPivot = 1 / inversePivots[old];
        transforms.open(updates, inverseRow.count);
        for (int k = 0; k < inverseRow.count; k++) {
            if (inverseRow.slots[k] != old) {
                transforms.append(updates, inverseRow.slots[k], inverseRow.values[k] * oldPivot);
            }
        }
        upperColumns.open(slot, spike.count);
        upperRows.open(slot, 4);
        for (int k = 0; k < spike.count; k++) {
            if (spike.slots[k] != old) {
                upperColumns.append(slot, spike.slots[k], spike.values[k]);
                upperRows.append(spike.slots[k], slot, spike.values[k]);
            }
        }
        inversePivots[slot] = inversePivots[old] / pivot;
        inversePivots[old] = 0;
        slotOfColumn[column] = slot;
        columnOfSlot[slot] = column;
        retired[updates++] = old;
        addedEntries += 4 + inverseRow.count + spike.count / 2;
        addedWork += addedEntries;
    }

    private void solve(SparseVector vector, boolean keep) {
        boolean dense = vector.density > DENSE_SHARE;
        load(vector, elimination.stepOfRow);
        work.forward(lowerColumns, ones, size, work.count > DENSE_SHARE * size);
        applyTransforms();
        if (keep) {
            spike.copy(work);
        }
        work.backward(upperColumns, inversePivots, size + updates, dense);
        unload(vector, columnOfSlot);
    }

    private void solveTransposed(SparseVector vector, boolean keep) {
        boolean dense = vector.density > DENSE_SHARE;
        load(vector, slotOfColumn);
        work.forward(upperRows, inversePivots, size + updates, work.count > DENSE_SHARE * size);
        if (keep) {
            inverseRow.copy(work);
        }
        applyTransposedTransforms(dense);
        work.backward(lowerRows, ones, size, dense);
        unload(vector, rowOfSlot);
    }

    private void applyTransforms() {
        double[] x = work.values;
        int[] index = transforms.index;
        double[] value = transforms.value;
        for (int u = 0; u < updates; u++) {
            double sum = x[retired[u]];
            x[retired[u]] = 0;
            for (int at = transforms.start[u], end = transforms.end[u]; at < end; at++) {
                sum += value[at] * x[index[at]];
            }
            if (Math.abs(sum) > Sweeps.NEGLIGIBLE) {
                x[size + u] = sum;
                work.listed[work.count++] = size + u;
            }
        }
    }

    private void applyTransposedTransforms(boolean dense) {
        double[] x = work.values;
        int[] index = transforms.index;
        double[] value = transforms.value;
        for (int u = updates - 1; u >= 0; u--) {
            double entry = x[size + u];
            x[size + u] = 0;
            if (Math.abs(entry) > Sweeps.NEGLIGIBLE) {
                x[retired[u]] = entry;
                for (int at = transforms.start[u], end = transforms.end[u]; at < end; at++) {
                    x[index[at]] += entry * value[at];
                }
                if (!dense) {
                    work.mark(retired[u]);
                    for (int at = transforms.start[u], end = transforms.end[u]; at < end; at++) {
                        work.mark(index[at]);
                    }
                }
            }
        }
        work.unmarkFrom(size);
    }

    private void load(SparseVector vector, int[] slotOf) {
        for (int k = 0; k < vector.count; k++) {
            int i = vector.indices[k];
            work.listed[k] = slotOf[i];
            work.values[slotOf[i]] = vector.values[i];
            vector.values[i] = 0;
        }
        work.count = vector.count;
    }

    private void unload(SparseVector vector, int[] indexOf) {
        for (int k = 0; k < work.count; k++) {
            int slot = work.listed[k];
            vector.indices[k] = indexOf[slot];
            vector.values[indexOf[slot]] = work.values[slot];
            work.values[slot] = 0;
        }
        vector.count = work.count;
        vector.density += 0.1 * (work.count / (size + 1.0) - vector.density);
    }

    /** The nonzeros of a partial solve. */
    private static final class Kept {
        final int[] slots;
        final double[] values;
        int count;

        Kept(int capacity) {
            slots = new int[capacity];
            values = new double[capacity];
        }

        void copy(Sweeps work) {
            count = 0;
            for (int k = 0; k < work.count; k++) {
                int slot = work.listed[k];
                if (work.values[slot] != 0) {
                    slots[count] = slot;
                    values[count++] = work.values[slot];
                }
            }
        }
    }
}
