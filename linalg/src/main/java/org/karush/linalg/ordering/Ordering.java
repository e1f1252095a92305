package org.karush.linalg.ordering;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Deadline;
import org.karush.linalg.dense.Kernels;

/** Chooses the order of elimination: dense rows last, zero diagonals beside a partner, and little fill. */
public final class Ordering {
    /** Dissection takes about as long as this many flops for each node and link, in each of ten factorisations. */
    private static final double DISSECTION_FLOPS_PER_LINK = 4000;

    private static final int SMALLEST_HALVED_CHAIN = 2000;
    private static final int MOST_COLLECTORS = 4;
    private static final int LEAST_COLLECTED_TREES = 1000;
    private static final int USUAL_DENSE_NEIGHBOURS = 4;

    private Ordering() {}

    /**
     * Orders the rows of a symmetric matrix.
     *
     * @param zeroDiagonal the rows that cannot be pivots by themselves
     * @param values typical values of the triplets, if known
     */
    public static EliminationTree of(
            SymmetricPattern pattern, boolean[] zeroDiagonal, double @Nullable [] values, Deadline deadline) {
        int size = pattern.size;
        Graph rows = pattern.graph();
        boolean[] dense = new boolean[size];
        double denseDegree = Math.max(16, 10 * Math.sqrt(size));
        for (int i = 0; i < size; i++) {
            dense[i] = rows.degree(i) > denseDegree;
        }
        int[] partners = Pairing.of(pattern, zeroDiagonal, dense, values);
        int[] nodeOfRow = new int[size];
        int[] leadingRows = new int[size];
        int nodeCount = 0;
        for (int i = 0; i < size; i++) {
            if (dense[i]) {
                nodeOfRow[i] = -1;
            } else if (partners[i] >= 0 && partners[i] < i) {
                nodeOfRow[i] = nodeOfRow[partners[i]];
            } else {
                leadingRows[nodeCount] = zeroDiagonal[i] && partners[i] >= 0 ? partners[i] : i;
                nodeOfRow[i] = nodeCount++;
            }
        }
        Graph graph = nodeCount == size ? rows : rows.contract(partners, nodeOfRow, nodeCount);
        return expand(order(graph, deadline), leadingRows, partners, dense);
    }

    private static EliminationTree order(Graph graph, Deadline deadline) {
        int[] halves = graph.size < SMALLEST_HALVED_CHAIN ? null : NestedDissection.halveChain(graph);
        EliminationTree tree = MinimumDegree.order(graph, halves, deadline);
        double flops = tree.flops();
        if (flops < DISSECTION_FLOPS_PER_LINK * (graph.size + graph.starts[graph.size])) {
            return tree;
        }
        // Such a factorisation will want the vector kernel, which the JVM can compile while the graph is dissected.
        Kernels.prepareFor(flops);
        EliminationTree dissected = MinimumDegree.order(graph, NestedDissection.stages(graph, deadline), deadline);
        return dissected.flops() < flops ? dissected : tree;
    }

    /** Turns an order of nodes into one of rows, with the dense rows as a last group above all others. */
    private static EliminationTree expand(EliminationTree tree, int[] leadingRows, int[] partners, boolean[] dense) {
        int[] order = new int[dense.length];
        int end = 0;
        for (int node : tree.order) {
            int row = leadingRows[node];
            order[end++] = row;
            if (partners[row] >= 0) {
                order[end++] = partners[row];
            }
        }
        int denseCount = order.length - end;
        for (int row = 0; end < order.length; row++) {
            if (dense[row]) {
                order[end++] = row;
            }
        }
        return denseCount == 0
                ? new EliminationTree(tree.size, tree.parents, tree.pivotCounts, tree.borderSizes, order)
                : underDenseRoot(tree, denseCount, order);
    }

    /** A great many trees reach the root through a few groups without pivots, which threads can take apart. */
    private static EliminationTree underDenseRoot(EliminationTree forest, int denseCount, int[] order) {
        int treeCount = 0;
        for (int g = 0; g < forest.size; g++) {
            treeCount += forest.parents[g] < 0 ? 1 : 0;
        }
        int collectors = Math.min(MOST_COLLECTORS, treeCount / LEAST_COLLECTED_TREES);
        int root = forest.size + collectors;
        int[] parents = Arrays.copyOf(forest.parents, root + 1);
        int[] pivotCounts = Arrays.copyOf(forest.pivotCounts, root + 1);
        int[] borderSizes = Arrays.copyOf(forest.borderSizes, root + 1);
        for (int g = 0, trees = 0; g < root; g++) {
            if (g >= forest.size) {
                parents[g] = root;
            } else if (parents[g] < 0) {
                parents[g] = forest.size + (int) ((long) collectors * trees++ / treeCount);
            }
            borderSizes[g] += Math.min(denseCount, USUAL_DENSE_NEIGHBOURS);
        }
        parents[root] = -1;
        pivotCounts[root] = denseCount;
        return new EliminationTree(root + 1, parents, pivotCounts, borderSizes, order);
    }
}
