package org.karush.nlp.barrier;

import java.util.Arrays;
import org.karush.nlp.solver.Vectors;

/**
 * Chooses the barrier parameter, and with it the search direction (Nocedal, Wächter and Waltz 2009).
 *
 * <p>In <em>free</em> mode, each iteration probes with an affine step and takes Mehrotra's parameter and corrector.
 * That lasts while the iterates make progress in objective or feasibility. Otherwise the parameter is <em>held</em>
 * until its barrier problem is roughly solved, which is what guarantees convergence.
 */
final class SearchDirection {
    private static final double SOLVED = Tune.get("solved", 10);
    private static final double SIGMIN = Tune.get("sigmin", 1e-4);
    private static final double SAFE = Tune.get("safe", 0);
    private static final double CORR = Tune.get("corr", 1);
    private static final double POW = Tune.get("pow", 3);
    private static final double SIGMAX = Tune.get("sigmax", 1);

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
    private double infeasibilityPerProduct = Double.NaN;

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
            barrierParameter = Math.max(floor, 0.8 * point.averageComplementarity());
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
        if (!free || !predictAndCorrect(point, residuals, floor)) {
            aimAtCentre(point, residuals);
        }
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
        double centring = Double.isNaN(ratio) ? 1 : Vectors.clamp(Math.pow(ratio, POW), SIGMIN, SIGMAX);
        double infeasibility = Math.max(residuals.primal, residuals.dual);
        if (Double.isNaN(infeasibilityPerProduct)) {
            infeasibilityPerProduct = Math.max(1, infeasibility) / average;
        }
        double safeguard = Math.min(average, SAFE * infeasibility / infeasibilityPerProduct);
        barrierParameter = Math.max(floor, Math.max(safeguard, centring * average));
        if (CORR == 0 || (Tune.A == 0 && newton.primalShift > 0)) {
            return false;
        }
        double weight =
                CORR == 2 ? primalLength * dualLength : CORR == 3 ? Math.min(1, 4 * primalLength * dualLength) : 1;
        for (int b = 0; b < targets.length; b++) {
            targets[b] = barrierParameter + weight * targets[b];
        }
        newton.solve(point, residuals.gradient, point.residuals, targets, false, step);
        boolean longer = step.primalLength(1) >= 0.9 * primalLength && step.dualLength(1) >= 0.5 * dualLength;
        double slope = form.objectiveSlope(step.v) + barrierParameter * form.barrierSlope(point, step.v);
        return longer && (slope < 0 || point.infeasibility > 1e-9);
    }

    boolean isFree() {
        return free;
    }
}
