package org.karush.nlp.method.lagrange;

import org.karush.nlp.numeric.Rows;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.numeric.active.ActiveSystem;

/**
 * The merit function f + ν Σ wᵢ violationᵢ, and its piecewise linear and quadratic models at an iterate. The weights w
 * even out the rows' sizes and stay fixed; the penalty ν changes. Variable bounds have no part in it, since no step
 * crosses them.
 */
final class PenaltyModel {
    final SmoothProblem problem;
    final ActiveSystem system;
    final double[] weights;

    /** The room that the bounds leave for a step, and for the change that it makes in each row. */
    final double[] stepLower;

    final double[] stepUpper;
    final double[] rowLower;
    final double[] rowUpper;

    /** The length that counts as 1 in the trust regions, for each variable. */
    final double[] reach;

    private final boolean relative;
    private double penalty;
    private double violation;

    /** With {@code relative}, a large variable may take large steps. */
    PenaltyModel(SmoothProblem problem, ActiveSystem system, boolean relative) {
        this.problem = problem;
        this.system = system;
        this.relative = relative;
        stepLower = new double[problem.variableCount];
        stepUpper = new double[problem.variableCount];
        reach = new double[problem.variableCount];
        rowLower = new double[problem.constraintCount];
        rowUpper = new double[problem.constraintCount];
        weights = new double[problem.constraintCount];
        for (int i = 0; i < weights.length; i++) {
            weights[i] = 1 / Math.max(1, Rows.size(problem, i));
        }
    }

    double penalty() {
        return penalty;
    }

    void setPenalty(double value) {
        penalty = value;
    }

    /** Returns the weighted violation at the iterate. */
    double violation() {
        return violation;
    }

    /** Takes the problem's current point as the iterate. */
    void recentre() {
        for (int j = 0; j < reach.length; j++) {
            stepLower[j] = problem.lower[j] - problem.x[j];
            stepUpper[j] = problem.upper[j] - problem.x[j];
            reach[j] = relative ? Math.max(1, Math.abs(problem.x[j])) : 1;
            system.metric[j] = 1 / (reach[j] * reach[j]);
        }
        for (int i = 0; i < weights.length; i++) {
            rowLower[i] = problem.rowLower[i] - problem.values[i];
            rowUpper[i] = problem.rowUpper[i] - problem.values[i];
        }
        violation = trueViolation();
    }

    /** Returns the weighted violation at the point last evaluated. */
    double trueViolation() {
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            total += weights[i] * excess(problem.values[i], problem.rowLower[i], problem.rowUpper[i]);
        }
        return total;
    }

    /** Returns the weighted violation of the linearised rows after a step. */
    double linearViolation(double[] step) {
        double total = 0;
        for (int i = 0; i < weights.length; i++) {
            total += weights[i] * excess(Rows.dot(problem, i, step), rowLower[i], rowUpper[i]);
        }
        return total;
    }

    /** Returns the fall in the merit function that the linear model predicts. */
    double linearGain(double[] step) {
        return penalty * (violation - linearViolation(step)) - Vectors.dot(problem.gradient, step);
    }

    /** Returns the fall in the merit function that the quadratic model predicts. */
    double gain(double[] step) {
        return linearGain(step) - system.curvature(step) / 2;
    }

    /** Returns the least penalty at which the merit function is exact for these multipliers. */
    double penaltyFor(double[] y) {
        double largest = 0;
        for (int i = 0; i < y.length; i++) {
            largest = Vectors.larger(largest, Math.abs(y[i]) / weights[i]);
        }
        return largest;
    }

    /** Returns the largest entry of a step, in units of the reach. */
    double boxNorm(double[] step) {
        double largest = 0;
        for (int j = 0; j < step.length; j++) {
            largest = Vectors.larger(largest, Math.abs(step[j]) / reach[j]);
        }
        return largest;
    }

    private static double excess(double value, double lower, double upper) {
        return value < lower ? lower - value : value <= upper ? 0 : value - upper;
    }
}
