package org.karush.linalg.lu;

import java.util.Arrays;

/** Rows or columns in doubly linked lists, one list for each number of entries. */
final class CountLists {
    /** The successor of each item, or -1; element {@code size + c} is the head of the list for count c. */
    private final int[] next;

    private final int[] previous;
    private final int size;

    CountLists(int size) {
        this.size = size;
        next = new int[2 * size + 1];
        previous = new int[size];
    }

    void clear() {
        Arrays.fill(next, size, next.length, -1);
    }

    int first(int count) {
        return next[size + count];
    }

    int next(int item) {
        return next[item];
    }

    void add(int item, int count) {
        int successor = next[size + count];
        next[item] = successor;
        previous[item] = size + count;
        next[size + count] = item;
        if (successor >= 0) {
            previous[successor] = item;
        }
    }

    void remove(int item) {
        next[previous[item]] = next[item];
        if (next[item] >= 0) {
            previous[next[item]] = previous[item];
        }
    }
}
