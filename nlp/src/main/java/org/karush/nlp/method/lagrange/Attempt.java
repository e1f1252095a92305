package org.karush.nlp.method.lagrange;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.nlp.method.simplex.Recession;
import org.karush.nlp.numeric.BestPoint;
import org.karush.nlp.numeric.Ending;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.RunOff;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.StoppingTest;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.numeric.active.ActiveSet;
import org.karush.nlp.numeric.active.ActiveSystem;
import org.karush.nlp.numeric.active.NewtonStep;

/**
 * One run of the method of Byrd, Gould, Nocedal and Waltz (An algorithm for nonlinear optimization using linear
 * programming and equality constrained subproblems, 2004), on an exact penalty function with two trust regions: a box
 * for the linear program, and a ball for the step.
 *
 * <p>While the last active set keeps giving good Newton steps, the linear program is left out. So a run that starts
 * near a solution, or has only equations and a good start, is plain Newton's method on the KKT equations.
 */
final class Attempt {
    /** An active set that needs more changes than this is better found by the linear program. */
    private static final int MENDING_ROUNDS = 6;

    /** Once the contract is met, so many iterations without halving the error show that rounding allows no better. */
    private static final int PATIENCE = 8;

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

    /** A smaller violation than this is no sign of a conflict. */
    private static final double CLEARLY_VIOLATED = 100 * StoppingTest.CONTRACT;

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
    private final StoppingTest test;
    private final Monitor monitor;
    private final double tolerance;

    private final PenaltyModel model;
    private final Steering steering;
    private final NewtonStep newton;
    private final Trial trial;
    private final BestPoint best;
    private final RunOff runOff;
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
    private double leastError = Double.POSITIVE_INFINITY;
    private int sinceProgress;
    private double rayLevel;

    /** What only iterations with a linear program need. */
    private record Fallback(LinearStep linear, QuadraticStep quadratic) {}

    /** Prepares to start where the problem was last differentiated. */
    Attempt(LagrangeNewtonSolver solver, Plan plan, double @Nullable [] multipliers) {
        problem = solver.problem;
        system = solver.system();
        test = solver.test();
        monitor = solver.monitor;
        tolerance = solver.tolerance;
        runOff = new RunOff(problem);
        model = new PenaltyModel(problem, system, test.units, plan.relative());
        model.recentre();
        steering = new Steering(model, test.units.objective, plan.penalty());
        newton = new NewtonStep(problem, system);
        trial = new Trial(model);
        best = new BestPoint(problem);
        y = multipliers == null ? new double[problem.constraintCount] : multipliers.clone();
        test.measure(y);
        set = ActiveSet.at(problem, test, y);
        onCourse = multipliers != null || !solver.hasInequalities();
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

    /**
     * Whether the last step showed that the point is no saddle. It cannot have if it held a bound that costs nothing.
     */
    boolean endedConvex() {
        for (int j = 0; j < problem.variableCount && convex; j++) {
            if (set.variables[j] != ActiveSet.FREE && SaddleEscape.isCostlessBound(problem, test, j)) {
                return false;
            }
        }
        for (int i = 0; i < y.length && convex; i++) {
            if (set.rows[i] != ActiveSet.FREE && SaddleEscape.isCostlessRow(problem, test, y, i)) {
                return false;
            }
        }
        return convex;
    }

    Outcome run(int iterationsAllowed) {
        for (int iteration = 0; ; iteration++) {
            model.recentre();
            offer(y);
            monitor.report("lagrange-newton", problem, test, stepLength, 0);
            Outcome end = stoppingOutcome(iteration >= iterationsAllowed);
            if (end == null && !(onCourse && takeNewtonStep())) {
                Outcome unbounded = seekRay();
                end = unbounded != null ? unbounded : takeSafeStep();
            }
            if (end != null) {
                return end;
            }
            monitor.countIterations(1);
        }
    }

    private void offer(double[] multipliers) {
        test.measure(multipliers);
        best.offer(test, multipliers);
        if (test.error < leastError / 2) {
            leastError = test.error;
            sinceProgress = 0;
        }
    }

    private @Nullable Outcome stoppingOutcome(boolean spent) {
        Status limit = monitor.limitReached();
        if (limit != null) {
            return best.atLimit(limit);
        }
        if (runOff.isFarOut()) {
            Outcome reached = best.outcome(Ending.RAN_OFF);
            boolean unbounded = reached.isFeasible() && runOff.isDeep() && Recession.isFeasibleToRounding(problem);
            return unbounded ? runOff.towards(reached, problem.x) : runOff.judge(reached);
        }
        if (test.error <= tolerance) {
            return runOff.judge(best.outcome(Ending.CONVERGED));
        }
        if (radius < LEAST_RADIUS || (sinceProgress++ >= PATIENCE && best.meetsContract())) {
            return runOff.judge(best.outcome(Ending.NO_PROGRESS));
        }
        return spent ? runOff.judge(best.outcome(Ending.SPENT)) : null;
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

    private @Nullable Outcome seekRay() {
        if (!(problem.objective() < rayLevel && test.violation <= StoppingTest.CONTRACT)) {
            return null;
        }
        rayLevel = PLUNGE * problem.objective();
        double[] ray = Recession.ray(problem, monitor);
        return ray == null
                ? null
                : new Outcome(
                        Ending.RAN_OFF,
                        Status.UNBOUNDED,
                        problem.x.clone(),
                        y.clone(),
                        problem.objective(),
                        test.violation,
                        ray);
    }

    /** One iteration with the linear program. Returns null unless the attempt ends in it. */
    private @Nullable Outcome takeSafeStep() {
        if (fallback == null) {
            fallback = new Fallback(new LinearStep(model, monitor), new QuadraticStep(model));
        }
        LinearStep linear = fallback.linear;
        QuadraticStep quadratic = fallback.quadratic;
        double violation = test.violation;
        Steering.Result result = steering.steer(linear, boxRadius, violation > CLEARLY_VIOLATED);
        if (result != Steering.Result.SOLVED) {
            Outcome reached = best.outcome(Ending.NO_PROGRESS);
            return result == Steering.Result.FAILED ? reached : reached.orBetter(conflict(linear.y, violation));
        }
        set.copyFrom(linear.set);
        offer(linear.y);
        if (test.error > tolerance) {
            estimateMultipliers(linear);
            offer(y);
        }
        if (test.error <= tolerance) {
            return best.outcome(Ending.CONVERGED);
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

    private Outcome conflict(double[] rowWeights, double violation) {
        double[] weights = rowWeights.clone();
        double largest = Vectors.maxNorm(weights);
        for (int i = 0; i < weights.length; i++) {
            weights[i] /= largest;
        }
        return new Outcome(
                Ending.CONFLICT,
                Status.LOCALLY_INFEASIBLE,
                problem.x.clone(),
                weights,
                problem.objective(),
                violation,
                null);
    }
}
