package org.karush.linalg.lu;

import java.util.Arrays;

/** The rows or the columns of a sparse matrix in one pool. A line that outgrows its room moves to the pool's end. */
final class Lines {
    final int[] start;
    final int[] end;
    private final int[] limit;
    int[] index;
    double[] value;
    private int used;

    Lines(int lineCount) {
        start = new int[lineCount];
        end = new int[lineCount];
        limit = new int[lineCount];
        index = new int[2 * lineCount];
        value = new double[2 * lineCount];
    }

    /** Empties the pool. Each line must be opened again before use. */
    void reset() {
        used = 0;
    }

    /** Starts a line afresh, with room for so many entries. */
    void open(int line, int room) {
        if (used + room > index.length) {
            index = Arrays.copyOf(index, 2 * (used + room));
            value = Arrays.copyOf(value, index.length);
        }
        start[line] = used;
        end[line] = used;
        used += room;
        limit[line] = used;
    }

    /** Replaces the first {@code lineCount} lines by the given entries. */
    void fill(int lineCount, int[] lines, int[] indices, double[] values, int count) {
        Arrays.fill(end, 0, lineCount, 0);
        for (int k = 0; k < count; k++) {
            end[lines[k]]++;
        }
        reset();
        for (int line = 0; line < lineCount; line++) {
            open(line, end[line]);
        }
        for (int k = 0; k < count; k++) {
            int at = end[lines[k]]++;
            index[at] = indices[k];
            value[at] = values[k];
        }
    }

    int length(int line) {
        return end[line] - start[line];
    }

    void append(int line, int entryIndex, double entryValue) {
        if (end[line] == limit[line]) {
            relocate(line);
        }
        int at = end[line]++;
        index[at] = entryIndex;
        value[at] = entryValue;
    }

    /** Returns where in the pool an entry is, which must exist. */
    int find(int line, int entryIndex) {
        int at = start[line];
        while (index[at] != entryIndex) {
            at++;
        }
        return at;
    }

    /** Removes an entry, which must exist, and returns its value. */
    double remove(int line, int entryIndex) {
        int at = find(line, entryIndex);
        double removed = value[at];
        int last = --end[line];
        index[at] = index[last];
        value[at] = value[last];
        return removed;
    }

    private void relocate(int line) {
        int from = start[line];
        int length = length(line);
        open(line, 2 * length + 4);
        System.arraycopy(index, from, index, start[line], length);
        System.arraycopy(value, from, value, start[line], length);
        end[line] += length;
    }
}
