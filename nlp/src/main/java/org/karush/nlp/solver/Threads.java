package org.karush.nlp.solver;

import org.karush.nlp.Options;

/** How many threads a solve may use. */
public final class Threads {
    private Threads() {}

    /** Returns the number that the options ask for, or else one for each core. */
    public static int allowedBy(Options options) {
        return options.threads() > 0 ? options.threads() : Runtime.getRuntime().availableProcessors();
    }
}
