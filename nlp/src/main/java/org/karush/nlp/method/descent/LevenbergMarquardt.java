package org.karush.nlp.method.descent;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.ad.batch.Pattern;
import org.karush.nlp.numeric.LineRule;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;

/**
 * Gauss-Newton steps for a sum of squares, damped to stay within a trust region (Moré, The Levenberg-Marquardt
 * algorithm: implementation and theory, 1978). Far from a fit this model is much safer than Newton's, whose residual
 * curvature leads into the flat regions of exponentials. Where large residuals make it slow, Newton's takes over.
 *
 * <p>A fit can have a tiny gradient while its coefficients are still wrong, so the run goes on until they settle.
 */
final class LevenbergMarquardt implements DirectionRule {

    /** The coefficients have settled when a step changes them by less than this share. */
    private static final double SETTLED = 1e-8;

    /** An undamped step that promises less than this share of the objective shows that the residuals will stay. */
    private static final double SLOW = 1e-3;

    private final SmoothProblem problem;
    private final SumOfSquares squares;
    private final Monitor monitor;
    private final int size;
    private final double[] userPoint;
    private final double[] residuals;
    private final double[] jacobian;
    private final double[][] normal;
    private final double[][] cholesky;

    /** The largest norm that each column of the Jacobian has had, which makes the method free of units. */
    private final double[] scales;

    private final double[] work;
    private double radius = Double.NaN;
    private double lastChange = Double.POSITIVE_INFINITY;
    private int slowSteps;
    private int settlingSteps;
    private @Nullable Newton newton;

    LevenbergMarquardt(SmoothProblem problem, SumOfSquares squares, Monitor monitor) {
        this.monitor = monitor;
        this.problem = problem;
        this.squares = squares;
        size = problem.variableCount;
        residuals = new double[squares.weights.length];
        jacobian = new double[squares.residuals.jacobianPattern().entryCount()];
        normal = new double[size][size];
        cholesky = new double[size][size];
        scales = new double[size];
        work = new double[size];
        userPoint = new double[size];
    }

    @Override
    public void compute(double[] direction) {
        if (slowSteps >= 2) {
            newton().compute(direction);
        } else {
            dampedStep(direction);
        }
        lastChange = scaledNorm(direction) / scaledNorm(problem.x);
    }

    @Override
    public LineRule usualStepRule() {
        return Bracketing.USUAL_ARMIJO;
    }

    @Override
    public double foresee(double[] step) {
        return newton().foresee(step);
    }

    @Override
    public boolean isSettled() {
        return !(lastChange > SETTLED) || settlingSteps++ >= 100;
    }

    @Override
    public double leastCurvature(double[] direction) {
        return problem.objective() == 0 ? Double.NaN : newton().leastCurvature(direction);
    }

    private Newton newton() {
        if (newton == null) {
            newton = new Newton(problem, 1, monitor);
        }
        return newton;
    }

    /** Shrinks the region until the step in it brings a fair part of the decrease that the model predicts. */
    private void dampedStep(double[] step) {
        double level = sumAt(problem.x);
        formNormalEquations();
        if (Double.isNaN(radius)) {
            radius = scaledNorm(problem.x) > 0 ? scaledNorm(problem.x) : Math.sqrt(level);
        }
        for (int trial = 0; trial < 60; trial++) {
            double damping = stepWithinRadius(step);
            double length = scaledNorm(step);
            double predicted = (damping * length * length - Vectors.dot(problem.gradient, step)) / 2;
            for (int j = 0; j < size; j++) {
                work[j] = problem.x[j] + step[j];
            }
            double ratio = predicted <= 1e-12 * level ? 1 : (level - sumAt(work)) / predicted;
            radius = ratio > 0.75 ? Math.max(radius, 2 * length) : ratio > 0.25 ? radius : length / 2;
            if (ratio > 1e-3 || !(length > Vectors.EPSILON * scaledNorm(problem.x))) {
                slowSteps = predicted < (damping == 0 ? SLOW : 1e-8) * level ? slowSteps + 1 : 0;
                return;
            }
        }
    }

    private double sumAt(double[] x) {
        for (int j = 0; j < size; j++) {
            userPoint[j] = x[j] * problem.scales().variables[j];
        }
        squares.residuals.evaluate(userPoint, residuals);
        double total = 0;
        for (int i = 0; i < residuals.length; i++) {
            total += squares.weights[i] * residuals[i] * residuals[i];
        }
        return total / problem.scales().objective();
    }

    /** Forms 2 JᵀWJ, the Gauss-Newton estimate of the Hessian. */
    private void formNormalEquations() {
        squares.residuals.jacobian(jacobian);
        Pattern pattern = squares.residuals.jacobianPattern();
        for (int k = 0; k < jacobian.length; k++) {
            jacobian[k] *= problem.scales().variables[pattern.columns[k]];
        }
        for (double[] row : normal) {
            Arrays.fill(row, 0);
        }
        for (int i = 0; i < residuals.length; i++) {
            for (int a = pattern.start[i]; a < pattern.start[i + 1]; a++) {
                double[] row = normal[pattern.columns[a]];
                double factor = 2 * squares.weights[i] / problem.scales().objective() * jacobian[a];
                for (int b = pattern.start[i]; b < pattern.start[i + 1]; b++) {
                    row[pattern.columns[b]] += factor * jacobian[b];
                }
            }
        }
        for (int j = 0; j < size; j++) {
            scales[j] = Math.max(scales[j], normal[j][j] > 0 || scales[j] > 0 ? Math.sqrt(normal[j][j]) : 1);
        }
    }

    /** Finds the damping that gives a step of about the radius, by Newton's method on 1/length, and returns it. */
    private double stepWithinRadius(double[] step) {
        double damping = 0;
        for (int round = 0; ; round++) {
            while (!factor(damping) && damping < 1e20) {
                damping = Math.max(1e-15, 10 * damping);
            }
            for (int j = 0; j < size; j++) {
                step[j] = -problem.gradient[j];
            }
            substituteForward(step);
            for (int i = size - 1; i >= 0; i--) {
                step[i] /= cholesky[i][i];
                for (int k = 0; k < i; k++) {
                    step[k] -= cholesky[i][k] * step[i];
                }
            }
            double length = scaledNorm(step);
            if (!(length > 1.1 * radius) || round == 20) {
                return damping;
            }
            for (int j = 0; j < size; j++) {
                work[j] = scales[j] * scales[j] * step[j] / length;
            }
            substituteForward(work);
            damping += (length / radius - 1) / Vectors.dot(work, work);
        }
    }

    private boolean factor(double damping) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double entry = normal[i][j] + (i == j ? damping * scales[i] * scales[i] : 0);
                for (int k = 0; k < j; k++) {
                    entry -= cholesky[i][k] * cholesky[j][k];
                }
                if (i == j && !(entry > 4 * Vectors.EPSILON * normal[i][i])) {
                    return false;
                }
                cholesky[i][j] = i == j ? Math.sqrt(entry) : entry / cholesky[j][j];
            }
        }
        return true;
    }

    private void substituteForward(double[] vector) {
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < i; k++) {
                vector[i] -= cholesky[i][k] * vector[k];
            }
            vector[i] /= cholesky[i][i];
        }
    }

    private double scaledNorm(double[] vector) {
        double total = 0;
        for (int j = 0; j < size; j++) {
            total += scales[j] * vector[j] * scales[j] * vector[j];
        }
        return Math.sqrt(total);
    }
}
