package org.karush.ad.batch;

import org.karush.core.internal.IntList;

/** For each owner, a list of slots, each with a position in some array of values. */
final class Links {
    int[] start = {};
    int[] slots = {};
    int[] positions = {};

    private IntList owners = new IntList();
    private IntList unsorted = new IntList();

    void add(int owner, int slot, int position) {
        owners.add(owner);
        unsorted.add(slot);
        unsorted.add(position);
    }

    /** Enters an entry of a symmetric matrix under its row and under its column. */
    void addBothWays(int row, int column, int position) {
        add(row, column, position);
        if (column != row) {
            add(column, row, position);
        }
    }

    void sort(int ownerCount) {
        start = new int[ownerCount + 1];
        int[] order = Pattern.sortByKey(owners.array(), owners.size(), start);
        slots = new int[order.length];
        positions = new int[order.length];
        for (int k = 0; k < order.length; k++) {
            slots[k] = unsorted.get(2 * order[k]);
            positions[k] = unsorted.get(2 * order[k] + 1);
        }
        owners = new IntList();
        unsorted = new IntList();
    }
}
