package org.karush.nlp.numeric;

import java.util.Arrays;
import org.karush.core.internal.Tolerance;

/**
 * The one test of optimality that every nonlinear method uses. No error in it depends on the units of a variable, a row
 * or the objective, on a constant in the objective, or on the price of a variable that rests at a bound.
 *
 * <p>Each condition is measured against its own terms, which is a componentwise backward error (Oettli and Prager
 * 1964). Where those all vanish a floor takes over, as in Arioli, Demmel and Duff (1989): the effect of a slight move
 * of the variables.
 *
 * <ol>
 *   <li>Each row is met: {@link Feasibility}.
 *   <li>Each price is small beside its terms, or presses on a near bound; and what the violations buy is small beside
 *       how much the objective varies: {@link Prices}.
 *   <li>Newton's step is short, or gains nothing. Along a valley the slopes are small long before the bottom.
 *   <li>The slopes are not small merely because the point is far along an {@link Asymptote}.
 * </ol>
 */
public final class Accuracy {
    /**
     * The neighbourhood is explored at a point that meets the rows this well, once it has come to rest or its error is
     * as small as the next.
     */
    private static final double NEARLY_FEASIBLE = 1e-2;

    private static final double NEARLY_OPTIMAL = 1e-5;

    /** A second probe can hardly lower an error by more than from this to the promise. */
    private static final double WORTH_ANOTHER_PROBE = 1e-3;

    /**
     * Where a bound is nearly degenerate, complementarity improves only linearly and the point hardly at all. So it
     * must keep the promise, but may be this multiple of the tolerance.
     */
    private static final double COMPLEMENTARITY_ALLOWANCE = 30;

    /** Newton's step counts as an error of this share of its relative length. */
    private static final double STEP_SHARE = 0.1;

    /** A change of this share of the objective's terms may be rounding. */
    private static final double OBJECTIVE_ROUNDING = 1e-13;

    /** Where those vanish, this share of the objective's variation stands in for them. */
    private static final double VANISHED_TERMS = 1e-5;

    /**
     * At a nearly degenerate bound the point is off by the square root of the complementarity. So a method goes on
     * until this share of that meets the tolerance too.
     */
    private static final double AMBIGUITY_SHARE = 1e-2;

    /** Near a minimum the objective can fall by no more than this multiple of what Newton's step gains. */
    private static final double FORESIGHT_MARGIN = 10;

    private final SmoothProblem problem;
    private final double tolerance;
    private final boolean hasObjective;
    private final Extents extents;
    private final Terms terms;
    private final Neighbourhood neighbourhood;
    private final Feasibility feasibility;
    private final SlopeSizes sizes;
    private final Prices prices;
    private final Yardstick yardstick;
    private final Asymptote asymptote;
    private final double[] multipliers;
    private final double[] previous;
    private final double[] scratch;

    /** The rounding noise in the prices of the neighbourhood last explored, or NaN until it is needed. */
    private double noise = Double.NaN;

    /** What Newton's step would gain at the point last measured, or 0 if that is not known. */
    private double foreseenGain;

    private double lastProduct;
    private boolean onAsymptote;

    /** Prepares to measure a problem in its present scales. */
    public Accuracy(SmoothProblem problem, double tolerance) {
        this.problem = problem;
        this.tolerance = tolerance;
        hasObjective = problem.hasObjective();
        multipliers = new double[problem.constraintCount];
        extents = new Extents(problem);
        terms = new Terms(problem, extents.values);
        neighbourhood = new Neighbourhood(problem, extents.values);
        feasibility = new Feasibility(problem, terms);
        sizes = new SlopeSizes(problem, terms, extents, neighbourhood);
        prices = new Prices(problem, terms, extents, feasibility, sizes, multipliers);
        yardstick = new Yardstick(problem, terms);
        asymptote = new Asymptote(problem, extents.start, multipliers);
        scratch = new double[problem.variableCount];
        previous = new double[problem.variableCount];
        Arrays.fill(previous, Double.NaN);
    }

    /** Measures the point at which the problem was last differentiated, with no Newton step. */
    public Errors measure(double[] y) {
        return measure(y, Foresight.NONE);
    }

    /** Measures the point at which the problem was last differentiated. */
    public Errors measure(double[] y, Foresight foresight) {
        double violation = measureRows(y);
        Yardstick.Reading reading = read();
        Prices.Findings found = hasObjective ? measurePrices(violation, reading) : Prices.Findings.NONE;
        double error = violation;
        if (hasObjective && Vectors.larger(violation, found.largest()) <= Errors.ACCEPTABLE) {
            found = prices.withoutFalseExcuses(found, neighbourhood, scratch);
            error = Vectors.larger(error, stepError(foresight));
            noise = Double.isNaN(noise) ? prices.noise(neighbourhood, scratch) : noise;
            error = noise > Tolerance.PROMISED ? Math.max(error, noise) : error;
            onAsymptote = error <= Errors.ACCEPTABLE && asymptote.isHere(sizes, feasibility, objectiveRounding());
            error = onAsymptote ? 1 : error;
        }
        Vectors.copy(problem.x, previous);
        error = Vectors.larger(error, found.stationarity());
        double allowance = Math.min(COMPLEMENTARITY_ALLOWANCE, Errors.ACCEPTABLE / tolerance);
        double total = Vectors.larger(Vectors.larger(error, found.complementarity() / allowance), reading.error());
        double product = hasObjective ? Math.min(allowance * found.product(), reading.product()) : 1;
        if (AMBIGUITY_SHARE * found.ambiguity() > tolerance) {
            total = Vectors.larger(total, Math.min(Errors.ACCEPTABLE, AMBIGUITY_SHARE * found.ambiguity()));
            product *= Math.sqrt(tolerance);
        }
        lastProduct = product;
        return new Errors(violation, Vectors.larger(error, found.complementarity()), total, found.gap(), product);
    }

    /**
     * Measures only the rows at that point, which is far cheaper, and takes its other errors to be infinite. The
     * product is the last known.
     */
    Errors glance(double[] y) {
        double violation = measureRows(y);
        Vectors.copy(problem.x, previous);
        return Errors.ofRows(violation, lastProduct);
    }

    /** Returns the {@link Yardstick}'s reading of the point last measured or glanced at. */
    Yardstick.Reading read() {
        terms.sumPrices(multipliers);
        return yardstick.read(multipliers);
    }

    /** Whether the point last measured failed only for being on an {@link Asymptote}. */
    boolean isOnAsymptote() {
        return onAsymptote;
    }

    /** Returns the multipliers of the last measurement, which are 0 if there is no objective. */
    public double[] multipliers() {
        return multipliers;
    }

    /** Returns a variable's entry of ∇f − Jᵀy. */
    public double price(int variable) {
        return terms.reducedGradient[variable];
    }

    /** Returns that entry as a share of its terms. */
    public double relativePrice(int variable) {
        return prices.relativePrice(variable);
    }

    /** Returns a row's multiplier as the largest share that it has in the terms of any variable, with its sign. */
    public double relativeMultiplier(int row) {
        return prices.relativeMultiplier(row);
    }

    /** Returns how far a variable is from a bound, as a share of its extent. */
    public double relativeGap(int variable, boolean fromLower) {
        return extents.relativeGap(variable, fromLower);
    }

    /** Returns how far a row is inside a bound, as a share of its extent. */
    public double relativeSlack(int row, boolean fromLower) {
        return prices.relativeSlack(row, fromLower);
    }

    /** Returns a row's error. */
    public double violation(int row) {
        return feasibility.error(row);
    }

    /** Returns how much the objective changes as a usual one of its variables varies by its extent. */
    public double usualEffect() {
        return sizes.usualEffect();
    }

    /** Returns the most that the objective could still fall, were the point within the promise of a minimum. */
    double possibleGain(Errors errors) {
        double gain = errors.gap() + objectiveRounding() + FORESIGHT_MARGIN * foreseenGain;
        for (int j = 0; j < scratch.length && foreseenGain == 0; j++) {
            gain += Math.abs(price(j)) * extents.values[j] * Math.min(Tolerance.PROMISED, relativeGap(j, price(j) > 0));
        }
        for (int i = 0; i < multipliers.length; i++) {
            gain += Math.abs(multipliers[i]) * feasibility.rounding(i);
        }
        return gain;
    }

    private double measureRows(double[] y) {
        if (hasObjective) {
            Vectors.copy(y, multipliers); // Otherwise any feasible point is a solution, and nothing has a price.
        }
        foreseenGain = 0;
        onAsymptote = false;
        extents.update();
        terms.sumRows();
        return feasibility.largestError();
    }

    /** What was learnt of some other point's neighbourhood may say when to look, but never lets this one pass. */
    private Prices.Findings measurePrices(double violation, Yardstick.Reading reading) {
        Prices.Findings found = prices.measure();
        boolean promising = violation <= NEARLY_FEASIBLE
                && (found.largest() <= NEARLY_OPTIMAL
                        || reading.error() <= NEARLY_OPTIMAL
                        || neighbourhood.isNear(previous));
        if (promising && !neighbourhood.isCurrent()) {
            neighbourhood.explore();
            noise = Double.NaN;
            found = prices.measure();
        }
        if (promising
                && found.stationarity() > tolerance
                && found.stationarity() <= WORTH_ANOTHER_PROBE
                && neighbourhood.exploreFurther()) {
            found = prices.measure();
        }
        return found;
    }

    private double stepError(Foresight foresight) {
        double gain = foresight.gain(scratch);
        foreseenGain = gain > 0 ? gain : 0;
        double longest = 0;
        for (int j = 0; j < scratch.length && gain > 0; j++) {
            if (extents.values[j] > 0) {
                longest = Vectors.larger(longest, Math.abs(scratch[j]) / extents.values[j]);
            }
        }
        return gain > 0 ? Math.min(STEP_SHARE * longest, Tolerance.PROMISED * gain / objectiveRounding()) : 0;
    }

    private double objectiveRounding() {
        double size = Math.abs(problem.objective()) + Rows.termSizes(problem, multipliers.length);
        return OBJECTIVE_ROUNDING * (size + VANISHED_TERMS * sizes.objectiveVariation());
    }
}
