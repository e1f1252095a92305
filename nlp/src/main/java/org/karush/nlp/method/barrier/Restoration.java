package org.karush.nlp.method.barrier;

import java.util.Arrays;
import org.karush.nlp.numeric.Vectors;

/**
 * Feasibility restoration: a barrier method on half the sum of the squared residuals, with Levenberg-Marquardt damping.
 *
 * <p>Wächter and Biegler minimise the sum of the residuals' sizes, which takes two more variables for each row and a
 * line search that can fail in its turn. A sum of squares is smooth and has bounds as its only constraints, so Armijo's
 * rule always makes progress, and it ends either at a better point or at a stationary point of the violation.
 */
final class Restoration {
    /** How one step ended. */
    enum Result {
        MOVED,
        /** The violation cannot be reduced to first order. */
        STATIONARY,
        FAILED
    }

    /** The most that the barrier parameter may be, as a share of the largest squared residual. */
    private static final double BARRIER_SHARE = 1e-3;

    private static final double FRACTION_TO_BOUNDARY = 0.99;

    /** Restoration gives up when so many steps have reduced the infeasibility by less than a twentieth. */
    private static final int PATIENCE = 50;

    double stepLength;

    private final StandardForm form;
    private final NewtonSystem newton;
    private final Residuals residuals;
    private final Step step;
    private final double[] targets;
    private final double[] noResiduals;

    private double barrierParameter;

    /** Relative to the residuals' size, so that it fades as they do. */
    private double damping;

    private int steps;
    private int idleSteps;
    private double checkpoint;

    Restoration(StandardForm form, Workspace shared) {
        this.form = form;
        newton = new NewtonSystem(form, shared);
        residuals = new Residuals(form);
        step = new Step(form);
        targets = new double[form.boundCount];
        noResiduals = new double[form.rowCount];
    }

    /** Replaces the iterate's multipliers with those of the least-squares problem. */
    void begin(Iterate point) {
        double largest = Vectors.maxNorm(point.residuals);
        barrierParameter = BARRIER_SHARE * largest * largest;
        damping = 1e-3;
        steps = 0;
        idleSteps = 0;
        checkpoint = point.infeasibility;
        for (int b = 0; b < form.boundCount; b++) {
            point.z[b] = Math.min(barrierParameter / point.gaps[b], 1e3 * largest);
        }
        priceResiduals(point);
    }

    /** Steps from a point where the problem has been differentiated, and leaves {@code trial} likewise. */
    Result step(Iterate point, Iterate trial) {
        residuals.measure(point, 0);
        double largest = residuals.primal;
        double scale = largest * Math.min(largest, 1);
        barrierParameter = Math.min(barrierParameter, BARRIER_SHARE * largest * largest);
        if (residuals.dual <= 1e-9 * largest && residuals.complementarity(0) <= 1e-9 * scale) {
            return Result.STATIONARY;
        }
        if (!newton.factorLeastSquares(point, damping * scale)) {
            return Result.FAILED;
        }
        double slope = findStep(point);
        while (barrierParameter > 1e-11 * scale && isBarrierProblemSolved(slope)) {
            barrierParameter /= 10;
            slope = findStep(point);
        }
        if (search(point, trial, slope) && isGettingSomewhere(point, trial, largest)) {
            return Result.MOVED;
        }
        return residuals.dual <= 1e-6 * largest ? Result.STATIONARY : Result.FAILED;
    }

    /** Sets the step, and returns the merit function's slope along it. */
    private double findStep(Iterate point) {
        Arrays.fill(targets, barrierParameter);
        newton.solve(point, residuals.gradient, noResiduals, targets, false, step);
        return Vectors.dot(residuals.gradient, step.v) + barrierParameter * form.barrierSlope(point, step.v);
    }

    /** Whether the Newton decrement is no larger than the barrier's own effect. */
    private boolean isBarrierProblemSolved(double slope) {
        return form.boundCount > 0
                && -slope <= barrierParameter * Math.max(2, 0.2 * form.boundCount)
                && residuals.complementarity(barrierParameter) <= 100 * barrierParameter;
    }

    private boolean search(Iterate point, Iterate trial, double slope) {
        double level = merit(point) + 10 * Vectors.EPSILON * Math.abs(merit(point));
        double longest = step.primalLength(FRACTION_TO_BOUNDARY);
        for (stepLength = longest; stepLength > 1e-12 * longest; stepLength /= 2) {
            if (trial.tryPrimal(point, step, stepLength)
                    && merit(trial) <= level + 1e-4 * stepLength * slope
                    && form.problem.differentiate()) {
                trial.moveDuals(point, step, 0, step.dualLength(FRACTION_TO_BOUNDARY), barrierParameter);
                priceResiduals(trial);
                double factor = stepLength == longest ? 0.25 : Math.min(16, 2 * longest / stepLength);
                damping = Vectors.clamp(factor * damping, 1e-12, 1e8);
                return true;
            }
        }
        return false;
    }

    private boolean isGettingSomewhere(Iterate point, Iterate trial, double largest) {
        idleSteps = merit(point) - merit(trial) <= 1e-12 * largest * largest ? idleSteps + 1 : 0;
        if (++steps % PATIENCE == 0) {
            if (trial.infeasibility > 0.95 * checkpoint) {
                return false;
            }
            checkpoint = trial.infeasibility;
        }
        return idleSteps < 10;
    }

    private double merit(Iterate point) {
        return Vectors.dot(point.residuals, point.residuals) / 2 + barrierParameter * point.barrierSum;
    }

    private static void priceResiduals(Iterate point) {
        for (int i = 0; i < point.y.length; i++) {
            point.y[i] = -point.residuals[i];
        }
    }
}
