package org.karush.core.internal;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;

/**
 * When a job must end: at its time limit, on {@link #cancel}, or when the thread that made the deadline is interrupted.
 * Any thread may ask.
 */
public final class Deadline {
    private final long began = System.nanoTime();
    private final double secondsAllowed;
    private final Thread owner = Thread.currentThread();
    private volatile boolean cancelled;

    private Deadline(double secondsAllowed) {
        this.secondsAllowed = secondsAllowed;
    }

    /** Starts the clock. With a null limit, only cancelling ends the job. */
    public static Deadline after(@Nullable Duration limit) {
        return new Deadline(limit == null ? Double.POSITIVE_INFINITY : limit.toSeconds() + 1e-9 * limit.toNanosPart());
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

    /** Returns {@link Status#CANCELLED} or {@link Status#TIME_LIMIT} if the job must end now, and else null. */
    public @Nullable Status reason() {
        if (cancelled || owner.isInterrupted()) {
            return Status.CANCELLED;
        }
        return secondsLeft() <= 0 ? Status.TIME_LIMIT : null;
    }
}
