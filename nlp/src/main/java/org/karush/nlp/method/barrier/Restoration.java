package org.karush.nlp.method.barrier;

import java.util.Arrays;
import org.karush.ad.batch.Pattern;
import org.karush.nlp.numeric.Vectors;

/**
 * Feasibility restoration: a barrier method on half the sum of the squared residuals, with Levenberg-Marquardt damping.
 *
 * <p>Wächter and Biegler minimise the sum of the residuals' sizes, which takes two more variables for each row and a
 * line search that can fail in its turn. A sum of squares is smooth and has bounds as its only constraints, so Armijo's
 * rule always makes progress, and it ends either at a better point or at a stationary point of the violation.
 */
final class Restoration {
    /**
     * How one step ended.
     *
     * @param length the multiple of the direction that was taken, or 0 if restoration can go no further
     * @param stationary whether that is because the violation cannot be reduced to first order
     */
    record Result(double length, boolean stationary) {
        static final Result STATIONARY = new Result(0, true);
        static final Result FAILED = new Result(0, false);
    }

    /** The most that the barrier parameter may be, as a share of the largest squared residual. */
    private static final double BARRIER_SHARE = 1e-3;

    private static final double FRACTION_TO_BOUNDARY = 0.99;

    /** Restoration gives up when so many steps have reduced the infeasibility by less than a twentieth. */
    private static final int PATIENCE = 50;

    private static final double LEAST_PROGRESS = 0.95;

    /**
     * It also gives up after {@link #IDLE_STEPS} in a row that gain only this share of the largest squared residual.
     */
    private static final double IDLE_GAIN = 1e-12;

    private static final int IDLE_STEPS = 10;

    /** Marquardt's (1963) damping starts small, and moves between these limits by these factors. */
    private static final double FIRST_DAMPING = 1e-3;

    private static final double LEAST_DAMPING = 1e-12;

    private static final double MOST_DAMPING = 1e8;

    private static final double DAMPING_FALL = 0.25;

    private static final double MOST_DAMPING_RISE = 16;

    /** A bound's first multiplier is at most this multiple of the largest residual. */
    private static final double LARGEST_MULTIPLIER = 1e3;

    /** The slope of the squares, relative to the largest residual, at which they are least. */
    private static final double STATIONARY = 1e-9;

    /** The same, once no step makes progress. */
    private static final double NEARLY_STATIONARY = 1e-6;

    /** The barrier parameter need only fall somewhat below {@link #STATIONARY}. */
    private static final double LEAST_BARRIER = 1e-11;

    private static final double BARRIER_FALL = 10;

    /** The share of the bounds that are assumed to be near, each adding the parameter to the decrement. */
    private static final double BARRIER_EFFECT = 0.2;

    /** Products within this multiple of the parameter are near enough to the central path. */
    private static final double CENTRED = 100;

    /** The usual share of the promised gain (Nocedal and Wright 2006, section 3.1). */
    private static final double ARMIJO = 1e-4;

    /** A step of this share of the longest has lost its digits. */
    private static final double SHORTEST = 1e-12;

    private static final double ROUNDING = 10 * Vectors.EPSILON;

    /** Then it is also enough that this share of the rows' pulls on each variable is left. */
    private static final double CANCELLED = 1e-4;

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

    Restoration(StandardForm form, NewtonSystem newton) {
        this.form = form;
        this.newton = newton;
        residuals = new Residuals(form);
        step = new Step(form);
        targets = new double[form.boundCount];
        noResiduals = new double[form.rowCount];
    }

    /** Replaces the iterate's multipliers with those of the least-squares problem. */
    void begin(Iterate point) {
        double largest = Vectors.maxNorm(point.residuals);
        barrierParameter = BARRIER_SHARE * largest * largest;
        damping = FIRST_DAMPING;
        steps = 0;
        idleSteps = 0;
        checkpoint = point.infeasibility;
        for (int b = 0; b < form.boundCount; b++) {
            point.z[b] = Math.min(barrierParameter / point.gaps[b], LARGEST_MULTIPLIER * largest);
        }
        priceResiduals(point);
    }

    /** Steps from a point where the problem has been differentiated, and leaves {@code trial} likewise. */
    Result step(Iterate point, Iterate trial) {
        residuals.measure(point, 0);
        double largest = residuals.primal();
        double scale = largest * Math.min(largest, 1);
        barrierParameter = Math.min(barrierParameter, BARRIER_SHARE * largest * largest);
        if (residuals.dual() <= STATIONARY * largest && residuals.complementarity(0) <= STATIONARY * scale) {
            return Result.STATIONARY;
        }
        if (!newton.factorLeastSquares(point, damping * scale)) {
            return Result.FAILED;
        }
        double slope = findStep(point);
        while (barrierParameter > LEAST_BARRIER * scale && isBarrierProblemSolved(slope)) {
            barrierParameter /= BARRIER_FALL;
            slope = findStep(point);
        }
        double length = search(point, trial, slope);
        if (length > 0 && isGettingSomewhere(point, trial, largest)) {
            return new Result(length, false);
        }
        return isNearlyStationary(point, largest) ? Result.STATIONARY : Result.FAILED;
    }

    /** Whether the rows' pulls on each variable nearly cancel, or are too weak to matter. */
    private boolean isNearlyStationary(Iterate point, double largest) {
        if (!form.revisit(point)) {
            return false;
        }
        double[] pulls = new double[form.size];
        Pattern pattern = form.problem.jacobianPattern;
        for (int i = 0; i < form.rowCount; i++) {
            for (int k = pattern.start[i]; k < pattern.start[i + 1]; k++) {
                pulls[pattern.columns[k]] += Math.abs(point.y[i] * form.problem.jacobian[k]);
            }
        }
        for (int j = 0; j < form.size; j++) {
            double pull =
                    j < form.variableCount ? pulls[j] : Math.abs(point.y[form.auxiliaryRows[j - form.variableCount]]);
            if (!(Math.abs(residuals.stationarity()[j]) <= NEARLY_STATIONARY * largest + CANCELLED * pull)) {
                return false;
            }
        }
        return true;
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
                && -slope <= barrierParameter * Math.max(2, BARRIER_EFFECT * form.boundCount)
                && residuals.complementarity(barrierParameter) <= CENTRED * barrierParameter;
    }

    /** Returns the length of the step that Armijo's rule accepts, or 0. */
    private double search(Iterate point, Iterate trial, double slope) {
        double level = merit(point) + ROUNDING * Math.abs(merit(point));
        double longest = step.primalLength(FRACTION_TO_BOUNDARY);
        for (double stepLength = longest; stepLength > SHORTEST * longest; stepLength /= 2) {
            if (trial.tryPrimal(point, step, stepLength)
                    && merit(trial) <= level + ARMIJO * stepLength * slope
                    && form.problem.differentiate()) {
                trial.moveDuals(point, step, 0, step.dualLength(FRACTION_TO_BOUNDARY), barrierParameter);
                priceResiduals(trial);
                double factor =
                        stepLength == longest ? DAMPING_FALL : Math.min(MOST_DAMPING_RISE, 2 * longest / stepLength);
                damping = Vectors.clamp(factor * damping, LEAST_DAMPING, MOST_DAMPING);
                return stepLength;
            }
        }
        return 0;
    }

    private boolean isGettingSomewhere(Iterate point, Iterate trial, double largest) {
        idleSteps = merit(point) - merit(trial) <= IDLE_GAIN * largest * largest ? idleSteps + 1 : 0;
        if (++steps % PATIENCE == 0) {
            if (trial.infeasibility > LEAST_PROGRESS * checkpoint) {
                return false;
            }
            checkpoint = trial.infeasibility;
        }
        return idleSteps < IDLE_STEPS;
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
