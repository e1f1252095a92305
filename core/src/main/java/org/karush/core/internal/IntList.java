package org.karush.core.internal;

import java.util.Arrays;

/** A growing list or stack of ints. */
public final class IntList {
    private int[] items;
    private int size;

    public IntList() {
        this(8);
    }

    /** Makes room for so many items. */
    public IntList(int capacity) {
        items = new int[Math.max(1, capacity)];
    }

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

    /** Gives back the room for further items. */
    public void trim() {
        items = size == items.length ? items : Arrays.copyOf(items, Math.max(1, size));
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
