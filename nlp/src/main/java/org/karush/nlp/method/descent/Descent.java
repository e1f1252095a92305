package org.karush.nlp.method.descent;

import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.nlp.numeric.Algorithm;
import org.karush.nlp.numeric.BestPoint;
import org.karush.nlp.numeric.Ending;
import org.karush.nlp.numeric.LineRule;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.RunOff;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.StartingPoints;
import org.karush.nlp.numeric.StoppingTest;
import org.karush.nlp.numeric.Units;
import org.karush.nlp.numeric.Vectors;

/** The one loop of all the methods for unconstrained problems: choose a direction, choose a step along it, move. */
public final class Descent {
    private static final double[] NO_ROWS = {};

    /** So many iterations that lower neither the objective nor the error show that rounding allows no better. */
    private static final int PATIENCE = 30;

    private final SmoothProblem problem;
    private final Monitor monitor;
    private final String phase;
    private final DirectionRule directions;
    private final LineRule stepRule;
    private final double tolerance;
    private final StoppingTest test;
    private final SearchLine line;
    private final RunOff runOff;

    private BestPoint best;
    private double stepLength;
    private double lastDescent;
    private double lowestObjective = Double.POSITIVE_INFINITY;
    private double leastError = Double.POSITIVE_INFINITY;
    private int idle;

    private Descent(SmoothProblem problem, Settings settings, Monitor monitor, String phase, DirectionRule directions) {
        this.problem = problem;
        this.monitor = monitor;
        this.phase = phase;
        this.directions = directions;
        stepRule = settings.stepRule() != null ? settings.stepRule() : directions.usualStepRule();
        tolerance = Math.min(settings.tolerance(), StoppingTest.CONTRACT);
        test = new StoppingTest(problem, new Units(problem));
        line = new SearchLine(problem);
        runOff = new RunOff(problem);
        best = new BestPoint(problem);
    }

    /** Solves a problem that has neither constraints nor bounds, with the direction that the settings ask for. */
    public static Outcome solve(SmoothProblem problem, double[] start, Settings settings, Monitor monitor) {
        if (!StartingPoints.enter(problem, start, 0)) {
            return Outcome.undefined(problem, start, 0);
        }
        Supplier<BinaryOperator<double[]>> own = settings.direction();
        if (own != null) {
            return new Descent(problem, settings, monitor, "descent", new FirstOrder.Supplied(problem, own.get()))
                    .run(Integer.MAX_VALUE);
        }
        Algorithm method = settings.algorithm() == Algorithm.DESCENT ? Algorithm.NEWTON : settings.algorithm();
        DirectionRule directions =
                switch (method) {
                    case GRADIENT -> new FirstOrder.Steepest(problem);
                    case COORDINATE -> new FirstOrder.Coordinate(problem);
                    case BFGS -> new QuasiNewton.Full(problem);
                    case LBFGS -> new QuasiNewton.Limited(problem);
                    default -> new Newton(problem, settings.threads());
                };
        return new Descent(problem, settings, monitor, method.toString(), directions).run(Integer.MAX_VALUE);
    }

    /** Fits a sum of squares, for a limited number of iterations. */
    public static Outcome fit(
            SmoothProblem problem, SumOfSquares squares, double[] start, Settings settings, Monitor monitor) {
        if (!StartingPoints.enter(problem, start, 0)) {
            return Outcome.undefined(problem, start, 0);
        }
        DirectionRule directions = new LevenbergMarquardt(problem, squares);
        return new Descent(problem, settings, monitor, "levenberg-marquardt", directions)
                .run(LevenbergMarquardt.ITERATIONS);
    }

    private Outcome run(int iterationsAllowed) {
        for (int iteration = 0; ; iteration++) {
            observe();
            Outcome end = stoppingOutcome(iteration >= iterationsAllowed);
            if (end != null) {
                return end;
            }
            boolean converged = test.error <= tolerance && directions.isSettled();
            boolean moved = !converged && idle <= PATIENCE + problem.variableCount && descend();
            if (!moved && !leaveSaddle()) {
                return runOff.judge(best.outcome(converged ? Ending.CONVERGED : Ending.NO_PROGRESS));
            }
            monitor.countIterations(1);
        }
    }

    private void observe() {
        test.measure(NO_ROWS);
        best.offer(test, NO_ROWS);
        monitor.report(phase, problem, test, stepLength, 0);
        idle = problem.objective() < lowestObjective || test.error < leastError ? 0 : idle + 1;
        lowestObjective = Math.min(lowestObjective, problem.objective());
        leastError = Math.min(leastError, test.error);
    }

    private @Nullable Outcome stoppingOutcome(boolean spent) {
        Status limit = monitor.limitReached();
        if (limit != null) {
            return best.atLimit(limit);
        }
        if (runOff.isFarOut()) {
            return runOff.judge(best.outcome(Ending.RAN_OFF));
        }
        return spent ? runOff.judge(best.outcome(Ending.SPENT)) : null;
    }

    /** Searches along the method's direction, and should that fail, along the steepest descent. */
    private boolean descend() {
        directions.compute(line.direction);
        if (search(directions.isScaled())) {
            return true;
        }
        if (test.error <= tolerance) {
            return false;
        }
        directions.forget();
        new FirstOrder.Steepest(problem).compute(line.direction);
        return search(false);
    }

    private boolean search(boolean scaled) {
        double slope = Vectors.dot(problem.gradient, line.direction);
        if (!(slope < 0 && slope > Double.NEGATIVE_INFINITY)) {
            return false;
        }
        // A direction with no length of its own first tries to gain twice what the last step promised.
        double guess = lastDescent < 0 ? 2 * lastDescent / slope : Math.min(1, 1 / Vectors.maxNorm(line.direction));
        line.begin(scaled ? 1 : Math.min(guess, 1e20));
        double step = stepRule.length(line);
        while (step > 0 && step < Double.POSITIVE_INFINITY && !line.moveTo(step)) {
            step /= 2;
        }
        if (!(step > 0 && line.moveTo(step) && line.hasMoved())) {
            line.moveTo(0);
            return false;
        }
        stepLength = step;
        lastDescent = step * slope;
        return true;
    }

    /** Steps along negative curvature, if the method knows of any, to where the objective is clearly lower. */
    private boolean leaveSaddle() {
        double curvature = directions.negativeCurvature(line.direction);
        if (curvature == 0) {
            return false;
        }
        line.begin(1);
        double floor = 1e-9 * Math.abs(problem.objective());
        double longest = Math.max(1, Vectors.maxNorm(problem.x));
        for (double step = longest; step > 1e-6 * longest; step /= 2) {
            double wanted = Math.min(0.1 * curvature * step * step, -floor);
            for (int side = 1; side >= -1; side -= 2) {
                if (line.change(side * step) < wanted && line.moveTo(side * step)) {
                    stepLength = step;
                    best = new BestPoint(problem);
                    return true;
                }
            }
        }
        return false;
    }
}
