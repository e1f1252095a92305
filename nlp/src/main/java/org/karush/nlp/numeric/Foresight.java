package org.karush.nlp.numeric;

/** A method's estimate of Newton's step from the point being measured, made with the factors that it has at hand. */
@FunctionalInterface
public interface Foresight {
    /** For a method that cannot tell. */
    Foresight NONE = step -> 0;

    /** Fills in the step that would remove the errors in stationarity, and returns the gain that it predicts, or 0. */
    double gain(double[] step);
}
