package org.karush.nlp.method.descent;

import java.util.Arrays;
import java.util.SplittableRandom;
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

    /** See {@code Foresight#gain}. */
    default double foresee(double[] step) {
        return 0;
    }

    /**
     * Gives the unit direction of least curvature, and returns what {@code Saddles.leastCurvature} does. A method that
     * knows nothing of curvature takes a fixed random direction for flat.
     */
    default double leastCurvature(double[] direction) {
        SplittableRandom random = new SplittableRandom(1);
        Arrays.setAll(direction, j -> random.nextDouble(0.5, 1) / Math.sqrt(direction.length));
        return 0;
    }
}
