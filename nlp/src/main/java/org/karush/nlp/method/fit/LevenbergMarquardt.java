package org.karush.nlp.method.fit;

import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.nlp.numeric.Attempt;
import org.karush.nlp.numeric.Course;
import org.karush.nlp.numeric.Ending;
import org.karush.nlp.numeric.Errors;
import org.karush.nlp.numeric.Escape;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.numeric.active.ActiveSet;
import org.karush.nlp.numeric.active.ActiveSystem;
import org.karush.nlp.numeric.active.Saddles;

/**
 * One attempt at a fit: a {@link Walk} whose points the {@link Course} judges. A fit can have a tiny gradient while its
 * coefficients are still wrong, so the walk goes on until they settle too.
 */
final class LevenbergMarquardt implements Attempt {
    private static final double[] NO_ROWS = {};

    /** Few fits take more steps, unless they are following an amplitude along a curved valley. */
    private static final int STEPS_BEFORE_PROJECTING = 20;

    /** Coefficients that tend to 0 together with the residuals never settle, so they get this many steps. */
    private static final int SETTLING_STEPS = 30;

    private final Fitting fitting;
    private final SmoothProblem problem;
    private final Monitor monitor;
    private final Course course;
    private final Walk walk;
    private final double[] scaled;
    private int settling;

    /** The best point, which differs from the walk's last only by rounding. */
    private double[] found = {};

    LevenbergMarquardt(Fitting fitting, Walk walk, SmoothProblem problem, Monitor monitor, Course course) {
        this.fitting = fitting;
        this.problem = problem;
        this.monitor = monitor;
        this.course = course;
        this.walk = walk;
        scaled = new double[problem.variableCount];
    }

    @Override
    public Outcome run() {
        boolean defined = walk.moveTo(problem.scales().userPoint(problem.x));
        for (int steps = 0; ; steps++) {
            Errors errors = course.observe(NO_ROWS, this::foresee, "levenberg-marquardt", steps == 0 ? 0 : 1, 0);
            Ending ending = course.ending(errors);
            if (ending != null && !(defined && isStillSettling(ending))) {
                return outcome(ending, errors);
            }
            if (steps == STEPS_BEFORE_PROJECTING) {
                fitting.project(walk);
            }
            if (!defined || !walk.advance() || !follow()) {
                return outcome(ending != null ? ending : Ending.NO_PROGRESS, errors);
            }
            monitor.countIterations(1);
        }
    }

    @Override
    public double @Nullable [] escapeRoute() {
        if (walk.at.misfit <= walk.at.noise || !follow()) {
            return null;
        }
        double[] elsewhere = fitting.lowerThan(walk, found);
        return elsewhere != null ? problem.scales().scaledPoint(elsewhere) : walk.isInABowl() ? null : offSaddle();
    }

    /** Steps along the direction of least curvature, which Gauss-Newton's model cannot see to be negative. */
    private double @Nullable [] offSaddle() {
        ActiveSystem system = new ActiveSystem(problem, 1, monitor.deadline());
        system.loadCurvature(NO_ROWS);
        double[] direction = new double[scaled.length];
        double curvature = Saddles.leastCurvature(system, ActiveSet.at(problem, course.accuracy()), direction);
        double[] point = new double[scaled.length];
        double step = Escape.stepDown(
                along -> {
                    for (int j = 0; j < point.length; j++) {
                        point[j] = Vectors.clamp(scaled[j] + along * direction[j], problem.lower[j], problem.upper[j]);
                    }
                    return problem.evaluate(point) ? problem.objective() : Double.NaN;
                },
                problem.objective(),
                curvature,
                Math.max(1, Vectors.maxNorm(scaled)));
        return step == 0 ? null : point;
    }

    private boolean isStillSettling(Ending ending) {
        return (ending == Ending.CONVERGED || ending == Ending.NO_PROGRESS)
                && !walk.isSettled(course.tolerance())
                && settling++ < SETTLING_STEPS;
    }

    /** Returns the best point, which is no optimum if the walk was still crawling on. */
    private Outcome outcome(Ending ending, Errors errors) {
        if (ending == Ending.NO_PROGRESS && errors.isOptimal() && errors.total() > Errors.ACCEPTABLE) {
            offerBestNeighbour(errors.total() / Errors.ACCEPTABLE);
        }
        Outcome outcome = course.outcome(ending);
        found = outcome.x();
        boolean underWay = ending == Ending.CRAWLING && outcome.status() == Status.OPTIMAL;
        return underWay ? outcome.withStatus(Status.STALLED) : outcome;
    }

    private void offerBestNeighbour(double excess) {
        double[] neighbour = walk.levelNeighbour(excess);
        if (neighbour != null && problem.moveTo(problem.scales().scaledPoint(neighbour))) {
            course.offer(NO_ROWS, this::foresee);
        }
    }

    /** Brings the problem to the walk's point. */
    private boolean follow() {
        for (int j = 0; j < scaled.length; j++) {
            scaled[j] = walk.at.x[j] / problem.scales().variables[j];
        }
        return problem.moveTo(scaled);
    }

    private double foresee(double[] step) {
        double gain = walk.foresee(step, course.tolerance());
        for (int j = 0; j < step.length; j++) {
            step[j] /= problem.scales().variables[j];
        }
        return gain > 0 ? gain / problem.scales().objective() : 0;
    }
}
