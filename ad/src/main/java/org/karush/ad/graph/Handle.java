package org.karush.ad.graph;

import org.jspecify.annotations.Nullable;

/** The hidden state of an expression: a node of a graph, or a number that belongs to none. See {@link Handles}. */
public abstract class Handle {
    final @Nullable Graph graph;
    final int node;
    final double number;

    Handle(@Nullable Graph graph, int node, double number) {
        this.graph = graph;
        this.node = node;
        this.number = number;
    }

    protected Handle(Handle same) {
        this(same.graph, same.node, same.number);
    }
}
