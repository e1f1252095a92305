package org.karush.linalg.ordering;

import java.util.Arrays;

/** An undirected graph without loops or repeated edges, whose nodes each stand for one or more rows of a matrix. */
final class Graph {
    final int size;
    /** The neighbours of node v stand from {@code starts[v]} up to {@code starts[v + 1]}. */
    final int[] starts;

    final int[] neighbours;
    /** How many rows each node stands for. */
    final int[] weights;

    Graph(int size, int[] starts, int[] neighbours, int[] weights) {
        this.size = size;
        this.starts = starts;
        this.neighbours = neighbours;
        this.weights = weights;
    }

    int degree(int node) {
        return starts[node + 1] - starts[node];
    }

    int totalWeight() {
        int total = 0;
        for (int v = 0; v < size; v++) {
            total += weights[v];
        }
        return total;
    }

    /**
     * Merges nodes in pairs.
     *
     * @param partners each node's partner, or -1
     * @param merged the new number of each node, or -1 to leave it out; numbers rise with a pair's lower node
     */
    Graph contract(int[] partners, int[] merged, int mergedSize) {
        int[] newStarts = new int[mergedSize + 1];
        int[] newNeighbours = new int[starts[size]];
        int[] newWeights = new int[mergedSize];
        int[] seenBy = new int[mergedSize];
        Arrays.fill(seenBy, -1);
        int end = 0;
        for (int v = 0, node = 0; v < size; v++) {
            if (merged[v] != node) {
                continue;
            }
            seenBy[node] = node;
            for (int member = v; member >= 0; member = member == v ? partners[v] : -1) {
                newWeights[node] += weights[member];
                for (int p = starts[member]; p < starts[member + 1]; p++) {
                    int other = merged[neighbours[p]];
                    if (other >= 0 && seenBy[other] != node) {
                        seenBy[other] = node;
                        newNeighbours[end++] = other;
                    }
                }
            }
            newStarts[++node] = end;
        }
        return new Graph(mergedSize, newStarts, newNeighbours, newWeights);
    }
}
