package org.karush.nlp.method.barrier;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.nlp.numeric.BestPoint;
import org.karush.nlp.numeric.Ending;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.StoppingTest;
import org.karush.nlp.numeric.Vectors;

/**
 * One attempt by the primal-dual interior-point method of Wächter and Biegler (On the implementation of an
 * interior-point filter line-search algorithm for large-scale nonlinear programming, 2006).
 *
 * <p>The iterates live in the scaled {@link StandardForm}, but only the {@link StoppingTest} on the user's own problem
 * ends the attempt, and the barrier parameter goes as low as that test requires. A method that returns a nullable
 * outcome returns null to go on.
 */
final class InteriorPoint {
    /**
     * Once the contract is met, so many iterations that neither halve the error nor lower the objective show that
     * rounding allows no better.
     */
    private static final int PATIENCE = 5;

    /** A point of the central path is approached from the usual first barrier parameter, μ₀ in section 2.5. */
    private static final double FIRST_PARAMETER = 0.1;

    /** Rounding lets restoration reduce the infeasibility to no less than this share. */
    private static final double RESTORABLE_SHARE = 1e-14;

    /** At this share of the wanted infeasibility, restoration ends even if the filter objects. */
    private static final double RESTORED_ANYWAY = 1e-4;

    /** A fall of this share of the objective counts as progress. */
    private static final double REAL_FALL = 1e-6;

    /** Below this share of the tolerance, restoration has nothing left to do. */
    private static final double AS_GOOD_AS_FEASIBLE = 1e-2;

    /** A smaller violation than this is no sign of a conflict. */
    private static final double CLEARLY_VIOLATED = 10 * StoppingTest.CONTRACT;

    /** The error at which the elastic form counts as solved. */
    private static final double ELASTIC_SOLVED = 1e-7;

    /** A violation that the elastic form has chosen, and not one left by its error. */
    private static final double ROW_MISSED = 1e-4;

    /** The scaled error at which huge multipliers balance each other. */
    private static final double BALANCED = 1e-8;

    /** Beside multipliers of this multiple of the gradient, the objective is lost in rounding. */
    private static final double OUTGROWN = 1e12;

    /** The least barrier parameter, as a share of the tolerance (equation 7). */
    private static final double FLOOR_SHARE = 0.1;

    private final Workspace shared;
    private final Tactics tactics;
    private final StandardForm form;
    private final SmoothProblem original;
    private final StoppingTest test;
    private final Monitor monitor;
    private final int lastIteration;

    /** The scaled barrier parameter to end at, or 0 to solve the problem itself. */
    private final double centre;

    private final Residuals residuals;
    private final NewtonSystem newton;
    private final SearchDirection direction;
    private final Acceptance acceptance;
    private final Stepper stepper;
    private final BestPoint best;
    private @Nullable Restoration restoration;

    private Iterate point;
    private Iterate trial;
    private Move move = Move.NONE;
    private double leastError = Double.POSITIVE_INFINITY;
    private double lastObjective = Double.POSITIVE_INFINITY;
    private int sinceProgress;

    /** Prepares to start where the problem was last differentiated. */
    InteriorPoint(Workspace shared, Tactics tactics, double @Nullable [] multipliers) {
        this.shared = shared;
        this.tactics = tactics;
        test = shared.test;
        monitor = shared.monitor;
        shared.restart(tactics);
        form = new StandardForm(shared.scaled, tactics, shared.tolerance);
        original = form.problem.original;
        lastIteration = monitor.iterations() + Math.min(tactics.iterations(), monitor.iterationsLeft());
        centre = tactics.kind() == Tactics.Kind.CENTRE ? tactics.barrierParameter() * form.problem.objectiveScale : 0;
        residuals = new Residuals(form);
        best = new BestPoint(original);
        newton = new NewtonSystem(form, shared);
        point = Initialisation.start(form, newton, tactics, multipliers);
        trial = new Iterate(form);
        double first = centre > 0 ? Math.max(centre, FIRST_PARAMETER) : tactics.barrierParameter();
        direction = new SearchDirection(form, newton, tactics.kind() == Tactics.Kind.ADAPTIVE, first);
        acceptance = new Acceptance(point);
        stepper = new Stepper(form, newton, direction, acceptance);
    }

    Outcome run() {
        Outcome end = null;
        if (tactics.kind() == Tactics.Kind.FEASIBLE_FIRST && point.infeasibility > shared.tolerance) {
            end = restore(Math.max(shared.tolerance, RESTORABLE_SHARE * point.infeasibility));
        }
        while (end == null) {
            measure();
            end = stoppingOutcome();
            if (end == null) {
                end = iterate();
            }
        }
        return end;
    }

    /** Returns the point of the central path that the tactics ask for, or null if it is not reached. */
    @Nullable
    Outcome centre() {
        do {
            measure();
            if (shared.divergence.hasRunOff() || monitor.iterations() >= lastIteration) {
                return null;
            }
            if (residuals.isCentred(point, centre)) {
                return here(Ending.CONVERGED, Status.OPTIMAL, 1);
            }
        } while (iterate() == null);
        return null;
    }

    /** Returns a nearby point that is lower to second order, if the attempt ended at a saddle or a maximum. */
    double @Nullable [] escapeRoute() {
        boolean maybeSaddle = newton.isShifted() || move.length() == 0;
        return maybeSaddle && form.revisit(point) ? new NegativeCurvature(form, newton).leave(point, trial) : null;
    }

    private void measure() {
        residuals.measure(point, 1);
        observe("barrier", move.length());
        boolean lower = best.meetsContract() && original.objective() < lastObjective - REAL_FALL * test.objectiveScale;
        if (lower || test.error < leastError / 2) {
            sinceProgress = 0;
            leastError = test.error;
            lastObjective = original.objective();
        } else {
            sinceProgress++;
        }
    }

    private @Nullable Outcome stoppingOutcome() {
        Status limit = monitor.limitReached();
        if (limit != null) {
            return best.atLimit(limit);
        }
        if (test.error <= shared.tolerance) {
            return best.outcome(Ending.CONVERGED);
        }
        if ((best.meetsContract() && sinceProgress >= PATIENCE) || stepper.hasStopped() || prefersToMissRows()) {
            return best.outcome(Ending.NO_PROGRESS);
        }
        if (monitor.iterations() >= lastIteration) {
            return best.outcome(Ending.SPENT);
        }
        if (test.violation <= shared.tolerance && sinceProgress >= PATIENCE && hasOutgrownTheObjective()) {
            return here(Ending.NO_MULTIPLIERS, Status.NO_MULTIPLIERS, 1);
        }
        return shared.divergence.hasRunOff() ? best.outcome(Ending.RAN_OFF) : null;
    }

    private @Nullable Outcome iterate() {
        monitor.countIterations(1);
        Move next = stepper.step(point, residuals, barrierFloor(), trial);
        if (next != null) {
            move = next;
            advance();
            return null;
        }
        if (best.meetsContract()
                || residuals.primal() <= AS_GOOD_AS_FEASIBLE * shared.tolerance
                || !form.revisit(point)) {
            return best.outcome(Ending.NO_PROGRESS);
        }
        acceptance.forbidStart();
        return restore(point.infeasibility / 2);
    }

    /** Reduces the infeasibility to {@code wanted}, and on until the filter accepts the point. */
    private @Nullable Outcome restore(double wanted) {
        if (restoration == null) {
            restoration = new Restoration(form, shared);
        }
        restoration.begin(point);
        do {
            Restoration.Result result = restoration.step(point, trial);
            if (result.length() == 0) {
                return result.stationary() ? conflict() : best.outcome(Ending.NO_PROGRESS);
            }
            advance();
            observe("restoration", result.length());
            Status limit = monitor.limitReached();
            if (limit != null || monitor.iterations() >= lastIteration) {
                return limit == null ? best.outcome(Ending.SPENT) : best.atLimit(limit);
            }
            monitor.countIterations(1);
        } while (point.infeasibility > (acceptance.passesFilter(point) ? wanted : RESTORED_ANYWAY * wanted));
        if (!acceptance.passesFilter(point)) {
            acceptance.forget();
        }
        Initialisation.resetMultipliers(form, newton, point, direction.barrierParameter());
        return null;
    }

    /** The outcome at a stationary point of the violation, where the multipliers weigh the rows in conflict. */
    private Outcome conflict() {
        form.revisit(point);
        double[] weights = form.problem.originalMultipliers(point.y);
        test.measure(weights);
        return test.violation > CLEARLY_VIOLATED
                ? here(Ending.CONFLICT, Status.LOCALLY_INFEASIBLE, Vectors.maxNorm(weights))
                : best.outcome(Ending.NO_PROGRESS);
    }

    private Outcome here(Ending ending, Status status, double multiplierUnit) {
        double[] multipliers = form.problem.originalMultipliers(point.y).clone();
        for (int i = 0; i < multipliers.length; i++) {
            multipliers[i] /= multiplierUnit;
        }
        return new Outcome(ending, status, original.x.clone(), multipliers, original.objective(), test.violation, null);
    }

    /** Whether the elastic form is solved at a point that is not feasible. */
    private boolean prefersToMissRows() {
        return tactics.kind() == Tactics.Kind.ELASTIC
                && residuals.error(0) <= ELASTIC_SOLVED
                && test.violation > ROW_MISSED;
    }

    /** Whether the multipliers balance each other so nearly that the objective's share is lost: Fritz John's case. */
    private boolean hasOutgrownTheObjective() {
        return residuals.error(0) <= BALANCED
                && Vectors.maxNorm(point.y) > OUTGROWN * Math.max(1, Vectors.maxNorm(form.problem.gradient));
    }

    /** The barrier parameter at which complementarity and the duality gap are safely within the tolerance. */
    private double barrierFloor() {
        if (centre > 0) {
            return centre;
        }
        double perBound = StoppingTest.GAP_ALLOWANCE * test.objectiveScale / Math.max(1, form.boundCount);
        return FLOOR_SHARE * shared.tolerance * form.problem.objectiveScale * Math.min(test.gradientScale, perBound);
    }

    private void observe(String phase, double stepLength) {
        double[] multipliers = form.problem.originalMultipliers(point.y);
        if (!original.hasObjective()) {
            Arrays.fill(multipliers, 0); // Any feasible point is a solution, and nothing has a price.
        }
        test.measure(multipliers);
        if (shared.divergence.observe(test)) {
            best.offer(test, multipliers);
        }
        double barrierParameter = form.boundCount == 0 ? 0 : direction.barrierParameter();
        monitor.report(phase, original, test, stepLength, barrierParameter / form.problem.objectiveScale);
    }

    private void advance() {
        Iterate previous = point;
        point = trial;
        trial = previous;
    }
}
