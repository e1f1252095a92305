package org.karush.lp;

/** Where a variable, or the activity of a row, stands in a basis. As many are basic as there are rows. */
public enum BasisStatus {
    /** Held at its lower bound. */
    AT_LOWER,
    /** Held at its upper bound. */
    AT_UPPER,
    /** Determined by the others through the rows. */
    BASIC,
    /** Held at zero, having no bound. */
    FREE
}
