package org.karush.sweep;

/** Watches a {@link Sweep} or a {@link Multistart}. It is called on the thread that began the work. */
@FunctionalInterface
public interface SweepListener {
    /** Hears that more cases or starts are done. Returns true to go on, or false to stop. */
    boolean onProgress(SweepProgress progress);

    /** Hears of something in the input that was skipped, passed through or assumed. */
    default void onNotice(String notice) {}
}
