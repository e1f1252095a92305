package org.karush.linalg.dense;

/** The layout of a symmetric matrix as its lower triangle, row after row: (i, j) stands at {@code triangle(i) + j}. */
public final class Packed {
    /** The most rows for which {@link #triangle} does not overflow. */
    public static final int LARGEST_SIZE = 46_000;

    private Packed() {}

    /** Returns the number of entries in the first rows. */
    public static int triangle(int rows) {
        return (rows * (rows + 1)) >> 1;
    }
}
