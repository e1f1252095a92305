package org.karush.nlp.strategy;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.linalg.EliminationOrder;
import org.karush.nlp.method.barrier.Barrier;
import org.karush.nlp.method.descent.Descent;
import org.karush.nlp.method.fit.Fitting;
import org.karush.nlp.numeric.Attempt;
import org.karush.nlp.numeric.Course;
import org.karush.nlp.numeric.Ending;
import org.karush.nlp.numeric.Errors;
import org.karush.nlp.numeric.Foresight;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.Patience;
import org.karush.nlp.numeric.Scales;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.StartingPoints;
import org.karush.nlp.transform.Scaling;

/** Runs single attempts in one solve, each to the end of any saddles that it stops at. */
final class Attempts {
    /** Each escape lowers the objective, so this only bounds the work on a long staircase of saddles. */
    private static final int ESCAPES = 8;

    /**
     * A method that takes no second derivatives still uses one Hessian of up to this order, to size variables that give
     * no other sign.
     */
    private static final int FEW_VARIABLES = 100;

    /** Units are good only to a few powers of ten, so a smaller change than this shows nothing. */
    private static final double MISSCALED = 1e3;

    private final SmoothProblem problem;
    private final Settings settings;
    private final Monitor monitor;
    private final Memory memory;
    private final @Nullable Fitting fitting;
    private @Nullable Barrier barrier;
    private Memory.@Nullable Optimum lastOptimum;

    /**
     * Whether a rough optimum has fallen to another. The model then has a valley too narrow for such to be believed.
     */
    private boolean hasValley;

    Attempts(SmoothProblem problem, Settings settings, Monitor monitor, Memory memory) {
        this.problem = problem;
        this.settings = settings;
        this.monitor = monitor;
        this.memory = memory;
        fitting = memory.misfit == null ? null : new Fitting(problem.model, memory.misfit, settings, monitor);
    }

    /** Returns the problem as a curve fit, or null if it is none. */
    @Nullable
    Fitting fitting() {
        return fitting;
    }

    /** Makes an attempt from the user's start or one near it, perhaps with multipliers, all in the user's units. */
    Outcome make(
            Tactic tactic, Scaling.Policy policy, double[] start, double @Nullable [] multipliers, Patience patience) {
        if (!enter(tactic, policy, start)) {
            return undefined();
        }
        problem.markStart();
        return run(tactic, multipliers, patience, false);
    }

    /** Goes on from an earlier attempt's point, in scales chosen afresh. */
    Outcome resume(Tactic tactic, double[] point, double @Nullable [] multipliers, Patience patience) {
        Scaling.Policy policy = tactic == Tactic.DESCENT ? Scaling.Policy.EVEN : Scaling.Policy.USUAL;
        return enter(tactic, policy, point) ? run(tactic, multipliers, patience, false) : undefined();
    }

    /** Whether the scales of the last attempt are far from those that its point would now be given. */
    boolean misscaled(Tactic tactic, double[] point) {
        Scales used = problem.scales();
        return enter(tactic, Scaling.Policy.USUAL, point) && used.distanceTo(problem.scales()) > MISSCALED;
    }

    /** Makes an attempt from an optimum of a problem with other numbers, in the scales that it was found in. */
    Outcome makeWarm(Tactic tactic, Memory.Optimum last) {
        Outcome optimum = last.outcome();
        problem.rescale(last.scales());
        if (!StartingPoints.enter(problem, last.scales().scaledPoint(optimum.x()), tactic.push())) {
            return undefined();
        }
        return run(tactic, optimum.y(), Patience.USUAL, last.byActiveSet());
    }

    /** Returns the model's start moved at random by a multiple of each variable's size. */
    double[] scattered(double size, int seed) {
        double[] start = problem.model.start;
        if (!Scaling.enter(problem, start, 0, Scaling.Policy.USUAL, usesHessian())) {
            return start;
        }
        double[] point = problem.x.clone();
        StartingPoints.scatter(problem, point, size, seed);
        return problem.scales().userPoint(point);
    }

    /** Returns the order of the barrier method's factorisations, or null if it made none. */
    @Nullable
    EliminationOrder order() {
        return barrier == null ? null : barrier.order();
    }

    /** Returns the optimum of the latest attempt that found one. A later attempt may have refuted it. */
    Memory.@Nullable Optimum lastOptimum() {
        return lastOptimum;
    }

    /** Returns the outcome that takes the place of an optimum, having gone on from it to a lower point. */
    Outcome succeed(Outcome optimum, Outcome lower) {
        hasValley |= optimum.error() > Errors.ACCEPTABLE && optimum.isRefutedBy(lower) && lower.isRough();
        return credited(lower);
    }

    private Outcome credited(Outcome outcome) {
        return hasValley && outcome.isRough() ? outcome.withStatus(Status.STALLED) : outcome;
    }

    private boolean enter(Tactic tactic, Scaling.Policy policy, double[] point) {
        if (usesHessian()) {
            problem.prepareHessian(monitor.deadline());
        }
        boolean wanted = policy == Scaling.Policy.EVEN || Arrays.stream(point).anyMatch(value -> value == 0);
        boolean curvature = usesHessian() || (problem.variableCount <= FEW_VARIABLES && wanted);
        return Scaling.enter(problem, point, tactic.push(), policy, curvature);
    }

    private Outcome run(Tactic tactic, double @Nullable [] multipliers, Patience patience, boolean warm) {
        if (Arrays.equals(problem.lower, problem.upper)) {
            return judgeOnlyPoint();
        }
        monitor.countAttempt();
        Course course = new Course(problem, settings, monitor, patience);
        Attempt attempt = begin(tactic, course, multipliers, warm);
        Outcome best = credited(Unboundedness.judge(attempt.run(), course, problem, monitor));
        for (int k = 0;
                k < ESCAPES
                        && best.status() == Status.OPTIMAL
                        && monitor.limitReached() == null
                        && problem.hasObjective();
                k++) {
            double[] lower = attempt.escapeRoute();
            if (lower == null
                    || !StartingPoints.enter(problem, lower, tactic.escaping().push())) {
                break;
            }
            course = new Course(problem, settings, monitor, patience);
            attempt = begin(tactic.escaping(), course, tactic.barrier != null ? best.y() : null, false);
            Outcome next = Unboundedness.judge(attempt.run(), course, problem, monitor);
            boolean lowered =
                    next.status() == Status.OPTIMAL ? next.objective() < best.objective() : best.isRefutedBy(next);
            if (!lowered && next.status() != Status.UNBOUNDED) {
                break;
            }
            best = succeed(best, next);
        }
        boolean atRest = best.status() == Status.OPTIMAL
                || (best.status() == Status.STALLED && tactic.isFit() && best.ending() != Ending.CRAWLING);
        if (atRest && fitting != null && fitting.isPlateau(best.x())) {
            return best.onPlateau();
        }
        if (best.status() == Status.OPTIMAL) {
            lastOptimum = new Memory.Optimum(best, problem.scales(), tactic.lagrange != null);
        }
        return best;
    }

    private Attempt begin(Tactic tactic, Course course, double @Nullable [] multipliers, boolean warm) {
        double[] y = multipliers == null ? null : problem.scales().scaledMultipliers(multipliers);
        if (tactic.barrier != null) {
            barrier = barrier != null ? barrier : new Barrier(problem, settings, monitor);
            return barrier.attempt(tactic.barrier, course, y);
        }
        if (tactic.lagrange != null) {
            return memory.lagrangeNewton(problem, settings, monitor)
                    .attempt(problem, monitor, tactic.lagrange, course, y, warm);
        }
        return tactic.isFit() && fitting != null
                ? fitting.attempt(problem, course)
                : Descent.of(problem, settings, monitor, course, tactic == Tactic.DESCENT_AS_WRITTEN);
    }

    private boolean usesHessian() {
        return switch (settings.algorithm()) {
            case AUTO, BARRIER -> !settings.limitedMemoryHessian();
            case LAGRANGE_NEWTON, NEWTON -> true;
            default -> false;
        };
    }

    private Outcome undefined() {
        return Outcome.without(Status.EVALUATION_ERROR, problem.model.startInsideBounds(), problem.constraintCount);
    }

    /** With every variable fixed there is one point, and it is the solution or there is none. */
    private Outcome judgeOnlyPoint() {
        Course course = new Course(problem, settings, monitor, Patience.USUAL);
        double[] y = new double[problem.constraintCount];
        Errors errors = course.offer(y, Foresight.NONE);
        if (errors.isFeasible()) {
            return course.outcome(Ending.CONVERGED);
        }
        for (int i = 0; i < y.length; i++) {
            y[i] = course.accuracy().violation(i) <= Errors.ACCEPTABLE
                    ? 0
                    : problem.values[i] < problem.rowLower[i] ? 1 : -1;
        }
        return course.outcomeHere(Ending.CONFLICT, Status.INFEASIBLE, y, errors);
    }
}
