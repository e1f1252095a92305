package org.karush.sweep;

/** How far a sweep or a multistart has come. Rows that a resumed sweep kept count as done. */
public final class SweepProgress {
    private final long total;
    private final long done;
    private final long optimal;

    SweepProgress(long total, long done, long optimal) {
        this.total = total;
        this.done = done;
        this.optimal = optimal;
    }

    /** Returns how many cases or starts there are. */
    public long total() {
        return total;
    }

    /** Returns how many are done, whatever their outcome. */
    public long done() {
        return done;
    }

    /** Returns how many of those ended in a verified optimum. */
    public long optimal() {
        return optimal;
    }

    @Override
    public String toString() {
        return done + " of " + total + " done, " + optimal + " verified optimal";
    }
}
