package org.karush.nlp.method.lagrange;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.nlp.method.simplex.Recession;
import org.karush.nlp.numeric.Attempt;
import org.karush.nlp.numeric.Course;
import org.karush.nlp.numeric.Ending;
import org.karush.nlp.numeric.Errors;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.numeric.active.ActiveSet;
import org.karush.nlp.numeric.active.ActiveSystem;
import org.karush.nlp.numeric.active.NewtonStep;
import org.karush.nlp.numeric.active.Saddles;

/**
 * One run of the method of Byrd, Gould, Nocedal and Waltz (An algorithm for nonlinear optimization using linear
 * programming and equality constrained subproblems, 2004), on an exact penalty function with two trust regions: a box
 * for the linear program, and a ball for the step.
 *
 * <p>While the last active set keeps giving good Newton steps, the linear program is left out. So a run that starts
 * near a solution, or has only equations and a good start, is plain Newton's method on the KKT equations.
 */
final class PenaltyMethod implements Attempt {
    /** An active set that needs more changes than this is better found by the linear program. */
    private static final int MENDING_ROUNDS = 6;

    /** A ray is sought each time that the objective has fallen to this multiple of its last size. */
    private static final double PLUNGE = 1e3;

    /** A relative step this short is lost in rounding. */
    private static final double LEAST_RADIUS = 1e-15;

    /** The box stays wide enough for the linear program to tell its sides apart. */
    private static final double LEAST_BOX = 1e-12;

    /** A step of this multiple of the radius still counts as inside. */
    private static final double NEARLY_INSIDE = 1.2;

    /** The share of its predicted gain that a step beyond the radius must bring. */
    private static final double TRUSTED_RATIO = 0.9;

    /** A Newton step of more than so many radii is not worth an evaluation. */
    private static final double FARTHEST = 100;

    /** A predicted loss of this share of the objective may be rounding. */
    private static final double ROUNDING = 1e-12;

    /** Estimates of multipliers beyond this multiple of the penalty are not believed. */
    private static final double TRUSTED_MULTIPLIERS = 10;

    /** The ball grows after a ratio of {@link Trial#GOOD}, stays after this one, and else shrinks. */
    private static final double FAIR = 0.25;

    private static final double GROWTH = 3;

    /** The most that the box grows by, if the Cauchy point was at its edge. */
    private static final double BOX_GROWTH = 7;

    /** The box is kept a little larger than the last step. */
    private static final double BOX_MARGIN = 1.2;

    /** Limits on shrinking in one iteration, lest a step that is short for another reason collapse a region. */
    private static final double MOST_SHRINKING = 0.1;

    private static final double MOST_SHRINKING_IF_TAKEN = 0.2;

    private static final double MOST_SHRINKING_IF_REFUSED = 1e-3;

    /** A step that loses this multiple of its predicted gain halves the ball twice. */
    private static final double DISASTROUS = -10;

    private final SmoothProblem problem;
    private final ActiveSystem system;
    private final Course course;
    private final Monitor monitor;

    private final PenaltyModel model;
    private final Steering steering;
    private final NewtonStep newton;
    private final Trial trial;

    private final ActiveSet set;
    private final double[] y;
    private @Nullable Fallback fallback;

    private double radius;
    private double boxRadius;

    /** Whether the active set and the multipliers come from a Newton step or a nearby solution. */
    private boolean onCourse;

    /** Whether the next step is a re-solve's first, for which the last solve's factors are usually as good as new. */
    private boolean warm;

    private boolean convex;
    private double stepLength;

    private double rayLevel;

    /** What only iterations with a linear program need. */
    private record Fallback(LinearStep linear, QuadraticStep quadratic) {}

    /** Prepares to start where the problem was last differentiated. */
    PenaltyMethod(
            SmoothProblem problem,
            ActiveSystem system,
            Monitor monitor,
            Course course,
            Plan plan,
            double @Nullable [] multipliers) {
        this.problem = problem;
        this.system = system;
        this.monitor = monitor;
        this.course = course;
        model = new PenaltyModel(problem, system, plan.relative());
        model.recentre();
        steering = new Steering(model, plan.penalty());
        newton = new NewtonStep(problem, system);
        trial = new Trial(model);
        y = multipliers == null ? new double[problem.constraintCount] : multipliers.clone();
        course.accuracy().measure(y);
        set = ActiveSet.at(problem, course.accuracy());
        onCourse = multipliers != null || !hasInequalities();
        rayLevel = -PLUNGE * Math.max(1, Math.abs(problem.objective()));
        boxRadius = plan.radius();
        radius = plan.radius() * Math.sqrt(problem.variableCount);
    }

    /** Starts from this active set instead of the one that the start suggests. */
    void assume(ActiveSet guess) {
        set.copyFrom(guess);
        warm = true;
    }

    ActiveSet activeSet() {
        return set;
    }

    @Override
    public Outcome run() {
        Outcome end = null;
        while (end == null) {
            model.recentre();
            Errors errors = course.observe(y, this::foresee, "lagrange-newton", stepLength, 0);
            end = stoppingOutcome(errors);
            if (end == null && !(onCourse && takeNewtonStep())) {
                Outcome unbounded = seekRay(errors);
                end = unbounded != null ? unbounded : takeSafeStep(errors);
            }
            monitor.countIterations(end == null ? 1 : 0);
        }
        return end;
    }

    @Override
    public double @Nullable [] escapeRoute() {
        Outcome best = course.outcome(Ending.CONVERGED);
        if (!problem.moveTo(problem.scales().scaledPoint(best.x()))) {
            return null;
        }
        double[] multipliers = problem.scales().scaledMultipliers(best.y());
        course.accuracy().measure(multipliers);
        SaddleEscape escape = new SaddleEscape(problem, system, course.accuracy());
        return convex && !course.isSlow() && !escape.holdsACostlessBound(set) ? null : escape.leave();
    }

    private @Nullable Outcome stoppingOutcome(Errors errors) {
        Ending ending = course.ending(errors);
        if (ending != null) {
            return course.outcome(ending);
        }
        return radius < LEAST_RADIUS ? course.outcome(Ending.NO_PROGRESS) : null;
    }

    private double foresee(double[] step) {
        double[] multipliers = course.accuracy().multipliers();
        if (!onCourse || !system.hasNewtonFactors(set)) {
            system.loadCurvature(multipliers);
            if (Double.isNaN(Saddles.leastShift(system, set, 0))) {
                return 0;
            }
        }
        return system.foresee(multipliers, step);
    }

    private boolean hasInequalities() {
        for (int j = 0; j < problem.variableCount; j++) {
            boolean bounded = Double.isFinite(problem.lower[j]) || Double.isFinite(problem.upper[j]);
            if (bounded && problem.lower[j] < problem.upper[j]) {
                return true;
            }
        }
        return !Arrays.equals(problem.rowLower, problem.rowUpper);
    }

    /** Tries the Newton step from the last active set, and says whether it was taken. */
    private boolean takeNewtonStep() {
        system.loadCurvature(y);
        onCourse = false;
        boolean inherited = warm;
        warm = false;
        if (inherited && newton.repeat(set, y) && tryNewtonStep(Trial.GOOD)) {
            return true;
        }
        if (!newton.compute(set, y, MENDING_ROUNDS)) {
            return false;
        }
        // A step beyond the trust region is worth an evaluation, but must then agree well with the model.
        double length = system.norm(newton.step);
        if (!tryNewtonStep(length <= NEARLY_INSIDE * radius ? Trial.ACCEPTABLE : TRUSTED_RATIO)) {
            radius = Math.min(radius, Math.max(length / 2, MOST_SHRINKING * radius));
            return false;
        }
        convex = true;
        return true;
    }

    /** Takes the step that was last computed, if it brings the share of its predicted gain that is needed. */
    private boolean tryNewtonStep(double needed) {
        double penalty = model.penalty();
        steering.follow(newton.y);
        double gain = model.gain(newton.step);
        double ratio = gain < -ROUNDING * Math.abs(problem.objective()) || system.norm(newton.step) > FARTHEST * radius
                ? 0
                : trial.attempt(newton.step, gain, set, needed, needed);
        if (!(ratio >= needed)) {
            model.setPenalty(penalty);
            return false;
        }
        Vectors.copy(newton.y, y);
        onCourse = true;
        stepLength = 1;
        resize(newton.step, ratio, true);
        return true;
    }

    private @Nullable Outcome seekRay(Errors errors) {
        if (!(problem.objective() < rayLevel && errors.isFeasible())) {
            return null;
        }
        rayLevel = PLUNGE * problem.objective();
        double[] ray = Recession.ray(problem, monitor);
        return ray == null
                ? null
                : course.outcomeHere(Ending.RAN_OFF, Status.STALLED, y, errors)
                        .unboundedAlong(problem.scales().userPoint(ray));
    }

    /** One iteration with the linear program. Returns null unless the attempt ends in it. */
    private @Nullable Outcome takeSafeStep(Errors errors) {
        if (fallback == null) {
            fallback = new Fallback(new LinearStep(model, monitor), new QuadraticStep(model));
        }
        LinearStep linear = fallback.linear;
        QuadraticStep quadratic = fallback.quadratic;

        Steering.Result result = steering.steer(linear, boxRadius, errors.isClearlyViolated());
        if (result != Steering.Result.SOLVED) {
            Outcome reached = course.outcome(Ending.NO_PROGRESS);
            return result == Steering.Result.FAILED
                    ? reached
                    : reached.orBetter(
                            course.outcomeHere(Ending.CONFLICT, Status.LOCALLY_INFEASIBLE, linear.y, errors));
        }
        set.copyFrom(linear.set);
        if (course.offer(linear.y, this::foresee).total() <= course.tolerance()) {
            return course.outcome(Ending.CONVERGED);
        }
        estimateMultipliers(linear);
        if (course.offer(y, this::foresee).total() <= course.tolerance()) {
            return course.outcome(Ending.CONVERGED);
        }
        if (linear.isFeasible() && model.penaltyFor(y) < TRUSTED_MULTIPLIERS * model.penalty()) {
            steering.follow(y);
        }
        system.loadCurvature(y);
        QuadraticStep.Forecast forecast = quadratic.compute(linear, set, y, radius);
        double ratio = trial.attempt(quadratic.step, forecast.gain(), set, Trial.ACCEPTABLE, Trial.GOOD);
        boolean taken = ratio >= Trial.ACCEPTABLE;
        onCourse = taken && forecast.isNewton();
        convex = onCourse;
        if (onCourse) {
            Vectors.copy(quadratic.y, y);
        }
        stepLength = taken ? 1 : 0;
        resize(quadratic.step, ratio, forecast.cauchyShare() == 1);
        return null;
    }

    /** Sets y to the least-squares multipliers of the linear program's set, with none of the wrong sign. */
    private void estimateMultipliers(LinearStep linear) {
        for (int i = 0; i < y.length; i++) {
            y[i] = linear.beyond[i] * model.penalty() * model.weights[i];
        }
        double[] noTargets = newton.y;
        Arrays.fill(noTargets, 0);
        Arrays.fill(newton.step, 0);
        if (y.length > 0
                && !(system.factorProjection(set) && system.solve(problem.gradient, noTargets, newton.step, y))) {
            Vectors.copy(linear.y, y);
        }
        for (int i = 0; i < y.length; i++) {
            double most = TRUSTED_MULTIPLIERS * model.penalty() * model.weights[i];
            boolean wrongSign = set.rows[i] * y[i] < 0 && problem.rowLower[i] < problem.rowUpper[i];
            y[i] = wrongSign ? 0 : Vectors.clamp(y[i], -most, most);
        }
    }

    /** Updates both trust regions. The box follows the steps, so that it holds just the bounds that matter. */
    private void resize(double[] step, double ratio, boolean boxMayGrow) {
        double length = system.norm(step);
        double boxLength = model.boxNorm(step);
        if (ratio >= Trial.ACCEPTABLE) {
            radius = ratio >= Trial.GOOD
                    ? Math.max(radius, GROWTH * length)
                    : ratio >= FAIR ? Math.max(radius, length) : Math.max(length, MOST_SHRINKING_IF_TAKEN * radius) / 2;
            boxRadius = Vectors.clamp(
                    BOX_MARGIN * boxLength, MOST_SHRINKING * boxRadius, (boxMayGrow ? BOX_GROWTH : 1) * boxRadius);
        } else {
            radius = Math.max(Math.min(radius, length), MOST_SHRINKING_IF_REFUSED * radius)
                    * (ratio < DISASTROUS ? 0.25 : 0.5);
            boxRadius = Vectors.clamp(0.5 * boxLength, MOST_SHRINKING * boxRadius, boxRadius);
        }
        boxRadius = Math.max(Math.min(boxRadius, radius), LEAST_BOX);
    }
}
