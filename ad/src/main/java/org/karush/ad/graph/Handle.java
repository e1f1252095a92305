package org.karush.ad.graph;

import org.jspecify.annotations.Nullable;

/** The hidden state of an expression: a node of a graph, or a number that belongs to none. See {@link Handles}. */
public abstract class Handle {
    final @Nullable Graph graph;
    final int node;
    final double number;

    protected Handle(Location location) {
        graph = location.graph;
        node = location.node;
        number = location.number;
    }
}
