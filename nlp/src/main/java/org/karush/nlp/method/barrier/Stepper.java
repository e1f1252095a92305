package org.karush.nlp.method.barrier;

import org.karush.nlp.numeric.StoppingTest;
import org.karush.nlp.numeric.Vectors;

/** Finds the next iterate: by the usual step if it can, and else by ever more cautious ones. */
final class Stepper {
    private static final double TINY = 10 * Vectors.EPSILON;

    /** After so many short steps in a row, or fewer minute ones, restoration or a rescue is the quicker way on. */
    private static final int SHORT_STEPS = 6;

    private static final int TINY_STEPS = 12;
    private static final int LEVEL_STEPS = 60;
    private static final int RESCUES = 30;

    final NewtonSystem newton;
    final SearchDirection direction;
    final Acceptance acceptance;
    final LineSearch lineSearch;

    private final StandardForm form;
    private int shortSteps;
    private int tinySteps;
    private int levelSteps;
    private int rescues;

    Stepper(StandardForm form, NewtonSystem newton, Iterate start, boolean adaptive, double barrierParameter) {
        this.form = form;
        this.newton = newton;
        direction = new SearchDirection(form, newton, adaptive, barrierParameter);
        acceptance = new Acceptance(start);
        lineSearch = new LineSearch(form, newton, direction, acceptance);
    }

    /** Whether the steps have long been too small to change x, or the objective at a feasible point. */
    boolean hasStopped() {
        return tinySteps > TINY_STEPS || levelSteps > LEVEL_STEPS;
    }

    /**
     * Leaves the next iterate in {@code trial}, with the problem differentiated there; false if none is acceptable.
     *
     * @param floor the least barrier parameter that is needed
     */
    boolean step(Iterate point, Residuals residuals, double floor, Iterate trial) {
        if (!newton.factor(point, direction.barrierParameter)) {
            return false;
        }
        direction.compute(point, residuals, floor);
        double size = direction.step.relativeSize(point);
        if (!Double.isFinite(size)) {
            return false;
        }
        if (shortSteps >= SHORT_STEPS
                && (residuals.primal > 1e-5 || (lineSearch.backtracks > 0 && rescues < RESCUES))) {
            shortSteps = 0;
            return residuals.primal <= 1e-5 && rescue(point, residuals, trial);
        }
        boolean negligible = size < TINY && residuals.primal < 1e-4;
        if (negligible ? lineSearch.takeOnTrust(point, trial) : lineSearch.search(point, residuals, trial)) {
            watchForStagnation(point, trial, size, residuals);
            return true;
        }
        return (direction.hold(point, floor) && searchTowardsCentre(point, residuals, trial))
                || lineSearch.reduceError(point, residuals, trial)
                || (residuals.primal <= StoppingTest.CONTRACT && rescue(point, residuals, trial));
    }

    private void watchForStagnation(Iterate point, Iterate trial, double size, Residuals residuals) {
        boolean isShort = lineSearch.backtracks >= 6 || lineSearch.stepLength < 1e-3;
        shortSteps = isShort ? shortSteps + (lineSearch.stepLength < 1e-5 ? 3 : 1) : 0;
        tinySteps = lineSearch.stepLength * size < TINY ? tinySteps + 1 : 0;
        boolean level = Math.abs(trial.objective - point.objective) <= 1e-10 * Math.abs(point.objective);
        levelSteps = level && residuals.primal <= StoppingTest.CONTRACT ? levelSteps + 1 : 0;
        if (tinySteps > 0 || levelSteps >= 5) {
            direction.giveUpOnParameter();
        }
    }

    /** Restoration has nothing to offer a point that is feasible already, but a stiffer Hessian may. */
    private boolean rescue(Iterate point, Residuals residuals, Iterate trial) {
        if (rescues++ >= RESCUES) {
            return false;
        }
        acceptance.forget();
        direction.giveUpOnParameter();
        for (int round = 0; round < 3 && newton.stiffen(); round++) {
            if (searchTowardsCentre(point, residuals, trial)) {
                return true;
            }
        }
        return false;
    }

    private boolean searchTowardsCentre(Iterate point, Residuals residuals, Iterate trial) {
        if (!form.revisit(point)) {
            return false;
        }
        direction.aimAtCentre(point, residuals);
        return lineSearch.search(point, residuals, trial);
    }
}
