package org.karush.cli.run;

import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Deadline;
import org.karush.nlp.Model;
import org.karush.nlp.Options;
import org.karush.nlp.Solution;
import org.karush.nlp.cone.ConeProgram;
import org.karush.nlp.cone.ConeSolution;

/**
 * The shutdown hook that turns Ctrl-C into a cancelled solve, and keeps the process alive until the best point so far
 * has been printed and saved. Before any work has begun there is nothing to save, and the process ends at once.
 */
public final class Interruption extends Thread {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    @FunctionalInterface
    public interface Work<T> {
        T run() throws IOException;
    }

    private final PrintStream log;
    private @Nullable Thread solving;
    private @Nullable ExitCode exitCode;
    private boolean hasWork;
    private boolean requested;

    public Interruption(PrintStream log) {
        super("karush-interruption");
        this.log = log;
    }

    /** Solves on the calling thread. Only the solve is interrupted: an interrupt would break the writing of a file. */
    public Solution solve(Model model, Options options) {
        begin();
        try {
            return model.solve(options);
        } finally {
            end();
        }
    }

    /** Does work that an interrupt cancels, and that uses no file channel. */
    public <T> T during(Work<T> work) throws IOException {
        begin();
        try {
            return work.run();
        } finally {
            end();
        }
    }

    public ConeSolution solve(ConeProgram program, Options options) {
        begin();
        try {
            return program.solve(options);
        } finally {
            end();
        }
    }

    /**
     * Does work on a thread of its own, and returns null at once if the user asks to stop or the deadline passes. That
     * thread is interrupted, but not waited for.
     */
    public <T> @Nullable T unlessStopped(Supplier<T> work, Deadline deadline) {
        if (isRequested() || deadline.hasPassed()) {
            return null;
        }
        FutureTask<T> task = new FutureTask<>(work::get);
        Thread thread = new Thread(task, "karush-analysis");
        thread.setDaemon(true);
        begin();
        try {
            thread.start();
            return task.get((long) (1e9 * deadline.secondsLeft()), TimeUnit.NANOSECONDS);
        } catch (InterruptedException | TimeoutException stopped) {
            thread.interrupt();
            return null;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        } finally {
            end();
        }
    }

    /** Whether the user has asked to stop, so that no more work should begin. */
    public synchronized boolean isRequested() {
        return requested;
    }

    /** Asks the solve under way, and any later one, to stop. */
    public synchronized void request() {
        requested = true;
        if (solving != null) {
            solving.interrupt();
        }
    }

    /** Says that everything has been written. */
    public synchronized void finish(ExitCode code) {
        exitCode = code;
        notifyAll();
    }

    @Override
    public void run() {
        ExitCode code = awaitResults();
        if (code != null) {
            Runtime.getRuntime().halt(code.number); // The only way to choose the code once a signal has come.
        }
    }

    private synchronized @Nullable ExitCode awaitResults() {
        if (exitCode != null || !hasWork) {
            return null;
        }
        request();
        log.println("\nkarush: interrupted; stopping at the best point so far");
        Deadline deadline = Deadline.after(PATIENCE);
        try {
            while (exitCode == null && !deadline.hasPassed()) {
                TimeUnit.MILLISECONDS.timedWait(this, (long) Math.ceil(1000 * deadline.secondsLeft()));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        return exitCode;
    }

    private synchronized void begin() {
        hasWork = true;
        solving = Thread.currentThread();
        if (requested) {
            solving.interrupt();
        }
    }

    private synchronized void end() {
        solving = null;
        Thread.interrupted();
    }
}
