package org.karush.nlp.method.descent;

import org.karush.nlp.numeric.LineRule;

/** One way to choose search directions. Each call finds the problem differentiated at the current iterate. */
interface DirectionRule {
    void compute(double[] direction);

    /** Returns the step rule that suits these directions, for when the user names none. */
    LineRule usualStepRule();

    /** Whether a step of length 1 is the natural first trial. */
    default boolean isScaled() {
        return true;
    }

    /** Drops what was learnt from earlier points, after a search has failed. */
    default void forget() {}

    /** Whether a point that passes the stopping test should end the run. */
    default boolean isSettled() {
        return true;
    }

    /** Gives a unit direction of negative curvature and returns that curvature, or returns 0 if none is known. */
    default double negativeCurvature(double[] direction) {
        return 0;
    }
}
