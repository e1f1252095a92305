package org.karush.nlp.format.ampl;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Values of one symbol, by subscript. */
final class Table {
    /** A value, or the members of a set, with the place where it was given. */
    record Entry(long value, @Nullable Members members, int at) {
        Entry(long value, int at) {
            this(value, null, at);
        }

        long bytes() {
            return Budget.ENTRY_BYTES + (members == null ? 0 : members.bytes());
        }
    }

    private final int dimension;
    private final List<Entry> entries = new ArrayList<>();

    /** Made with the first entry, since most tables stay empty. */
    private @Nullable Tuples keys;

    private long bytes;

    Table(int dimension) {
        this.dimension = dimension;
    }

    int size() {
        return entries.size();
    }

    long[] key(int position) {
        return Objects.requireNonNull(keys).tuple(position, dimension);
    }

    Entry entry(int position) {
        return entries.get(position);
    }

    @Nullable
    Entry get(long[] key) {
        int position = keys == null ? -1 : keys.indexOf(key);
        return position < 0 ? null : entries.get(position);
    }

    void put(long[] key, Entry entry, Budget budget) {
        if (keys == null) {
            keys = new Tuples(dimension);
        }
        int position = keys.add(key);
        long growth = entry.bytes();
        if (position == entries.size()) {
            entries.add(entry);
            growth += keys.memberBytes();
        } else {
            growth -= entries.set(position, entry).bytes();
        }
        bytes += growth;
        budget.keep(growth, entry.at());
    }

    void clear(Budget budget) {
        budget.keep(-bytes, Fault.NOWHERE);
        bytes = 0;
        keys = null;
        entries.clear();
    }
}
