package org.karush.nlp.method.barrier;

import org.jspecify.annotations.Nullable;
import org.karush.nlp.numeric.Vectors;

/**
 * Proposes trial points along the search direction until one is accepted. Each method that succeeds leaves the next
 * iterate in {@code trial}, with the problem differentiated there.
 */
final class LineSearch {

    /** κsoc in section 2.4: each correction must reduce the infeasibility to this share. */
    private static final double CORRECTION_GAIN = 0.99;

    /** The share to which a step must reduce the primal-dual error (κF in section 3.3). */
    private static final double ERROR_GAIN = 0.99;

    /** A shorter projected step gains too little over the blocked one to be worth its evaluations. */
    private static final double SHORTEST_SLIDE = 1e-3;

    /** Projected steps are shortened quickly, since the plain search is still to come. */
    private static final double SLIDE_FALL = 4;

    /** An extended step covers at most this share of any gap. */
    private static final double EXTENSION_REACH = 0.9;

    /**
     * A step that gains over half of what its slope promises has not reached the minimum along its line. On x⁴,
     * Newton's step gains 0.6.
     */
    private static final double NEARLY_LINEAR = 0.57;

    /** A step that is halved so often has lost its digits. */
    private static final int HALVINGS = 40;

    /** pmax in section 2.4. */
    private static final int CORRECTIONS = 4;

    /** An extended step is at most this multiple of Newton's. */
    private static final double LONGEST_EXTENSION = 8;

    private final StandardForm form;
    private final NewtonSystem newton;
    private final SearchDirection direction;
    private final Acceptance acceptance;
    private final Step step;
    private final Step corrected;
    private final double[] correctedResiduals;
    private final Residuals trialResiduals;
    private double stepLength;
    private int backtracks;
    private boolean extended;

    LineSearch(StandardForm form, NewtonSystem newton, SearchDirection direction, Acceptance acceptance) {
        this.form = form;
        this.newton = newton;
        this.direction = direction;
        this.acceptance = acceptance;
        step = direction.step;
        corrected = new Step(form);
        correctedResiduals = new double[form.rowCount];
        trialResiduals = new Residuals(form);
    }

    /** Returns the move to an acceptable point, or null if there is none along the direction. */
    @Nullable
    Move search(Iterate point, Residuals residuals, Iterate trial) {
        return moveIf(backtrack(point, residuals, trial));
    }

    /** As {@link #search}, but by {@link #reducesError} alone. */
    @Nullable
    Move reduceError(Iterate point, Residuals residuals, Iterate trial) {
        return moveIf(reducesError(point, residuals, trial));
    }

    /** Takes the longest step with no test but that the functions are defined there. */
    @Nullable
    Move takeOnTrust(Iterate point, Iterate trial) {
        double length = step.primalLength(direction.fractionToBoundary());
        backtracks = 0;
        extended = false;
        return moveIf(trial.tryPrimal(point, step, length) && complete(point, trial, step, length));
    }

    private @Nullable Move moveIf(boolean found) {
        return found ? new Move(stepLength, backtracks, extended) : null;
    }

    private boolean backtrack(Iterate point, Residuals residuals, Iterate trial) {
        double slope = form.slope(point, step.v, direction.barrierParameter());
        acceptance.begin(point, direction.barrierParameter(), slope);
        double length = step.primalLength(direction.fractionToBoundary());
        backtracks = 0;
        extended = false;
        if (form.rowCount == 0 && slope < 0 && slideAlongBounds(point, trial, length, slope)) {
            return true;
        }
        if (trial.tryPrimal(point, step, length) && takeLongest(point, residuals, trial, length, slope)) {
            return true;
        }
        for (length /= 2; ++backtracks < HALVINGS && length > acceptance.shortestLength(); length /= 2) {
            if (trial.tryPrimal(point, step, length)
                    && acceptance.accepts(trial, length)
                    && accept(point, trial, step, length, length)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Takes the longest step if it lowers the primal-dual error. That can be seen where rounding hides any change in
     * the objective, and it often saves a restoration (Wächter and Biegler 2006, section 3.3).
     */
    private boolean reducesError(Iterate point, Residuals residuals, Iterate trial) {
        double fraction = direction.fractionToBoundary();
        stepLength = Math.min(step.primalLength(fraction), step.dualLength(fraction));
        if (!trial.tryPrimal(point, step, stepLength) || !form.problem.differentiate()) {
            return false;
        }
        trial.moveDuals(point, step, stepLength, stepLength, direction.barrierParameter());
        trialResiduals.measure(trial, 1);
        return trialResiduals.error(direction.barrierParameter())
                < ERROR_GAIN * residuals.error(direction.barrierParameter());
    }

    private boolean takeLongest(Iterate point, Residuals residuals, Iterate trial, double length, double slope) {
        if (acceptance.accepts(trial, length)) {
            if (length == 1 && acceptance.isClearFall(slope)) {
                extend(point, trial, slope);
            }
            return accept(point, trial, step, length, length);
        }
        return acceptance.cannotJudge(trial, length)
                ? reducesError(point, residuals, trial)
                : correct(point, residuals, trial, length);
    }

    /**
     * With bounds alone, the variables that are not blocked need not stop when the first one is. Where thousands of
     * them end on a bound, that takes a third of the iterations.
     */
    private boolean slideAlongBounds(Iterate point, Iterate trial, double blockedLength, double slope) {
        for (double length = 1; length > 2 * blockedLength && length > SHORTEST_SLIDE; length /= SLIDE_FALL) {
            if (trial.tryProjected(point, step, length)
                    && acceptance.change(trial) < blockedLength * slope
                    && complete(point, trial, step, length)) {
                return true;
            }
        }
        return false;
    }

    /**
     * A Hessian that is shifted, or that falls on the way as that of x⁴ or exp x does, makes for short steps. So x goes
     * on by doubling while the descent stays nearly linear.
     */
    private void extend(Iterate point, Iterate trial, double slope) {
        double limit = Math.min(LONGEST_EXTENSION, EXTENSION_REACH * step.primalReach);
        double allowed = Math.max(newton.isShifted() ? point.infeasibility : 0, acceptance.smallInfeasibility);
        for (double length = 1; 2 * length <= limit && trial.infeasibility <= allowed; length *= 2) {
            double change = acceptance.change(trial);
            if (change > NEARLY_LINEAR * length * slope) {
                return;
            }
            boolean defined = trial.tryPrimal(point, step, 2 * length);
            if (!defined || !(acceptance.change(trial) < change) || trial.infeasibility > allowed) {
                trial.tryPrimal(point, step, length);
                return;
            }
            extended = true;
        }
    }

    /** The second-order correction (Wächter and Biegler 2006, section 2.4). */
    private boolean correct(Iterate point, Residuals residuals, Iterate trial, double firstLength) {
        if (trial.infeasibility < point.infeasibility || trial.infeasibility == 0) {
            return false;
        }
        Vectors.copy(point.residuals, correctedResiduals);
        double length = firstLength;
        for (int round = 0; round < CORRECTIONS; round++) {
            double before = trial.infeasibility;
            for (int i = 0; i < correctedResiduals.length; i++) {
                correctedResiduals[i] = length * correctedResiduals[i] + trial.residuals[i];
            }
            newton.solve(point, residuals.gradient, correctedResiduals, direction.targets, false, corrected);
            length = corrected.primalLength(direction.fractionToBoundary());
            if (!trial.tryPrimal(point, corrected, length)) {
                return false;
            }
            if (acceptance.accepts(trial, firstLength)) {
                return accept(point, trial, corrected, length, firstLength);
            }
            if (trial.infeasibility > CORRECTION_GAIN * before) {
                return false;
            }
        }
        return false;
    }

    private boolean accept(Iterate point, Iterate trial, Step taken, double length, double testedLength) {
        boolean defined = complete(point, trial, taken, length);
        if (defined) {
            acceptance.end(trial, testedLength);
        }
        return defined;
    }

    private boolean complete(Iterate point, Iterate trial, Step taken, double length) {
        if (!form.problem.differentiate()) {
            return false;
        }
        stepLength = length;
        double dualLength = taken.dualLength(direction.fractionToBoundary());
        trial.moveDuals(point, taken, length, dualLength, direction.barrierParameter());
        return true;
    }
}
