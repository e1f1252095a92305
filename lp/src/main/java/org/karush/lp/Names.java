package org.karush.lp;

import java.util.Arrays;

/** Distinct names in order, shared between copies of a program until one of them adds a name. */
final class Names {
    private final String kind;
    private String[] names;
    /** An open-addressed table of indices plus one. */
    private int[] table;

    private int count;
    private boolean shared;

    Names(String kind) {
        this(kind, new String[8], new int[16], 0);
    }

    private Names(String kind, String[] names, int[] table, int count) {
        this.kind = kind;
        this.names = names;
        this.table = table;
        this.count = count;
    }

    Names share() {
        shared = true;
        return this;
    }

    /** Returns the list with one more name: this one, or a copy if this one is shared. */
    Names with(String name) {
        if (shared) {
            return new Names(kind, names.clone(), table.clone(), count).with(name);
        }
        if (count == names.length) {
            names = Arrays.copyOf(names, 4 * count);
            table = new int[2 * names.length];
            for (int k = 0; k < count; k++) {
                table[slot(names[k])] = k + 1;
            }
        }
        int slot = slot(name);
        if (table[slot] != 0 || name.isEmpty()) {
            throw new IllegalArgumentException(
                    name.isEmpty() ? "a " + kind + " needs a name" : "there is already a " + kind + " '" + name + "'");
        }
        names[count++] = name;
        table[slot] = count;
        return this;
    }

    int count() {
        return count;
    }

    String get(int index) {
        return names[checked(index)];
    }

    int checked(int index) {
        if (index < 0 || index >= count) {
            throw new IndexOutOfBoundsException("no " + kind + " has index " + index + "; there are " + count);
        }
        return index;
    }

    int indexOf(String name) {
        int index = table[slot(name)] - 1;
        if (index < 0) {
            throw new IllegalArgumentException("there is no " + kind + " '" + name + "'");
        }
        return index;
    }

    /** Returns the name, with primes added until it is not in the list. */
    String unused(String wanted) {
        String name = wanted;
        while (table[slot(name)] != 0) {
            name += "'";
        }
        return name;
    }

    private int slot(String name) {
        int slot = (name.hashCode() * 0x9e3779b9) >>> Integer.numberOfLeadingZeros(table.length - 1);
        while (table[slot] != 0 && !names[table[slot] - 1].equals(name)) {
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }
}
