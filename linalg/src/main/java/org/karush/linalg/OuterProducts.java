package org.karush.linalg;

import java.util.Arrays;
import java.util.concurrent.RecursiveAction;
import org.karush.linalg.dense.Kernel;
import org.karush.linalg.dense.Kernels;
import org.karush.linalg.dense.Packed;
import org.karush.linalg.dense.Panel;

/**
 * Sums many outer products u vᵀ whose total is symmetric, such as the rows of a dense JᵀWJ, by the block kernel of the
 * factorisation.
 *
 * <p>The terms are cut into parts by their number and size alone, and the parts are added in order. So the sum has the
 * same bits on any number of threads.
 */
public final class OuterProducts {
    /** Gives the vectors of each term. Several threads may ask at once. */
    @FunctionalInterface
    public interface Terms {
        /** Enters the nonzeros of u and v in arrays that hold zeros. */
        void fill(int term, double[] left, double[] right);
    }

    /** The operations in a part that repay handing it to a thread. */
    private static final double LEAST_PART_FLOPS = 1e7;

    private static final int MOST_PARTS = 8;

    private final int size;
    private final int termCount;
    private final Terms terms;
    private final Part[] parts;
    private final Share[] shares;

    /** Prepares for vectors of one size. {@code threads} is the most to use, the caller's included. */
    public OuterProducts(int size, int termCount, Terms terms, int threads) {
        if (size > Packed.LARGEST_SIZE) {
            throw new OutOfMemoryError("the second derivatives need a dense block of " + size + " rows");
        }
        this.size = size;
        this.termCount = termCount;
        this.terms = terms;
        // Each part has a triangle of its own, and together they take no more room than the terms would.
        double affordable = Math.min(flops() / LEAST_PART_FLOPS, 2.0 * termCount / size);
        parts = new Part[Integer.highestOneBit((int) Math.max(1, Math.min(MOST_PARTS, affordable)))];
        Arrays.setAll(parts, Part::new);
        shares = new Share[Math.max(1, Math.min(threads, parts.length))];
        Arrays.setAll(shares, Share::new);
        Kernels.prepareFor(flops());
    }

    /** Returns where the entry (row, column) of the lower triangle stands in the sum. */
    public static int place(int row, int column) {
        return Packed.triangle(row) + column;
    }

    /** Returns the lower triangle of the sum, row after row, in an array that the next call overwrites. */
    public double[] sum() {
        for (int k = 1; k < shares.length; k++) {
            shares[k].reinitialize();
            shares[k].fork();
        }
        try {
            shares[0].compute();
        } finally {
            for (int k = shares.length - 1; k > 0; k--) {
                shares[k].join();
            }
        }
        double[] total = parts[0].negatedSum;
        for (int p = 1; p < parts.length; p++) {
            double[] part = parts[p].negatedSum;
            for (int k = 0; k < total.length; k++) {
                total[k] += part[k];
            }
        }
        for (int k = 0; k < total.length; k++) {
            total[k] = 0 - total[k];
        }
        return total;
    }

    private double flops() {
        return (double) termCount * size * size;
    }

    /** A run of terms. The kernel subtracts their products. */
    private final class Part {
        private final double[] negatedSum = new double[Packed.triangle(size) + Panel.PADDING];
        private final Panel panel = new Panel();
        private final int index;

        Part(int index) {
            this.index = index;
            panel.reserve(size, Panel.WIDTH);
        }

        void sum(Kernel kernel) {
            Arrays.fill(negatedSum, 0);
            int end = (int) ((index + 1L) * termCount / parts.length);
            for (int term = (int) ((long) index * termCount / parts.length); term < end; ) {
                for (panel.count = 0; panel.count < Panel.WIDTH && term < end; panel.count++) {
                    Arrays.fill(panel.multipliers[panel.count], 0);
                    Arrays.fill(panel.rows[panel.count], 0);
                    terms.fill(term++, panel.multipliers[panel.count], panel.rows[panel.count]);
                }
                kernel.prepare(panel, size);
                kernel.applyToFront(panel, negatedSum, 0, 0, size, panel.scratch(size));
            }
        }
    }

    /** The parts that one thread sums. If the pool is busy, the caller does so on joining it. */
    @SuppressWarnings("serial")
    private final class Share extends RecursiveAction {
        private final int first;

        Share(int first) {
            this.first = first;
        }

        @Override
        protected void compute() {
            for (int p = first; p < parts.length; p += shares.length) {
                parts[p].sum(Kernels.fastest());
            }
        }
    }
}
