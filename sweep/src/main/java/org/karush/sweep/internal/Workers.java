package org.karush.sweep.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Deadline;

/**
 * Applies a function to a stream of tasks on several threads, and hands back the results in the tasks' order.
 *
 * <p>Only the calling thread touches the stream, and it reads a bounded way ahead. Tasks travel in batches, sized by
 * how long recent ones took, so that quick tasks do not pay for a hand-over each and slow ones are not held back. The
 * clock decides only who does what: a result depends on its task alone.
 */
public final class Workers<T, R> implements AutoCloseable {
    private static final long BATCH_NANOS = 20_000_000;
    private static final int LARGEST_BATCH = 128;

    /** About how many numbers the results that wait for their turn may hold between them. */
    private static final int NUMBERS_AHEAD = 2_000_000;

    private record Batch<R>(List<R> results, long nanos) {}

    private final Iterator<? extends T> tasks;
    private final Supplier<Function<T, R>> hire;
    private final Queue<Function<T, R>> idle = new ConcurrentLinkedQueue<>();
    private final Queue<Future<Batch<R>>> pending = new ArrayDeque<>();
    private final @Nullable ExecutorService pool;
    private final int mostAhead;
    private final int largestBatch;

    private int batchSize = 1;
    private int ahead;

    /**
     * Prepares to work.
     *
     * @param threads how many to use; 0 means all cores, and 1 the calling thread
     * @param resultSize about how many numbers a result holds
     * @param hire makes a worker, which is given one task at a time; no more are made than there are threads
     */
    public Workers(Iterator<? extends T> tasks, int threads, int resultSize, Supplier<Function<T, R>> hire) {
        this.tasks = tasks;
        this.hire = hire;
        int count = threads > 0 ? Math.min(threads, 4096) : Runtime.getRuntime().availableProcessors();
        pool = count == 1 ? null : Executors.newFixedThreadPool(count, Workers::daemon);
        mostAhead = Math.max(4 * count, NUMBERS_AHEAD / (resultSize + 500));
        largestBatch = Math.min(LARGEST_BATCH, mostAhead / (4 * count));
    }

    /** Returns the next few results; or none, when the tasks are done or the calling thread is interrupted. */
    public List<R> next() {
        try {
            Batch<R> batch = pool == null ? work(take()) : await(pool);
            if (Thread.currentThread().isInterrupted()) {
                return List.of();
            }
            long fitting = BATCH_NANOS * batch.results.size() / Math.max(1, batch.nanos);
            batchSize = (int) Math.max(1, Math.min(fitting, Math.min(2 * batchSize, largestBatch)));
            ahead -= batch.results.size();
            return batch.results;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return List.of();
        } catch (Deadline.Passed whileHiring) {
            return List.of();
        }
    }

    /** Cancels what is under way, and waits until no thread is left. */
    @Override
    public void close() {
        if (pool == null) {
            return;
        }
        pool.shutdownNow();
        boolean interrupted = false;
        while (!pool.isTerminated()) {
            try {
                pool.awaitTermination(1, TimeUnit.DAYS);
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private Batch<R> await(ExecutorService threads) throws InterruptedException {
        while (ahead + batchSize <= mostAhead && tasks.hasNext()) {
            List<T> batch = take();
            pending.add(threads.submit(() -> work(batch)));
        }
        try {
            return pending.isEmpty()
                    ? new Batch<>(List.of(), 0)
                    : pending.remove().get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        }
    }

    private List<T> take() {
        List<T> batch = new ArrayList<>(batchSize);
        while (batch.size() < batchSize && tasks.hasNext()) {
            batch.add(tasks.next());
        }
        ahead += batch.size();
        return batch;
    }

    private Batch<R> work(List<T> batch) {
        Function<T, R> known = idle.poll();
        Function<T, R> worker = known != null ? known : hire.get();
        long begin = System.nanoTime();
        List<R> results = new ArrayList<>(batch.size());
        for (int k = 0; k < batch.size() && !Thread.currentThread().isInterrupted(); k++) {
            results.add(worker.apply(batch.get(k)));
        }
        idle.add(worker);
        return new Batch<>(results.size() == batch.size() ? results : List.of(), System.nanoTime() - begin);
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "karush-worker");
        thread.setDaemon(true);
        return thread;
    }
}
