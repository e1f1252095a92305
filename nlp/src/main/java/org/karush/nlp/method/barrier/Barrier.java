package org.karush.nlp.method.barrier;

import org.jspecify.annotations.Nullable;
import org.karush.linalg.EliminationOrder;
import org.karush.nlp.numeric.Attempt;
import org.karush.nlp.numeric.Course;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.numeric.SmoothProblem;

/** Makes interior-point attempts on one problem, which share the analysis of its KKT matrix. */
public final class Barrier {
    private final ReducedProblem problem;
    private final KktMatrix matrix;
    private final Monitor monitor;

    /** Analyses a problem that has been scaled and differentiated, and has a variable that is not fixed. */
    public Barrier(SmoothProblem original, Settings settings, Monitor monitor) {
        this.monitor = monitor;
        problem = new ReducedProblem(original);
        matrix = new KktMatrix(problem, settings.threads(), settings.limitedMemoryHessian(), monitor);
    }

    /** Prepares an attempt. Multipliers, if given, are scaled and say that the start is near a solution. */
    public Attempt attempt(Tactics tactics, Course course, double @Nullable [] multipliers) {
        return begin(tactics, course, multipliers);
    }

    /** Returns the point of the central path for a scaled barrier parameter, or null if none is found. */
    public @Nullable Outcome centre(Course course, double barrierParameter) {
        return begin(new Tactics(Tactics.Kind.CENTRE, Tactics.USUAL_PUSH, barrierParameter), course, null)
                .centre();
    }

    /** Returns the order in which its KKT matrix is factored, as a {@code Hint} numbers it. */
    public EliminationOrder order() {
        return matrix.order();
    }

    private InteriorPoint begin(Tactics tactics, Course course, double @Nullable [] multipliers) {
        problem.loadDerivatives();
        matrix.restart(tactics);
        return new InteriorPoint(new StandardForm(problem, tactics), matrix, monitor, course, tactics, multipliers);
    }
}
