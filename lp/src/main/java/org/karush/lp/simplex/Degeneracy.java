package org.karush.lp.simplex;

import org.karush.lp.simplex.Control.Rule;

/**
 * Watches for pivots that make no progress. A run of them calls for a perturbation; if perturbing keeps failing,
 * Bland's rule (1977), which cannot cycle, takes over until the objective moves again.
 */
final class Degeneracy {
    private static final int MOST_PERTURBATIONS = 20;
    private static final int PATIENCE = 50;

    private int idlePivots;
    private int perturbations;
    private long seed;

    void reset() {
        idlePivots = 0;
        perturbations = 0;
    }

    /** Counts a pivot, and returns whether it is time to perturb. */
    boolean isStuckAfter(boolean progressed) {
        idlePivots = progressed ? 0 : idlePivots + 1;
        if (idlePivots < PATIENCE || perturbations == MOST_PERTURBATIONS) {
            return false;
        }
        idlePivots = 0;
        perturbations++;
        return true;
    }

    Rule rule(Rule chosen) {
        return idlePivots >= PATIENCE ? Rule.BLAND : chosen;
    }

    /** Returns a number between 1 and 2 from a fixed sequence, so that solves can be repeated exactly. */
    double nextRandom() {
        seed = seed * 6364136223846793005L + 1442695040888963407L;
        return 1 + (double) (seed >>> 11) * 0x1p-53;
    }
}
