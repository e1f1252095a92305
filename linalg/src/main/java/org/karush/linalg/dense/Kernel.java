package org.karush.linalg.dense;

/**
 * Applies a {@link Panel}. All kernels round every product and subtract the products in the order of the pivots, so
 * they give the same bits on every machine, and one can take over from another between any two updates.
 */
public interface Kernel {
    /** A range of rows given to {@link #applyToFront} starts at a multiple of this. */
    int ROW_ALIGNMENT = 4;

    /** Readies the panel for {@link #applyToFront} on rows below {@code size}. */
    void prepare(Panel panel, int size);

    /** Applies the panel to a range of the rows of a padded {@link Packed} front. Threads may share out the ranges. */
    void applyToFront(Panel panel, double[] front, int base, int fromRow, int toRow, double[] scratch);
}
