package org.karush.nlp.barrier;

import org.karush.nlp.solver.Vectors;

/** The filter line search with second-order correction of Wächter and Biegler (2006), sections 2.3 and 2.4. */
final class LineSearch {
    private static final double FEASIBILITY_MARGIN = 1e-5;
    private static final double OBJECTIVE_MARGIN = 1e-8;
    private static final double ARMIJO = 1e-8;
    private static final int CORRECTIONS = 4;
    private static final double TRIALS = Tune.get("trials", 40);
    private static final double GROW = Tune.get("grow", 1e4);

    /** The multiple of the direction last accepted. */
    double stepLength;

    /** The number of times that it had to be halved. */
    int backtracks;

    private final StandardForm form;
    private final NewtonSystem newton;
    private final SearchDirection direction;
    private final Filter filter = new Filter();
    private final Step corrected;
    private final double[] correctedResiduals;
    private final Residuals trialResiduals;
    private final double largestInfeasibility;
    private final double smallInfeasibility;

    private double barrierParameter;
    private double slope;
    private boolean blockedByFilter;
    private int blockedRun;
    private int filterResets;

    LineSearch(StandardForm form, NewtonSystem newton, SearchDirection direction, Iterate start) {
        this.form = form;
        this.newton = newton;
        this.direction = direction;
        corrected = new Step(form);
        correctedResiduals = new double[form.rowCount];
        trialResiduals = new Residuals(form);
        largestInfeasibility = GROW * Math.max(1, start.infeasibility);
        smallInfeasibility = 1e-4 * Math.max(1, start.infeasibility);
    }

    /** Looks for an acceptable point along the direction, and leaves it in {@code trial}, differentiated. */
    boolean search(Iterate point, Residuals residuals, Iterate trial) {
        Step step = direction.step;
        if (barrierParameter != direction.barrierParameter && form.boundCount > 0) {
            filter.clear();
        }
        barrierParameter = direction.barrierParameter;
        slope = form.objectiveSlope(step.v) + barrierParameter * form.barrierSlope(point, step.v);
        blockedByFilter = false;
        double longest = step.primalLength(direction.fractionToBoundary());
        double shortest = shortestLength(point);
        double length = longest;
        for (backtracks = 0; backtracks < TRIALS && (backtracks == 0 || length > shortest); backtracks++, length /= 2) {
            if (!trial.tryPrimal(point, step, length)) {
                continue;
            }
            if (isAcceptable(point, trial, length)) {
                if (accept(point, trial, step, length, length)) {
                    return true;
                }
            } else if (backtracks == 0 && correct(point, residuals, trial, length)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Takes the longest step if it lowers the primal-dual error. That can be seen where rounding hides any change in
     * the objective, and it often saves a restoration (section 3.3).
     */
    boolean reduceError(Iterate point, Residuals residuals, Iterate trial) {
        Step step = direction.step;
        double fraction = direction.fractionToBoundary();
        double length = Math.min(step.primalLength(fraction), step.dualLength(fraction));
        if (!trial.tryPrimal(point, step, length) || !form.problem.differentiate()) {
            return false;
        }
        trial.moveDuals(point, step, length, length, direction.barrierParameter);
        trialResiduals.measure(trial, 1);
        stepLength = length;
        return trialResiduals.error(direction.barrierParameter) < 0.99 * residuals.error(direction.barrierParameter);
    }

    /** Takes the longest step with no test but that the functions are defined there. */
    boolean takeOnTrust(Iterate point, Iterate trial) {
        Step step = direction.step;
        double fraction = direction.fractionToBoundary();
        stepLength = step.primalLength(fraction);
        backtracks = 0;
        if (!trial.tryPrimal(point, step, stepLength) || !form.problem.differentiate()) {
            return false;
        }
        trial.moveDuals(point, step, stepLength, step.dualLength(fraction), direction.barrierParameter);
        return true;
    }

    /** Bars the neighbourhood of a point from now on. */
    void forbid(Iterate point) {
        filter.add(
                (1 - FEASIBILITY_MARGIN) * point.infeasibility,
                point.barrierObjective(barrierParameter) - OBJECTIVE_MARGIN * point.infeasibility);
    }

    boolean allows(Iterate point) {
        return filter.accepts(point.infeasibility, point.barrierObjective(barrierParameter));
    }

    void forget() {
        filter.clear();
    }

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
            if (isAcceptable(point, trial, firstLength)) {
                return accept(point, trial, corrected, length, firstLength);
            }
            if (trial.infeasibility > 0.99 * before) {
                return false;
            }
        }
        return false;
    }

    private boolean isAcceptable(Iterate point, Iterate trial, double length) {
        double before = point.barrierObjective(barrierParameter);
        double change = trial.barrierObjective(barrierParameter) - before - 10 * Vectors.EPSILON * Math.abs(before);
        if (!(trial.infeasibility <= largestInfeasibility) || !(change < 1e5 * Math.max(10, Math.abs(before)))) {
            return false;
        }
        boolean objectiveDecides = point.infeasibility <= smallInfeasibility && promisesDescent(point, length);
        boolean improves = objectiveDecides
                ? change <= ARMIJO * length * slope
                : trial.infeasibility < (1 - FEASIBILITY_MARGIN) * point.infeasibility
                        || change <= -OBJECTIVE_MARGIN * point.infeasibility;
        blockedByFilter |= improves && !allows(trial);
        return improves && allows(trial);
    }

    /** The switching condition, equation 19. */
    private boolean promisesDescent(Iterate point, double length) {
        return slope < 0
                && (point.infeasibility == 0 || length * Math.pow(-slope, 2.3) > Math.pow(point.infeasibility, 1.1));
    }

    private boolean accept(Iterate point, Iterate trial, Step step, double length, double testedLength) {
        if (!form.problem.differentiate()) {
            return false;
        }
        double change = trial.barrierObjective(barrierParameter) - point.barrierObjective(barrierParameter);
        if (point.infeasibility > 0
                && !(change <= ARMIJO * testedLength * slope && promisesDescent(point, testedLength))) {
            forbid(point);
        }
        // Old entries that keep cutting steps short describe a region that the iterates have left.
        blockedRun = blockedByFilter ? blockedRun + 1 : 0;
        if (blockedRun >= 5 && filterResets < 5) {
            filter.clear();
            filterResets++;
            blockedRun = 0;
        }
        stepLength = length;
        trial.moveDuals(point, step, length, step.dualLength(direction.fractionToBoundary()), barrierParameter);
        return true;
    }

    /** Equation 23: below this, the linear models promise no acceptable point. */
    private double shortestLength(Iterate point) {
        double length = FEASIBILITY_MARGIN;
        if (slope < 0) {
            length = Math.min(length, OBJECTIVE_MARGIN * point.infeasibility / -slope);
        }
        return 0.05 * length;
    }
}
