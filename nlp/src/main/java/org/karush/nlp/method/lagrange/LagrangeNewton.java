package org.karush.nlp.method.lagrange;

import org.jspecify.annotations.Nullable;
import org.karush.nlp.numeric.Attempt;
import org.karush.nlp.numeric.Course;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.active.ActiveSet;
import org.karush.nlp.numeric.active.ActiveSystem;

/** Makes Lagrange-Newton attempts on problems with the same functions, which share one analysis of the KKT matrix. */
public final class LagrangeNewton {
    private final ActiveSystem system;
    private @Nullable ActiveSet lastSet;

    /** Analyses a problem that has been scaled and differentiated. */
    public LagrangeNewton(SmoothProblem problem, Settings settings, Monitor monitor) {
        system = new ActiveSystem(problem, settings.threads(), monitor.deadline());
    }

    /**
     * Prepares an attempt.
     *
     * @param multipliers a scaled guess, if there is one
     * @param warm whether the start is where the last attempt ended, in the same scales, so that its active set and
     *     factors can be taken over
     */
    public Attempt attempt(
            SmoothProblem problem,
            Monitor monitor,
            Plan plan,
            Course course,
            double @Nullable [] multipliers,
            boolean warm) {
        system.rebind(problem);
        system.heed(monitor);
        PenaltyMethod attempt = new PenaltyMethod(problem, system, monitor, course, plan, multipliers);
        if (warm && lastSet != null) {
            attempt.assume(lastSet);
        }
        lastSet = attempt.activeSet();
        return attempt;
    }
}
