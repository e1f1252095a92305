package org.karush.nlp;

/** Watches a solve. It is called on the solving thread, at the start and after each iteration. */
@FunctionalInterface
public interface Listener {
    /** Returns true to go on, or false to stop with the best point so far and the status {@code cancelled}. */
    boolean onIteration(Progress progress);
}
