package org.karush.linalg.ordering;

import java.util.Arrays;

/** The distinct off-diagonal positions of a symmetric matrix given as triplets, listed from both of their ends. */
public final class SymmetricPattern {
    /** The number of rows. */
    public final int size;
    /** The links of row i stand from {@code starts[i]} up to {@code starts[i + 1]}. */
    public final int[] starts;
    /** The row at the far end of each link. */
    public final int[] neighbours;
    /** For each link, the first triplet at its position. */
    public final int[] triplets;
    /** For each off-diagonal triplet, the first triplet at the same position. */
    public final int[] firstDuplicates;

    /** Reads triplets that may lie in either triangle and may repeat. */
    public SymmetricPattern(int size, int[] rows, int[] columns) {
        this.size = size;
        starts = new int[size + 2];
        for (int t = 0; t < rows.length; t++) {
            int row = rows[t];
            int column = columns[t];
            if (row < 0 || row >= size || column < 0 || column >= size) {
                throw new IllegalArgumentException(
                        "entry (" + row + ", " + column + ") lies outside a matrix of size " + size);
            }
            if (row != column) {
                starts[row + 2]++;
                starts[column + 2]++;
            }
        }
        for (int i = 0; i < size; i++) {
            starts[i + 2] += starts[i + 1];
        }
        neighbours = new int[starts[size + 1]];
        triplets = new int[neighbours.length];
        firstDuplicates = new int[rows.length];
        for (int t = 0; t < rows.length; t++) {
            int row = rows[t];
            int column = columns[t];
            firstDuplicates[t] = t;
            if (row != column) {
                int p = starts[row + 1]++;
                int q = starts[column + 1]++;
                neighbours[p] = column;
                neighbours[q] = row;
                triplets[p] = t;
                triplets[q] = t;
            }
        }
        removeDuplicates();
    }

    /** Returns the number of distinct positions below the diagonal. */
    public int edgeCount() {
        return starts[size] / 2;
    }

    Graph graph() {
        int[] weights = new int[size];
        Arrays.fill(weights, 1);
        return new Graph(size, starts, neighbours, weights, null);
    }

    private void removeDuplicates() {
        int[] endWhenSeen = new int[size];
        int end = 0;
        for (int i = 0; i < size; i++) {
            int first = end;
            for (int p = starts[i], last = starts[i + 1]; p < last; p++) {
                int j = neighbours[p];
                if (endWhenSeen[j] > first) {
                    firstDuplicates[triplets[p]] = triplets[endWhenSeen[j] - 1];
                } else {
                    neighbours[end] = j;
                    triplets[end] = triplets[p];
                    endWhenSeen[j] = ++end;
                }
            }
            starts[i] = first;
        }
        starts[size] = end;
    }
}
