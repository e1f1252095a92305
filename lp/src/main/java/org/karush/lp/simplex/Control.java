package org.karush.lp.simplex;

import org.jspecify.annotations.Nullable;
import org.karush.core.Status;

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
    private final long nanosecondLimit;
    private final long started = System.nanoTime();
    private final @Nullable Observer observer;
    private int @Nullable [] origins;
    private long iterations;
    private boolean cancelled;

    public Control(boolean primal, Rule rule, long iterationLimit, long nanosecondLimit, @Nullable Observer observer) {
        this.primal = primal;
        this.rule = rule;
        this.iterationLimit = iterationLimit;
        this.nanosecondLimit = nanosecondLimit;
        this.observer = observer;
    }

    /** Returns the default choices with no limits. */
    public static Control unlimited() {
        return new Control(false, Rule.EDGE, Long.MAX_VALUE, Long.MAX_VALUE, null);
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
        if (cancelled || Thread.currentThread().isInterrupted()) {
            return Status.CANCELLED;
        }
        if (iterations >= iterationLimit) {
            return Status.ITERATION_LIMIT;
        }
        boolean late = nanosecondLimit < Long.MAX_VALUE && System.nanoTime() - started >= nanosecondLimit;
        return late ? Status.TIME_LIMIT : null;
    }

    void pivoted(Vertex vertex, boolean phaseOne, int entering, int leaving) {
        iterations++;
        if (observer != null) {
            cancelled |= origins == null
                    ? !observer.pivoted(iterations, phaseOne, entering, leaving, vertex.objective())
                    : !observer.pivoted(iterations, true, origins[entering], origins[leaving], Double.NaN);
        }
    }
}
