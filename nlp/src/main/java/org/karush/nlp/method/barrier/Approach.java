package org.karush.nlp.method.barrier;

import org.karush.nlp.numeric.Errors;

/**
 * Watches how the iterates approach the rows, until they first come near them.
 *
 * <p>The filter is emptied whenever the barrier parameter changes. So where the rows conflict, iterates can go round
 * for hundreds of short steps, each acceptable, without ever doing better than before.
 */
final class Approach {
    /** A new low must be this share of the last. */
    private static final double PROGRESS = 0.9;

    /** After so many short steps without one, restoration takes over. */
    private static final int PATIENCE = 16;

    private static final double SHORT = 0.1;

    /** The rows are reached once their error is this small. */
    private static final double NEAR = 1e-3;

    private boolean reached;
    private double least = Double.POSITIVE_INFINITY;
    private int idleSteps;

    /** Takes note of an iterate, and of the length of the step to it. */
    void observe(Iterate point, Errors errors, double stepLength) {
        reached |= errors.violation() <= NEAR;
        if (point.infeasibility < PROGRESS * least) {
            least = point.infeasibility;
            idleSteps = 0;
        } else if (stepLength < SHORT) {
            idleSteps++;
        }
    }

    boolean hasStalled() {
        return !reached && idleSteps >= PATIENCE;
    }

    /**
     * Returns the infeasibility that restoration should reach from a point, which is a new low if that is still wanted.
     */
    double goalFrom(Iterate point) {
        idleSteps = 0;
        return (reached ? point.infeasibility : Math.min(least, point.infeasibility)) / 2;
    }
}
