package org.karush.linalg.dense;

import static org.karush.linalg.dense.Packed.triangle;

/** Updates each row of a front in a copy, as the JIT does not vectorise a loop over arrays at different offsets. */
final class PlainKernel implements Kernel {
    @Override
    public void prepare(Panel panel, int size) {}

    @Override
    public void applyToFront(Panel panel, double[] front, int base, int fromRow, int toRow, double[] scratch) {
        for (int i = fromRow; i < toRow; i++) {
            System.arraycopy(front, base + triangle(i), scratch, 0, i + 1);
            panel.applyToRow(scratch, i, i + 1);
            System.arraycopy(scratch, 0, front, base + triangle(i), i + 1);
        }
    }
}
