package org.karush.nlp.method.lagrange;

import static org.karush.nlp.numeric.active.ActiveSet.FREE;
import static org.karush.nlp.numeric.active.ActiveSet.LOWER;
import static org.karush.nlp.numeric.active.ActiveSet.UPPER;

import org.karush.nlp.numeric.Rows;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.numeric.active.ActiveSet;

/**
 * Improves on the linear program's step by the quadratic model.
 *
 * <p>It starts at the Cauchy point, the model's best along the linear step, which alone ensures convergence. It then
 * moves towards the model's minimum on the active set. The linear program sees no curvature, so its set is often a
 * little wrong; a few rounds of the primal active-set method mend it, each of which can only lower the model. A row is
 * held at a bound, or free, or violated, in which case it is free but pulls with the full penalty.
 */
final class QuadraticStep {
    /**
     * What the model says of the step.
     *
     * @param gain the fall in the merit function that it predicts
     * @param cauchyShare the multiple of the linear step at which the Cauchy point lies
     * @param isNewton whether it is an unshifted Newton step to a minimum of the model, with {@link #y} its multipliers
     */
    record Forecast(double gain, double cauchyShare, boolean isNewton) {}

    /** Each round costs a factorisation, and the step need not be the model's minimum. */
    private static final int ROUNDS = 20;

    private static final int FRUITLESS_ROUNDS = 4;

    /** The Cauchy point keeps this share of the linear model's gain (Byrd et al. 2004). */
    private static final double CAUCHY_SHARE = 0.1;

    /** A step that is halved so often has lost its digits. */
    private static final int CAUCHY_HALVINGS = 60;

    /** The way to the minimum is halved at most so often, and after the second number the first bound is tried. */
    private static final int HALVINGS = 12;

    private static final int HALVINGS_BEFORE_HIT = 5;

    /** Bending along bounds may lengthen a step to this multiple of the radius. */
    private static final double FARTHEST = 1.5;

    /** Relative errors that rounding may leave in a value, a gain and a price. */
    private static final double CROSSING_ERROR = 1e-12;

    private static final double GAIN_ERROR = 1e-9;

    private static final double PRICE_ERROR = 1e-11;

    /** A row is let go when its multiplier exceeds the penalty by this factor, so that a tie does not cycle. */
    private static final double TOO_DEAR = 1.01;

    final double[] step;

    final double[] y;

    private final PenaltyModel model;
    private final SmoothProblem problem;
    private final TrustRegionStep onSet;

    /** The side that each violated row lies beyond, and {@code FREE} for the others. */
    private final byte[] beyond;

    private final double[] trial;
    private final double[] prices;
    private final double[] variableHits;
    private final double[] rowHits;
    private double gain;

    QuadraticStep(PenaltyModel model) {
        this.model = model;
        problem = model.problem;
        onSet = new TrustRegionStep(model);
        step = new double[problem.variableCount];
        trial = new double[step.length];
        prices = new double[step.length];
        variableHits = new double[step.length];
        y = new double[problem.constraintCount];
        rowHits = new double[y.length];
        beyond = new byte[y.length];
    }

    /** Finds the step from the linear one, and leaves in {@code set} the active set that it ended with. */
    Forecast compute(LinearStep linear, ActiveSet set, double[] multipliers, double radius) {
        double cauchyShare = findCauchyPoint(linear.step, radius);
        System.arraycopy(linear.beyond, 0, beyond, 0, beyond.length);
        Vectors.copy(multipliers, y);

        int fruitless = 0;
        for (int round = 0; round < ROUNDS && fruitless < FRUITLESS_ROUNDS; round++) {
            for (int i = 0; i < y.length; i++) {
                double full = model.penalty() * model.weights[i];
                y[i] = set.rows[i] == FREE ? beyond[i] * full : Vectors.clamp(y[i], -full, full);
            }
            TrustRegionStep.Fit fit = onSet.compute(set, y, radius);
            if (fit == null) {
                break;
            }
            double formerGain = gain;
            double firstHit = findHits(set);
            double reached = moveTowardsMinimum(firstHit, radius);
            fruitless = gain > formerGain ? 0 : fruitless + 1;
            if (firstHit < 1) {
                holdHits(set, firstHit, reached);
            } else if (fit.share() < 1 || release(set) == 0) {
                Vectors.copy(onSet.y, y);
                return new Forecast(gain, cauchyShare, reached == 1 && fit.share() == 1 && fit.shift() == 0);
            }
        }
        return new Forecast(gain, cauchyShare, false);
    }

    /** Sets the step and its gain, and returns its share of the linear step. */
    private double findCauchyPoint(double[] direction, double radius) {
        double cauchyShare = Math.min(1, radius / model.system.norm(direction));
        for (int halvings = 0; ; halvings++) {
            for (int j = 0; j < step.length; j++) {
                step[j] = cauchyShare * direction[j];
            }
            double linearGain = model.linearGain(step);
            gain = linearGain - model.system.curvature(step) / 2;
            if (gain >= CAUCHY_SHARE * linearGain || halvings == CAUCHY_HALVINGS) {
                return cauchyShare;
            }
            cauchyShare /= 2;
        }
    }

    /** Notes how far along the way to the minimum each free variable and row meets a bound; returns the least. */
    private double findHits(ActiveSet set) {
        double first = Double.POSITIVE_INFINITY;
        for (int j = 0; j < step.length; j++) {
            variableHits[j] = set.variables[j] != FREE
                    ? Double.POSITIVE_INFINITY
                    : hit(step[j], onSet.step[j], model.stepLower[j], model.stepUpper[j]);
            first = Math.min(first, variableHits[j]);
        }
        for (int i = 0; i < y.length; i++) {
            rowHits[i] = Double.POSITIVE_INFINITY;
            if (set.rows[i] == FREE) {
                // A violated row meets its bound from the outside.
                double lower = beyond[i] == FREE ? model.rowLower[i] : Double.NEGATIVE_INFINITY;
                double upper = beyond[i] == FREE ? model.rowUpper[i] : Double.POSITIVE_INFINITY;
                rowHits[i] = hit(
                        Rows.dot(problem, i, step),
                        Rows.dot(problem, i, onSet.step),
                        beyond[i] == UPPER ? model.rowUpper[i] : lower,
                        beyond[i] == LOWER ? model.rowLower[i] : upper);
                first = Math.min(first, rowHits[i]);
            }
        }
        return first;
    }

    private static double hit(double from, double to, double lower, double upper) {
        double room = CROSSING_ERROR * (Math.abs(from) + Math.abs(to));
        if (to < lower - room) {
            return from <= lower ? 0 : (from - lower) / (from - to);
        }
        if (to > upper + room) {
            return from >= upper ? 0 : (upper - from) / (to - from);
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Searches the way to the minimum, bent along the variables' bounds, and returns how far the step moved. */
    private double moveTowardsMinimum(double firstHit, double radius) {
        double bestShare = 0;
        double bestGain = gain - GAIN_ERROR * Math.abs(gain);
        double share = 1;
        for (int halvings = 0; halvings < HALVINGS; halvings++) {
            place(share, trial);
            double trialGain = model.system.norm(trial) <= FARTHEST * radius ? model.gain(trial) : Double.NaN;
            if (trialGain >= bestGain) {
                bestGain = trialGain;
                bestShare = share;
            }
            if (bestShare > 0 && share <= firstHit) {
                break;
            }
            boolean toHit =
                    share > firstHit && firstHit > 0 && (share / 2 < firstHit || halvings >= HALVINGS_BEFORE_HIT);
            share = toHit ? firstHit : share / 2;
        }
        if (bestShare > 0) {
            place(bestShare, step);
            gain = bestGain;
        }
        return bestShare;
    }

    private void place(double share, double[] point) {
        for (int j = 0; j < step.length; j++) {
            double value = share == 1 ? onSet.step[j] : step[j] + share * (onSet.step[j] - step[j]);
            point[j] = Vectors.clamp(value, model.stepLower[j], model.stepUpper[j]);
        }
    }

    /** Holds what is met first, and every variable that the move has pressed against a bound. */
    private void holdHits(ActiveSet set, double firstHit, double reached) {
        for (int j = 0; j < step.length; j++) {
            if (variableHits[j] <= Math.max(firstHit, reached)) {
                set.variables[j] = onSet.step[j] < model.stepLower[j] ? LOWER : UPPER;
            }
        }
        for (int i = 0; i < y.length; i++) {
            if (rowHits[i] <= firstHit) {
                byte crossed = Rows.dot(problem, i, onSet.step) < model.rowLower[i] ? LOWER : UPPER;
                set.rows[i] = beyond[i] == FREE ? crossed : beyond[i];
                beyond[i] = FREE;
            }
        }
    }

    /** Lets go of each bound whose multiplier has the wrong sign or exceeds the penalty; returns their number. */
    private int release(ActiveSet set) {
        model.system.residual(problem.gradient, onSet.step, onSet.y, prices);
        double negligible = PRICE_ERROR * Vectors.maxNorm(problem.gradient);
        int count = 0;
        for (int j = 0; j < step.length; j++) {
            if (set.variables[j] * prices[j] < -negligible && problem.lower[j] < problem.upper[j]) {
                set.variables[j] = FREE;
                count++;
            }
        }
        for (int i = 0; i < y.length; i++) {
            boolean wrongSign = problem.rowLower[i] < problem.rowUpper[i]
                    && set.rows[i] * onSet.y[i] * Rows.size(problem, i) < -negligible;
            boolean tooDear =
                    set.rows[i] != FREE && Math.abs(onSet.y[i]) > TOO_DEAR * model.penalty() * model.weights[i];
            if (wrongSign || tooDear) {
                beyond[i] = wrongSign ? FREE : onSet.y[i] > 0 ? LOWER : UPPER;
                set.rows[i] = FREE;
                count++;
            }
        }
        return count;
    }
}
