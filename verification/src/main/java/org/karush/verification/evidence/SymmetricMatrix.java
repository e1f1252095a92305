package org.karush.verification.evidence;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Triplets;
import org.karush.linalg.SparseLdl;

/** A sparse symmetric matrix, collected entry by entry from either triangle. Repeated entries are summed. */
public final class SymmetricMatrix {
    private final Triplets entries = new Triplets();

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

    double[] values() {
        return Arrays.copyOf(entries.values(), entries.size());
    }

    /** Plans a factorisation, where rows from {@code firstTiny} on have a tiny diagonal; null if it costs too much. */
    public @Nullable Factorisation analyse(int size, int firstTiny, Inquiry inquiry) {
        int count = entries.size();
        if (!inquiry.affordVisits(2.0 * size + count)) {
            return null;
        }
        boolean[] tiny = new boolean[size];
        for (int i = firstTiny; i < size; i++) {
            tiny[i] = true;
        }
        SparseLdl ldl = SparseLdl.analyse(
                size, Arrays.copyOf(entries.rows(), count), Arrays.copyOf(entries.columns(), count), tiny, values(), 1);
        return new Factorisation(inquiry, size, ldl);
    }

    /** Whether the matrix is shown to be positive definite once its diagonal has grown by this fraction. */
    public boolean isSemidefinite(int size, double rounding, Inquiry inquiry) {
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
        for (int i = 0; i < size; i++) {
            add(i, i, diagonal[i] == 0 ? 1 : rounding * diagonal[i]);
        }
        Factorisation factors = analyse(size, size, inquiry);
        return factors != null && factors.hasInertia(this, 0) == Outcome.HOLDS;
    }
}
