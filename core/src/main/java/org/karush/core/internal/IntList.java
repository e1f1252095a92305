package org.karush.core.internal;

import java.util.Arrays;

/** A growing list or stack of ints. */
public final class IntList {
    private int[] items = new int[8];
    private int size;

    public void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        items[size++] = item;
    }

    public int get(int index) {
        return items[index];
    }

    public void set(int index, int item) {
        items[index] = item;
    }

    public int pop() {
        return items[--size];
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public void clear() {
        size = 0;
    }

    /** Sorts the items from position {@code from} on. */
    public void sortFrom(int from) {
        Arrays.sort(items, from, size);
    }

    /** Returns the list's own storage, which may be longer than the list and is left behind when that grows. */
    public int[] array() {
        return items;
    }

    public int[] toArray() {
        return Arrays.copyOf(items, size);
    }
}
