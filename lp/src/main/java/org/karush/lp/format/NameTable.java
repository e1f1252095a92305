package org.karush.lp.format;

import java.util.Arrays;

/** Numbers the names in a text, looking them up by their bytes so that no string is made for each mention. */
final class NameTable {
    private final byte[] text;
    /** A name's last eight bytes, mixed with any before them. With the length, it identifies a short name. */
    private long[] keys = new long[64];

    private int[] starts = new int[64];
    private int[] lengths = new int[64];
    /** Open-addressed, holding numbers plus one. */
    private int[] table = new int[256];

    private int count;

    NameTable(byte[] text) {
        this.text = text;
    }

    int count() {
        return count;
    }

    /** Returns the number of the name in {@code text[from..to)}, or -1. */
    int find(int from, int to) {
        long key = key(from, to);
        for (int slot = home(key); table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
            int k = table[slot] - 1;
            if (keys[k] == key && lengths[k] == to - from && (to - from <= 8 || matches(k, from, to))) {
                return k;
            }
        }
        return -1;
    }

    /** Returns whether name k is the one in {@code text[from..to)}. */
    boolean matches(int k, int from, int to) {
        return Arrays.equals(text, starts[k], starts[k] + lengths[k], text, from, to);
    }

    /** Numbers a name that is not yet in the table. */
    int add(int from, int to) {
        if (count == keys.length) {
            keys = Arrays.copyOf(keys, 4 * count);
            starts = Arrays.copyOf(starts, 4 * count);
            lengths = Arrays.copyOf(lengths, 4 * count);
            table = new int[8 * count];
            for (int k = 0; k < count; k++) {
                place(k);
            }
        }
        keys[count] = key(from, to);
        starts[count] = from;
        lengths[count] = to - from;
        place(count);
        return count++;
    }

    private void place(int k) {
        int slot = home(keys[k]);
        while (table[slot] != 0) {
            slot = (slot + 1) & (table.length - 1);
        }
        table[slot] = k + 1;
    }

    private long key(int from, int to) {
        long key = 0;
        for (int at = from; at < to; at++) {
            key = (key << 8) + (key >>> 56) * 0x2545f4914f6cdd1dL + (text[at] & 0xff);
        }
        return key;
    }

    private int home(long key) {
        return (int) (((key ^ (key >>> 29)) * 0x9e3779b97f4a7c15L) >>> Long.numberOfLeadingZeros(table.length - 1L));
    }
}
