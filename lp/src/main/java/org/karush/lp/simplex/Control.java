package org.karush.lp.simplex;

import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.core.internal.Deadline;

/** The choices and limits of one solve, and its count of iterations over all phases and subproblems. */
public final class Control {
    /** How the next pivot is chosen. */
    public enum Rule {
        EDGE,
        DANTZIG,
        BLAND
    }

    /** Sees each pivot. */
    public interface Observer {
        /** Returns whether to go on. */
        boolean pivoted(long iteration, boolean phaseOne, int entering, int leaving, double objective);
    }

    final boolean primal;
    final Rule rule;
    private final long iterationLimit;
    final Deadline deadline;
    private final @Nullable Observer observer;
    private int @Nullable [] origins;
    private long iterations;

    public Control(boolean primal, Rule rule, long iterationLimit, Deadline deadline, @Nullable Observer observer) {
        this.primal = primal;
        this.rule = rule;
        this.iterationLimit = iterationLimit;
        this.deadline = deadline;
        this.observer = observer;
    }

    /** Returns the default choices, with no limit but a deadline. */
    public static Control until(Deadline deadline) {
        return new Control(false, Rule.EDGE, Long.MAX_VALUE, deadline, null);
    }

    /** Gives the whole problem's index for each of a presolved one's, or null once the whole is being solved again. */
    public void setOrigins(int @Nullable [] origins) {
        this.origins = origins;
    }

    public long iterations() {
        return iterations;
    }

    /** Returns why no further pivot may be made, or null if one may. */
    public @Nullable Status reasonToStop() {
        Status reason = deadline.reason();
        return reason != Status.CANCELLED && iterations >= iterationLimit ? Status.ITERATION_LIMIT : reason;
    }

    void pivoted(Vertex vertex, boolean phaseOne, int entering, int leaving) {
        iterations++;
        if (observer != null) {
            boolean goesOn = origins == null
                    ? observer.pivoted(iterations, phaseOne, entering, leaving, vertex.objective())
                    : observer.pivoted(iterations, true, origins[entering], origins[leaving], Double.NaN);
            if (!goesOn) {
                deadline.cancel();
            }
        }
    }
}
