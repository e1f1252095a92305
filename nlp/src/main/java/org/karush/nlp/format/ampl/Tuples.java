package org.karush.nlp.format.ampl;

import java.util.Arrays;

/** A set that is written out: its members side by side in one array, and an open hash table of their positions. */
final class Tuples extends Members {
    private final int dimension;
    private final boolean circular;
    private long[] components;
    private int size;

    /** One more than a position, or 0 where empty. At most half full. */
    private int[] slots = new int[4];

    Tuples(int dimension) {
        this(dimension, false);
    }

    Tuples(int dimension, boolean circular) {
        this.dimension = dimension;
        this.circular = circular;
        components = new long[2 * dimension];
    }

    @Override
    int size() {
        return size;
    }

    @Override
    long get(int position, int component) {
        return components[position * dimension + component];
    }

    @Override
    int indexOf(long[] tuple) {
        return slots[slotOf(tuple, 0)] - 1;
    }

    @Override
    long bytes() {
        return size * memberBytes();
    }

    long memberBytes() {
        return 16 + 24L * dimension;
    }

    @Override
    boolean isCircular() {
        return circular;
    }

    /** Adds a copy of a tuple unless it is a member already, and returns its position. */
    int add(long[] tuple) {
        int slot = slotOf(tuple, 0);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        if (size * dimension == components.length) {
            components = Arrays.copyOf(components, 2 * components.length);
        }
        System.arraycopy(tuple, 0, components, size * dimension, dimension);
        slots[slot] = ++size;
        if (2 * size > slots.length) {
            slots = new int[2 * slots.length];
            for (int position = 0; position < size; position++) {
                slots[slotOf(components, position * dimension)] = position + 1;
            }
        }
        return size - 1;
    }

    /** Adds a tuple to a set whose size the input decides. */
    void add(long[] tuple, Budget budget, int at) {
        budget.work(8, at);
        budget.requireRoom(bytes(), at);
        add(tuple);
    }

    private int slotOf(long[] values, int from) {
        long hash = 0;
        for (int k = 0; k < dimension; k++) {
            // Whole numbers differ only in their high bits, which the shift brings down.
            hash ^= values[from + k];
            hash = (hash ^ hash >>> 32) * 0x9e3779b97f4a7c15L;
        }
        int slot = (int) (hash >>> Long.numberOfLeadingZeros(slots.length - 1));
        while (slots[slot] != 0 && !holds(slots[slot] - 1, values, from)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private boolean holds(int position, long[] values, int from) {
        for (int k = 0; k < dimension; k++) {
            if (components[position * dimension + k] != values[from + k]) {
                return false;
            }
        }
        return true;
    }
}
