package org.karush.linalg.ldl;

import java.util.Arrays;

/**
 * The values of the matrix A in the plan's numbering, and a diagonal S that brings the rows of S A S near to norm 1.
 *
 * <p>The usual scaling takes two sweeps. One step of Ruiz's (2001) iteration tames the huge diagonals of a barrier
 * method. Then each row is scaled fully against the others, which restores a constraint whose variables have all been
 * scaled down. A tiny diagonal beside ordinary entries stays tiny, so that it is paired and not used as a pivot.
 */
final class ScaledMatrix implements Crew.Job {
    private enum Sweep {
        FIRST,
        SECOND,
        NORMS
    }

    private static final int MOST_SWEEPS = 40;
    /** Rows count as balanced when their norms are within this factor of 1. */
    private static final double BALANCE = 30;
    /** The square of a larger scale could overflow. */
    private static final double LARGEST_SCALE = 1e150;

    /** The unscaled off-diagonal entries, then from {@link #diagonal} on the diagonal. */
    final double[] entries;

    final int diagonal;
    final double[] scales;

    private final Plan plan;
    private final Crew crew;
    private final double[] firstScales;
    private final double[] sums;
    private double[] values;
    private Sweep sweep = Sweep.FIRST;
    private boolean finite;

    ScaledMatrix(Plan plan, Crew crew) {
        this.plan = plan;
        this.crew = crew;
        diagonal = plan.entryRows.length;
        entries = new double[diagonal + plan.size];
        values = entries;
        scales = plan.standIns.newVector();
        firstScales = plan.standIns.newVector();
        sums = plan.standIns.newVector();
    }

    /** Takes new values and scales them. Returns false if any is not finite. */
    boolean load(double[] tripletValues) {
        values = tripletValues;
        finite = true;
        sweep(Sweep.FIRST);
        values = entries;
        sweep(Sweep.SECOND);
        return finite;
    }

    /** Goes on with Ruiz's iteration if some row is far from norm 1, and returns whether one was. */
    boolean rebalance() {
        for (int count = 0; count < MOST_SWEEPS; count++) {
            sweep(Sweep.NORMS);
            double tolerance = count == 0 ? BALANCE : 2;
            boolean balanced = true;
            for (int v = 0; v < plan.size; v++) {
                double norm = scales[v] * sums[v] + Math.abs(scaledDiagonal(v));
                sums[v] = norm > 0 ? norm : 1;
                balanced &= sums[v] < tolerance && sums[v] * tolerance > 1;
            }
            if (balanced) {
                return count > 0;
            }
            for (int v = 0; v < plan.size; v++) {
                scales[v] /= Math.sqrt(sums[v]);
            }
        }
        return true;
    }

    double scaledDiagonal(int variable) {
        return entries[diagonal + variable] * scales[variable] * scales[variable];
    }

    private void sweep(Sweep kind) {
        sweep = kind;
        crew.traverse(this, true);
    }

    @Override
    public void run(int segment, int member) {
        int from = plan.firstVariable(segment);
        int to = plan.firstVariable(segment + 1);
        Arrays.fill(sums, from, to, 0);
        plan.standIns.gather(segment, sums);
        if (sweep == Sweep.FIRST) {
            plan.triplets.fetch(segment, values, entries);
            sumRows(from, to);
            scaleHalfway(from, to);
        } else if (sweep == Sweep.SECOND) {
            sumScaledRows(segment, from, to, firstScales);
            scaleFully(from, to);
        } else {
            sumScaledRows(segment, from, to, scales);
        }
    }

    private void scaleHalfway(int from, int to) {
        for (int v = from; v < to; v++) {
            double norm = sums[v] + Math.abs(entries[diagonal + v]);
            if (!(norm < Double.POSITIVE_INFINITY)) {
                finite = false;
            }
            sums[v] = norm >= Double.MIN_NORMAL ? norm : 1;
        }
        // On their own, the roots and divisions are vectorised.
        for (int v = from; v < to; v++) {
            firstScales[v] = 1 / Math.sqrt(sums[v]);
        }
    }

    private void scaleFully(int from, int to) {
        System.arraycopy(entries, diagonal + from, scales, from, to - from);
        for (int v = from; v < to; v++) {
            scales[v] = 1 / (sums[v] + Math.sqrt(Math.abs(scales[v])));
        }
        for (int v = from; v < to; v++) {
            if (!(scales[v] < LARGEST_SCALE)) {
                scales[v] = firstScales[v];
            }
        }
    }

    /** Adds the off-diagonal magnitudes in a range of columns to the sums of both of their rows. */
    private void sumRows(int from, int to) {
        int[] rows = plan.entryRows;
        int[] columns = plan.entryColumns;
        for (int e = plan.entryStarts[from], end = plan.entryStarts[to]; e < end; e++) {
            double magnitude = Math.abs(entries[e]);
            sums[rows[e]] += magnitude;
            sums[columns[e]] += magnitude;
        }
    }

    private void sumScaledRows(int segment, int from, int to, double[] weights) {
        plan.standIns.copy(segment, weights);
        int[] rows = plan.entryRows;
        int[] columns = plan.entryColumns;
        for (int e = plan.entryStarts[from], end = plan.entryStarts[to]; e < end; e++) {
            int i = rows[e];
            int j = columns[e];
            double magnitude = Math.abs(entries[e]);
            sums[i] += magnitude * weights[j];
            sums[j] += magnitude * weights[i];
        }
    }
}
