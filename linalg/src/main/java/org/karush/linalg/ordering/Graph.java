package org.karush.linalg.ordering;

import org.jspecify.annotations.Nullable;

/** An undirected graph without loops or repeated edges, whose nodes each stand for one or more rows of a matrix. */
final class Graph {
    final int size;
    /** The neighbours of node v stand from {@code starts[v]} up to {@code starts[v + 1]}. */
    final int[] starts;

    final int[] neighbours;
    /** How many rows each node stands for. */
    final int[] weights;

    /** How many edges of the first graph each link stands for, unless always one. */
    private final int @Nullable [] ties;

    Graph(int size, int[] starts, int[] neighbours, int[] weights, int @Nullable [] ties) {
        this.ties = ties;
        this.size = size;
        this.starts = starts;
        this.neighbours = neighbours;
        this.weights = weights;
    }

    int degree(int node) {
        return starts[node + 1] - starts[node];
    }

    int tie(int link) {
        return ties == null ? 1 : ties[link];
    }

    /** Returns a node at the greatest distance from another, using {@code queue} as room. */
    int farthestFrom(int node, int[] queue) {
        return queue[search(node, queue, size) - 1];
    }

    /** Lists nodes breadth first and returns their number, or 0 if more than {@code widest} ever wait their turn. */
    int search(int node, int[] queue, int widest) {
        boolean[] seen = new boolean[size];
        seen[node] = true;
        queue[0] = node;
        int end = 1;
        for (int head = 0; head < end; head++) {
            for (int p = starts[queue[head]], last = starts[queue[head] + 1]; p < last; p++) {
                if (!seen[neighbours[p]]) {
                    seen[neighbours[p]] = true;
                    queue[end++] = neighbours[p];
                }
            }
            if (end - head > widest) {
                return 0;
            }
        }
        return end;
    }

    /** Returns the subgraph of the nodes on one side, which have the given numbers in it. */
    Graph part(byte[] sides, int side, int[] numbers, int partSize) {
        int links = 0;
        for (int v = 0; v < size; v++) {
            links += sides[v] == side ? degree(v) : 0;
        }
        int[] newStarts = new int[partSize + 1];
        int[] newNeighbours = new int[links];
        int[] newWeights = new int[partSize];
        int end = 0;
        for (int v = 0; v < size; v++) {
            if (sides[v] != side) {
                continue;
            }
            for (int p = starts[v]; p < starts[v + 1]; p++) {
                if (sides[neighbours[p]] == side) {
                    newNeighbours[end++] = numbers[neighbours[p]];
                }
            }
            newWeights[numbers[v]] = weights[v];
            newStarts[numbers[v] + 1] = end;
        }
        return new Graph(partSize, newStarts, newNeighbours, newWeights, null);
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
        int[] newTies = new int[starts[size]];
        int[] endWhenSeen = new int[mergedSize];
        int end = 0;
        for (int v = 0, node = 0; v < size; v++) {
            if (merged[v] != node) {
                continue;
            }
            int first = end;
            for (int member = v; member >= 0; member = member == v ? partners[v] : -1) {
                newWeights[node] += weights[member];
                for (int p = starts[member]; p < starts[member + 1]; p++) {
                    int other = merged[neighbours[p]];
                    if (other < 0 || other == node) {
                        continue;
                    }
                    if (endWhenSeen[other] <= first) {
                        newNeighbours[end] = other;
                        endWhenSeen[other] = ++end;
                    }
                    newTies[endWhenSeen[other] - 1] += tie(p);
                }
            }
            newStarts[++node] = end;
        }
        return new Graph(mergedSize, newStarts, newNeighbours, newWeights, newTies);
    }
}
