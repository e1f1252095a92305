package org.karush.verification.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.linalg.SparseLdl;
import org.karush.verification.Check.Outcome;

/** A sparse symmetric matrix, collected entry by entry from either triangle. Repeated entries are summed. */
public final class SymmetricMatrix {
    private int[] rows;
    private int[] columns;
    private double[] values;
    private int count;

    public SymmetricMatrix() {
        this(16);
    }

    public SymmetricMatrix(int expectedEntries) {
        rows = new int[expectedEntries];
        columns = new int[expectedEntries];
        values = new double[expectedEntries];
    }

    public void add(int row, int column, double value) {
        if (count == values.length) {
            rows = Arrays.copyOf(rows, 2 * count + 1);
            columns = Arrays.copyOf(columns, rows.length);
            values = Arrays.copyOf(values, rows.length);
        }
        rows[count] = row;
        columns[count] = column;
        values[count++] = value;
    }

    double[] times(double[] vector) {
        double[] product = new double[vector.length];
        for (int p = 0; p < count; p++) {
            product[rows[p]] += values[p] * vector[columns[p]];
            product[columns[p]] += rows[p] == columns[p] ? 0 : values[p] * vector[rows[p]];
        }
        return product;
    }

    double[] values() {
        return Arrays.copyOf(values, count);
    }

    /** Plans a factorisation, where rows from {@code firstTiny} on have a tiny diagonal; null if it costs too much. */
    public @Nullable Factorisation analyse(int size, int firstTiny, Inquiry inquiry) {
        if (!inquiry.affordVisits(2.0 * size + count)) {
            return null;
        }
        boolean[] tiny = new boolean[size];
        for (int i = firstTiny; i < size; i++) {
            tiny[i] = true;
        }
        SparseLdl ldl =
                SparseLdl.analyse(size, Arrays.copyOf(rows, count), Arrays.copyOf(columns, count), tiny, values(), 1);
        return new Factorisation(inquiry, size, ldl);
    }

    /** Whether the matrix is shown to be positive definite once its diagonal has grown by this fraction. */
    public boolean isSemidefinite(int size, double rounding, Inquiry inquiry) {
        double[] diagonal = new double[size];
        for (int p = 0; p < count; p++) {
            diagonal[rows[p]] += rows[p] == columns[p] ? values[p] : 0;
        }
        for (int p = 0; p < count; p++) {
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
