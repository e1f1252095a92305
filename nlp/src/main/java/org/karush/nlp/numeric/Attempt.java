package org.karush.nlp.numeric;

import org.jspecify.annotations.Nullable;

/** One run of one method, from where a scaled problem was last differentiated. */
public interface Attempt {
    Outcome run();

    /** After a run that ended at an optimum, returns a nearby scaled point that is lower, or null if none is found. */
    double @Nullable [] escapeRoute();
}
