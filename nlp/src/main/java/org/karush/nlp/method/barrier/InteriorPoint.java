package org.karush.nlp.method.barrier;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.nlp.numeric.Attempt;
import org.karush.nlp.numeric.Course;
import org.karush.nlp.numeric.Ending;
import org.karush.nlp.numeric.Errors;
import org.karush.nlp.numeric.Foresight;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Outcome;

/**
 * One attempt by the primal-dual interior-point method of Wächter and Biegler (On the implementation of an
 * interior-point filter line-search algorithm for large-scale nonlinear programming, 2006).
 *
 * <p>The iterates live in the {@link StandardForm}, but only the {@link Course}'s test of the problem itself ends the
 * attempt, and the barrier parameter goes as low as that test requires. A method that returns a nullable outcome
 * returns null to go on.
 */
final class InteriorPoint implements Attempt {
    /** A point of the central path is approached from the usual first barrier parameter, μ₀ in section 2.5. */
    private static final double FIRST_PARAMETER = 0.1;

    /** Rounding lets restoration reduce the infeasibility to no less than this share. */
    private static final double RESTORABLE_SHARE = 1e-14;

    /** At this share of the wanted infeasibility, restoration ends even if the filter objects. */
    private static final double RESTORED_ANYWAY = 1e-4;

    /** Below this residual, restoration has nothing left to do. */
    private static final double AS_GOOD_AS_FEASIBLE = 1e-10;

    /** The error at which the elastic form counts as solved. */
    private static final double ELASTIC_SOLVED = 1e-7;

    /** A violation that the elastic form has chosen, and not one left by its error. */
    private static final double ROW_MISSED = 1e-2;

    /** The least barrier parameter, as a share of the product that is accurate enough (equation 7). */
    private static final double FLOOR_SHARE = 0.1;

    /** Gaps and multipliers stay far from underflow. */
    private static final double LEAST_PARAMETER = 1e-60;

    /** That share falls tenfold in each slow iteration at the floor, down to this. */
    private static final double LEAST_FLOOR_SHARE = 1e-7;

    /**
     * A parameter below this and below the square of the other errors would pin the iterates to bounds too early. That
     * only stops its fall: to raise it again would undo the step that caused the errors, and the two would repeat.
     */
    private static final double EARLY_FLOOR = 1e-9;

    /**
     * Inequalities are widened by this multiple of the barrier parameter, up to a limit. Where they leave no interior,
     * that keeps the multipliers near its inverse, and the widening still ends at nothing.
     */
    private static final double WIDENING = 1e-6;

    private static final double MOST_WIDENING = 1e-8;

    /** An extended step can leap to an inflection, and the attempt then ends within so many more. */
    private static final int RECENT = 3;

    private final StandardForm form;
    private final KktMatrix matrix;
    private final Monitor monitor;
    private final Course course;
    private final Tactics tactics;
    private final Residuals residuals;
    private final NewtonSystem newton;
    private final SearchDirection direction;
    private final Acceptance acceptance;
    private final Stepper stepper;
    private final Approach approach = new Approach();
    private @Nullable Restoration restoration;

    private Iterate point;
    private Iterate trial;
    private Move move = Move.NONE;
    /** Whether the factors at hand are those of the step to this point. */
    private boolean stepped;

    /** The steps since one was extended, which shows a curvature that may vanish. */
    private int sinceExtension = RECENT;

    private double floorShare = FLOOR_SHARE;

    /** Prepares to start where the problem was last differentiated. */
    InteriorPoint(
            StandardForm form,
            KktMatrix matrix,
            Monitor monitor,
            Course course,
            Tactics tactics,
            double @Nullable [] multipliers) {
        this.form = form;
        this.matrix = matrix;
        this.monitor = monitor;
        this.course = course;
        this.tactics = tactics;
        residuals = new Residuals(form);
        newton = new NewtonSystem(form, matrix, monitor);
        point = Initialisation.start(form, newton, tactics, multipliers);
        trial = new Iterate(form);
        double first =
                Math.max(tactics.barrierParameter(), tactics.kind() == Tactics.Kind.CENTRE ? FIRST_PARAMETER : 0);
        direction = new SearchDirection(form, newton, tactics.kind() == Tactics.Kind.ADAPTIVE, first);
        acceptance = new Acceptance(point);

        stepper = new Stepper(form, newton, direction, acceptance);
    }

    @Override
    public Outcome run() {
        Outcome end = null;
        if (tactics.kind() == Tactics.Kind.FEASIBLE_FIRST && point.infeasibility > course.tolerance()) {
            end = restore(RESTORABLE_SHARE * point.infeasibility, true);
        }
        while (end == null) {
            Errors errors = measure();
            end = stoppingOutcome(errors);
            if (end == null) {
                end = iterate(barrierFloor(errors));
            }
        }
        return end;
    }

    /** Returns the point of the central path that the tactics ask for, or null if it is not reached. */
    @Nullable
    Outcome centre() {
        do {
            Errors errors = measure();
            Ending ending = course.ending(errors);
            if (ending == Ending.LIMIT || ending == Ending.RAN_OFF || ending == Ending.CRAWLING) {
                return null;
            }
            if (residuals.isCentred(point, tactics.barrierParameter())) {
                return here(Ending.CONVERGED, Status.OPTIMAL, errors);
            }
        } while (iterate(tactics.barrierParameter()) == null);
        return null;
    }

    @Override
    public double @Nullable [] escapeRoute() {
        boolean doubtful = newton.isShifted() || course.isSlow() || sinceExtension < RECENT;
        return doubtful && form.revisit(point) ? new NegativeCurvature(form, newton).leave(point, trial) : null;
    }

    private Errors measure() {
        if (tactics.kind() != Tactics.Kind.CENTRE) {
            form.widen(point, Math.min(MOST_WIDENING, WIDENING * direction.barrierParameter()));
        }
        residuals.measure(point, 1);
        Errors errors = observe(residuals.error(0), this::foresee, "barrier", move.length());
        approach.observe(point, errors, move.length());
        return errors;
    }

    private @Nullable Outcome stoppingOutcome(Errors errors) {
        Ending ending = course.ending(errors);
        if (ending != null) {
            return course.outcome(ending);
        }
        return stepper.hasStopped() || prefersToMissRows(errors) ? course.outcome(Ending.NO_PROGRESS) : null;
    }

    private @Nullable Outcome iterate(double barrierFloor) {
        monitor.countIterations(1);

        Move next = approach.hasStalled() ? null : stepper.step(point, residuals, barrierFloor, trial);
        if (next != null) {
            move = next;
            sinceExtension = next.extended() ? 0 : sinceExtension + 1;
            stepped = true;
            advance();
            return null;
        }
        if (course.hasOptimum() || residuals.primal() <= AS_GOOD_AS_FEASIBLE || !form.revisit(point)) {
            return course.outcome(Ending.NO_PROGRESS);
        }
        acceptance.forbidStart();
        return restore(approach.goalFrom(point), false);
    }

    /**
     * Reduces the infeasibility to {@code wanted}, and on until the filter accepts the point; or only until the rows
     * are met.
     */
    private @Nullable Outcome restore(double wanted, boolean untilFeasible) {
        if (restoration == null) {
            restoration = new Restoration(form, new NewtonSystem(form, matrix, monitor));
        }
        restoration.begin(point);
        stepped = false;
        boolean met;
        do {
            Restoration.Result result = restoration.step(point, trial);
            if (result.length() == 0) {
                return result.stationary() ? conflict() : course.outcome(Ending.NO_PROGRESS);
            }
            advance();
            Errors errors = observe(point.infeasibility, Foresight.NONE, "restoration", result.length());
            met = untilFeasible && errors.isFeasible();
            Ending ending = course.ending(errors);
            if (ending != null) {
                return course.outcome(ending);
            }
            monitor.countIterations(1);
        } while (!met && point.infeasibility > (acceptance.passesFilter(point) ? wanted : RESTORED_ANYWAY * wanted));
        if (!acceptance.passesFilter(point)) {
            acceptance.forget();
        }
        Initialisation.resetMultipliers(form, newton, point, direction.barrierParameter());
        return null;
    }

    /** The outcome at a stationary point of the violation, where the multipliers weigh the rows in conflict. */
    private Outcome conflict() {
        form.revisit(point);
        Errors errors = course.offer(form.problem.originalMultipliers(point.y), Foresight.NONE);
        return errors.isClearlyViolated()
                ? here(Ending.CONFLICT, Status.LOCALLY_INFEASIBLE, errors)
                : course.outcome(Ending.NO_PROGRESS);
    }

    private Outcome here(Ending ending, Status status, Errors errors) {
        return course.outcomeHere(ending, status, form.problem.originalMultipliers(point.y), errors);
    }

    /** Whether the elastic form is solved at a point that is not feasible. */
    private boolean prefersToMissRows(Errors errors) {
        return tactics.kind() == Tactics.Kind.ELASTIC
                && residuals.error(0) <= ELASTIC_SOLVED
                && errors.violation() > ROW_MISSED;
    }

    /**
     * Returns the barrier parameter that should be low enough. Where rows depend on it too, it is lowered until it is.
     */
    private double barrierFloor(Errors errors) {
        double floor = floorShare * course.tolerance() * errors.product();
        if (direction.barrierParameter() <= 2 * floor && course.isSlow() && floorShare > LEAST_FLOOR_SHARE) {
            floorShare /= 10;
        }
        double error = Math.min(errors.optimality(), Math.max(residuals.primal(), residuals.dual()));
        double early = Math.min(Math.min(EARLY_FLOOR, error * error), direction.barrierParameter());
        return Math.max(Math.max(LEAST_PARAMETER, early), floorShare * course.tolerance() * errors.product());
    }

    private Errors observe(double ownError, Foresight foresight, String phase, double stepLength) {
        double barrierParameter = form.boundCount == 0 ? 0 : direction.barrierParameter();
        return course.observe(
                form.problem.originalMultipliers(point.y), ownError, foresight, phase, stepLength, barrierParameter);
    }

    private double foresee(double[] step) {
        Arrays.fill(step, 0);
        return stepped || newton.factor(point, direction.barrierParameter())
                ? newton.foresee(stepped ? residuals.stationarity() : pricedGradient(), step)
                : 0;
    }

    /** Returns ∇f − Aᵀy without the entries that bounds account for, where the bounds' multipliers are only guesses. */
    private double[] pricedGradient() {
        double[] gradient = new double[form.size];
        for (int j = 0; j < form.variableCount; j++) {
            int variable = form.problem.variables[j];
            double price = course.accuracy().relativePrice(variable);
            gradient[j] =
                    course.accuracy().relativeGap(variable, price > 0) < Math.abs(price) ? 0 : residuals.gradient[j];
        }
        return gradient;
    }

    private void advance() {
        Iterate previous = point;
        point = trial;
        trial = previous;
    }
}
