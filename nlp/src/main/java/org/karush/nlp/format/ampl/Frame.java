package org.karush.nlp.format.ampl;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The values of the dummy indices while one declaration or command is evaluated. */
final class Frame {
    private static final Members[] NO_SETS = {};

    final Store store;
    final Algebra algebra;
    final Budget budget;

    long[] dummies = Indexing.NO_SUBSCRIPTS;

    /** The set that each dummy runs over, which {@code ord}, {@code next} and {@code prev} assume. */
    @Nullable
    Members[] sets = NO_SETS;

    Frame(Store store) {
        this.store = store;
        algebra = store.algebra;
        budget = store.budget;
    }

    void reserve(int slots) {
        if (dummies.length < slots) {
            dummies = Arrays.copyOf(dummies, slots);
            sets = Arrays.copyOf(sets, slots);
        }
    }
}
