package org.karush.linalg;

import org.karush.linalg.ordering.EliminationTree;

/**
 * The order in which a {@link SparseLdl} eliminates its rows, as a hint for a matrix of nearly the same pattern.
 * Finding an order can take as long as ten factorisations. It is immutable.
 */
public final class EliminationOrder {
    final EliminationTree tree;

    EliminationOrder(EliminationTree tree) {
        this.tree = tree;
    }

    /** Returns the order with a new number for each row, or -1 for one that is left out. */
    public EliminationOrder renumbered(int[] numbers) {
        int[] rows = new int[tree.order.length];
        for (int k = 0; k < rows.length; k++) {
            rows[k] = tree.order[k] < 0 || tree.order[k] >= numbers.length ? -1 : numbers[tree.order[k]];
        }
        return new EliminationOrder(
                new EliminationTree(tree.size, tree.parents, tree.pivotCounts, tree.borderSizes, rows));
    }
}
