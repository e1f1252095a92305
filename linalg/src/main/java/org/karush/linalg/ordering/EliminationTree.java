package org.karush.linalg.ordering;

/**
 * An ordering in the form that a multifrontal method needs: groups of rows that are eliminated together, each group
 * passing its Schur complement to a parent with a higher number.
 */
public final class EliminationTree {
    /** The number of groups. */
    public final int size;
    /** Each group's parent, or -1. */
    public final int[] parents;
    /** How many rows each group eliminates; none if it only sums its children. */
    public final int[] pivotCounts;
    /** About how many later rows each group's Schur complement has. */
    public final int[] borderSizes;
    /** The rows, or the nodes of a graph, group after group. */
    public final int[] order;

    public EliminationTree(int size, int[] parents, int[] pivotCounts, int[] borderSizes, int[] order) {
        this.size = size;
        this.parents = parents;
        this.pivotCounts = pivotCounts;
        this.borderSizes = borderSizes;
        this.order = order;
    }

    /** Returns the floating-point operations that eliminate some pivots in front of a border. */
    public static double flops(double pivots, double border) {
        return pivots * (border * (border + pivots + 1) + (pivots * pivots - 1) / 3 + 1);
    }

    double flops() {
        double total = 0;
        for (int g = 0; g < size; g++) {
            total += flops(pivotCounts[g], borderSizes[g]);
        }
        return total;
    }
}
