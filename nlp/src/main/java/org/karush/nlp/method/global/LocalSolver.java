package org.karush.nlp.method.global;

import org.karush.nlp.numeric.Outcome;

/** Finds a local optimum of the model without its integers, within other bounds. */
public interface LocalSolver {
    /** How hard to try. */
    enum Effort {
        /** As an ordinary solve does. */
        FULL,
        /** One short attempt. */
        BRIEF,
        /** One short attempt that stays near a point which is nearly optimal. */
        NEARBY
    }

    Outcome solve(double[] lower, double[] upper, double[] start, Effort effort);

    /** Returns the iterations of all the solves so far. */
    long iterations();
}
