package org.karush.nlp;

import org.karush.nlp.method.descent.Bracketing;
import org.karush.nlp.method.descent.ExactSearch;

/**
 * How far a descent method goes along its direction. See {@link Options.Builder#stepRule}.
 *
 * <p>The Goldstein and Wolfe rules double the step until one is too long, and then narrow the bracket. A step to a
 * point where the objective is undefined is too long. The rules made here hold no state, so solves on any number of
 * threads may share them.
 */
@FunctionalInterface
public interface StepRule {
    /** The objective along the search direction, as a function of the step length. It is always to be minimised. */
    interface Line {
        /**
         * Returns the objective at a step, less its value at 0; NaN where it is undefined. A change too small to
         * survive rounding is worked out from the slopes instead.
         */
        double change(double step);

        /** Returns the derivative by the step length, which is negative at 0; NaN where it is undefined. */
        double slope(double step);

        /** Returns the step that the method suggests trying first. */
        double firstTrial();
    }

    /** Returns the step length, or 0 if there is none to be found. It is halved while the model is undefined there. */
    double length(Line line);

    /**
     * Halves the step until the objective falls by a share of what the slope at 0 promises.
     *
     * @param decrease that share, between 0 and 1; 1e-4 is usual
     */
    static StepRule armijo(double decrease) {
        return StepRules.exported(Bracketing.armijo(decrease));
    }

    /**
     * Finds a step where the objective falls by between {@code decrease} and {@code 1 - decrease} of what the slope at
     * 0 promises.
     *
     * @param decrease between 0 and 0.5
     */
    static StepRule goldstein(double decrease) {
        return StepRules.exported(Bracketing.goldstein(decrease));
    }

    /**
     * Finds a step that meets {@linkplain #armijo Armijo's condition}, and where the slope has risen to
     * {@code curvature} times that at 0, or higher. It needs {@code 0 < decrease < curvature < 1}.
     */
    static StepRule wolfe(double decrease, double curvature) {
        return StepRules.exported(Bracketing.wolfe(decrease, curvature, false));
    }

    /** As {@link #wolfe}, but the slope must be that near 0 from either side. 1e-4 and 0.9 are usual. */
    static StepRule strongWolfe(double decrease, double curvature) {
        return StepRules.exported(Bracketing.wolfe(decrease, curvature, true));
    }

    /** Finds a local minimum along the line, to about 12 digits in the slope. */
    static StepRule exact() {
        return StepRules.exported(new ExactSearch());
    }

    /** Takes the same positive step every time, whether or not the objective falls. */
    static StepRule fixed(double step) {
        if (!(step > 0 && step < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException("a fixed step must be positive and finite, not " + step);
        }
        return line -> step;
    }
}
