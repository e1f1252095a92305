package org.karush.nlp;

import java.util.Locale;

/** The algorithm that solves a model. */
public enum Method {
    /** Chooses by the model's form, and after a failure goes on with another strategy within the same limits. */
    AUTO,
    /** A primal-dual interior-point method, for any smooth model. */
    BARRIER;

    /** Returns the name used on the command line, such as {@code barrier}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
