package org.karush.nlp.format.ampl;

import org.karush.core.internal.Deadline;

/**
 * The limits on reading one model. A few characters can ask for any amount of time or memory, so both are counted as
 * they are spent. Memory is an estimate, which allows for arrays that double as they grow.
 */
final class Budget {
    static final int MAX_NESTING = 200;
    static final int MAX_DIMENSION = 20;
    static final int MAX_MEMBERS = 100_000_000;

    /** A step is about one operand evaluated or one member of a set visited. */
    static final long MAX_STEPS = 1_000_000_000;

    static final int SYNTAX_BYTES = 56;
    static final int SYMBOL_BYTES = 250;
    static final int NODE_BYTES = 28;
    static final int TERM_BYTES = 40;
    static final int ENTRY_BYTES = 48;

    /** For a variable or a constraint, apart from the characters of its name. */
    static final int INSTANCE_BYTES = 130;

    /** The clock is read after so many steps or bytes, which take about a millisecond. */
    private static final int BETWEEN_LOOKS = 1 << 18;

    private final Deadline deadline;
    private long untilLook = BETWEEN_LOOKS;
    private long stepsLeft = MAX_STEPS;
    private long bytesLeft = Runtime.getRuntime().maxMemory() / 2;

    Budget(Deadline deadline) {
        this.deadline = deadline;
    }

    void work(long steps, int at) {
        spend(steps);
        stepsLeft -= steps;
        if (stepsLeft < 0) {
            throw tooMuchWork(at);
        }
    }

    long stepsLeft() {
        return stepsLeft;
    }

    /** Refuses at once a loop that is going to run out of steps. */
    void foresee(double steps, int at) {
        if (steps > (double) stepsLeft) {
            throw tooMuchWork(at);
        }
    }

    /** Counts memory that is kept, or gives it back if the amount is negative. */
    void keep(long bytes, int at) {
        requireRoom(bytes, at);
        bytesLeft -= bytes;
        spend(Math.max(bytes, 0));
    }

    private void spend(long amount) {
        untilLook -= amount;
        if (untilLook < 0) {
            untilLook = BETWEEN_LOOKS;
            deadline.check();
        }
    }

    /** Checks that there is room for something short-lived. */
    void requireRoom(long bytes, int at) {
        if (bytes > bytesLeft) {
            throw tooLarge(at);
        }
    }

    private static Fault tooLarge(int at) {
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        return new Fault(
                at, "the model is too large: reading may take half of the Java heap, which is " + heap + " MiB");
    }

    private static Fault tooMuchWork(int at) {
        return new Fault(at, "this takes too long to work out: the limit for a model is a billion steps");
    }
}
