package org.karush.linalg.ldl;

import org.karush.linalg.ordering.EliminationTree;

/** The factors L and D of a scaled matrix, and the shape that each front had when they were computed. */
final class Factors {
    final Plan plan;
    final Pivots pivots;
    final Segment[] segments;
    /** Each front's number of rows, with those that its children delayed. */
    final int[] frontSizes;
    /** The rows that each front passed on: its border, then its delayed pivots. */
    final int[] remainderSizes;
    /** Where each front's list of rows starts in its segment. */
    final int[] rowStarts;
    /** Where each front starts on its stack. */
    final int[] stackStarts;
    /** The stack of each front: the parity of its depth. */
    final byte[] stackOfFront;

    Factors(Plan plan) {
        this.plan = plan;
        pivots = new Pivots(plan);
        int fronts = plan.tree.frontCount;
        frontSizes = new int[fronts];
        remainderSizes = plan.borderSizes.clone();
        rowStarts = new int[fronts];
        stackStarts = new int[fronts];
        stackOfFront = new byte[fronts];
        for (int f = fronts - 1; f >= 0; f--) {
            int parent = plan.tree.parents[f];
            stackOfFront[f] = (byte) (parent == FrontTree.NONE ? 0 : 1 - stackOfFront[parent]);
            frontSizes[f] = plan.borderSizes[f] + plan.pivotCount(f);
        }
        segments = new Segment[plan.segmentCount()];
        for (int s = 0; s < segments.length; s++) {
            segments[s] = new Segment(plan, s, stackOfFront);
        }
    }

    long entryCount() {
        long total = 0;
        for (int f = 0; f < frontSizes.length; f++) {
            total += (frontSizes[f] - remainderSizes[f]) * (frontSizes[f] + remainderSizes[f] + 1L) / 2;
        }
        return total;
    }

    /** Returns the operations in fronts of more than a given size. */
    double flops(int size) {
        double total = 0;
        for (int f = 0; f < frontSizes.length; f++) {
            if (frontSizes[f] > size) {
                total += EliminationTree.flops(frontSizes[f] - remainderSizes[f], remainderSizes[f]);
            }
        }
        return total;
    }
}
