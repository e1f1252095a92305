package org.karush.nlp.numeric;

import org.karush.core.internal.Tolerance;

/**
 * How far a point and its multipliers are from the optimality conditions, as {@link Accuracy} measured them.
 *
 * @param violation the largest error in a row, free of units
 * @param optimality the largest error of any kind, free of units
 * @param total what a method drives down to its tolerance: the larger of that and of the {@link Yardstick}'s error
 * @param gap the duality gap with what the violations buy, in the scaled objective
 * @param product a product of a slack and its price that would be accurate enough for every bound and row, per unit of
 *     tolerance
 */
public record Errors(double violation, double optimality, double total, double gap, double product) {
    /** A little inside the promise, since a checker's rounding differs from ours. */
    public static final double ACCEPTABLE = 0.8 * Tolerance.PROMISED;

    /** A smaller violation than this is no sign that rows conflict. */
    static final double NEARLY_MET = 10 * ACCEPTABLE;

    /** Returns the errors of a point of which only the rows were measured. */
    static Errors ofRows(double violation, double product) {
        return new Errors(violation, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 0, product);
    }

    public boolean isClearlyViolated() {
        return violation > NEARLY_MET;
    }

    public boolean isFeasible() {
        return violation <= ACCEPTABLE;
    }

    /** Whether the point may be called optimal, should the tolerance prove out of reach. */
    public boolean isOptimal() {
        return optimality <= ACCEPTABLE;
    }
}
