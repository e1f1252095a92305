package org.karush.nlp.numeric;

import static org.karush.nlp.numeric.Vectors.larger;

import java.util.Arrays;
import org.karush.core.internal.Tolerance;

/**
 * Measures how far a point and its multipliers are from meeting the KKT conditions of the user's own problem.
 *
 * <p>The <em>contract</em> behind the status {@code optimal} is that {@link #violation} and {@link #stationarity} are
 * within 1e-6. Both have a floor of 1 in their scales, so a model in tiny units could meet it anywhere. The
 * {@link #error} that solvers drive down is therefore stricter: it uses the model's own {@link Units} where those are
 * tiny, and it bounds the duality gap, which sees a narrow box and the sum of many small complementarity errors.
 */
public final class StoppingTest {
    /** What the status {@code optimal} promises. */
    static final double PROMISE = Tolerance.PROMISED;

    /** An error so far inside the promise that rounding is not likely to be its cause. */
    static final double CLEARLY_INSIDE = 2e-8;

    /** A little inside the promised 1e-6, since a checker's rounding differs from ours. */
    public static final double CONTRACT = 8e-7;

    /** The relative duality gap may be this many times the tolerance. */
    public static final double GAP_ALLOWANCE = 10;

    /** With no limit, multipliers that grow without end on dependent rows would excuse any gradient. */
    private static final double MOST_ROOM = 1e4;

    /** The largest violation of a row or bound, relative to the bound where that exceeds 1. */
    public double violation;

    /** The largest price times its capped distance from the bound that it belongs to, relative to the gradient. */
    public double stationarity;

    /** The stricter measure; never less than the other two. */
    public double error;

    /** What stationarity errors are measured against. */
    public double gradientScale;

    /** What the duality gap is measured against. */
    public double objectiveScale;

    /** ∇f − Jᵀy. */
    public final double[] reducedGradient;

    public final Units units;

    private final SmoothProblem problem;
    private final double[] termSizes;
    private double gap;

    public StoppingTest(SmoothProblem problem, Units units) {
        this.problem = problem;
        this.units = units;
        reducedGradient = new double[problem.variableCount];
        termSizes = new double[problem.variableCount];
    }

    /** Measures the point at which the problem was last differentiated. */
    public void measure(double[] y) {
        double gradientNorm = Vectors.maxNorm(problem.gradient);
        double scale = Math.max(1, gradientNorm);
        gradientScale = Math.max(units.objective, gradientNorm);
        objectiveScale = Math.max(units.objective, Math.abs(problem.objective()));
        reduceGradient(y);
        gap = 0;
        double worstViolation = 0;
        double ownViolation = 0;
        double worstPrice = 0;
        for (int i = 0; i < problem.constraintCount; i++) {
            double lower = problem.rowLower[i];
            double upper = problem.rowUpper[i];
            double excess = violation(problem.values[i], lower, upper);
            worstViolation = larger(worstViolation, excess);
            ownViolation = larger(ownViolation, excess / units.rows[i]);
            if (lower < upper) {
                worstPrice = larger(worstPrice, priceError(y[i], problem.values[i], lower, upper));
            }
        }
        double contractPrice = worstPrice / scale;
        double ownPrice = worstPrice / gradientScale;
        for (int j = 0; j < problem.variableCount; j++) {
            double x = problem.x[j];
            worstViolation = larger(worstViolation, violation(x, problem.lower[j], problem.upper[j]));
            double price = priceError(reducedGradient[j], x, problem.lower[j], problem.upper[j]);
            if (!(price <= ownPrice * gradientScale) || !(price <= contractPrice * scale)) {
                // Large multipliers cancel with large rounding errors, so they earn a little room.
                double room = Math.min(1e-4 * termSizes[j], MOST_ROOM * scale);
                contractPrice = larger(contractPrice, price / Math.max(scale, room));
                ownPrice = larger(ownPrice, price / Math.max(gradientScale, room));
            }
        }
        violation = worstViolation;
        stationarity = contractPrice;
        error = larger(larger(worstViolation, ownViolation), larger(ownPrice, gap / (GAP_ALLOWANCE * objectiveScale)));
    }

    /** Whether the point may be called optimal, should the tolerance prove out of reach. */
    public boolean meetsContract() {
        return violation <= CONTRACT && stationarity <= CONTRACT && error <= 10 * CONTRACT;
    }

    /** Returns how far a value lies outside its bounds, relative to the bound where that exceeds 1. */
    public static double violation(double value, double lower, double upper) {
        if (value < lower) {
            return (lower - value) / Math.max(1, Math.abs(lower));
        }
        return value <= upper ? 0 : (value - upper) / Math.max(1, Math.abs(upper));
    }

    private void reduceGradient(double[] y) {
        int[] start = problem.jacobianPattern.start;
        int[] columns = problem.jacobianPattern.columns;
        double[] jacobian = problem.jacobian;
        Vectors.copy(problem.gradient, reducedGradient);
        Arrays.fill(termSizes, 0);
        for (int i = 0; i < problem.constraintCount; i++) {
            double multiplier = y[i];
            for (int k = start[i]; k < start[i + 1]; k++) {
                double term = multiplier * jacobian[k];
                reducedGradient[columns[k]] -= term;
                termSizes[columns[k]] += Math.abs(term);
            }
        }
    }

    /** Stationarity, sign and complementarity in one: a price with no bound near is an error at its full size. */
    private double priceError(double price, double value, double lower, double upper) {
        double bound = price > 0 ? lower : upper;
        double distance = price > 0 ? value - lower : upper - value;
        double reach = Math.abs(bound) > 1 ? Math.abs(bound) : 1;
        if (!(distance < reach)) {
            return Math.abs(price);
        }
        double product = distance > 0 ? Math.abs(price) * distance : 0;
        gap += product;
        return product / reach;
    }
}
