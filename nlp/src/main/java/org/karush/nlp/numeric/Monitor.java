package org.karush.nlp.numeric;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.karush.core.Sense;
import org.karush.core.Status;
import org.karush.core.internal.Deadline;
import org.karush.nlp.problem.IterationRecord;

/** Counts iterations and time over all the attempts of one solve, and keeps the listener informed. */
public final class Monitor {
    private final Deadline deadline;
    private final int iterationLimit;
    private final int sign;
    private final @Nullable Predicate<IterationRecord> listener;
    private int iterations;
    private int lastReported = -1;

    /** Starts the clock. */
    public Monitor(Settings settings, Sense sense) {
        deadline = Deadline.after(settings.timeLimit());
        iterationLimit = settings.iterationsAllowed();
        sign = sense.sign();
        listener = settings.listener();
    }

    public int iterations() {
        return iterations;
    }

    public int iterationsLeft() {
        return iterationLimit - iterations;
    }

    public Deadline deadline() {
        return deadline;
    }

    public void countIterations(int count) {
        iterations += count;
    }

    /** Tells the listener of the problem's current point, which {@code test} has just measured. */
    public void report(String phase, SmoothProblem problem, StoppingTest test, double stepLength, double barrier) {
        if (listener != null && iterations > lastReported) {
            lastReported = iterations;
            IterationRecord state = new IterationRecord(
                    iterations,
                    phase,
                    sign * problem.objective(),
                    test.violation,
                    test.stationarity,
                    stepLength,
                    barrier,
                    problem.x.clone());
            if (!listener.test(state)) {
                deadline.cancel();
            }
        }
    }

    /** Whether even the iteration under way should be abandoned. Any thread may ask. */
    public boolean isOverdue() {
        return deadline.hasPassed();
    }

    /** Returns why the solve must end now, or null if it may go on. */
    public @Nullable Status limitReached() {
        Status reason = deadline.reason();
        return reason != Status.CANCELLED && iterations >= iterationLimit ? Status.ITERATION_LIMIT : reason;
    }
}
