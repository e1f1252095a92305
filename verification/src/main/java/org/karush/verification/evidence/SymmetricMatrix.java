package org.karush.verification.evidence;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Triplets;
import org.karush.linalg.EliminationOrder;
import org.karush.linalg.SparseLdl;

/** A sparse symmetric matrix, collected entry by entry from either triangle. Repeated entries are summed. */
public final class SymmetricMatrix {
    private static final int MOST_DENSE = 200;
    private static final double SPARSE_ROUNDING = 1e-12;

    private final Triplets entries;

    public SymmetricMatrix() {
        this(0);
    }

    /** Makes room for so many entries. */
    public SymmetricMatrix(int capacity) {
        entries = new Triplets(capacity);
    }

    public void clear() {
        entries.clear();
    }

    public void add(int row, int column, double value) {
        entries.add(row, column, value);
    }

    double[] times(double[] vector) {
        int[] rows = entries.rows();
        int[] columns = entries.columns();
        double[] values = entries.values();
        double[] product = new double[vector.length];
        for (int p = 0; p < entries.size(); p++) {
            product[rows[p]] += values[p] * vector[columns[p]];
            product[columns[p]] += rows[p] == columns[p] ? 0 : values[p] * vector[rows[p]];
        }
        return product;
    }

    /** Returns the values in the order of their entry, and then perhaps others. */
    double[] values() {
        return entries.values();
    }

    /**
     * Plans a factorisation, where rows from {@code firstTiny} on have a tiny diagonal; null if it costs too much.
     *
     * @param places the row of each {@linkplain Point condition} or -1, if the solver's order is worth trying
     */
    public @Nullable Factorisation analyse(int size, int firstTiny, int @Nullable [] places, Inquiry inquiry) {
        int count = entries.size();
        if (!inquiry.affordVisits(2.0 * size + count)) {
            return null;
        }
        int[] rows = Arrays.copyOf(entries.rows(), count);
        int[] columns = Arrays.copyOf(entries.columns(), count);
        int threads = inquiry.hint.threads();
        EliminationOrder order = inquiry.hint.order();
        SparseLdl ldl = order == null || places == null
                ? null
                : SparseLdl.inOrder(order.renumbered(places), size, rows, columns, threads);
        if (ldl == null) {
            boolean[] tiny = new boolean[size];
            Arrays.fill(tiny, firstTiny, size, true);
            ldl = SparseLdl.analyse(size, rows, columns, tiny, values(), threads);
        }
        return new Factorisation(inquiry, size, ldl);
    }

    /**
     * Whether the matrix is semidefinite but for rounding. Over a wide range of the variables the slightest negative
     * curvature matters, so a block is allowed only the error that its own elimination could make. That takes a dense
     * factorisation; the sparse one, which serves for a large block, cannot tell a pivot of 1e-13 from zero.
     */
    public boolean isSemidefinite(int size, Inquiry inquiry) {
        int[] rows = entries.rows();
        int[] columns = entries.columns();
        double[] values = entries.values();
        double[] diagonal = new double[size];
        for (int p = 0; p < entries.size(); p++) {
            diagonal[rows[p]] += rows[p] == columns[p] ? values[p] : 0;
        }
        for (int p = 0; p < entries.size(); p++) {
            if (values[p] != 0 && !(diagonal[rows[p]] > 0 && diagonal[columns[p]] > 0)) {
                return false;
            }
        }
        int[] blocks = blocks(size);
        int[] counts = new int[size];
        int[] places = new int[size];
        Arrays.setAll(places, i -> counts[blocks[i]]++);
        double[][][] dense = new double[size][][];
        boolean anyLarge = false;
        for (int p = 0; p < entries.size(); p++) {
            int block = blocks[rows[p]];
            anyLarge |= counts[block] > MOST_DENSE;
            if (counts[block] <= MOST_DENSE && values[p] != 0) {
                dense[block] = dense[block] == null ? new double[counts[block]][counts[block]] : dense[block];
                dense[block][Math.max(places[rows[p]], places[columns[p]])][
                                Math.min(places[rows[p]], places[columns[p]])] +=
                        values[p];
            }
        }
        for (double[][] block : dense) {
            if (block != null && !hasCholeskyFactor(block)) {
                return false;
            }
        }
        if (!anyLarge) {
            return true;
        }
        for (int i = 0; i < size; i++) {
            add(i, i, diagonal[i] == 0 ? 1 : SPARSE_ROUNDING * diagonal[i]);
        }
        Factorisation factors = analyse(size, size, null, inquiry);
        return factors != null && factors.hasInertia(this, 0) == Outcome.HOLDS;
    }

    /** Returns for each row one that stands for all those that are coupled to it. */
    private int[] blocks(int size) {
        int[] parents = new int[size];
        Arrays.setAll(parents, i -> i);
        for (int p = 0; p < entries.size(); p++) {
            if (entries.values()[p] != 0) {
                parents[root(parents, entries.rows()[p])] = root(parents, entries.columns()[p]);
            }
        }
        int[] roots = new int[size];
        Arrays.setAll(roots, i -> root(parents, i));
        return roots;
    }

    private static int root(int[] parents, int from) {
        int i = from;
        while (parents[i] != i) {
            parents[i] = parents[parents[i]];
            i = parents[i];
        }
        return i;
    }

    /** Overwrites a lower triangle with the factor of the matrix whose diagonal has grown by its rounding. */
    private static boolean hasCholeskyFactor(double[][] lower) {
        double growth = 1 + 4 * (lower.length + 2) * Math.ulp(1.0);
        for (int i = 0; i < lower.length; i++) {
            for (int j = 0; j <= i; j++) {
                double rest = i == j ? growth * lower[i][i] : lower[i][j];
                for (int k = 0; k < j; k++) {
                    rest -= lower[i][k] * lower[j][k];
                }
                lower[i][j] = i == j ? Math.sqrt(rest) : rest / lower[j][j];
            }
            if (!(lower[i][i] > 0)) {
                return false;
            }
        }
        return true;
    }
}
