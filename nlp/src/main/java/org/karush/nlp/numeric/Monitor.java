package org.karush.nlp.numeric;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.core.internal.Deadline;
import org.karush.nlp.problem.IterationRecord;

/** Counts iterations and time over all the attempts of one solve, and keeps the listener informed. */
public final class Monitor {
    private final Deadline deadline;
    private final int iterationLimit;

    private final @Nullable Predicate<IterationRecord> listener;
    private int ceiling;
    private int iterations;
    private int attempts;
    private int lastReported = -1;

    /** Starts the clock. */
    public Monitor(Settings settings) {
        deadline = Deadline.after(settings.timeLimit());
        iterationLimit = settings.iterationsAllowed();

        ceiling = iterationLimit;
        listener = settings.listener();
    }

    public int iterations() {
        return iterations;
    }

    public int iterationsLeft() {
        return ceiling - iterations;
    }

    /** Has the iteration limit seem reached after so many more iterations, until this is called again. */
    public void pauseAfter(int more) {
        ceiling = (int) Math.min(iterationLimit, (long) iterations + more);
    }

    public Deadline deadline() {
        return deadline;
    }

    public void countAttempt() {
        attempts++;
    }

    public void countIterations(int count) {
        iterations += count;
    }

    /** Tells the listener of the problem's current point. */
    public void report(
            String phase, SmoothProblem problem, Yardstick.Reading errors, double stepLength, double barrier) {
        if (listener != null && iterations > lastReported) {
            lastReported = iterations;
            IterationRecord state = new IterationRecord(
                    iterations,
                    phase,
                    problem.userObjective(),
                    errors.violation(),
                    errors.stationarity(),
                    stepLength,
                    barrier * problem.scales().objective(),
                    problem.scales().userPoint(problem.x));
            if (!listener.test(state.inAttempt(Math.max(1, attempts)))) {
                deadline.cancel();
            }
        }
    }

    /** Returns why the solve must end now, or null if it may go on. */
    public @Nullable Status limitReached() {
        Status reason = deadline.reason();
        return reason != Status.CANCELLED && iterations >= ceiling ? Status.ITERATION_LIMIT : reason;
    }
}
