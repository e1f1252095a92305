package org.karush.nlp.numeric;

import java.util.Locale;

/** What a solve is asked to use: the methods that users can name, and descent by their own direction or step rule. */
public enum Algorithm {
    AUTO,
    BARRIER,
    LAGRANGE_NEWTON,
    SIMPLEX,
    GLOBAL,
    NEWTON,
    BFGS,
    LBFGS,
    GRADIENT,
    COORDINATE,
    /** Along the user's own direction if there is one, and else Newton's with the user's own step rule. */
    DESCENT;

    public boolean isDescent() {
        return compareTo(NEWTON) >= 0;
    }

    public boolean allowsSimplex() {
        return this == SIMPLEX || allowsSearch();
    }

    public boolean allowsSearch() {
        return this == AUTO || this == GLOBAL;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
