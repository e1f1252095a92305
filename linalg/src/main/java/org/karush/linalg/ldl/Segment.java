package org.karush.linalg.ldl;

import static org.karush.linalg.dense.Packed.triangle;

import java.util.Arrays;
import org.karush.linalg.dense.Panel;

/**
 * The part of the factor L that one segment of the tree produces, and the room in which it is produced.
 *
 * <p>A front lists its variables in {@link #rows}. The pivot in its row r leaves r multipliers in {@link #multipliers},
 * the last row's first. Fronts at even and at odd depths are built on separate stacks, so a front never lies above its
 * children, and its Schur complement stays where it was computed until the parent has added it.
 */
final class Segment {
    final int firstFront;
    final int endFront;
    final double[][] stacks = new double[2][];
    final int[] stackTops = new int[2];

    double[] multipliers = {};
    int multiplierCount;
    int[] rows;
    int rowCount;

    /** The variables that other segments delayed into this one. */
    int[] adopted = new int[0];

    int adoptedCount;

    boolean hasTinyPivot;
    int negativeCount;
    int zeroCount;
    /** The largest sum of magnitudes that cancelled in a zero pivot. */
    double largestCancellation;

    /** The room for the case that no pivot is delayed. The thread that first needs it makes it. */
    private final int plannedMultipliers;

    private final int[] plannedHeights;
    private boolean hasRoom;

    Segment(Plan plan, int index, byte[] stackOfFront) {
        firstFront = plan.tree.segmentStarts[index];
        endFront = plan.tree.segmentStarts[index + 1];
        long entries = 0;
        for (int f = firstFront; f < endFront; f++) {
            entries += triangle(plan.borderSizes[f] + plan.pivotCount(f) - 1) - triangle(plan.borderSizes[f] - 1);
        }
        plannedMultipliers = capacity(entries, 0);
        rows = new int[plan.rowStarts[endFront] - plan.rowStarts[firstFront]];
        plannedHeights = stackHeights(plan, stackOfFront);
    }

    /** Follows the planned fronts on to the stacks and off them again. */
    private int[] stackHeights(Plan plan, byte[] stackOfFront) {
        int[] heights = new int[2];
        long[] tops = new long[2];
        for (int f = firstFront; f < endFront; f++) {
            int stack = stackOfFront[f];
            long end = tops[stack] + triangle(plan.borderSizes[f] + plan.pivotCount(f)) + Panel.PADDING;
            heights[stack] = Math.max(heights[stack], capacity(end, 0));
            tops[stack] += triangle(plan.borderSizes[f]);
            for (int child = plan.firstChildren[f]; child != FrontTree.NONE; child = plan.nextSiblings[child]) {
                tops[1 - stack] -= child >= firstFront ? triangle(plan.borderSizes[child]) : 0;
            }
        }
        return heights;
    }

    void clear() {
        if (!hasRoom) {
            multipliers = new double[plannedMultipliers];
            stacks[0] = new double[plannedHeights[0]];
            stacks[1] = new double[plannedHeights[1]];
            hasRoom = true;
        }
        stackTops[0] = 0;
        stackTops[1] = 0;
        multiplierCount = 0;
        rowCount = 0;
        adoptedCount = 0;
        negativeCount = 0;
        zeroCount = 0;
        largestCancellation = 0;
    }

    void adopt(int variable) {
        if (adoptedCount == adopted.length) {
            adopted = Arrays.copyOf(adopted, 2 * adoptedCount + 8);
        }
        adopted[adoptedCount++] = variable;
    }

    /** Makes room for a front on one of the stacks, and for its rows and multipliers. */
    void reserve(int stack, int size, int border) {
        long stackEnd = (long) stackTops[stack] + triangle(size) + Panel.PADDING;
        if (stackEnd > stacks[stack].length) {
            stacks[stack] = Arrays.copyOf(stacks[stack], capacity(stackEnd, stacks[stack].length / 8));
        }
        long multiplierEnd = (long) multiplierCount + triangle(size - 1) - triangle(border - 1);
        if (multiplierEnd > multipliers.length) {
            multipliers = Arrays.copyOf(multipliers, capacity(multiplierEnd, multipliers.length / 8));
        }
        if (rowCount + size > rows.length) {
            rows = Arrays.copyOf(rows, capacity(rowCount + size, rows.length / 4));
        }
    }

    private static int capacity(long needed, int spare) {
        if (needed + spare > Integer.MAX_VALUE - 8) {
            throw new OutOfMemoryError("the factors need an array of " + needed + " numbers");
        }
        return (int) (needed + spare);
    }
}
