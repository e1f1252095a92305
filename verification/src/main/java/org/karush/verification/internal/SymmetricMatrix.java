package org.karush.verification.internal;

import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.DoubleList;
import org.karush.ad.graph.IntList;
import org.karush.linalg.SparseLdl;
import org.karush.verification.Check.Outcome;

/** A sparse symmetric matrix, collected entry by entry from either triangle. Repeated entries are summed. */
public final class SymmetricMatrix {
    private final IntList rows = new IntList();
    private final IntList columns = new IntList();
    private final DoubleList values = new DoubleList();

    public void add(int row, int column, double value) {
        rows.add(row);
        columns.add(column);
        values.add(value);
    }

    double[] times(double[] vector) {
        double[] product = new double[vector.length];
        for (int p = 0; p < values.size(); p++) {
            product[rows.get(p)] += values.get(p) * vector[columns.get(p)];
            product[columns.get(p)] += rows.get(p) == columns.get(p) ? 0 : values.get(p) * vector[rows.get(p)];
        }
        return product;
    }

    double[] values() {
        return values.toArray();
    }

    /** Plans a factorisation, where rows from {@code firstTiny} on have a tiny diagonal; null if it costs too much. */
    public @Nullable Factorisation analyse(int size, int firstTiny, Inquiry inquiry) {
        if (!inquiry.affordVisits(2.0 * size + values.size())) {
            return null;
        }
        boolean[] tiny = new boolean[size];
        for (int i = firstTiny; i < size; i++) {
            tiny[i] = true;
        }
        SparseLdl ldl = SparseLdl.analyse(size, rows.toArray(), columns.toArray(), tiny, values(), 1);
        return new Factorisation(inquiry, size, ldl);
    }

    /** Whether the matrix is shown to be positive definite once its diagonal has grown by this fraction. */
    public boolean isSemidefinite(int size, double rounding, Inquiry inquiry) {
        double[] diagonal = new double[size];
        for (int p = 0; p < values.size(); p++) {
            diagonal[rows.get(p)] += rows.get(p) == columns.get(p) ? values.get(p) : 0;
        }
        for (int p = 0; p < values.size(); p++) {
            if (values.get(p) != 0 && !(diagonal[rows.get(p)] > 0 && diagonal[columns.get(p)] > 0)) {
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
