package org.karush.linalg.lu;

import java.util.Arrays;

/**
 * Triangular solves on one work vector whose entries are numbered in pivot order.
 *
 * <p>A sparse sweep keeps a bit for each entry that may be nonzero and jumps from one set bit to the next, so it costs
 * the arithmetic plus a 64th of the dimension. That serves hypersparse solves (Hall and McKinnon 2005) without a
 * symbolic search. A dense sweep visits every entry and keeps no bits. Either leaves the list of nonzeros.
 */
final class Sweeps {
    /** Smaller results are rounding noise in a scaled matrix, and are dropped. */
    static final double NEGLIGIBLE = 1e-14;

    final double[] values;
    final int[] listed;
    int count;
    private final long[] bits;

    Sweeps(int size) {
        values = new double[size];
        listed = new int[size];
        bits = new long[(size + 63) >> 6];
    }

    /** Solves with a triangle whose lines reach only later entries. */
    void forward(Lines lines, double[] inversePivots, int size, boolean dense) {
        int found = 0;
        if (dense) {
            for (int k = 0; k < size; k++) {
                if (values[k] != 0) {
                    found = eliminate(lines, inversePivots, k, found);
                }
            }
        } else {
            markListed();
            for (int w = 0, words = (size + 63) >> 6; w < words; w++) {
                for (long word = bits[w]; word != 0; word = bits[w]) {
                    bits[w] = word & (word - 1);
                    found = eliminateMarking(lines, inversePivots, (w << 6) + Long.numberOfTrailingZeros(word), found);
                }
            }
        }
        count = found;
    }

    /** Solves with a triangle whose lines reach only earlier entries. */
    void backward(Lines lines, double[] inversePivots, int size, boolean dense) {
        int found = 0;
        if (dense) {
            for (int k = size - 1; k >= 0; k--) {
                if (values[k] != 0) {
                    found = eliminate(lines, inversePivots, k, found);
                }
            }
        } else {
            markListed();
            for (int w = (size - 1) >> 6; w >= 0; w--) {
                for (long word = bits[w]; word != 0; word = bits[w]) {
                    int bit = 63 - Long.numberOfLeadingZeros(word);
                    bits[w] = word ^ (1L << bit);
                    found = eliminateMarking(lines, inversePivots, (w << 6) + bit, found);
                }
            }
        }
        count = found;
    }

    /** Notes that an entry which is not listed may be nonzero in the next sparse sweep. */
    void mark(int k) {
        bits[k >> 6] |= 1L << k;
    }

    /** Takes the entries from {@code first} on, which must be zero and last in the list, out of the next sweep. */
    void unmarkFrom(int first) {
        while (count > 0 && listed[count - 1] >= first) {
            count--;
        }
        bits[first >> 6] &= (1L << first) - 1;
        Arrays.fill(bits, (first >> 6) + 1, bits.length, 0);
    }

    private void markListed() {
        for (int k = 0; k < count; k++) {
            mark(listed[k]);
        }
    }

    private int eliminate(Lines lines, double[] inversePivots, int k, int found) {
        double[] x = values;
        double solved = x[k] * inversePivots[k];
        if (Math.abs(solved) <= NEGLIGIBLE) {
            x[k] = 0;
            return found;
        }
        x[k] = solved;
        listed[found] = k;
        int[] index = lines.index;
        double[] value = lines.value;
        for (int at = lines.start[k], end = lines.end[k]; at < end; at++) {
            x[index[at]] -= solved * value[at];
        }
        return found + 1;
    }

    private int eliminateMarking(Lines lines, double[] inversePivots, int k, int found) {
        double[] x = values;
        double solved = x[k] * inversePivots[k];
        if (Math.abs(solved) <= NEGLIGIBLE) {
            x[k] = 0;
            return found;
        }
        x[k] = solved;
        listed[found] = k;
        int[] index = lines.index;
        double[] value = lines.value;
        for (int at = lines.start[k], end = lines.end[k]; at < end; at++) {
            int i = index[at];
            x[i] -= solved * value[at];
            mark(i);
        }
        return found + 1;
    }
}
