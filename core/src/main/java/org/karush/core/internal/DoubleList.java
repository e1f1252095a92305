package org.karush.core.internal;

import java.util.Arrays;

/** A growing list or stack of doubles. */
public final class DoubleList {
    private double[] items = new double[8];
    private int size;

    public void add(double item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        items[size++] = item;
    }

    public double get(int index) {
        return items[index];
    }

    public void set(int index, double item) {
        items[index] = item;
    }

    public double pop() {
        return items[--size];
    }

    public int size() {
        return size;
    }

    public void clear() {
        size = 0;
    }

    public double[] toArray() {
        return Arrays.copyOf(items, size);
    }
}
