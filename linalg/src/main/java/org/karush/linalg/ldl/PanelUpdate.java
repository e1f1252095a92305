package org.karush.linalg.ldl;

import static org.karush.linalg.dense.Packed.triangle;

import org.karush.linalg.dense.Panel;

/** Applies a panel to a front. */
final class PanelUpdate {
    final Panel panel = new Panel();
    private double[] copy = new double[0];

    /** Updates the first rows of a front, and empties the panel. */
    void apply(double[] front, int base, int size) {
        if (copy.length < size) {
            copy = new double[2 * size];
        }
        for (int i = 0; i < size && panel.count > 0; i++) {
            System.arraycopy(front, base + triangle(i), copy, 0, i + 1);
            panel.applyToRow(copy, i, i + 1);
            System.arraycopy(copy, 0, front, base + triangle(i), i + 1);
        }
        panel.count = 0;
    }
}
