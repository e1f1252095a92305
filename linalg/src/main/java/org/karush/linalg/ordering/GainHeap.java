package org.karush.linalg.ordering;

/** A binary heap of nodes, with the largest gain on top. Of equal gains, the one changed last comes first. */
final class GainHeap {
    private final int[] nodes;
    /** The gain in the upper half, and the time of its last change in the lower. */
    private final long[] keys;

    private final int[] positions;
    private int count;
    private int clock;

    GainHeap(int size) {
        nodes = new int[size];
        keys = new long[size];
        positions = new int[size];
    }

    void clear() {
        count = 0;
        clock = 0;
    }

    boolean isEmpty() {
        return count == 0;
    }

    void add(int node, int gain) {
        siftUp(count++, node, gain);
    }

    void raise(int node, int increase) {
        siftUp(positions[node], node, (int) (keys[positions[node]] >> 32) + increase);
    }

    int poll() {
        int top = nodes[0];
        long key = keys[--count];
        int position = 0;
        for (int child = 1; child < count; child = 2 * position + 1) {
            child += child + 1 < count && keys[child + 1] > keys[child] ? 1 : 0;
            if (keys[child] <= key) {
                break;
            }
            put(position, nodes[child], keys[child]);
            position = child;
        }
        put(position, nodes[count], key);
        return top;
    }

    private void siftUp(int start, int node, int gain) {
        long key = ((long) gain << 32) + clock++;
        int position = start;
        while (position > 0 && keys[(position - 1) / 2] < key) {
            int parent = (position - 1) / 2;
            put(position, nodes[parent], keys[parent]);
            position = parent;
        }
        put(position, node, key);
    }

    private void put(int position, int node, long key) {
        nodes[position] = node;
        keys[position] = key;
        positions[node] = position;
    }
}
