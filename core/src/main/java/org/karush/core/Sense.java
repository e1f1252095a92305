package org.karush.core;

/** Whether smaller or larger objective values are better. */
public enum Sense {
    /** Smaller is better. */
    MINIMIZE,
    /** Larger is better. */
    MAXIMIZE;

    /** Returns the factor that turns the objective into one to minimise: 1 or -1. */
    public int sign() {
        return this == MINIMIZE ? 1 : -1;
    }
}
