package org.karush.nlp.numeric.active;

import static org.karush.nlp.numeric.active.ActiveSet.FREE;
import static org.karush.nlp.numeric.active.ActiveSet.LOWER;
import static org.karush.nlp.numeric.active.ActiveSet.UPPER;

import org.karush.nlp.numeric.Rows;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;

/**
 * The plain Newton step on the KKT equations, from a guess at the active set. A wrong guess is mended by holding every
 * bound that the step crosses and freeing every one whose multiplier has the wrong sign (Hintermüller, Ito and Kunisch
 * 2002). That is very fast near a solution and promises nothing elsewhere, so it may fail.
 */
public final class NewtonStep {
    /** A crossing or a wrong sign of this relative size is taken for rounding error. */
    private static final double SLACK = 1e-11;

    public final double[] step;
    public final double[] y;

    private final SmoothProblem problem;
    private final ActiveSystem system;
    private final double[] targets;
    private final double[] prices;

    public NewtonStep(SmoothProblem problem, ActiveSystem system) {
        this.problem = problem;
        this.system = system;
        step = new double[problem.variableCount];
        y = new double[problem.constraintCount];
        targets = new double[problem.constraintCount];
        prices = new double[problem.variableCount];
    }

    /**
     * Finds the step from the problem's current point with the loaded curvature, changing the set as needed.
     *
     * @return whether within so many rounds it is a strict local minimum of the quadratic model
     */
    public boolean compute(ActiveSet set, double[] multipliers, int rounds) {
        for (int round = 0; round < rounds; round++) {
            aimAtBounds(set, multipliers);
            if (!system.factor(set, 0) || !system.solve(problem.gradient, targets, step, y)) {
                return false;
            }
            if (mend(set) == 0) {
                return !system.wasSoftened() || system.meets(targets, step);
            }
        }
        return false;
    }

    /**
     * Finds a step with the factors that an earlier Newton step on this set has left, if there are any. Returns false
     * if there are none, or if the step calls for another set. It says nothing about the present curvature.
     */
    public boolean repeat(ActiveSet set, double[] multipliers) {
        aimAtBounds(set, multipliers);
        return system.hasNewtonFactors(set) && system.solve(problem.gradient, targets, step, y) && mend(set) == 0;
    }

    /** Finds the step on a set as it is, with the Hessian shifted so that the step keeps out of flat directions. */
    public boolean computeShifted(ActiveSet set, double[] multipliers) {
        aimAtBounds(set, multipliers);
        return !Double.isNaN(Saddles.leastShift(system, set, Saddles.flat(system)))
                && system.solve(problem.gradient, targets, step, y);
    }

    /** Sets {@code point} to the current point plus a step, within the bounds and exactly on those that it reaches. */
    public static void advance(SmoothProblem problem, double[] from, double[] step, double[] point) {
        for (int j = 0; j < step.length; j++) {
            double lower = problem.lower[j];
            double upper = problem.upper[j];
            double inside = Vectors.clamp(from[j] + step[j], lower, upper);
            point[j] = step[j] <= lower - from[j] ? lower : step[j] >= upper - from[j] ? upper : inside;
        }
    }

    private void aimAtBounds(ActiveSet set, double[] multipliers) {
        for (int j = 0; j < step.length; j++) {
            byte side = set.variables[j];
            step[j] = side == FREE ? 0 : ActiveSet.bound(side, problem.lower[j], problem.upper[j]) - problem.x[j];
        }
        for (int i = 0; i < y.length; i++) {
            y[i] = set.rows[i] == FREE ? 0 : multipliers[i];
            targets[i] = ActiveSet.bound(set.rows[i], problem.rowLower[i], problem.rowUpper[i]) - problem.values[i];
        }
    }

    private int mend(ActiveSet set) {
        system.residual(problem.gradient, step, y, prices);
        double leastPrice = SLACK * Vectors.maxNorm(problem.gradient);
        int changes = 0;
        for (int j = 0; j < step.length; j++) {
            byte side = set.variables[j];
            double value = problem.x[j] + step[j];
            set.variables[j] = mended(side, value, problem.lower[j], problem.upper[j], side * prices[j] + leastPrice);
            changes += side == set.variables[j] ? 0 : 1;
        }
        for (int i = 0; i < y.length; i++) {
            if (problem.rowLower[i] < problem.rowUpper[i] || set.rows[i] == FREE) {
                byte side = set.rows[i];
                double value = problem.values[i] + Rows.dot(problem, i, step);
                double margin = side * y[i] * Rows.size(problem, i) + leastPrice;
                set.rows[i] = mended(side, value, problem.rowLower[i], problem.rowUpper[i], margin);
                changes += side == set.rows[i] ? 0 : 1;
            }
        }
        return changes;
    }

    private static byte mended(byte side, double value, double lower, double upper, double priceMargin) {
        if (side != FREE) {
            return priceMargin < 0 && lower < upper ? FREE : side;
        }
        double room = SLACK * Math.abs(value);
        return value < lower - room || lower == upper ? LOWER : value > upper + room ? UPPER : FREE;
    }
}
