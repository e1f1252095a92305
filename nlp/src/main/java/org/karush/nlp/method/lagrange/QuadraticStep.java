package org.karush.nlp.method.lagrange;

import static org.karush.nlp.numeric.active.ActiveSet.FREE;
import static org.karush.nlp.numeric.active.ActiveSet.LOWER;
import static org.karush.nlp.numeric.active.ActiveSet.UPPER;

import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.numeric.active.ActiveSet;
import org.karush.nlp.numeric.active.Rows;

/**
 * Improves on the linear program's step by the quadratic model.
 *
 * <p>It starts at the Cauchy point, the model's best along the linear step, which alone ensures convergence. It then
 * moves towards the model's minimum on the active set. The linear program sees no curvature, so its set is often a
 * little wrong; a few rounds of the primal active-set method mend it, each of which can only lower the model. A row is
 * held at a bound, or free, or violated, in which case it is free but pulls with the full penalty.
 */
final class QuadraticStep {
    private static final int ROUNDS = 20;
    private static final int FRUITLESS_ROUNDS = 4;

    final double[] step;

    /** The fall in the merit function that the model predicts for the step. */
    double gain;

    /** The multiple of the linear step at which the Cauchy point lies. */
    double cauchyShare;

    /** Whether the step is an unshifted Newton step to a minimum of the model, with {@link #y} its multipliers. */
    boolean isNewton;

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
    void compute(LinearStep linear, ActiveSet set, double[] multipliers, double radius) {
        findCauchyPoint(linear.step, radius);
        System.arraycopy(linear.beyond, 0, beyond, 0, beyond.length);
        Vectors.copy(multipliers, y);
        isNewton = false;
        int fruitless = 0;
        for (int round = 0; round < ROUNDS && fruitless < FRUITLESS_ROUNDS; round++) {
            for (int i = 0; i < y.length; i++) {
                double full = model.penalty * model.weights[i];
                y[i] = set.rows[i] == FREE ? beyond[i] * full : Vectors.clamp(y[i], -full, full);
            }
            if (!onSet.compute(set, y, radius)) {
                return;
            }
            double formerGain = gain;
            double firstHit = findHits(set);
            double reached = moveTowardsMinimum(firstHit, radius);
            fruitless = gain > formerGain ? 0 : fruitless + 1;
            if (firstHit < 1) {
                holdHits(set, firstHit, reached);
            } else if (onSet.share < 1 || release(set) == 0) {
                isNewton = reached == 1 && onSet.share == 1 && onSet.shift == 0;
                Vectors.copy(onSet.y, y);
                return;
            }
        }
    }

    private void findCauchyPoint(double[] direction, double radius) {
        cauchyShare = Math.min(1, radius / model.system.norm(direction));
        for (int halvings = 0; ; halvings++) {
            for (int j = 0; j < step.length; j++) {
                step[j] = cauchyShare * direction[j];
            }
            double linearGain = model.linearGain(step);
            gain = linearGain - model.system.curvature(step) / 2;
            if (gain >= 0.1 * linearGain || halvings == 60) {
                return;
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
        double room = 1e-12 * (Math.abs(from) + Math.abs(to));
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
        double bestGain = gain - 1e-9 * Math.abs(gain);
        double share = 1;
        for (int halvings = 0; halvings < 12; halvings++) {
            place(share, trial);
            double trialGain = model.system.norm(trial) <= 1.5 * radius ? model.gain(trial) : Double.NaN;
            if (trialGain >= bestGain) {
                bestGain = trialGain;
                bestShare = share;
            }
            if (bestShare > 0 && share <= firstHit) {
                break;
            }
            boolean toHit = share > firstHit && firstHit > 0 && (share / 2 < firstHit || halvings >= 5);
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
        double negligible = 1e-11 * Vectors.maxNorm(problem.gradient);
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
            boolean tooDear = set.rows[i] != FREE && Math.abs(onSet.y[i]) > 1.01 * model.penalty * model.weights[i];
            if (wrongSign || tooDear) {
                beyond[i] = wrongSign ? FREE : onSet.y[i] > 0 ? LOWER : UPPER;
                set.rows[i] = FREE;
                count++;
            }
        }
        return count;
    }
}
