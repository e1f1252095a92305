package org.karush.nlp.numeric;

/**
 * Measures stationarity, the signs of prices and complementarity. A price is an entry of ∇f − Jᵀy, or a row's
 * multiplier. It is an error at its full relative size unless it presses on a near bound, and then it is multiplied by
 * the relative distance to that bound.
 */
final class Prices {
    /**
     * The errors at one point.
     *
     * @param stationarity the largest of a price with no bound near
     * @param complementarity the largest of the others, or of the relative duality gap
     * @param ambiguity the most that a relative price and its relative distance both amount to, which is about how far
     *     off a variable is that nearly rests on its bound
     * @param gap the duality gap, with what the violations buy
     * @param product see {@link Errors#product}
     */
    record Findings(double stationarity, double complementarity, double ambiguity, double gap, double product) {
        static final Findings NONE = new Findings(0, 0, 0, 0, 1);

        double largest() {
            return Vectors.larger(stationarity, complementarity);
        }
    }

    /** A price has turned round if it presses the other way by this share of its terms. */
    private static final double TURNED = 1e-2;

    /** It must also have changed by this share of what a slight move brings, or the bound is only weakly active. */
    private static final double TURNED_BEYOND_SLIGHT = 0.1;

    private final SmoothProblem problem;
    private final Terms terms;
    private final Extents extents;
    private final Feasibility feasibility;
    private final SlopeSizes sizes;
    private final double[] multipliers;

    // Running totals of the measurement in hand.
    private double stationarity;
    private double complementarity;
    private double ambiguity;
    private double gap;
    private double product;

    Prices(
            SmoothProblem problem,
            Terms terms,
            Extents extents,
            Feasibility feasibility,
            SlopeSizes sizes,
            double[] multipliers) {
        this.problem = problem;
        this.terms = terms;
        this.extents = extents;
        this.feasibility = feasibility;
        this.sizes = sizes;
        this.multipliers = multipliers;
    }

    /** Measures the point whose terms were last summed. */
    Findings measure() {
        sizes.update(multipliers);
        double gapSize = Yardstick.GAP_ALLOWANCE * sizes.objectiveVariation();
        stationarity = 0;
        complementarity = 0;
        ambiguity = 0;
        gap = 0;
        product = gapSize / terms.boundCount;
        measureVariables();
        measureRows();
        return new Findings(stationarity, Vectors.larger(complementarity, gap / gapSize), ambiguity, gap, product);
    }

    /**
     * Withdraws the excuse of each near bound at which the price would press the other way. The variable's place is
     * then short of the bound, however near: a trace of 1e-9 mol is not at 0.
     *
     * @param scratch has a place for each variable
     */
    Findings withoutFalseExcuses(Findings found, Neighbourhood neighbourhood, double[] scratch) {
        boolean any = false;
        for (int j = 0; j < scratch.length; j++) {
            any |= sizes.changes[j] > 0 && isExcused(j);
        }
        if (!any
                || problem.isQuadraticProgram()
                || !neighbourhood.pricesAtBounds(this::isExcused, terms.reducedGradient, multipliers, scratch)) {
            return found;
        }
        double error = found.stationarity;
        double least = found.product;
        for (int j = 0; j < scratch.length; j++) {
            double price = terms.reducedGradient[j];
            if (isExcused(j)
                    && -Math.signum(price) * scratch[j]
                            > TURNED * sizes.values[j] + TURNED_BEYOND_SLIGHT * sizes.changes[j]) {
                error = Math.max(error, Math.abs(relativePrice(j)));
                least = Math.min(least, sizes.values[j] * extents.relativeGap(j, price > 0) * extents.values[j]);
            }
        }
        return new Findings(error, found.complementarity, found.ambiguity, found.gap, least);
    }

    /**
     * Returns the largest relative rounding error in a price that no bound accounts for. Among noisy points, some pass
     * by luck.
     */
    double noise(Neighbourhood neighbourhood, double[] scratch) {
        double largest = 0;
        if (!problem.isQuadraticProgram() && neighbourhood.pricesNextDoor(multipliers, scratch)) {
            for (int j = 0; j < scratch.length; j++) {
                double change = Math.abs(scratch[j] - terms.reducedGradient[j]);
                if (change > largest * sizes.values[j]
                        && extents.relativeGap(j, scratch[j] > 0) > Neighbourhood.SLIGHT) {
                    largest = change / sizes.values[j];
                }
            }
        }
        return largest;
    }

    /** Returns a variable's price as a share of its terms. */
    double relativePrice(int variable) {
        double price = terms.reducedGradient[variable];
        return price == 0 ? 0 : price / sizes.values[variable];
    }

    /** Returns a row's multiplier as the largest share that it has in the terms of any variable, with its sign. */
    double relativeMultiplier(int row) {
        double largest = 0;
        for (int k = problem.jacobianPattern.start[row]; k < problem.jacobianPattern.start[row + 1]; k++) {
            int j = problem.jacobianPattern.columns[k];
            double effect = Math.abs(multipliers[row] * problem.jacobian[k]);
            if (effect > largest * sizes.values[j] && extents.values[j] > 0) {
                largest = effect / sizes.values[j];
            }
        }
        return Math.copySign(Math.min(largest, 1), multipliers[row]);
    }

    double relativeSlack(int row, boolean fromLower) {
        double slack = feasibility.slack(row, fromLower);
        return slack > 0 ? slack / terms.rowExtents[row] : 0;
    }

    private boolean isExcused(int j) {
        double distance = extents.relativeGap(j, terms.reducedGradient[j] > 0);
        return distance > 0 && distance <= Neighbourhood.SLIGHT;
    }

    private void measureVariables() {
        for (int j = 0; j < problem.variableCount; j++) {
            double extent = extents.values[j];
            if (extent > 0) {
                double price = terms.reducedGradient[j];
                double distance = extents.relativeGap(j, price > 0);
                // A bound is less near than it looks if the way there would change the price by more, as it would that
                // of x log x.
                double bend =
                        distance > Neighbourhood.SLIGHT && sizes.changes[j] > Neighbourhood.SLIGHT * sizes.values[j]
                                ? Math.min(1 / distance, sizes.changes[j] / (Neighbourhood.SLIGHT * sizes.values[j]))
                                : 1;
                count(Math.abs(relativePrice(j)), distance, bend, Math.abs(price) * extent);
                if (sizes.values[j] * extent < product
                        && (Double.isFinite(problem.lower[j]) || Double.isFinite(problem.upper[j]))) {
                    product = sizes.values[j] * extent;
                }
            }
        }
    }

    private void measureRows() {
        for (int i = 0; i < multipliers.length; i++) {
            double price = Math.abs(multipliers[i]);
            if (price == 0) {
                continue;
            }
            double excess = Math.max(problem.rowLower[i] - problem.values[i], problem.values[i] - problem.rowUpper[i])
                    - feasibility.rounding(i);
            gap += excess > 0 ? price * excess : 0;
            double share = problem.rowLower[i] < problem.rowUpper[i] ? Math.abs(relativeMultiplier(i)) : 0;
            if (share > 0) {
                count(share, relativeSlack(i, multipliers[i] > 0), 1, price * terms.rowExtents[i]);
                product = Math.min(product, price / share * terms.rowExtents[i]);
            }
        }
    }

    /**
     * Counts a price of some relative size and distance from its bound, which is worth so much over its whole extent.
     */
    private void count(double size, double distance, double bend, double worth) {
        if (distance < 1) {
            complementarity = Vectors.larger(complementarity, (size > 1 ? 1 : size) * distance * bend);
            ambiguity = Vectors.larger(ambiguity, size < distance ? size : distance);
            gap += worth * distance;
        } else {
            stationarity = Vectors.larger(stationarity, size);
        }
    }
}
