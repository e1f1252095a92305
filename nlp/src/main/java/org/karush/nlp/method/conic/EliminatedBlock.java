package org.karush.nlp.method.conic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.karush.core.internal.DoubleList;
import org.karush.core.internal.IntList;
import org.karush.linalg.SparseMatrix;

/**
 * A semidefinite block, taken out of the KKT system because its WᵀW has the fourth power of its order in entries.
 *
 * <p>Eliminating its rows leaves a dense matrix among the variables that it uses. Where the block is a matrix of
 * variables of its own, those are eliminated with it instead, and the dense matrix is among the other rows that use
 * them. So a program costs the same whether it is written in primal or in dual form.
 *
 * <p>Unknowns are numbered as in {@link KktSystem}: variables, then rows.
 */
final class EliminatedBlock {
    /**
     * Raises the dense matrix's diagonal just clear of its rounding errors. Refinement can recover the few directions
     * that this blurs, but not one whose pivot was dropped as zero.
     */
    private static final double SHIFT = 1e-13;

    /** The unknowns that the block couples, those with the most entries first. */
    final int[] neighbours;

    /** The variable of each row, if they are eliminated too; otherwise empty. */
    final int[] ownVariables;

    private final SemidefiniteCone cone;
    private final int variableCount;
    private final double[] ownCoefficients;

    /** A column for each neighbour, with a row for each of the block's. */
    private final SparseMatrix coupling;

    private final SchurComplement complement;
    private final double[][] metric;
    private final double[] local;

    /**
     * Plans the elimination.
     *
     * @param byRows the transpose of g
     * @param semidefinite which rows belong to any semidefinite block
     */
    EliminatedBlock(SemidefiniteCone cone, SparseMatrix g, SparseMatrix byRows, boolean[] semidefinite) {
        this.cone = cone;
        variableCount = g.columnCount();
        int size = cone.end - cone.start;
        boolean own = isMatrixOfOwnVariables(cone, g, byRows, semidefinite);
        ownVariables = new int[own ? size : 0];
        ownCoefficients = new double[ownVariables.length];
        IntList rows = new IntList();
        IntList unknowns = new IntList();
        DoubleList values = new DoubleList();
        for (int k = 0; k < size; k++) {
            int row = cone.start + k;
            if (own) {
                ownVariables[k] = byRows.row(byRows.start(row));
                ownCoefficients[k] = byRows.value(byRows.start(row));
            }
            SparseMatrix source = own ? g : byRows;
            int line = own ? ownVariables[k] : row;
            for (int p = source.start(line); p < source.end(line); p++) {
                if (!own || source.row(p) != row) {
                    rows.add(k);
                    unknowns.add(own ? variableCount + source.row(p) : source.row(p));
                    values.add(own ? source.value(p) / ownCoefficients[k] : source.value(p));
                }
            }
        }
        neighbours = renumberByCount(unknowns);
        coupling = SparseMatrix.fromTriplets(
                size, neighbours.length, rows.toArray(), unknowns.toArray(), values.toArray());
        complement = new SchurComplement(coupling, cone.order);
        metric = new double[cone.order][cone.order];
        local = new double[size];
    }

    /** Writes the dense matrix, for each neighbour and then each from that one on. */
    void writeValues(double[] values, int position) {
        cone.metric(!hasOwnVariables(), metric);
        complement.compute(metric, hasOwnVariables() ? -1 : 1, values, position);
        for (int left = neighbours.length; left > 0; position += left--) {
            values[position] *= 1 + SHIFT;
        }
    }

    /** Moves the block's part of a right-hand side onto its neighbours in x and z. Its part of z is scaled by W⁻ᵀ. */
    void reduce(double[] x, double[] z, double[] work) {
        if (hasOwnVariables()) {
            for (int k = 0; k < local.length; k++) {
                work[cone.start + k] = x[ownVariables[k]] / ownCoefficients[k];
            }
            slackOf(work, z);
        } else {
            cone.unscaleDual(z, work);
        }
        System.arraycopy(work, cone.start, local, 0, local.length);
        for (int k = 0; k < neighbours.length; k++) {
            if (hasOwnVariables()) {
                z[neighbours[k] - variableCount] -= coupling.dotColumn(k, local);
            } else {
                x[neighbours[k]] += coupling.dotColumn(k, local);
            }
        }
    }

    /** Replaces the block's part of the right-hand side by that of the solution, which the neighbours already hold. */
    void recover(double[] x, double[] z, double[] work) {
        Arrays.fill(local, 0);
        for (int k = 0; k < neighbours.length; k++) {
            coupling.addColumn(k, hasOwnVariables() ? z[neighbours[k] - variableCount] : x[neighbours[k]], local);
        }
        for (int k = 0; k < ownVariables.length; k++) {
            local[k] = x[ownVariables[k]] / ownCoefficients[k] - local[k];
        }
        System.arraycopy(local, 0, work, cone.start, local.length);
        if (hasOwnVariables()) {
            slackOf(work, z);
            for (int k = 0; k < local.length; k++) {
                x[ownVariables[k]] = work[cone.start + k] / ownCoefficients[k];
            }
            System.arraycopy(local, 0, z, cone.start, local.length);
        } else {
            cone.scalePrimal(work, work);
            for (int i = cone.start; i < cone.end; i++) {
                work[i] -= z[i];
            }
            cone.unscaleDual(work, z);
        }
    }

    private boolean hasOwnVariables() {
        return ownVariables.length > 0;
    }

    /** Replaces multipliers v by the Gx that goes with them, Wᵀ(Wv + the scaled right-hand side). */
    private void slackOf(double[] v, double[] scaledRightSide) {
        cone.scaleDual(v, v);
        for (int i = cone.start; i < cone.end; i++) {
            v[i] += scaledRightSide[i];
        }
        cone.unscalePrimal(v, v);
    }

    /** Whether each row has one variable that no other semidefinite row has, and fewer other rows use them. */
    private static boolean isMatrixOfOwnVariables(
            SemidefiniteCone cone, SparseMatrix g, SparseMatrix byRows, boolean[] semidefinite) {
        Set<Integer> others = new HashSet<>();
        for (int row = cone.start; row < cone.end; row++) {
            if (byRows.end(row) - byRows.start(row) != 1) {
                return false;
            }
            int variable = byRows.row(byRows.start(row));
            for (int p = g.start(variable); p < g.end(variable); p++) {
                if (g.row(p) != row) {
                    if (semidefinite[g.row(p)]) {
                        return false;
                    }
                    others.add(g.row(p));
                }
            }
        }
        return others.size() < cone.end - cone.start;
    }

    /** Returns the distinct items, the most frequent first, and replaces each by its place among them. */
    private static int[] renumberByCount(IntList items) {
        Map<Integer, Integer> counts = new TreeMap<>();
        for (int e = 0; e < items.size(); e++) {
            counts.merge(items.get(e), 1, Integer::sum);
        }
        List<Map.Entry<Integer, Integer>> ranked = new ArrayList<>(counts.entrySet());
        ranked.sort(Map.Entry.comparingByValue(Comparator.reverseOrder()));
        int[] distinct = new int[ranked.size()];
        for (int k = 0; k < distinct.length; k++) {
            distinct[k] = ranked.get(k).getKey();
            ranked.get(k).setValue(k);
        }
        for (int e = 0; e < items.size(); e++) {
            items.set(e, counts.getOrDefault(items.get(e), -1));
        }
        return distinct;
    }
}
