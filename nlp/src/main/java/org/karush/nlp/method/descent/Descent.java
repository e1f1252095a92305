package org.karush.nlp.method.descent;

import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.karush.nlp.numeric.Algorithm;
import org.karush.nlp.numeric.Attempt;
import org.karush.nlp.numeric.Course;
import org.karush.nlp.numeric.Ending;
import org.karush.nlp.numeric.Errors;
import org.karush.nlp.numeric.Escape;
import org.karush.nlp.numeric.LineRule;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;

/** The one loop of all the methods for unconstrained problems: choose a direction, choose a step along it, move. */
public final class Descent implements Attempt {
    private static final double[] NO_ROWS = {};

    /** So many iterations, and one for each variable, that lower neither the objective nor the error end a run. */
    private static final int PATIENCE = 30;

    /** A step that is halved so often has gone through the whole range of doubles. */
    private static final int HALVINGS = 2100;

    /** The longest first trial of a direction that has no length of its own. */
    private static final double LONGEST_GUESS = 1e20;

    private final SmoothProblem problem;
    private final Monitor monitor;
    private final Course course;
    private final String phase;
    private final DirectionRule directions;
    private final LineRule stepRule;
    private final SearchLine line;

    private double stepLength;
    private double lastDescent;
    private double lowestObjective = Double.POSITIVE_INFINITY;
    private double leastError = Double.POSITIVE_INFINITY;
    private int idle;

    private Descent(
            SmoothProblem problem,
            Settings settings,
            Monitor monitor,
            Course course,
            String phase,
            DirectionRule directions) {
        this.problem = problem;
        this.monitor = monitor;
        this.course = course;
        this.phase = phase;
        this.directions = directions;
        stepRule = settings.stepRule() != null ? settings.stepRule() : directions.usualStepRule();
        line = new SearchLine(problem);
    }

    /**
     * Prepares an attempt with the direction that the settings ask for.
     *
     * @param asWritten whether steepest descent is that of the user's units, as in a textbook, or of the scaled problem
     */
    public static Attempt of(
            SmoothProblem problem, Settings settings, Monitor monitor, Course course, boolean asWritten) {
        Supplier<BinaryOperator<double[]>> own = settings.direction();
        if (own != null) {
            return new Descent(
                    problem, settings, monitor, course, "descent", new FirstOrder.Supplied(problem, own.get()));
        }
        Algorithm method = settings.algorithm() == Algorithm.DESCENT ? Algorithm.NEWTON : settings.algorithm();
        DirectionRule directions =
                switch (method) {
                    case GRADIENT -> new FirstOrder.Steepest(problem, asWritten);
                    case COORDINATE -> new FirstOrder.Coordinate(problem, asWritten);
                    case BFGS -> new QuasiNewton.Full(problem);
                    case LBFGS -> new QuasiNewton.Limited(problem);
                    default -> new Newton(problem, settings.threads(), monitor);
                };
        return new Descent(problem, settings, monitor, course, method.toString(), directions);
    }

    @Override
    public Outcome run() {
        while (true) {
            Errors errors = course.observe(NO_ROWS, directions::foresee, phase, stepLength, 0);
            Ending ending = course.ending(errors);
            // These methods need more patience than Newton's.
            if (ending != null && ending != Ending.NO_PROGRESS) {
                return course.outcome(ending);
            }
            if (isIdle(errors) || !descend()) {
                return course.outcome(Ending.NO_PROGRESS);
            }
            monitor.countIterations(1);
        }
    }

    /** Steps along the direction of least curvature that the method knows, to where the objective is clearly lower. */
    @Override
    public double @Nullable [] escapeRoute() {
        double curvature = directions.leastCurvature(line.direction);
        line.begin(1);
        double longest = Math.max(1, Vectors.maxNorm(problem.x));
        double step = Escape.stepDown(
                along -> line.moveTo(along) ? problem.objective() : Double.NaN,
                problem.objective(),
                curvature,
                longest);
        return step == 0 ? null : problem.x.clone();
    }

    private boolean isIdle(Errors errors) {
        idle = problem.objective() < lowestObjective || errors.total() < leastError ? 0 : idle + 1;
        lowestObjective = Math.min(lowestObjective, problem.objective());
        leastError = Math.min(leastError, errors.total());
        return idle > PATIENCE + problem.variableCount;
    }

    /** Searches along the method's direction, and should that fail, along the steepest descent. */
    private boolean descend() {
        directions.compute(line.direction);
        if (search(directions.isScaled())) {
            return true;
        }
        directions.forget();
        new FirstOrder.Steepest(problem, false).compute(line.direction);
        return search(false);
    }

    private boolean search(boolean scaled) {
        double slope = Vectors.dot(problem.gradient, line.direction);
        if (!(slope < 0 && slope > Double.NEGATIVE_INFINITY)) {
            return false;
        }
        // A direction with no length of its own first tries to gain twice what the last step promised.
        double unitStep = 1 / Vectors.maxNorm(line.direction);
        double guess = lastDescent < 0
                ? Math.min(2 * lastDescent / slope, LONGEST_GUESS * unitStep)
                : Math.min(1, Vectors.maxNorm(problem.gradient)) * unitStep;
        line.begin(scaled ? 1 : guess);
        double step = stepRule.length(line);
        for (int k = 0; k < HALVINGS && step > 0 && step < Double.POSITIVE_INFINITY && !line.moveTo(step); k++) {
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
}
