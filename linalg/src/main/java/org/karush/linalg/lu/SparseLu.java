package org.karush.linalg.lu;

import java.util.Arrays;
import org.karush.core.internal.Deadline;
import org.karush.linalg.lu.Sweeps.Packed;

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
    private final Triangle lowerColumns;
    private final Triangle lowerRows;
    private final Triangle upperColumns;
    private final Triangle upperRows;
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
    private final Packed spike;
    /** The leaving column's row of the inverse of U. */
    private final Packed inverseRow;

    private final Packed result;
    private double threshold = 0.1;
    private Deadline deadline = Deadline.never();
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
        transforms = new Lines(updateLimit);
        retired = new int[updateLimit];
        ones = new double[slots];
        Arrays.fill(ones, 1);
        inversePivots = new double[slots];
        lowerColumns = new Triangle(size, ones);
        lowerRows = new Triangle(size, ones);
        upperColumns = new Triangle(slots, inversePivots);
        upperRows = new Triangle(slots, inversePivots);
        rowOfSlot = new int[size];
        columnOfSlot = new int[slots];
        slotOfColumn = new int[size];
        work = new Sweeps(slots);
        spike = new Packed(slots);
        inverseRow = new Packed(slots);
        result = new Packed(slots);
    }

    /**
     * Factors the matrix whose column k is column {@code chosen[k]} of a compressed-column matrix.
     *
     * @return false if it is singular; putting unit columns for the rows that are not {@link #coversRow covered} in
     *     place of the columns that are not {@link #usesColumn used} then makes it regular
     */
    public boolean factor(int[] start, int[] index, double[] value, int[] chosen) {
        factorWork = elimination.run(start, index, value, chosen, threshold, deadline);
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

    /** Has a large factorisation throw {@link Deadline.Passed}, after which the factors are unusable until the next. */
    public void abandonAt(Deadline deadline) {
        this.deadline = deadline;
    }

    private void store(Entries entries, Triangle columns, Triangle rows) {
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
    public void solveLeaving(int column, SparseVector row) {
        row.clear();
        row.add(column, 1);
        solveTransposed(row, true);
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
        upperColumns.lines.open(slot, spike.count);
        upperRows.lines.open(slot, 4);
        for (int k = 0; k < spike.count; k++) {
            if (spike.slots[k] != old) {
                upperColumns.append(slot, spike.slots[k], spike.values[k]);
                upperRows.append(spike.slots[k], slot, spike.values[k]);
            }
        }
        inversePivots[slot] = inversePivots[old] / pivot;
        inversePivots[old] = 0;
        upperColumns.retire(old);
        upperRows.retire(old);
        slotOfColumn[column] = slot;
        columnOfSlot[slot] = column;
        retired[updates++] = old;
        addedEntries += 4 + inverseRow.count + spike.count / 2;
        addedWork += addedEntries;
    }

    private void solve(SparseVector vector, boolean keep) {
        load(vector, elimination.stepOfRow);
        work.forward(lowerColumns);
        applyTransforms();
        if (keep) {
            work.gather(ones, spike, false);
        }
        if (vector.density > DENSE_SHARE) {
            work.assumeDense();
        }
        work.backward(upperColumns);
        unload(vector, inversePivots, columnOfSlot);
    }

    private void solveTransposed(SparseVector vector, boolean keep) {
        load(vector, slotOfColumn);
        work.forward(upperRows);
        Packed halfway = keep ? inverseRow : result;
        work.gather(inversePivots, halfway, true);
        for (int k = 0; k < halfway.count; k++) {
            work.set(halfway.slots[k], halfway.values[k]);
        }
        if (vector.density > DENSE_SHARE) {
            work.assumeDense();
        }
        applyTransposedTransforms();
        work.backward(lowerRows);
        unload(vector, ones, rowOfSlot);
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
            work.setUnlessNegligible(size + u, sum);
        }
    }

    private void applyTransposedTransforms() {
        for (int u = updates - 1; u >= 0; u--) {
            double entry = work.values[size + u];
            work.values[size + u] = 0;
            if (Math.abs(entry) > Sweeps.NEGLIGIBLE) {
                work.set(retired[u], entry);
                if (work.isDense()) {
                    work.addLine(transforms, u, entry);
                } else {
                    work.addLineMarking(transforms, u, entry);
                }
            }
        }
    }

    private void load(SparseVector vector, int[] slotOf) {
        work.begin(size + updates);
        for (int k = 0; k < vector.count; k++) {
            int i = vector.indices[k];
            work.set(slotOf[i], vector.values[i]);
            vector.values[i] = 0;
        }
        if (vector.count > DENSE_SHARE * size) {
            work.assumeDense();
        }
    }

    private void unload(SparseVector vector, double[] factors, int[] indexOf) {
        work.gather(factors, result, true);
        for (int k = 0; k < result.count; k++) {
            int i = indexOf[result.slots[k]];
            vector.indices[k] = i;
            vector.values[i] = result.values[k];
        }
        vector.count = result.count;
        vector.density += 0.1 * (result.count / (size + 1.0) - vector.density);
    }
}
