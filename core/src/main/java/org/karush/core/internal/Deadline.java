package org.karush.core.internal;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;

/**
 * When a job must end: at its time limit, on {@link #cancel}, or when the thread that made the deadline is interrupted.
 * Any thread may ask.
 */
public final class Deadline {
    /** Ends a job whose deadline has passed. */
    public static final class Passed extends CancellationException {
        private static final long serialVersionUID = 1L;

        private final Status reason;

        private Passed(Status reason) {
            super(reason == Status.TIME_LIMIT ? "the time limit has passed" : "the work was cancelled");
            this.reason = reason;
        }

        public Status reason() {
            return reason;
        }
    }

    private static final int STEPS_PER_CHECK = 256;

    private final long began = System.nanoTime();
    private final double secondsAllowed;
    private final @Nullable Thread owner;
    private volatile boolean cancelled;

    private Deadline(double secondsAllowed, @Nullable Thread owner) {
        this.owner = owner;
        this.secondsAllowed = secondsAllowed;
    }

    /** Starts the clock. With a null limit, only cancelling ends the job. */
    public static Deadline after(@Nullable Duration limit) {
        return new Deadline(
                limit == null ? Double.POSITIVE_INFINITY : limit.toSeconds() + 1e-9 * limit.toNanosPart(),
                Thread.currentThread());
    }

    /** Returns a deadline with no time limit. */
    public static Deadline none() {
        return after(null);
    }

    /** Returns a deadline that not even an interruption ends, for a caller who has no way to report one. */
    public static Deadline never() {
        return new Deadline(Double.POSITIVE_INFINITY, null);
    }

    public void cancel() {
        cancelled = true;
    }

    /** Returns the time that is left, which is infinite with no limit and negative after it. */
    public double secondsLeft() {
        return Double.isInfinite(secondsAllowed) ? secondsAllowed : secondsAllowed - 1e-9 * (System.nanoTime() - began);
    }

    public boolean hasPassed() {
        return reason() != null;
    }

    /** Throws {@link Passed} if the job must end now: for work that has no partial result to return. */
    public void check() {
        Status reason = reason();
        if (reason != null) {
            throw new Passed(reason);
        }
    }

    /** Calls {@link #check} once in so many steps of a loop, and never in a short one. */
    public void checkAtStep(int step) {
        if (step % STEPS_PER_CHECK == STEPS_PER_CHECK - 1) {
            check();
        }
    }

    /** Returns {@link Status#CANCELLED} or {@link Status#TIME_LIMIT} if the job must end now, and else null. */
    public @Nullable Status reason() {
        if (cancelled || (owner != null && owner.isInterrupted())) {
            return Status.CANCELLED;
        }
        return secondsLeft() <= 0 ? Status.TIME_LIMIT : null;
    }
}
