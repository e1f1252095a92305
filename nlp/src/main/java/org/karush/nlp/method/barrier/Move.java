package org.karush.nlp.method.barrier;

/**
 * How the next iterate was reached.
 *
 * @param length the multiple of the search direction
 * @param backtracks the number of times that it had to be halved
 * @param extended whether x went on beyond the full step
 */
record Move(double length, int backtracks, boolean extended) {
    /** What has led to the start. */
    static final Move NONE = new Move(0, 0, false);
}
