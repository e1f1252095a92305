package org.karush.nlp.numeric;

/**
 * The errors of a point as other solvers and their checkers see them: in the user's units, with floors of 1 and one
 * scale for the whole gradient.
 *
 * <p>They depend on the units, so they decide no status. But a user who checks an answer that way should find it right,
 * so the methods go on until these are small too, wherever rounding allows. They are also what a listener is told.
 */
public final class Yardstick {
    /**
     * One measurement.
     *
     * @param violation the largest of a row, relative to its bound where that exceeds 1
     * @param stationarity the largest price times its capped distance from its bound, relative to the gradient
     * @param error the larger of those and of the relative duality gap, less what rounding explains
     * @param product see {@link Errors#product}
     */
    public record Reading(double violation, double stationarity, double error, double product) {}

    /** Large multipliers cancel with large rounding errors, so this share of their terms counts as gradient. */
    private static final double TERM_SHARE = 1e-4;

    /** Likewise for the terms of a row, whose floor this share of them replaces. */
    private static final double ROW_TERM_SHARE = 1e-6;

    /** The relative duality gap, a sum of many errors, may be this many times the tolerance. */
    static final double GAP_ALLOWANCE = 10;

    private final SmoothProblem problem;
    private final Terms terms;
    private double gap;

    Yardstick(SmoothProblem problem, Terms terms) {
        this.problem = problem;
        this.terms = terms;
    }

    /** Reads the point whose terms were last summed. */
    Reading read(double[] y) {
        double[] units = problem.scales().variables;
        double[] rowUnits = problem.scales().functions;
        double objectiveUnit = problem.scales().objective();
        double scale = 1;
        for (int j = 0; j < units.length; j++) {
            scale = Vectors.larger(scale, Math.abs(problem.gradient[j]) * objectiveUnit / units[j]);
        }
        gap = 0;
        double violation = 0;
        double beyondRounding = 0;
        double stationarity = 0;
        for (int i = 0; i < y.length; i++) {
            double value = problem.values[i] * rowUnits[i];
            double lower = problem.model.constraintBounds.lower[i];
            double upper = problem.model.constraintBounds.upper[i];
            if (value < lower || value > upper) {
                double bound = value < lower ? lower : upper;
                double floor = Math.max(1, Math.abs(bound));
                violation = Vectors.larger(violation, Math.abs(value - bound) / floor);
                beyondRounding = Vectors.larger(
                        beyondRounding,
                        Math.abs(value - bound) / Math.max(floor, ROW_TERM_SHARE * terms.rows[i] * rowUnits[i]));
            }
            if (lower < upper) {
                stationarity = Vectors.larger(
                        stationarity, priceError(y[i] * objectiveUnit / rowUnits[i], value, lower, upper) / scale);
            }
        }
        for (int j = 0; j < units.length; j++) {
            double factor = objectiveUnit / units[j];
            double error = priceError(
                    terms.reducedGradient[j] * factor,
                    problem.x[j] * units[j],
                    problem.model.variableBounds.lower[j],
                    problem.model.variableBounds.upper[j]);
            if (!(error <= stationarity * scale)) {
                stationarity =
                        Vectors.larger(stationarity, error / Math.max(scale, TERM_SHARE * terms.prices[j] * factor));
            }
        }
        double gapScale = GAP_ALLOWANCE * Math.max(1, Math.abs(problem.userObjective()));
        double error = Vectors.larger(Vectors.larger(beyondRounding, stationarity), gap / gapScale);
        return new Reading(
                violation, stationarity, error, Math.min(scale, gapScale / terms.boundCount) / objectiveUnit);
    }

    /** Stationarity, sign and complementarity in one: a price with no bound near is an error at its full size. */
    private double priceError(double price, double value, double lower, double upper) {
        double bound = price > 0 ? lower : upper;
        double distance = price > 0 ? value - lower : upper - value;
        double reach = Math.abs(bound) > 1 ? Math.abs(bound) : 1;
        if (!(distance < reach)) {
            return Math.abs(price);
        }
        double product = distance > 2 * Vectors.EPSILON * Math.abs(bound) ? Math.abs(price) * distance : 0;
        gap += product;
        return product / reach;
    }
}
