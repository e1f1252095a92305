package org.karush.nlp.method.barrier;

import org.jspecify.annotations.Nullable;
import org.karush.nlp.numeric.Errors;
import org.karush.nlp.numeric.Vectors;

/** Finds the next iterate: by the usual step if it can, and else by ever more cautious ones. */
final class Stepper {
    /** A relative step that rounding can hide (Wächter and Biegler 2006, section 3.9). */
    private static final double TINY = 10 * Vectors.EPSILON;

    /** After so many short steps in a row, or fewer minute ones, restoration is the quicker way on. */
    private static final int SHORT_STEPS = 6;

    /** Near the rows that cannot help, and so many show that noise or a kink has ended the descent. */
    private static final int FEASIBLE_SHORT_STEPS = 18;

    /** So many steps in a row that change nothing in x, or so many that change nothing in f, end the attempt. */
    private static final int TINY_STEPS = 12;

    private static final int LEVEL_STEPS = 60;

    /** A step is short if it was halved so often or is of this length, and minute at the last length. */
    private static final int SHORT_BACKTRACKS = 6;

    private static final double SHORT = 1e-3;

    private static final double MINUTE = 1e-5;

    /** With residuals this small, short steps are the objective's doing, and restoration cannot help. */
    private static final double NEARLY_FEASIBLE = 1e-5;

    /** With larger residuals, a tiny step shows dependent rows and not convergence. */
    private static final double TRUSTED_RESIDUAL = 1e-4;

    /** A relative change in the objective that may be only rounding. */
    private static final double LEVEL = 1e-10;

    /** After so many level steps, the barrier problem is solved as well as it can be. */
    private static final int LEVEL_STEPS_PER_PARAMETER = 5;

    private final StandardForm form;
    private final NewtonSystem newton;
    private final SearchDirection direction;

    private final LineSearch lineSearch;
    private boolean backtracked;
    private int shortSteps;
    private int tinySteps;
    private int levelSteps;

    Stepper(StandardForm form, NewtonSystem newton, SearchDirection direction, Acceptance acceptance) {
        this.form = form;
        this.newton = newton;
        this.direction = direction;

        lineSearch = new LineSearch(form, newton, direction, acceptance);
    }

    /** Whether the steps have long been too small to change x, or the objective at a feasible point. */
    boolean hasStopped() {
        return tinySteps > TINY_STEPS || levelSteps > LEVEL_STEPS;
    }

    /**
     * Leaves the next iterate in {@code trial}, with the problem differentiated there; null if none is acceptable.
     *
     * @param floor the least barrier parameter that is needed
     */
    @Nullable
    Move step(Iterate point, Residuals residuals, double floor, Iterate trial) {
        Move move = find(point, residuals, floor, trial);
        backtracked = move == null || move.backtracks() > 0;
        return move;
    }

    private @Nullable Move find(Iterate point, Residuals residuals, double floor, Iterate trial) {
        if (!newton.factor(point, direction.barrierParameter())) {
            return null;
        }
        direction.compute(point, residuals, floor);
        double size = direction.step.relativeSize(point);
        if (!Double.isFinite(size)) {
            return null;
        }
        boolean nearlyFeasible = residuals.primal() <= NEARLY_FEASIBLE;
        if (shortSteps >= (nearlyFeasible ? FEASIBLE_SHORT_STEPS : SHORT_STEPS) && (!nearlyFeasible || backtracked)) {
            shortSteps = 0;
            return null;
        }
        boolean negligible = size < TINY && residuals.primal() < TRUSTED_RESIDUAL;
        Move move = negligible ? lineSearch.takeOnTrust(point, trial) : lineSearch.search(point, residuals, trial);
        if (move != null) {
            watchForStagnation(move, point, trial, size, residuals);
            return move;
        }
        move = direction.hold(point, floor) ? searchTowardsCentre(point, residuals, trial) : null;
        return move != null ? move : lineSearch.reduceError(point, residuals, trial);
    }

    private void watchForStagnation(Move move, Iterate point, Iterate trial, double size, Residuals residuals) {

        boolean isShort = move.backtracks() >= SHORT_BACKTRACKS || move.length() < SHORT;
        shortSteps = isShort ? shortSteps + (move.length() < MINUTE ? SHORT_STEPS / 2 : 1) : 0;
        tinySteps = move.length() * size < TINY ? tinySteps + 1 : 0;
        boolean level = Math.abs(trial.objective - point.objective) <= LEVEL * Math.abs(point.objective);
        levelSteps = level && residuals.primal() <= Errors.ACCEPTABLE ? levelSteps + 1 : 0;
        if (tinySteps > 0 || levelSteps >= LEVEL_STEPS_PER_PARAMETER) {
            direction.giveUpOnParameter();
        }
    }

    private @Nullable Move searchTowardsCentre(Iterate point, Residuals residuals, Iterate trial) {
        if (!form.revisit(point)) {
            return null;
        }
        direction.aimAtCentre(point, residuals);
        return lineSearch.search(point, residuals, trial);
    }
}
