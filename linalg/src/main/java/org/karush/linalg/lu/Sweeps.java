package org.karush.linalg.lu;

import java.util.Arrays;

/**
 * Triangular solves on one work vector whose entries are numbered in pivot order.
 *
 * <p>A bit is kept for each entry that may be nonzero. A sweep jumps from one such entry that has a line of the
 * triangle to the next, so it costs the arithmetic plus a 64th of the dimension. That serves hypersparse solves (Hall
 * and McKinnon 2005) without a symbolic search. For a result that will be dense, the bits are ignored and no more
 * marking is done.
 *
 * <p>A sweep leaves the division of each entry by its pivot to {@link #gather}.
 */
final class Sweeps {
    /** Smaller results are rounding noise in a scaled matrix, and are dropped. */
    static final double NEGLIGIBLE = 1e-14;

    final double[] values;
    private final long[] bits;
    private int size;
    private boolean dense;

    Sweeps(int capacity) {
        values = new double[capacity];
        bits = new long[(capacity + 63) >> 6];
    }

    /** Starts on a vector of zeros with so many entries. */
    void begin(int entryCount) {
        size = entryCount;
    }

    /** Stops keeping track of the nonzeros, until the next {@link #gather}. */
    void assumeDense() {
        dense = true;
    }

    boolean isDense() {
        return dense;
    }

    void set(int k, double value) {
        values[k] = value;
        bits[k >> 6] |= 1L << k;
    }

    void setUnlessNegligible(int k, double value) {
        long kept = counts(value);
        values[k] = Double.longBitsToDouble(Double.doubleToRawLongBits(value) & -kept);
        bits[k >> 6] |= kept << k;
    }

    /** Returns 0 for a negligible number and otherwise 1, without a branch that the processor could not predict. */
    private static int counts(double value) {
        return (int) (Double.doubleToRawLongBits(NEGLIGIBLE - Math.abs(value)) >>> 63);
    }

    /** Solves with a triangle whose lines reach only later entries. */
    void forward(Triangle triangle) {
        for (int w = 0, words = (size + 63) >> 6; w < words; w++) {
            long pending = triangle.occupied[w];
            if (dense) {
                for (; pending != 0; pending &= pending - 1) {
                    eliminate(triangle, (w << 6) + Long.numberOfTrailingZeros(pending));
                }
                continue;
            }
            for (long word = pending & bits[w]; word != 0; word = pending & bits[w]) {
                int bit = Long.numberOfTrailingZeros(word);
                pending &= -2L << bit;
                eliminateMarking(triangle, (w << 6) + bit);
            }
        }
    }

    /** Solves with a triangle whose lines reach only earlier entries. */
    void backward(Triangle triangle) {
        for (int w = (size - 1) >> 6; w >= 0; w--) {
            long pending = triangle.occupied[w];
            if (dense) {
                while (pending != 0) {
                    int bit = 63 - Long.numberOfLeadingZeros(pending);
                    pending ^= 1L << bit;
                    eliminate(triangle, (w << 6) + bit);
                }
                continue;
            }
            for (long word = pending & bits[w]; word != 0; word = pending & bits[w]) {
                int bit = 63 - Long.numberOfLeadingZeros(word);
                pending &= (1L << bit) - 1;
                eliminateMarking(triangle, (w << 6) + bit);
            }
        }
    }

    private void eliminate(Triangle triangle, int k) {
        double solved = values[k] * triangle.inversePivots[k];
        if (Math.abs(solved) > NEGLIGIBLE) {
            addLine(triangle.lines, k, -solved);
        }
    }

    private void eliminateMarking(Triangle triangle, int k) {
        double solved = values[k] * triangle.inversePivots[k];
        if (Math.abs(solved) > NEGLIGIBLE) {
            addLineMarking(triangle.lines, k, -solved);
        }
    }

    void addLine(Lines lines, int line, double factor) {
        double[] x = values;
        int[] index = lines.index;
        double[] value = lines.value;
        for (int at = lines.start[line], end = lines.end[line]; at < end; at++) {
            x[index[at]] += factor * value[at];
        }
    }

    void addLineMarking(Lines lines, int line, double factor) {
        double[] x = values;
        int[] index = lines.index;
        double[] value = lines.value;
        for (int at = lines.start[line], end = lines.end[line]; at < end; at++) {
            int i = index[at];
            x[i] += factor * value[at];
            bits[i >> 6] |= 1L << i;
        }
    }

    /**
     * Copies out the entries that are not negligible after dividing by their pivots, and if asked clears the vector.
     */
    void gather(double[] inversePivots, Packed result, boolean clear) {
        int words = (size + 63) >> 6;
        int found = 0;
        if (dense) {
            for (int k = 0; k < size; k++) {
                found = result.offer(found, k, values[k] * inversePivots[k]);
            }
            if (clear) {
                Arrays.fill(values, 0, size, 0);
                Arrays.fill(bits, 0, words, 0);
                dense = false;
            }
        } else {
            for (int w = 0; w < words; w++) {
                for (long word = bits[w]; word != 0; word &= word - 1) {
                    int k = (w << 6) + Long.numberOfTrailingZeros(word);
                    found = result.offer(found, k, values[k] * inversePivots[k]);
                    values[k] = clear ? 0 : values[k];
                }
                bits[w] = clear ? 0 : bits[w];
            }
        }
        result.count = found;
    }

    /** The nonzeros of a vector, side by side. */
    static final class Packed {
        final int[] slots;
        final double[] values;
        int count;

        Packed(int capacity) {
            slots = new int[capacity];
            values = new double[capacity];
        }

        /** Stores an entry, and returns where the next goes: the same place if this one is negligible. */
        private int offer(int place, int slot, double value) {
            slots[place] = slot;
            values[place] = value;
            return place + counts(value);
        }
    }
}
