package org.karush.lp.simplex;

/**
 * The few infeasible rows of greatest merit, so that a sparse pivot need not look at thousands. A row joins when its
 * merit reaches a cutoff, and the list serves until none is left that does.
 */
final class Shortlist {
    /** The cutoff is the best merit of one row in so many, which about as many rows then reach. */
    private static final int STRIDE = 128;

    private final double[] violations;
    private final double[] weights;
    private final boolean[] isMember;
    private final int[] members = new int[8 * STRIDE];
    private int count;
    private double cutoff = Double.POSITIVE_INFINITY;

    /** A row's merit is its squared violation over its weight. The arrays are the caller's, and change. */
    Shortlist(double[] violations, double[] weights) {
        this.violations = violations;
        this.weights = weights;
        isMember = new boolean[violations.length];
    }

    boolean isInUse() {
        return cutoff < Double.POSITIVE_INFINITY;
    }

    /** Draws up the list from some infeasible rows. */
    void fill(int[] places, int placeCount) {
        cutoff = Double.MIN_VALUE;
        for (int k = 0; k < placeCount; k += STRIDE) {
            cutoff = Math.max(cutoff, violations[places[k]] / weights[places[k]]);
        }
        for (int k = 0; k < placeCount; k++) {
            offer(places[k]);
        }
    }

    /** Takes note of a row whose merit may have risen. */
    void offer(int place) {
        if (violations[place] / weights[place] >= cutoff && !isMember[place] && count < members.length) {
            isMember[place] = true;
            members[count++] = place;
        }
    }

    /** Returns the row of greatest merit, or goes out of use and returns -1. */
    int best() {
        int best = -1;
        double most = 0;
        for (int k = count - 1; k >= 0; k--) {
            int place = members[k];
            double merit = violations[place] / weights[place];
            if (!(merit >= cutoff)) {
                isMember[place] = false;
                members[k] = members[--count];
            } else if (merit >= most) {
                most = merit;
                best = place;
            }
        }
        cutoff = best < 0 ? Double.POSITIVE_INFINITY : cutoff;
        return best;
    }

    void clear() {
        cutoff = Double.POSITIVE_INFINITY;
        while (count > 0) {
            isMember[members[--count]] = false;
        }
    }
}
