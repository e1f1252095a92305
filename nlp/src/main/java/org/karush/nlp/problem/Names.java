package org.karush.nlp.problem;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names of variables, constraints or parameters. One without a name costs nothing, and is called as in AMPL. */
public final class Names {
    private final String unnamed;
    private @Nullable String[] names = {};
    private int size;
    private boolean shared;

    /** Built on the first look-up. Volatile, since a snapshot may be asked from any thread. */
    private volatile @Nullable Map<String, Integer> positions;

    Names(String unnamed) {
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
        Map<String, Integer> known = positions;
        if (known == null) {
            known = new HashMap<>();
            for (int i = 0; i < size; i++) {
                known.putIfAbsent(get(i), i);
            }
            positions = known;
        }
        return known.getOrDefault(name, -1);
    }

    /** Returns the position of a name that a user asked for; {@code kind} says what it should name. */
    public int require(String name, String kind) {
        int index = indexOf(name);
        if (index < 0) {
            throw new IllegalArgumentException("the model has no " + kind + " named '" + name + "'");
        }
        return index;
    }

    /** Names or renames an entry. */
    public void set(int index, String name) {
        store(index, name);
        positions = null;
    }

    int add(@Nullable String name) {
        if (name != null) {
            store(size, name);
        }
        Map<String, Integer> known = positions;
        if (known != null) {
            known.putIfAbsent(get(size), size);
        }
        return size++;
    }

    /** Returns a copy; the two share their storage until either changes. */
    Names copy() {
        Names copy = new Names(unnamed);
        copy.names = names;
        copy.size = size;
        copy.shared = true;
        shared = true;
        return copy;
    }

    private void store(int index, String name) {
        if (shared || index >= names.length) {
            names = Arrays.copyOf(names, Math.max(size, 2 * index + 8));
            shared = false;
        }
        names[index] = name;
    }
}
