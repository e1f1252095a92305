package org.karush.linalg.ordering;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives each row with a zero diagonal a neighbour with which it can form a 2×2 pivot. Ordering the pairs as single
 * nodes keeps delayed pivots rare (Duff and Pralet 2005). A row takes the free neighbour that adds least to its
 * pattern, among those with an entry that is not small; rows left over look for a short augmenting path.
 */
final class Pairing {
    private static final int NONE = -1;
    /** Links that the searches for augmenting paths may follow, for each link of the graph. */
    private static final int SEARCH_EFFORT = 8;

    private final SymmetricPattern pattern;
    private final boolean[] zeroDiagonal;
    private final boolean[] dense;
    private final double @Nullable [] values;
    private final int[] partners;

    private Pairing(SymmetricPattern pattern, boolean[] zeroDiagonal, boolean[] dense, double @Nullable [] values) {
        this.pattern = pattern;
        this.zeroDiagonal = zeroDiagonal;
        this.dense = dense;
        this.values = values;
        partners = new int[pattern.size];
        Arrays.fill(partners, NONE);
    }

    /** Returns each row's partner, or -1. Dense rows take no part. */
    static int[] of(SymmetricPattern pattern, boolean[] zeroDiagonal, boolean[] dense, double @Nullable [] values) {
        Pairing pairing = new Pairing(pattern, zeroDiagonal, dense, values);
        if (Boolean.getBoolean("nopair")) {
            return pairing.partners;
        }
        if (!pairing.matchGreedily()) {
            pairing.augment();
        }
        return pairing.partners;
    }

    private boolean needsPartner(int row) {
        return zeroDiagonal[row] && partners[row] == NONE && !dense[row];
    }

    private double magnitude(int link) {
        return values == null ? 1 : Math.abs(values[pattern.triplets[link]]);
    }

    private double largestMagnitude(int row) {
        double largest = Double.MIN_NORMAL;
        for (int p = pattern.starts[row]; p < pattern.starts[row + 1]; p++) {
            if (magnitude(p) > largest) {
                largest = magnitude(p);
            }
        }
        return largest;
    }

    static final double SMALL = Double.parseDouble(System.getProperty("small", "1e-4"));
    static final double PEN = Double.parseDouble(System.getProperty("pen", "0.5"));

    /** Returns whether every row that needs a partner found one. */
    private boolean matchGreedily() {
        boolean complete = true;
        for (int row = 0; row < pattern.size; row++) {
            if (!needsPartner(row)) {
                continue;
            }
            double largest = largestMagnitude(row);
            int best = NONE;
            double bestCost = Double.POSITIVE_INFINITY;
            for (int p = pattern.starts[row]; p < pattern.starts[row + 1]; p++) {
                int other = pattern.neighbours[p];
                double share = magnitude(p) / largest;
                if (partners[other] == NONE && !dense[other] && share >= SMALL) {
                    double cost = pattern.starts[other + 1] - pattern.starts[other] - PEN * share;
                    if (cost < bestCost) {
                        bestCost = cost;
                        best = other;
                    }
                }
            }
            if (best == NONE) {
                complete = false;
            } else {
                partners[row] = best;
                partners[best] = row;
            }
        }
        return complete;
    }

    /** Searches breadth first from each row left over. Rows met by a failed search are not searched again. */
    private void augment() {
        int[] queue = new int[pattern.size];
        int[] reachedFrom = new int[pattern.size];
        boolean[] visited = new boolean[pattern.size];
        long effort = (long) SEARCH_EFFORT * pattern.starts[pattern.size];
        for (int root = 0; root < pattern.size && effort > 0; root++) {
            if (!needsPartner(root) || visited[root]) {
                continue;
            }
            int end = 0;
            int free = NONE;
            queue[end++] = root;
            visited[root] = true;
            for (int head = 0; head < end && free == NONE; head++) {
                int row = queue[head];
                double least = SMALL * largestMagnitude(row);
                effort -= pattern.starts[row + 1] - pattern.starts[row];
                for (int p = pattern.starts[row]; p < pattern.starts[row + 1] && free == NONE; p++) {
                    int other = pattern.neighbours[p];
                    if (visited[other] || dense[other] || !(magnitude(p) >= least)) {
                        continue;
                    }
                    reachedFrom[other] = row;
                    int rival = partners[other];
                    if (rival == NONE || !zeroDiagonal[rival]) {
                        free = other;
                    } else {
                        visited[other] = true;
                        visited[rival] = true;
                        queue[end++] = rival;
                    }
                }
            }
            if (free != NONE) {
                for (int k = 0; k < end; k++) {
                    visited[queue[k]] = false;
                    visited[k == 0 ? root : partners[queue[k]]] = false;
                }
                flipPath(free, reachedFrom);
            }
        }
    }

    private void flipPath(int end, int[] reachedFrom) {
        if (partners[end] != NONE) {
            partners[partners[end]] = NONE;
        }
        for (int taken = end; taken != NONE; ) {
            int row = reachedFrom[taken];
            int released = partners[row];
            partners[row] = taken;
            partners[taken] = row;
            taken = released;
        }
    }
}
