package org.karush.nlp.numeric;

/**
 * What each variable's entry of ∇f − Jᵀy is measured against, and how much the objective varies.
 *
 * <p>An entry is measured against its own terms, and against how much a slight move would change them. The objective's
 * variation is that of a usual variable, not of the steepest, so that one huge price hides nothing.
 */
final class SlopeSizes {
    /**
     * Multipliers can grow without end on dependent rows, and would then excuse any gradient. So beyond the objective's
     * steepest slope only this share of their terms counts, up to the inverse multiple of that slope.
     */
    private static final double PRICE_SHARE = 1e-4;

    /**
     * A variable that the objective does not feel may have only multipliers for terms, and those may all vanish. Its
     * floor is this share of a usual variable's slope.
     */
    private static final double FLOOR = 1e-3;

    /**
     * A variable rests on a bound if it is within this share of its extent, and has this share of its slope as a price.
     */
    private static final double RESTING = 1e-3;

    final double[] values;

    /** How much a slight move changes the terms of each entry. */
    final double[] changes;

    private final SmoothProblem problem;
    private final Terms terms;
    private final Extents extents;
    private final Neighbourhood neighbourhood;
    private final LowerQuartile quartile = new LowerQuartile();
    private double usualEffect = 1;

    SlopeSizes(SmoothProblem problem, Terms terms, Extents extents, Neighbourhood neighbourhood) {
        this.problem = problem;
        this.terms = terms;
        this.extents = extents;
        this.neighbourhood = neighbourhood;
        values = new double[problem.variableCount];
        changes = new double[values.length];
    }

    /** Sets the sizes for the point whose terms were last summed, with these multipliers. */
    void update(double[] y) {
        neighbourhood.slopeChanges(y, changes);
        double largestEffect = surveyObjective();
        for (int j = 0; j < values.length; j++) {
            double slope = Math.abs(problem.gradient[j]);
            double extent = extents.values[j] > 0 ? extents.values[j] : 1;
            double steepest = largestEffect / extent;
            double prices = terms.prices[j] > steepest
                    ? Vectors.clamp(PRICE_SHARE * terms.prices[j], steepest, steepest / PRICE_SHARE)
                    : terms.prices[j];
            values[j] = slope
                    + prices
                    + (changes[j] < steepest ? changes[j] : steepest)
                    + (slope == 0 ? FLOOR * usualEffect / extent : 0);
        }
    }

    /** Returns the size of a variable's own terms and of their change, with no floor. */
    double ownTerms(int variable) {
        return Math.abs(problem.gradient[variable]) + terms.prices[variable] + changes[variable];
    }

    /** Returns how much the objective changes as a usual one of its variables varies by its extent. */
    double usualEffect() {
        return usualEffect;
    }

    /** The same for all its variables together. */
    double objectiveVariation() {
        return usualEffect
                * Math.max(1, problem.jacobian.length - problem.jacobianPattern.start[problem.constraintCount]);
    }

    /**
     * Sets the usual effect of a variable, from those that do not rest on a bound if there are any, and returns the
     * largest.
     */
    private double surveyObjective() {
        quartile.clear();
        double largest = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int k = problem.jacobianPattern.start[problem.constraintCount]; k < problem.jacobian.length; k++) {
            int j = problem.jacobianPattern.columns[k];
            double slope = Math.abs(problem.gradient[j]) + neighbourhood.change(k) / Neighbourhood.SLIGHT;
            double effect = slope * extents.values[j];
            if (effect > 0) {
                largest = Vectors.larger(largest, effect);
                least = effect < least ? effect : least;
                double price = terms.reducedGradient[j];
                if (Math.abs(price) <= RESTING * slope || extents.relativeGap(j, price > 0) > RESTING) {
                    quartile.add(effect);
                }
            }
        }
        usualEffect = quartile.count() > 0 ? quartile.value() : largest > 0 ? least : 1;
        return Math.max(largest, usualEffect);
    }
}
