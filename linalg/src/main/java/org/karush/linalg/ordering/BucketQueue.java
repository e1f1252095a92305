package org.karush.linalg.ordering;

import java.util.Arrays;

/** A priority queue of nodes with small whole keys. Of equal keys, the newest comes first. */
final class BucketQueue {
    private static final int NONE = -1;

    private final int size;
    /** The links of the nodes, followed by the head of each key's list. */
    private final int[] next;

    private final int[] previous;
    private int lowest;
    private int count;

    BucketQueue(int size, int largestKey) {
        this.size = size;
        next = new int[size + largestKey + 1];
        previous = new int[size];
        lowest = next.length;
        Arrays.fill(next, size, next.length, NONE);
    }

    void add(int node, int key) {
        int head = size + key;
        int first = next[head];
        next[node] = first;
        previous[node] = head;
        next[head] = node;
        if (first != NONE) {
            previous[first] = node;
        }
        lowest = Math.min(lowest, head);
        count++;
    }

    void remove(int node) {
        int after = next[node];
        next[previous[node]] = after;
        if (after != NONE) {
            previous[after] = previous[node];
        }
        count--;
    }

    /** Removes and returns a node with the lowest key, or returns -1. */
    int poll() {
        if (count == 0) {
            return NONE;
        }
        while (next[lowest] == NONE) {
            lowest++;
        }
        int node = next[lowest];
        remove(node);
        return node;
    }
}
