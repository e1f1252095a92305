package org.karush.nlp.strategy;

import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.nlp.method.simplex.Recession;
import org.karush.nlp.numeric.Course;
import org.karush.nlp.numeric.Ending;
import org.karush.nlp.numeric.Errors;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.Scales;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;

/** Decides whether an attempt whose objective plunged has shown that the problem is unbounded. */
final class Unboundedness {
    private Unboundedness() {}

    /** Returns the outcome, with the problem still at its last iterate, as unbounded if it shows that. */
    static Outcome judge(Outcome outcome, Course course, SmoothProblem problem, Monitor monitor) {
        if (outcome.status() != Status.STALLED || !course.excursion().hasPlunged()) {
            return outcome;
        }
        Scales scales = problem.scales();
        boolean plunged =
                problem.moveTo(problem.x) && course.excursion().isDeep() && Recession.isFeasibleToRounding(problem);
        double[] heading = course.excursion().heading();
        Outcome origin = feasibleOrigin(course, problem, monitor);
        double[] ray = origin != null && problem.moveTo(scales.scaledPoint(origin.x()))
                ? Recession.ray(problem, monitor)
                : null;
        if (origin != null && ray != null) {
            return origin.unboundedAlong(scales.userPoint(ray));
        }
        return plunged && outcome.isFeasible() && Vectors.isFinite(heading) && isEndless(heading, problem)
                ? outcome.unboundedAlong(scales.userPoint(heading))
                : outcome;
    }

    /** Whether some variable can go on for ever. In units that have become tiny, any fall looks like a plunge. */
    private static boolean isEndless(double[] heading, SmoothProblem problem) {
        for (int j = 0; j < heading.length; j++) {
            if (heading[j] != 0 && Double.isInfinite(heading[j] > 0 ? problem.upper[j] : problem.lower[j])) {
                return true;
            }
        }
        return false;
    }

    /**
     * Where the rows leave no interior, iterates can run off before any is feasible. A linear program then finds a
     * point.
     */
    private static @Nullable Outcome feasibleOrigin(Course course, SmoothProblem problem, Monitor monitor) {
        if (course.firstFeasible() == null && problem.moveTo(course.excursion().origin())) {
            double[] point = Recession.linearlyFeasiblePoint(problem, monitor);
            if (point != null && problem.moveTo(point)) {
                double[] y = new double[problem.constraintCount];
                Errors errors = course.accuracy().measure(y);
                return errors.isFeasible() ? course.outcomeHere(Ending.RAN_OFF, Status.STALLED, y, errors) : null;
            }
        }
        return course.firstFeasible();
    }
}
