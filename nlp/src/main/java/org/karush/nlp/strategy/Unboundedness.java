package org.karush.nlp.strategy;

import org.karush.core.Status;
import org.karush.nlp.method.simplex.Recession;
import org.karush.nlp.numeric.Course;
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
        Outcome origin = course.firstFeasible();
        double[] ray = origin != null && problem.moveTo(scales.scaledPoint(origin.x()))
                ? Recession.ray(problem, monitor)
                : null;
        if (origin != null && ray != null) {
            return origin.unboundedAlong(scales.userPoint(ray));
        }
        return plunged && outcome.isFeasible() && Vectors.isFinite(heading)
                ? outcome.unboundedAlong(scales.userPoint(heading))
                : outcome;
    }
}
