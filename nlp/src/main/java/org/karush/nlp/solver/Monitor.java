package org.karush.nlp.solver;

import java.time.Duration;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.karush.core.Sense;
import org.karush.core.Status;
import org.karush.nlp.Options;
import org.karush.nlp.problem.IterationRecord;

/** Counts iterations and time over all the attempts of one solve, and keeps the listener informed. */
public final class Monitor {
    private final long began = System.nanoTime();
    private final double secondsAllowed;
    private final int iterationLimit;
    private final int sign;
    private final @Nullable Predicate<IterationRecord> listener;
    private final Thread solver = Thread.currentThread();
    private int iterations;
    private int lastReported = -1;
    private boolean cancelled;

    public Monitor(Options options, Sense sense, @Nullable Predicate<IterationRecord> listener) {
        Duration limit = options.timeLimit().orElse(null);
        secondsAllowed = limit == null ? Double.POSITIVE_INFINITY : limit.toSeconds() + 1e-9 * limit.toNanosPart();
        iterationLimit = options.iterationLimit();
        sign = sense.sign();
        this.listener = listener;
    }

    public int iterations() {
        return iterations;
    }

    public int iterationsLeft() {
        return iterationLimit - iterations;
    }

    public double secondsLeft() {
        return secondsAllowed - 1e-9 * (System.nanoTime() - began);
    }

    public void countIterations(int count) {
        iterations += count;
    }

    /** Tells the listener of the problem's current point, which {@code test} has just measured. */
    public void report(String phase, SmoothProblem problem, StoppingTest test, double stepLength, double barrier) {
        if (listener != null && iterations > lastReported) {
            lastReported = iterations;
            cancelled |= !listener.test(new IterationRecord(
                    iterations,
                    phase,
                    sign * problem.objective(),
                    test.violation,
                    test.stationarity,
                    stepLength,
                    barrier,
                    problem.x.clone()));
        }
    }

    /** Whether even the iteration under way should be abandoned. Any thread may ask. */
    public boolean isOverdue() {
        return secondsLeft() <= 0 || solver.isInterrupted();
    }

    /** Returns why the solve must end now, or null if it may go on. */
    public @Nullable Status limitReached() {
        if (cancelled || Thread.currentThread().isInterrupted()) {
            return Status.CANCELLED;
        }
        if (iterations >= iterationLimit) {
            return Status.ITERATION_LIMIT;
        }
        return secondsLeft() <= 0 ? Status.TIME_LIMIT : null;
    }
}
