package org.karush.nlp.format.ampl;

import org.jspecify.annotations.Nullable;

/** The value of a set: distinct tuples of {@linkplain Value values}, in order. */
abstract class Members {
    abstract int size();

    /** Returns one component of the member at a position. */
    abstract long get(int position, int component);

    /** Returns the position of a member, or -1. */
    abstract int indexOf(long[] tuple);

    /** Estimates the memory that the set takes. */
    abstract long bytes();

    /** Whether the first member follows the last. */
    boolean isCircular() {
        return false;
    }

    final long[] tuple(int position, int dimension) {
        long[] tuple = new long[dimension];
        for (int k = 0; k < dimension; k++) {
            tuple[k] = get(position, k);
        }
        return tuple;
    }

    /**
     * The first members of a list that may grow later. So {@code let S := S union {i}} in a loop need not copy the set
     * each time.
     */
    static final class Prefix extends Members {
        private final Tuples list;
        private final int size;

        /** Takes all that the list now has. Nobody else may keep the list. */
        Prefix(Tuples list) {
            this.list = list;
            size = list.size();
        }

        /** Returns the list to add to, or null if another set has already added to it. */
        @Nullable
        Tuples extensible() {
            return list.size() == size ? list : null;
        }

        @Override
        int size() {
            return size;
        }

        @Override
        long get(int position, int component) {
            return list.get(position, component);
        }

        @Override
        int indexOf(long[] tuple) {
            int position = list.indexOf(tuple);
            return position < size ? position : -1;
        }

        @Override
        long bytes() {
            return size * list.memberBytes();
        }
    }

    /** An arithmetic progression, which is never written out. */
    static final class Range extends Members {
        private final double first;
        final double step;
        private final int size;

        Range(double first, double step, int size) {
            this.first = first;
            this.step = step;
            this.size = size;
        }

        @Override
        int size() {
            return size;
        }

        @Override
        long get(int position, int component) {
            return Value.of(first + position * step);
        }

        @Override
        int indexOf(long[] tuple) {
            double position = Math.rint((Value.number(tuple[0]) - first) / step);
            return position >= 0 && position < size && get((int) position, 0) == tuple[0] ? (int) position : -1;
        }

        @Override
        long bytes() {
            return 0;
        }
    }
}
