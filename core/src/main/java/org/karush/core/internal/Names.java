package org.karush.core.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Names in order, and their positions. An entry without a name costs nothing, and is called as in AMPL.
 *
 * <p>A copy shares its storage until either side changes, so a snapshot is free. Any number of threads may read and
 * copy a list while none changes it.
 */
public final class Names {
    private final String unnamed;
    private @Nullable String[] names = {};
    private int size;
    private boolean shared;

    /** Open-addressed, holding positions plus one. It is built on the first look-up, which any thread may make. */
    private volatile int @Nullable [] table;

    /** Starts an empty list, in which an entry without a name is called {@code unnamed[1]} and so on. */
    public Names(String unnamed) {
        this.unnamed = unnamed;
    }

    public int size() {
        return size;
    }

    public String get(int index) {
        String name = index < names.length ? names[index] : null;
        return name != null ? name : unnamed + "[" + (index + 1) + "]";
    }

    /** Returns the first position of a name, or -1. */
    public int indexOf(String name) {
        int[] slots = table();
        return slots[slot(slots, name)] - 1;
    }

    /** Looks up the UTF-8 name in {@code text[from..to)}. If it is ASCII, no string is made for it. */
    public int indexOf(byte[] text, int from, int to) {
        int hash = 0;
        int bits = 0;
        for (int at = from; at < to; at++) {
            hash = 31 * hash + text[at]; // As String.hashCode is specified.
            bits |= text[at];
        }
        if (bits < 0) {
            return indexOf(new String(text, from, to - from, UTF_8));
        }
        int[] slots = table();
        int slot = home(slots, hash);
        while (slots[slot] != 0 && !spells(get(slots[slot] - 1), text, from, to)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slots[slot] - 1;
    }

    /** Returns the position of a name that a user asked for; {@code kind} says what it should name. */
    public int require(String name, String kind) {
        int index = indexOf(name);
        if (index < 0) {
            throw new IllegalArgumentException("the model has no " + kind + " named '" + name + "'");
        }
        return index;
    }

    /** Returns the name, with primes added until it is not in the list. */
    public String unused(String wanted) {
        String name = wanted;
        while (indexOf(name) >= 0) {
            name += "'";
        }
        return name;
    }

    /** Names or renames an entry. */
    public void set(int index, String name) {
        store(index, name);
        table = null;
    }

    /** Adds an entry, whose name may repeat another, and returns its position. */
    public int add(@Nullable String name) {
        if (name != null) {
            store(size, name);
        }
        int[] slots = table;
        if (slots != null) {
            if (2 * size >= slots.length) {
                table = null;
            } else {
                unshare();
                enter(table(), size);
            }
        }
        return size++;
    }

    public Names copy() {
        Names copy = new Names(unnamed);
        copy.names = names;
        copy.size = size;
        copy.table = table;
        copy.shared = true;
        shared = true;
        return copy;
    }

    private void store(int index, String name) {
        unshare();
        if (index >= names.length) {
            names = Arrays.copyOf(names, Math.max(size, 2 * index + 8));
        }
        names[index] = name;
    }

    private void unshare() {
        if (shared) {
            int[] slots = table;
            names = names.clone();
            table = slots == null ? null : slots.clone();
            shared = false;
        }
    }

    private int[] table() {
        int[] slots = table;
        if (slots == null) {
            slots = new int[Integer.highestOneBit(size + 4) * (size < 1 << 20 ? 8 : 4)];
            for (int index = 0; index < size; index++) {
                enter(slots, index);
            }
            table = slots;
        }
        return slots;
    }

    private void enter(int[] slots, int index) {
        int slot = slot(slots, get(index));
        slots[slot] = slots[slot] == 0 ? index + 1 : slots[slot];
    }

    private int slot(int[] slots, String name) {
        int slot = home(slots, name.hashCode());
        while (slots[slot] != 0 && !get(slots[slot] - 1).equals(name)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    /** Fibonacci hashing spreads the neighbouring hash codes of names such as x1, x2 and x3. */
    private static int home(int[] slots, int hash) {
        return (hash * 0x9e3779b9) >>> Integer.numberOfLeadingZeros(slots.length - 1);
    }

    private static boolean spells(String name, byte[] ascii, int from, int to) {
        if (name.length() != to - from) {
            return false;
        }
        for (int at = from; at < to; at++) {
            if (name.charAt(at - from) != ascii[at]) {
                return false;
            }
        }
        return true;
    }
}
