package org.karush.linalg.ldl;

import static org.karush.linalg.ldl.FrontTree.NONE;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs a job on each segment of a tree, children first or parents first, on the caller's thread and on helpers from the
 * common pool. A running job can also share out pieces of itself.
 *
 * <p>A helper is called only when there is more work than hands, and leaves soon after the work ends. Nobody waits for
 * work that has not been taken, so a pool that is busy with other things only makes the caller do it all.
 */
final class Crew implements Runnable {
    /** Numbered pieces of work. No two threads have the same member number at the same time. */
    interface Job {
        void run(int item, int member);
    }

    /** How long a thread without work keeps looking. One that sleeps is slow to wake, and often on the wrong core. */
    private static final long PATIENCE_NANOS = 1_000_000;
    /** For this long it keeps its core; then it offers the core to others between looks. */
    private static final long SPIN_NANOS = 5_000;
    /** Helpers are called if this much work, in about nanoseconds, lies off the longest path. */
    private static final double LEAST_SIDE_WORK = 80_000;
    /** They are also called if there is this much in all, as large fronts can be shared. */
    private static final double LEAST_TOTAL_WORK = 2_000_000;

    private static final int MOST_THREADS = 16;
    private static final int CALLER = 0;

    final int size;
    private final int[] parents;
    /** The work on the longest path through each segment, towards the root and towards the leaves. */
    private final double[] pathsUp;

    private final double[] pathsDown;

    // All that follows is written under this object's lock.
    private final int[] waitingChildren;
    private final int[] ready;
    private final int[] lastMembers;
    private final boolean[] present;
    private int readyCount;
    private int helperCount;
    private int busyCount;
    private boolean upward;
    private @Nullable Job segmentJob;
    private @Nullable Job pieceJob;
    private int piecesLeft;
    private @Nullable Throwable failure;
    private volatile boolean offering;
    private volatile int unfinishedSegments;
    private volatile int unfinishedPieces;

    Crew(Plan plan, int threads) {
        int count = plan.segmentCount();
        parents = plan.parentSegments;
        pathsUp = plan.tree.segmentCosts.clone();
        pathsDown = new double[count];
        double total = 0;
        double longest = 0;
        for (int s = 0, t = count - 1; s < count; s++, t--) {
            pathsDown[s] += plan.tree.segmentCosts[s];
            total += plan.tree.segmentCosts[s];
            longest = Math.max(longest, pathsDown[s]);
            if (parents[s] != NONE) {
                pathsDown[parents[s]] = Math.max(pathsDown[parents[s]], pathsDown[s]);
            }
            pathsUp[t] += parents[t] == NONE ? 0 : pathsUp[parents[t]];
        }
        size = total - longest < LEAST_SIDE_WORK && total < LEAST_TOTAL_WORK ? 1 : Math.min(threads, MOST_THREADS);
        waitingChildren = new int[count];
        ready = new int[count];
        lastMembers = new int[count];
        present = new boolean[size];
    }

    /** Runs a job on every segment, each after its children if {@code childrenFirst} and else after its parent. */
    void traverse(Job job, boolean childrenFirst) {
        if (size == 1) {
            for (int k = 0; k < parents.length; k++) {
                job.run(childrenFirst ? k : parents.length - 1 - k, CALLER);
            }
            return;
        }
        begin(job, childrenFirst);
        for (long idleSince = System.nanoTime(); unfinishedSegments > 0; ) {
            if (offering && work(CALLER, true)) {
                idleSince = System.nanoTime();
            } else {
                pause(idleSince);
            }
        }
        rethrow();
    }

    /** Runs the pieces of a job, from the last down, with any threads that are free. */
    void share(Job job, int pieces, int member) {
        if (size == 1 || !offer(job, pieces)) {
            for (int piece = pieces - 1; piece >= 0; piece--) {
                job.run(piece, member);
            }
            return;
        }
        for (long idleSince = System.nanoTime(); unfinishedPieces > 0; ) {
            if (offering && work(member, false)) {
                idleSince = System.nanoTime();
            } else {
                pause(idleSince);
            }
        }
        withdraw();
    }

    /** The life of a helper. */
    @Override
    public void run() {
        int member = arrive();
        long idleSince = System.nanoTime();
        while (isPatient(idleSince) || !leave(member)) {
            if (offering && work(member, true)) {
                idleSince = System.nanoTime();
            } else {
                pause(idleSince);
            }
        }
    }

    private static boolean isPatient(long idleSince) {
        long idle = System.nanoTime() - idleSince;
        return idle < SPIN_NANOS
                || (idle < PATIENCE_NANOS && !ForkJoinPool.commonPool().hasQueuedSubmissions());
    }

    @SuppressWarnings("ThreadPriorityCheck") // The thread that is waited for may be waiting for this very core.
    private static void pause(long idleSince) {
        long idle = System.nanoTime() - idleSince;
        if (idle < SPIN_NANOS) {
            Thread.onSpinWait();
        } else if (idle < PATIENCE_NANOS) {
            Thread.yield();
        } else {
            LockSupport.parkNanos(PATIENCE_NANOS / 20);
        }
    }

    /** Takes and runs one item, if there is one. */
    private boolean work(int member, boolean segmentsToo) {
        Job job;
        int item;
        boolean isSegment;
        boolean failed;
        synchronized (this) {
            isSegment = segmentsToo && readyCount > 0;
            job = isSegment ? segmentJob : pieceJob;
            if (job == null || (!isSegment && piecesLeft == 0)) {
                return false;
            }
            item = isSegment ? takeSegment(member) : --piecesLeft;
            offering = readyCount + piecesLeft > 0;
            failed = failure != null;
        }
        try {
            if (!failed) {
                job.run(item, member);
            }
        } catch (RuntimeException | Error e) {
            fail(e);
        }
        finish(item, isSegment);
        return true;
    }

    /** Takes the most urgent segment, but rather one whose numbers are still in this thread's cache. */
    private int takeSegment(int member) {
        double[] paths = upward ? pathsUp : pathsDown;
        int best = 0;
        for (int k = 1; k < readyCount; k++) {
            boolean own = lastMembers[ready[k]] == member;
            if (own == (lastMembers[ready[best]] == member) ? paths[ready[k]] > paths[ready[best]] : own) {
                best = k;
            }
        }
        int segment = ready[best];
        ready[best] = ready[--readyCount];
        lastMembers[segment] = member;
        busyCount++;
        return segment;
    }

    private synchronized void begin(Job job, boolean childrenFirst) {
        segmentJob = job;
        upward = childrenFirst;
        unfinishedSegments = parents.length;
        for (int s = 0; s < parents.length; s++) {
            if (upward ? waitingChildren[s] == 0 : parents[s] == NONE) {
                ready[readyCount++] = s;
            }
            if (upward && parents[s] != NONE) {
                waitingChildren[parents[s]]++;
            }
        }
        announce();
    }

    private synchronized void finish(int item, boolean isSegment) {
        if (!isSegment) {
            unfinishedPieces = unfinishedPieces - 1;
            return;
        }
        if (upward && parents[item] != NONE && --waitingChildren[parents[item]] == 0) {
            ready[readyCount++] = parents[item];
        }
        for (int child = 0; !upward && child < item; child++) {
            if (parents[child] == item) {
                ready[readyCount++] = child;
            }
        }
        busyCount--;
        announce();
        unfinishedSegments = unfinishedSegments - 1;
    }

    private synchronized boolean offer(Job job, int pieces) {
        if (pieceJob != null || busyCount + readyCount >= size) {
            return false;
        }
        pieceJob = job;
        piecesLeft = pieces;
        unfinishedPieces = pieces;
        announce();
        return true;
    }

    private synchronized void withdraw() {
        pieceJob = null;
    }

    private void announce() {
        offering = readyCount + piecesLeft > 0;
        for (; helperCount + 1 < Math.min(size, busyCount + readyCount + piecesLeft); helperCount++) {
            ForkJoinPool.commonPool().execute(this);
        }
    }

    private synchronized int arrive() {
        int member = CALLER + 1;
        while (present[member]) {
            member++;
        }
        present[member] = true;
        return member;
    }

    private synchronized boolean leave(int member) {
        if (offering) {
            return false;
        }
        present[member] = false;
        helperCount--;
        return true;
    }

    private synchronized void fail(Throwable cause) {
        failure = cause;
    }

    private synchronized void rethrow() {
        Throwable cause = failure;
        failure = null;
        if (cause instanceof Error error) {
            throw error;
        }
        if (cause instanceof RuntimeException exception) {
            throw exception;
        }
    }
}
