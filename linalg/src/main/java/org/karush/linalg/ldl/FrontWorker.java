package org.karush.linalg.ldl;

import static org.karush.linalg.dense.Packed.triangle;
import static org.karush.linalg.ldl.FrontTree.NONE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Assembles and eliminates the fronts of one segment at a time. One thread owns an instance. */
final class FrontWorker {
    private final Plan plan;
    private final ScaledMatrix matrix;
    private final Factors factors;
    private final Elimination elimination;
    private final int member;
    private @Nullable BlockedFront blocked;

    FrontWorker(Elimination elimination, int member) {
        this.elimination = elimination;
        this.member = member;
        matrix = elimination.matrix;
        factors = elimination.factors;
        plan = factors.plan;
    }

    BlockedFront blocked() {
        if (blocked == null) {
            blocked = new BlockedFront(factors.pivots, new PanelUpdate(elimination, member), factors.segments[0]);
        }
        return blocked;
    }

    /** Factors a segment, unless it turns out to have more negative pivots than allowed. */
    void factor(int index, int mostNegative) {
        Segment segment = factors.segments[index];
        segment.clear();
        Pivots pivots = factors.pivots;
        int from = plan.firstVariable(index);
        int to = plan.firstVariable(index + 1);
        plan.standIns.copy(index, matrix.scales);
        pivots.start(matrix, from, to);
        plan.standIns.gather(index, pivots.magnitudes);
        for (int f = segment.firstFront; f < segment.endFront && segment.negativeCount <= mostNegative; f++) {
            factorFront(segment, f);
        }
        segment.hasTinyPivot = pivots.anyTiny(from, to);
        for (int k = 0; k < segment.adoptedCount; k++) {
            segment.hasTinyPivot |= pivots.isTiny(segment.adopted[k]);
        }
    }

    private void factorFront(Segment segment, int f) {
        int border = plan.borderSizes[f];
        int plannedSize = plan.rowStarts[f + 1] - plan.rowStarts[f];
        int size = plannedSize;
        for (int child = plan.firstChildren[f]; child != NONE; child = plan.nextSiblings[child]) {
            size += factors.remainderSizes[child] - plan.borderSizes[child];
        }
        int stack = factors.stackOfFront[f];
        segment.reserve(stack, Plan.checkedSize(size), border);
        double[] front = segment.stacks[stack];
        int base = segment.stackTops[stack];
        System.arraycopy(plan.rows, plan.rowStarts[f], segment.rows, segment.rowCount, plannedSize);
        Arrays.fill(front, base, base + triangle(size), 0);
        placeEntries(f, front, base, plannedSize);
        int nextDelayed = plannedSize;
        for (int child = plan.firstChildren[f]; child != NONE; child = plan.nextSiblings[child]) {
            Segment owner = segment;
            int start = factors.stackStarts[child];
            if (child >= segment.firstFront) {
                segment.stackTops[1 - stack] = Math.min(segment.stackTops[1 - stack], start);
            } else {
                owner = factors.segments[plan.segmentOfFront[child]];
            }
            addBorder(child, owner.stacks[1 - stack], start, front, base);
            if (factors.remainderSizes[child] > plan.borderSizes[child]) {
                nextDelayed = addDelayed(child, owner, segment, front, base, nextDelayed);
            }
        }

        int remaining = size;
        if (SmallFront.suits(size, border)) {
            remaining = SmallFront.eliminate(factors.pivots, segment, front, base, size, border);
        }
        if (remaining > border) {
            remaining = blocked().eliminate(segment, front, base, size, remaining, border, size - plannedSize);
        }
        factors.frontSizes[f] = size;
        factors.remainderSizes[f] = remaining;
        factors.rowStarts[f] = segment.rowCount;
        factors.stackStarts[f] = base;
        segment.rowCount += size;
        segment.stackTops[stack] = base + triangle(remaining);
    }

    private void placeEntries(int f, double[] front, int base, int plannedSize) {
        int first = plan.tree.pivotStarts[f];
        int end = plan.tree.pivotStarts[f + 1];
        for (int v = first, rows = plannedSize; v < end; v++, rows--) {
            front[base + triangle(rows) - 1] = matrix.scaledDiagonal(v);
        }
        double[] entries = matrix.entries;
        double[] scales = matrix.scales;
        for (int e = plan.entryStarts[first], last = plan.entryStarts[end]; e < last; e++) {
            front[base + plan.entryPlaces[e]] = entries[e] * scales[plan.entryRows[e]] * scales[plan.entryColumns[e]];
        }
    }

    private void addBorder(int child, double[] source, int start, double[] front, int base) {
        int[] places = plan.placesInParent;
        int first = plan.rowStarts[child];
        for (int i = 0, from = start, border = plan.borderSizes[child]; i < border; from += ++i) {
            int row = base + triangle(places[first + i]);
            for (int j = 0; j <= i; j++) {
                front[row + places[first + j]] += source[from + j];
            }
        }
    }

    /** Appends a child's delayed rows to the front from {@code firstRow} on, and returns the row after them. */
    private int addDelayed(int child, Segment owner, Segment segment, double[] front, int base, int firstRow) {
        double[] source = owner.stacks[factors.stackOfFront[child]];
        int border = plan.borderSizes[child];
        int delayed = factors.remainderSizes[child] - border;
        for (int k = 0; k < delayed; k++) {
            int from = factors.stackStarts[child] + triangle(border + k);
            int row = base + triangle(firstRow + k);
            for (int j = 0; j < border; j++) {
                front[row + plan.placesInParent[plan.rowStarts[child] + j]] = source[from + j];
            }
            System.arraycopy(source, from + border, front, row + firstRow, k + 1);
            int variable = owner.rows[factors.rowStarts[child] + border + k];
            segment.rows[segment.rowCount + firstRow + k] = variable;
            if (child < segment.firstFront) {
                segment.adopt(variable);
            }
        }
        return firstRow + delayed;
    }
}
