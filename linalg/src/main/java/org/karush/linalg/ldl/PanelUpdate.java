package org.karush.linalg.ldl;

import org.karush.linalg.dense.Kernel;
import org.karush.linalg.dense.Kernels;
import org.karush.linalg.dense.Panel;

/** Applies one thread's panel to its front, sharing out the rows if there are many. */
final class PanelUpdate implements Crew.Job {
    /** The least rows × rows × pivots that is worth sharing. */
    private static final long LEAST_SHARED_WORK = 1_000_000;

    private static final int PIECE_ROWS = 8 * Kernel.ROW_ALIGNMENT;

    final Panel panel = new Panel();
    private final Elimination elimination;
    private final int member;
    private double[] front = new double[0];
    private Kernel kernel = Kernels.PLAIN;
    private int base;
    private int size;

    PanelUpdate(Elimination elimination, int member) {
        this.elimination = elimination;
        this.member = member;
    }

    /** Updates the first rows of a front, and empties the panel. */
    void applyToFront(double[] values, int start, int rows) {
        if (panel.count > 0) {
            kernel = elimination.kernel();
            kernel.prepare(panel, rows);
            if ((long) rows * rows * panel.count < LEAST_SHARED_WORK) {
                kernel.applyToFront(panel, values, start, 0, rows, panel.scratch(rows));
            } else {
                front = values;
                base = start;
                size = rows;
                elimination.crew.share(this, (rows + PIECE_ROWS - 1) / PIECE_ROWS, member);
            }
        }
        panel.count = 0;
    }

    @Override
    public void run(int piece, int helper) {
        int from = piece * PIECE_ROWS;
        double[] scratch = elimination.worker(helper).blocked().panel.scratch(size);
        kernel.applyToFront(panel, front, base, from, Math.min(size, from + PIECE_ROWS), scratch);
    }
}
