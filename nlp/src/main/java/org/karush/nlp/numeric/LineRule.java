package org.karush.nlp.numeric;

/** How far a descent method goes along its direction: the inner form of the exported {@code StepRule}. */
@FunctionalInterface
public interface LineRule {
    /** The objective as a function of the step length; see {@code StepRule.Line}. */
    interface Line {
        double change(double step);

        double slope(double step);

        double firstTrial();
    }

    /** Returns the step length, or 0 if there is none to be found. */
    double length(Line line);
}
