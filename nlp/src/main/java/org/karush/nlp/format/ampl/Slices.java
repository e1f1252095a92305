package org.karush.nlp.format.ampl;

import org.karush.core.internal.IntList;

/**
 * The members of a set, chained by the components that a pattern or a condition holds. With it, the arcs out of every
 * node of a network are found in one pass over the arcs, and not in one pass for each node.
 */
final class Slices {
    final Members members;
    private final Tuples held;
    private final IntList firsts = new IntList();
    private final int[] successors;

    Slices(Members members, Indexing.Item item, Budget budget) {
        this.members = members;
        long[] key = new long[item.keyCount()];
        held = new Tuples(key.length);
        successors = new int[members.size()];
        for (int position = members.size() - 1; position >= 0; position--) {
            for (int k = 0, next = 0; k < item.keys.length; k++) {
                if (item.keys[k] != null) {
                    key[next++] = members.get(position, k);
                }
            }
            budget.work(4, item.set.at);
            int group = held.add(key);
            if (group == firsts.size()) {
                firsts.add(members.size());
            }
            successors[position] = firsts.get(group);
            firsts.set(group, position);
        }
    }

    /** Returns the position of the first member that fits the keys, or the size of the set. */
    int first(Indexing.Item item, Frame frame) {
        long[] key = new long[item.keyCount()];
        int next = 0;
        for (Expression component : item.keys) {
            if (component != null) {
                key[next++] = component.known(frame);
            }
        }
        int group = held.indexOf(key);
        return group < 0 ? members.size() : firsts.get(group);
    }

    /** Returns the position of the next member with the same held components, or the size of the set. */
    int after(int position) {
        return successors[position];
    }
}
