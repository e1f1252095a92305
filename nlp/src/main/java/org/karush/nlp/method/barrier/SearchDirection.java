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

    /**
     * Mehrotra's rule cuts the parameter by no more than this in one iteration, so that one lucky probe does no harm.
     */
    private static final double LEAST_CENTRING = 1e-4;

    /** A shifted Hessian shortens the probe, which then makes the way to the boundary look clearer than it is. */
    private static final double LEAST_NONCONVEX_CENTRING = 0.2;

    /**
     * {@link #JAMMED_STEPS} in a row that bounds cut to this length raise the parameter, at most {@link #RECENTRINGS}
     * times.
     */
    private static final double JAMMED_LENGTH = 0.1;

    private static final int JAMMED_STEPS = 4;
    private static final int RECENTRINGS = 12;

    private static final double RECENTRING_RISE = 10;

    /** τmin in equation 8 of Wächter and Biegler (2006). */
    private static final double LEAST_FRACTION = 0.99;

    /** A step that left less of a gap would leave only rounding error. */
    private static final double MOST_FRACTION = 1 - 1e-8;

    /** The share of the average product at which the parameter is held (section 5). */
    private static final double HELD_SHARE = 0.8;

    /** κμ in equation 7 of Wächter and Biegler, whose θμ is 1.5. */
    private static final double MONOTONE_FALL = 0.2;

    private static final double LARGEST_WITHOUT_BOUNDS = 0.1;

    /** The margin of the filter that keeps free mode in force (section 5). */
    private static final double PROGRESS_MARGIN = 1e-5;

    /** The corrector has its full weight where the product of the probe's two lengths is at least this. */
    private static final double FULL_PROBE = 0.25;

    /** The corrected step must keep these shares of the probe's lengths. */
    private static final double PRIMAL_KEPT = 0.9;

    private static final double DUAL_KEPT = 0.5;

    /** Below this infeasibility, only a direction of descent can be accepted. */
    private static final double FEASIBLE = 1e-9;

    final Step step;

    /** What each product of a gap and its multiplier is aimed at. */
    final double[] targets;

    private double barrierParameter;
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

    double barrierParameter() {
        return barrierParameter;
    }

    /** Returns the share of each gap that a step may cover. */
    double fractionToBoundary() {
        return Vectors.clamp(1 - barrierParameter, LEAST_FRACTION, MOST_FRACTION);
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
            barrierParameter = Math.max(floor, Math.min(LARGEST, HELD_SHARE * point.averageComplementarity()));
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
            barrierParameter =
                    Vectors.clamp(residuals.error(0), floor, LARGEST_WITHOUT_BOUNDS); // It only sizes the dual shift.
            return;
        }
        while (barrierParameter > floor && (stuck || residuals.error(barrierParameter) <= SOLVED * barrierParameter)) {
            if (adaptive && !stuck && recordProgress(point, residuals)) {
                free = true;
                return;
            }
            stuck = false;
            barrierParameter = Math.max(floor, barrierParameter * Math.min(MONOTONE_FALL, Math.sqrt(barrierParameter)));
        }
    }

    private void recentre(Iterate point, Residuals residuals) {
        recentrings++;
        jammedSteps = 0;
        free = false;
        double raised = Math.min(LARGEST, RECENTRING_RISE * Math.max(barrierParameter, point.averageComplementarity()));
        barrierParameter = Math.max(barrierParameter, Math.min(raised, residuals.error(0) / SOLVED));
    }

    private boolean recordProgress(Iterate point, Residuals residuals) {
        if (!progress.accepts(point.infeasibility, point.objective)) {
            return false;
        }
        double margin = PROGRESS_MARGIN * Math.min(1, residuals.error(0));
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
        double least = newton.isShifted() ? LEAST_NONCONVEX_CENTRING : LEAST_CENTRING;
        double centring = Double.isNaN(ratio) ? 1 : Vectors.clamp(ratio * ratio * ratio, least, 1);
        barrierParameter = Math.max(floor, Math.min(LARGEST, centring * average));

        // The second-order term is that of a full probe, and overstates one that was cut short.
        double weight = Math.min(1, primalLength * dualLength / FULL_PROBE);
        for (int b = 0; b < targets.length; b++) {
            targets[b] = barrierParameter + weight * targets[b];
        }
        newton.solve(point, residuals.gradient, point.residuals, targets, false, step);
        return step.primalLength(1) >= PRIMAL_KEPT * primalLength
                && step.dualLength(1) >= DUAL_KEPT * dualLength
                && (point.infeasibility > FEASIBLE || form.slope(point, step.v, barrierParameter) < 0);
    }
}
