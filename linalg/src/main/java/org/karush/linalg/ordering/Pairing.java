package org.karush.linalg.ordering;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives each row with a zero diagonal a neighbour with which it can form a 2×2 pivot. Ordering the pairs as single
 * nodes keeps delayed pivots rare (Duff and Pralet 2005). Of its lightest free neighbours, which add least to its
 * pattern, a row takes the one with the largest entry. Rows left over look further, by an augmenting path if need be. A
 * poor pair costs only time, as the factorisation tests every pivot.
 */
final class Pairing {
    private static final int NONE = -1;
    /** Links that the searches for augmenting paths may follow, for each link of the graph. */
    private static final int SEARCH_EFFORT = 8;
    /** An entry below this share of the largest in its row is too small to pair by. */
    private static final double SMALL = 1e-4;
    /** A row is light beside one with this many times its neighbours. */
    private static final long HEAVIER = 2;
    /** A pair is not eliminated early if one of its rows has more neighbours than this. */
    private static final int LIGHT_PAIR_DEGREE = 16;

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
        if (!pairing.matchGreedily(true) && !pairing.matchGreedily(false)) {
            pairing.matchLeftovers();
        }
        pairing.releaseLightPartners();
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

    private int degree(int row) {
        return pattern.starts[row + 1] - pattern.starts[row];
    }

    /**
     * Matches rows with free neighbours, or only those rows that have much to lose by waiting, as one neighbour is far
     * lighter than the rest. Returns whether every row that needs a partner has one.
     */
    private boolean matchGreedily(boolean onlyClearChoices) {
        boolean complete = true;
        for (int row = 0; row < pattern.size; row++) {
            if (!needsPartner(row)) {
                continue;
            }
            double least = SMALL * largestMagnitude(row);
            int lightest = Integer.MAX_VALUE;
            for (int p = pattern.starts[row]; p < pattern.starts[row + 1]; p++) {
                if (isFree(pattern.neighbours[p]) && magnitude(p) >= least) {
                    lightest = Math.min(lightest, burden(row, pattern.neighbours[p]));
                }
            }
            int best = NONE;
            int choices = 0;
            for (int p = pattern.starts[row]; p < pattern.starts[row + 1]; p++) {
                int other = pattern.neighbours[p];
                if (isFree(other) && magnitude(p) >= least && burden(row, other) < HEAVIER * lightest) {
                    choices++;
                    if (best == NONE || magnitude(p) > magnitude(best)) {
                        best = p;
                    }
                }
            }
            if (choices == 0 || (choices > 1 && onlyClearChoices)) {
                complete = false;
            } else {
                partners[row] = pattern.neighbours[best];
                partners[partners[row]] = row;
            }
        }
        return complete;
    }

    /**
     * Returns a neighbour's degree, but gives no preference to a slack or a control. That lends the row a diagonal
     * whether paired or not, and the diagonal vanishes when it comes to a bound.
     */
    private int burden(int row, int neighbour) {
        return degree(neighbour) == 1 && !zeroDiagonal[neighbour] ? degree(row) : degree(neighbour);
    }

    private boolean isFree(int row) {
        return partners[row] == NONE && !dense[row];
    }

    /**
     * Looks for a partner beyond a row's neighbours. A light pair beside the row will be eliminated early, and the row
     * then meets that pair's neighbours. Of these it takes the one that it meets in the most ways.
     */
    private boolean matchThroughLightPairs(int row, int[] votes) {
        int best = vote(row, votes, 1);
        vote(row, votes, -1);
        if (best != NONE) {
            partners[row] = best;
            partners[best] = row;
        }
        return best != NONE;
    }

    private int vote(int row, int[] votes, int step) {
        int best = NONE;
        for (int p = pattern.starts[row]; p < pattern.starts[row + 1]; p++) {
            int light = pattern.neighbours[p];
            int rival = partners[light];
            if (rival == NONE || degree(rival) > LIGHT_PAIR_DEGREE) {
                continue;
            }
            for (int q = pattern.starts[rival]; q < pattern.starts[rival + 1]; q++) {
                int other = pattern.neighbours[q];
                if (isFree(other) && other != row && degree(other) >= HEAVIER * degree(light)) {
                    votes[other] += step;
                    if (best == NONE
                            || votes[other] > votes[best]
                            || (votes[other] == votes[best] && degree(other) < degree(best))) {
                        best = other;
                    }
                }
            }
        }
        return best;
    }

    /** Frees partners that have a diagonal and two neighbours: they go first anyway, and would only add weight. */
    private void releaseLightPartners() {
        for (int row = 0; row < pattern.size; row++) {
            int partner = partners[row];
            if (partner != NONE && !zeroDiagonal[row] && degree(row) == 2 && degree(partner) > 2) {
                partners[row] = NONE;
                partners[partner] = NONE;
            }
        }
    }

    /** Searches breadth first from each row left over. Rows met by a failed search are not searched again. */
    private void matchLeftovers() {
        int[] votes = new int[pattern.size];
        int[] queue = new int[pattern.size];
        int[] reachedFrom = new int[pattern.size];
        boolean[] visited = new boolean[pattern.size];
        long effort = (long) SEARCH_EFFORT * pattern.starts[pattern.size];
        for (int root = 0; root < pattern.size && effort > 0; root++) {
            if (!needsPartner(root) || visited[root] || matchThroughLightPairs(root, votes)) {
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
