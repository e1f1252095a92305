package org.karush.linalg.ldl;

import static org.karush.linalg.dense.Packed.triangle;
import static org.karush.linalg.ldl.FrontTree.NONE;

import java.util.Arrays;
import org.karush.linalg.dense.Packed;
import org.karush.linalg.ordering.EliminationTree;
import org.karush.linalg.ordering.SymmetricPattern;

/**
 * All that the pattern decides: the rows of each front, and where each entry and each child's border goes in it.
 *
 * <p>A front lists its variables in decreasing order: the border, then its own pivots, then any that its children
 * delayed. It is a {@link Packed} triangle and is eliminated from the last row up. So what remains for the parent is a
 * prefix of its storage, and a delayed pivot only appends a row: every position computed here stays valid.
 */
public final class Plan {
    final int size;
    final FrontTree tree;
    /** Front f has the planned rows from {@code rowStarts[f]} up to {@code rowStarts[f + 1]}. */
    final int[] rowStarts;
    /** The variable or stand-in of each planned row. */
    final int[] rows;
    /** For each border row, its place among the parent's rows. */
    final int[] placesInParent;

    final int[] borderSizes;
    final int[] firstChildren;
    final int[] nextSiblings;
    /** The off-diagonal entries of column v stand from {@code entryStarts[v]} up to {@code entryStarts[v + 1]}. */
    final int[] entryStarts;

    /** The variable or stand-in of the row of each entry. */
    final int[] entryRows;

    final int[] entryColumns;
    /** Each entry's position in its front. */
    final int[] entryPlaces;

    final int[] segmentOfFront;
    final int[] parentSegments;
    final StandIns standIns;
    final TripletMap triplets;

    /** Plans the factorisation of triplets in a given order. */
    public Plan(SymmetricPattern pattern, EliminationTree order, int[] tripletRows, int[] tripletColumns) {
        size = pattern.size;
        tree = new FrontTree(order);
        int fronts = tree.frontCount;
        int[] variableOfRow = new int[size];
        int[] frontOfVariable = new int[size];
        firstChildren = new int[fronts];
        nextSiblings = new int[fronts];
        Arrays.fill(firstChildren, NONE);
        for (int f = fronts - 1; f >= 0; f--) {
            for (int v = tree.pivotStarts[f]; v < tree.pivotStarts[f + 1]; v++) {
                variableOfRow[tree.rowOfVariable[v]] = v;
                frontOfVariable[v] = f;
            }
            if (tree.parents[f] != NONE) {
                nextSiblings[f] = firstChildren[tree.parents[f]];
                firstChildren[tree.parents[f]] = f;
            }
        }
        int entries = pattern.edgeCount();
        borderSizes = new int[fronts];
        entryStarts = new int[size + 1];
        count(pattern, variableOfRow, frontOfVariable);
        rowStarts = new int[fronts + 1];
        for (int f = 0; f < fronts; f++) {
            rowStarts[f + 1] = Math.addExact(rowStarts[f], checkedSize(borderSizes[f] + pivotCount(f)));
        }
        rows = new int[rowStarts[fronts]];
        placesInParent = new int[rows.length];
        entryRows = new int[entries];
        entryColumns = new int[entries];
        entryPlaces = new int[entries];
        int[] entryOfTriplet = new int[tripletRows.length];
        place(pattern, variableOfRow, frontOfVariable, entryOfTriplet);
        for (int t = 0; t < entryOfTriplet.length; t++) {
            entryOfTriplet[t] = tripletRows[t] == tripletColumns[t]
                    ? entries + variableOfRow[tripletRows[t]]
                    : entryOfTriplet[pattern.firstDuplicates[t]];
        }

        int segments = segmentCount();
        segmentOfFront = new int[fronts];
        parentSegments = new int[segments];
        for (int s = segments - 1; s >= 0; s--) {
            Arrays.fill(segmentOfFront, tree.segmentStarts[s], tree.segmentStarts[s + 1], s);
            int parent = tree.parents[root(s)];
            parentSegments[s] = parent == NONE ? NONE : segmentOfFront[parent];
        }
        standIns = new StandIns(this);
        triplets = new TripletMap(this, entryOfTriplet, frontOfVariable);
    }

    /** Returns the fronts as a tree, for another plan to start from. */
    public EliminationTree order() {
        int[] pivotCounts = new int[tree.frontCount];
        Arrays.setAll(pivotCounts, this::pivotCount);
        return new EliminationTree(tree.frontCount, tree.parents, pivotCounts, borderSizes, tree.rowOfVariable);
    }

    static int checkedSize(int frontSize) {
        if (frontSize > Packed.LARGEST_SIZE) {
            throw new OutOfMemoryError("the factors need a dense block of " + frontSize + " rows");
        }
        return frontSize;
    }

    int pivotCount(int front) {
        return tree.pivotStarts[front + 1] - tree.pivotStarts[front];
    }

    int segmentCount() {
        return tree.segmentCosts.length;
    }

    int root(int segment) {
        return tree.segmentStarts[segment + 1] - 1;
    }

    /** Returns where a segment's variables start, which is where those of the one before end. */
    int firstVariable(int segment) {
        return tree.pivotStarts[tree.segmentStarts[segment]];
    }

    /** Counts borders and columns. Variable i is in the border of each front on the way from its entries up to it. */
    private void count(SymmetricPattern pattern, int[] variableOfRow, int[] frontOfVariable) {
        int[] lastVisitor = new int[tree.frontCount];
        for (int i = size - 1; i > 0; i--) {
            int row = tree.rowOfVariable[i];
            lastVisitor[frontOfVariable[i]] = i;
            for (int p = pattern.starts[row], end = pattern.starts[row + 1]; p < end; p++) {
                int j = variableOfRow[pattern.neighbours[p]];
                if (j < i) {
                    entryStarts[j + 1]++;
                    for (int f = frontOfVariable[j]; lastVisitor[f] != i; f = tree.parents[f]) {
                        lastVisitor[f] = i;
                        borderSizes[f]++;
                    }
                }
            }
        }
        for (int v = 0; v < size; v++) {
            entryStarts[v + 1] += entryStarts[v];
        }
    }

    /** Repeats the walk of {@link #count}. Variables come in decreasing order, so each is last in its fronts. */
    private void place(SymmetricPattern pattern, int[] variableOfRow, int[] frontOfVariable, int[] entryOfTriplet) {
        int[] lastVisitor = new int[tree.frontCount];
        int[] filled = new int[tree.frontCount];
        int[] nextEntry = Arrays.copyOf(entryStarts, size);
        for (int i = size - 1; i >= 0; i--) {
            int row = tree.rowOfVariable[i];
            int home = frontOfVariable[i];
            lastVisitor[home] = i;
            rows[rowStarts[home] + filled[home]++] = i;
            for (int p = pattern.starts[row], end = pattern.starts[row + 1]; p < end; p++) {
                int j = variableOfRow[pattern.neighbours[p]];
                if (j > i) {
                    continue;
                }
                int front = frontOfVariable[j];
                for (int f = front; lastVisitor[f] != i; f = tree.parents[f]) {
                    int parent = tree.parents[f];
                    int position = rowStarts[f] + filled[f]++;
                    lastVisitor[f] = i;
                    rows[position] = i;
                    placesInParent[position] = lastVisitor[parent] == i ? filled[parent] - 1 : filled[parent];
                }
                int entry = nextEntry[j]++;
                int placeOfColumn = borderSizes[front] + tree.pivotStarts[front + 1] - 1 - j;
                entryRows[entry] = i;
                entryColumns[entry] = j;
                entryPlaces[entry] = triangle(placeOfColumn) + filled[front] - 1;
                entryOfTriplet[pattern.triplets[p]] = entry;
            }
        }
    }
}
