package org.karush.ad.difference;

import java.util.Arrays;

/** The Hessian of each output by its own arguments, as a packed lower triangle. */
final class Triangles {
    private final double[][] entries;

    /** Starts with zeros. */
    Triangles(Sparsity sparsity) {
        entries = new double[sparsity.arguments.length][];
        Arrays.setAll(entries, i -> new double[index(sparsity.arguments[i].length, 0)]);
    }

    /** The arguments are given by their places, in either order. */
    double get(int output, int first, int second) {
        return entries[output][index(first, second)];
    }

    void add(int output, int first, int second, double amount) {
        entries[output][index(first, second)] += amount;
    }

    /** Returns all entries in the order of {@link Sparsity#pairs}. A weight of 0 hides an undefined one. */
    double[] weighted(double[] weights) {
        double[] result =
                new double[Arrays.stream(entries).mapToInt(own -> own.length).sum()];
        for (int i = 0, e = 0; i < entries.length; e += entries[i++].length) {
            for (int k = 0; k < entries[i].length && weights[i] != 0; k++) {
                result[e + k] = weights[i] * entries[i][k];
            }
        }
        return result;
    }

    private static int index(int first, int second) {
        int row = Math.max(first, second);
        return row * (row + 1) / 2 + Math.min(first, second);
    }
}
