package org.karush.nlp;

/**
 * A user's own choice of search direction, for a model without constraints or bounds. See
 * {@link Options.Builder#direction}.
 *
 * <p>It is called once an iteration, in order, so it may remember earlier points. It always minimises: the objective of
 * a maximisation is negated.
 */
@FunctionalInterface
public interface Direction {
    /**
     * Returns the direction in which to search from a point. A step of length 1 along it is tried first. If it does not
     * lead downhill, that iteration follows the steepest descent instead. Both arguments are copies that may be kept.
     */
    double[] at(double[] point, double[] gradient);
}
