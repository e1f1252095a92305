package org.karush.lp;

/** A closed interval, whose ends may be infinite. */
public final class Range {
    private final double lower;
    private final double upper;

    Range(double lower, double upper) {
        this.lower = lower + 0.0;
        this.upper = upper + 0.0;
    }

    /** Returns the lower end. */
    public double lower() {
        return lower;
    }

    /** Returns the upper end. */
    public double upper() {
        return upper;
    }

    @Override
    public String toString() {
        return "[" + lower + ", " + upper + "]";
    }
}
