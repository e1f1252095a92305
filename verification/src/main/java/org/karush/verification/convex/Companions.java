package org.karush.verification.convex;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.core.internal.DoubleList;
import org.karush.core.internal.IntList;
import org.karush.verification.convex.Expansion.Terms;
import org.karush.verification.evidence.Inquiry;

/** Finds the terms of a sum that may make up for one that is not convex, as p·log p does for −p·log q. */
final class Companions {
    private static final int MOST_VARIABLES = 3;
    private static final int MOST_TERMS = 30;
    private static final int[] NONE = {};

    private final Terms sum;

    /** The variables of each node, in ascending order; null if there are more than a few. */
    private final int[] @Nullable [] supports;

    /** The nonlinear terms, by their first variable. */
    private final Map<Integer, IntList> byFirstVariable = new HashMap<>();

    Companions(Inquiry inquiry, Terms sum) {
        this.sum = sum;
        Graph graph = inquiry.problem.graph;
        supports = new int[graph.size()][];
        for (int node : inquiry.degrees.nodes) {
            int[] support = graph.op(node) == Op.VARIABLE ? new int[] {graph.index(node)} : NONE;
            for (int k = 0; k < graph.operandCount(node) && support != null; k++) {
                support = union(support, supports[graph.operand(node, k)]);
            }
            supports[node] = support;
        }
        for (int k = 0; k < sum.nodes().length; k++) {
            int[] support = supports[sum.nodes()[k]];
            if (support != null && inquiry.degrees.of(sum.nodes()[k]) > 1) {
                byFirstVariable
                        .computeIfAbsent(support[0], variable -> new IntList())
                        .add(k);
            }
        }
    }

    /**
     * Returns a term together with all that have no other variables than its own, and sets their weights in an array to
     * 0, so that none is used twice.
     */
    Terms take(int place, double[] weightsLeft) {
        int[] support = supports[sum.nodes()[place]];
        IntList nodes = new IntList();
        DoubleList weights = new DoubleList();
        nodes.add(sum.nodes()[place]);
        weights.add(weightsLeft[place]);
        weightsLeft[place] = 0;
        for (int variable : support == null ? NONE : support) {
            IntList candidates = byFirstVariable.getOrDefault(variable, new IntList());
            for (int c = 0; c < candidates.size() && nodes.size() < MOST_TERMS; c++) {
                int k = candidates.get(c);
                if (weightsLeft[k] != 0
                        && support != null
                        && Arrays.equals(support, union(support, supports[sum.nodes()[k]]))) {
                    nodes.add(sum.nodes()[k]);
                    weights.add(weightsLeft[k]);
                    weightsLeft[k] = 0;
                }
            }
        }
        return new Terms(nodes.toArray(), weights.toArray());
    }

    private static int @Nullable [] union(int[] a, int @Nullable [] b) {
        if (b == null || a.length == 0) {
            return b;
        }
        int[] all = a;
        for (int variable : b) {
            if (Arrays.binarySearch(all, variable) < 0) {
                all = Arrays.copyOf(all, all.length + 1);
                all[all.length - 1] = variable;
                Arrays.sort(all);
            }
        }
        return all.length > MOST_VARIABLES ? null : all;
    }
}
