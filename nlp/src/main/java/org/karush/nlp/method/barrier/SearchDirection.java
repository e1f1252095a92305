package org.karush.nlp.method.barrier;

import java.util.Arrays;
import org.karush.nlp.numeric.Vectors;

/**
 * Chooses the barrier parameter, and with it the search direction (Nocedal, Wächter and Waltz, Adaptive barrier update
 * strategies for nonlinear interior methods, 2009).
 *
 * <p>In <em>free</em> mode, each iteration probes with an affine step and takes Mehrotra's parameter and corrector.
 * That lasts while the iterates make progress in objective or feasibility. Otherwise the parameter is <em>held</em>
 * until its barrier problem is roughly solved, which is what guarantees convergence. In either mode, a parameter that
 * fell too early shows in steps that jam against one bound after another, and is raised again a limited number of
 * times.
 */
final class SearchDirection {
    /** A barrier problem is roughly solved when its error is this multiple of the parameter. */
    private static final double SOLVED = 10;

    /** Without a cap, the parameter and the multipliers can drive each other up. */
    private static final double LARGEST = 1e5;

    private static final double LEAST_CENTRING = 1e-4;

    /** A shifted Hessian shortens the probe, which then makes the way to the boundary look clearer than it is. */
    private static final double LEAST_NONCONVEX_CENTRING = 0.2;

    private static final double JAMMED_LENGTH = 0.1;
    private static final int JAMMED_STEPS = 4;
    private static final int RECENTRINGS = 12;

    final Step step;

    /** What each product of a gap and its multiplier is aimed at. */
    final double[] targets;

    double barrierParameter;

    private final StandardForm form;
    private final NewtonSystem newton;
    private final boolean adaptive;
    private final Filter progress = new Filter();
    private boolean free;
    private boolean stuck;
    private int jammedSteps;
    private int recentrings;

    SearchDirection(StandardForm form, NewtonSystem newton, boolean adaptive, double barrierParameter) {
        this.form = form;
        this.newton = newton;
        this.adaptive = adaptive && form.boundCount > 0;
        this.barrierParameter = barrierParameter;
        free = this.adaptive;
        step = new Step(form);
        targets = new double[form.boundCount];
    }

    /** Returns the share of each gap that a step may cover. */
    double fractionToBoundary() {
        return Vectors.clamp(1 - barrierParameter, 0.99, 1 - 1e-8);
    }

    /** Notes that the current barrier problem can be solved no further, so that the parameter must move on. */
    void giveUpOnParameter() {
        stuck = true;
    }

    /** Leaves free mode, and says whether it was in force. */
    boolean hold(Iterate point, double floor) {
        boolean wasFree = free;
        if (free) {
            free = false;
            barrierParameter = Math.max(floor, Math.min(LARGEST, 0.8 * point.averageComplementarity()));
        }
        return wasFree;
    }

    /** Sets the parameter, not below {@code floor}, and the step, from factored equations. */
    void compute(Iterate point, Residuals residuals, double floor) {
        if (free && !recordProgress(point, residuals)) {
            hold(point, floor);
        } else if (!free) {
            lowerIfSolved(point, residuals, floor);
        }
        stuck = false;
        if (jammedSteps >= JAMMED_STEPS && recentrings < RECENTRINGS) {
            recentre(point, residuals);
        }
        if (!free || !predictAndCorrect(point, residuals, floor)) {
            aimAtCentre(point, residuals);
        }
        jammedSteps = step.primalReach < JAMMED_LENGTH ? jammedSteps + 1 : 0;
    }

    /** Sets the step to the plain Newton step for the current parameter. */
    void aimAtCentre(Iterate point, Residuals residuals) {
        Arrays.fill(targets, barrierParameter);
        newton.solve(point, residuals.gradient, point.residuals, targets, false, step);
    }

    private void lowerIfSolved(Iterate point, Residuals residuals, double floor) {
        if (form.boundCount == 0) {
            barrierParameter = Vectors.clamp(residuals.error(0), floor, 0.1); // It only sizes the dual shift.
            return;
        }
        while (barrierParameter > floor && (stuck || residuals.error(barrierParameter) <= SOLVED * barrierParameter)) {
            if (adaptive && !stuck && recordProgress(point, residuals)) {
                free = true;
                return;
            }
            stuck = false;
            barrierParameter = Math.max(floor, barrierParameter * Math.min(0.2, Math.sqrt(barrierParameter)));
        }
    }

    private void recentre(Iterate point, Residuals residuals) {
        recentrings++;
        jammedSteps = 0;
        free = false;
        double raised = Math.min(LARGEST, 10 * Math.max(barrierParameter, point.averageComplementarity()));
        barrierParameter = Math.max(barrierParameter, Math.min(raised, residuals.error(0) / SOLVED));
    }

    private boolean recordProgress(Iterate point, Residuals residuals) {
        if (!progress.accepts(point.infeasibility, point.objective)) {
            return false;
        }
        double margin = 1e-5 * Math.min(1, residuals.error(0));
        progress.add(point.infeasibility - margin, point.objective - margin);
        return true;
    }

    /** Sets the parameter by probing, and says whether the corrected step is fit to use. */
    private boolean predictAndCorrect(Iterate point, Residuals residuals, double floor) {
        Arrays.fill(targets, 0);
        newton.solve(point, residuals.gradient, point.residuals, targets, true, step);
        double primalLength = step.primalLength(1);
        double dualLength = step.dualLength(1);
        double total = 0;
        for (int b = 0; b < targets.length; b++) {
            double gapChange = form.sides[b] * step.v[form.boundVariables[b]];
            total += (point.gaps[b] + primalLength * gapChange) * (point.z[b] + dualLength * step.z[b]);
            targets[b] = -gapChange * step.z[b];
        }
        double average = point.averageComplementarity();
        double ratio = total / (targets.length * average);
        double least = newton.primalShift > 0 ? LEAST_NONCONVEX_CENTRING : LEAST_CENTRING;
        double centring = Double.isNaN(ratio) ? 1 : Vectors.clamp(ratio * ratio * ratio, least, 1);
        barrierParameter = Math.max(floor, Math.min(LARGEST, centring * average));

        // The second-order term is that of a full probe, and overstates one that was cut short.
        double weight = Math.min(1, 4 * primalLength * dualLength);
        for (int b = 0; b < targets.length; b++) {
            targets[b] = barrierParameter + weight * targets[b];
        }
        newton.solve(point, residuals.gradient, point.residuals, targets, false, step);
        return step.primalLength(1) >= 0.9 * primalLength
                && step.dualLength(1) >= 0.5 * dualLength
                && (point.infeasibility > 1e-9 || form.slope(point, step.v, barrierParameter) < 0);
    }
}
