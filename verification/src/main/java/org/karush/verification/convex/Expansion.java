package org.karush.verification.convex;

import org.karush.ad.graph.Graph;
import org.karush.core.internal.DoubleList;
import org.karush.core.internal.IntList;
import org.karush.verification.evidence.Degrees;

/** Multiplies out sums and constant factors, in time proportional to the part of the graph that they cover. */
final class Expansion {
    /** Σ weight × node, where each node is a constant, a variable or a nonlinear operation, and comes once. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Terms(int[] nodes, double[] weights) {}

    private final Graph graph;
    private final Degrees degrees;
    private final double[] weights;
    private final boolean[] reached;
    private final IntList under = new IntList();
    private long visits;

    Expansion(Graph graph, Degrees degrees) {
        this.graph = graph;
        this.degrees = degrees;
        weights = new double[graph.size()];
        reached = new boolean[graph.size()];
    }

    /** Returns the number of nodes visited so far. */
    long visits() {
        return visits;
    }

    Terms of(int root, double weight) {
        return of(new int[] {root}, new double[] {weight});
    }

    Terms of(int[] roots, double[] rootWeights) {
        under.clear();
        for (int i = 0; i < roots.length; i++) {
            weights[roots[i]] += rootWeights[i];
            reach(roots[i]);
        }
        for (int k = 0; k < under.size(); k++) {
            int node = under.get(k);
            for (int i = 0; opens(node) && i < graph.operandCount(node); i++) {
                reach(graph.operand(node, i));
            }
        }
        sortReached();
        visits += under.size();

        IntList terms = new IntList();
        DoubleList termWeights = new DoubleList();
        for (int k = under.size() - 1; k >= 0; k--) {
            int node = under.get(k);
            if (weights[node] != 0 && opens(node)) {
                for (int i = 0; i < graph.operandCount(node); i++) {
                    weights[graph.operand(node, i)] += weights[node] * degrees.weight(node, i);
                }
            } else if (weights[node] != 0) {
                terms.add(node);
                termWeights.add(weights[node]);
            }
            weights[node] = 0;
            reached[node] = false;
        }
        return new Terms(terms.toArray(), termWeights.toArray());
    }

    private void sortReached() {
        if (under.size() < reached.length / 16) {
            under.sortFrom(0);
            return;
        }
        under.clear();
        for (int node = 0; node < reached.length; node++) {
            if (reached[node]) {
                under.add(node);
            }
        }
    }

    private boolean opens(int node) {
        return degrees.of(node) > 0 && degrees.isCombination(node);
    }

    private void reach(int node) {
        if (!reached[node]) {
            reached[node] = true;
            under.add(node);
        }
    }
}
