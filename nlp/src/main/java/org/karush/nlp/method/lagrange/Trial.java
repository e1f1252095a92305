package org.karush.nlp.method.lagrange;

import java.util.Arrays;
import org.karush.nlp.numeric.Rows;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.numeric.active.ActiveSet;
import org.karush.nlp.numeric.active.NewtonStep;

/**
 * Tries a step against the merit function. Near a solution the constraints' curvature can make a good step look bad,
 * which is the Maratos effect, so a poor step is first bent back onto the held rows by second-order corrections.
 */
final class Trial {
    /** A step is taken if it brings this share of the predicted gain. */
    static final double ACCEPTABLE = 1e-4;

    /** A step that brings this share needs no correction. */
    static final double GOOD = 0.75;

    /** The violation may grow to this multiple of the first, or of the number of rows, or of itself. */
    private static final double CEILING = 10;

    /** A row this near its bound, relative to its terms, adds its rounding error to the merit function. */
    private static final double NEAR = 1e-6;

    /** The rounding errors assumed, in units in the last place of the terms. An objective is often a long sum. */
    private static final double OBJECTIVE_ULPS = 100;

    private static final double ROW_ULPS = 4;

    /** As many as the barrier method makes. */
    private static final int CORRECTIONS = 4;

    private final PenaltyModel model;
    private final SmoothProblem problem;
    private final double violationCeiling;
    private final double[] origin;
    private final double[] point;
    private final double[] bestPoint;
    private final double[] correction;
    private final double[] noGradient;
    private final double[] promised;
    private final double[] targets;
    private final double[] spareRows;
    private double originObjective;
    private double noise;

    /** The model must be centred on the start. */
    Trial(PenaltyModel model) {
        this.model = model;
        problem = model.problem;
        // Far from feasible points the objective may fall faster than any penalty rises.
        violationCeiling = CEILING * Math.max(model.violation(), Math.max(CEILING, problem.constraintCount));
        origin = new double[problem.variableCount];
        point = new double[origin.length];
        bestPoint = new double[origin.length];
        correction = new double[origin.length];
        noGradient = new double[origin.length];
        promised = new double[problem.constraintCount];
        targets = new double[promised.length];
        spareRows = new double[promised.length];
    }

    /**
     * Returns the true gain of a step over the predicted one. The problem is left differentiated at the new point if
     * that ratio is at least {@code needed}, and else at the old one.
     *
     * @param uncorrected the least ratio at which the step is left as it is
     */
    double attempt(double[] step, double predicted, ActiveSet set, double needed, double uncorrected) {
        remember(step);
        NewtonStep.advance(problem, origin, step, point);
        double ratio = ratioAt(point, predicted);
        Vectors.copy(point, bestPoint);
        boolean atBest = true;
        if (ratio < uncorrected && ratio > Double.NEGATIVE_INFINITY && model.trueViolation() > 0) {
            boolean factored = model.system.factorProjection(set);
            for (int k = 0; k < CORRECTIONS && factored && atBest && ratio < GOOD && correct(step); k++) {
                double corrected = ratioAt(point, predicted);
                atBest = corrected > ratio;
                if (atBest) {
                    ratio = corrected;
                    Vectors.copy(point, bestPoint);
                }
            }
        }
        if (ratio >= needed
                && (atBest || problem.evaluate(bestPoint))
                && model.trueViolation() <= Math.max(violationCeiling, model.violation())
                && problem.differentiate()) {
            return ratio;
        }
        problem.evaluate(origin);
        problem.differentiate();
        return Math.min(ratio, 0);
    }

    private void remember(double[] step) {
        Vectors.copy(problem.x, origin);
        originObjective = problem.objective();
        double rowTerms = 0;
        for (int i = 0; i < promised.length; i++) {
            promised[i] = problem.values[i] + Rows.dot(problem, i, step);
            double terms = Math.abs(problem.values[i]) + Rows.termSizes(problem, i);
            boolean near = Math.max(model.rowLower[i], -model.rowUpper[i]) > -NEAR * terms;
            rowTerms += near ? model.weights[i] * terms : 0;
        }
        double objectiveTerms = Math.abs(originObjective) + Rows.termSizes(problem, promised.length);
        noise = Vectors.EPSILON * (OBJECTIVE_ULPS * objectiveTerms + ROW_ULPS * model.penalty() * rowTerms)
                + Double.MIN_NORMAL;
    }

    /** Where both gains are lost in rounding, the ratio is near 1 (Conn, Gould and Toint 2000, section 17.4.2). */
    private double ratioAt(double[] x, double predicted) {
        if (!problem.evaluate(x)) {
            return Double.NEGATIVE_INFINITY;
        }
        double gain =
                originObjective - problem.objective() + model.penalty() * (model.violation() - model.trueViolation());
        return (gain + noise) / (Math.max(predicted, 0) + noise);
    }

    /** Moves the trial point by the shortest step that gives the held rows their promised values, if that is short. */
    private boolean correct(double[] step) {
        for (int i = 0; i < targets.length; i++) {
            targets[i] = promised[i] - problem.values[i];
        }
        Arrays.fill(correction, 0);
        Arrays.fill(spareRows, 0);
        if (!model.system.solve(noGradient, targets, correction, spareRows)) {
            return false;
        }
        double length = model.system.norm(correction);
        NewtonStep.advance(problem, point, correction, point);
        return length > 0 && length <= model.system.norm(step);
    }
}
