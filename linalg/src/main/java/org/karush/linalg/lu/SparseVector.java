package org.karush.linalg.lu;

import java.util.Arrays;

/** A full array of values with a list of the places that may be nonzero. Its fields are open for inner loops. */
public final class SparseVector {
    /** Every entry; zero outside the listed places. */
    public final double[] values;
    /** The first {@link #count} elements list the places in use, each once. */
    public final int[] indices;

    public int count;
    /** The share of nonzeros in recent solves with this vector, which predicts the next. */
    double density;

    public SparseVector(int size) {
        values = new double[size];
        indices = new int[size];
    }

    public void clear() {
        if (count > values.length >> 3) {
            Arrays.fill(values, 0);
        } else {
            for (int k = 0; k < count; k++) {
                values[indices[k]] = 0;
            }
        }
        count = 0;
    }

    /** Adds to one entry. A sum that cancels is kept as a negligible number, so that it is not listed twice. */
    public void add(int index, double amount) {
        double old = values[index];
        if (old == 0) {
            indices[count++] = index;
        }
        double sum = old + amount;
        values[index] = sum == 0 ? 1e-100 : sum;
    }

    /** Rebuilds the list after {@link #values} was written directly. */
    public void relist() {
        int found = 0;
        for (int i = 0; i < values.length; i++) {
            indices[found] = i;
            found += values[i] != 0 ? 1 : 0;
        }
        count = found;
    }

    public void copyFrom(SparseVector other) {
        clear();
        count = other.count;
        for (int k = 0; k < count; k++) {
            int i = other.indices[k];
            indices[k] = i;
            values[i] = other.values[i];
        }
    }

    public double squaredNorm() {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            double value = values[indices[k]];
            sum += value * value;
        }
        return sum;
    }
}
