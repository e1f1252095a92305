package org.karush.ad.graph;

import org.jspecify.annotations.Nullable;

/**
 * The hidden state of an expression: where it lies. Only Karush's modules can make one, and so only they can extend
 * {@code Expr}.
 */
public final class Location {
    final @Nullable Graph graph;
    final int node;
    final double number;

    /** A node of a graph. */
    public Location(Graph graph, int node) {
        this.graph = graph;
        this.node = node;
        number = Double.NaN;
    }

    /** A number that belongs to no graph. */
    Location(double number) {
        graph = null;
        node = -1;
        this.number = number;
    }
}
