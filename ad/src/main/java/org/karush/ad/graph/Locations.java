package org.karush.ad.graph;

import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Handle;
import org.karush.core.internal.Handles;

/** Passes from the expressions that users hold to the nodes that Karush's modules work on. */
public final class Locations {
    private Locations() {}

    public static Location number(double value) {
        if (Double.isNaN(value)) {
            throw new IllegalArgumentException("a constant in an expression is NaN");
        }
        return new Location(value);
    }

    /** Returns the expression's node in the graph, adding one if it is a bare number. */
    public static int node(Graph graph, Handle<Location> expression) {
        Location location = Handles.state(expression);
        if (location.graph == null) {
            return graph.constant(location.number);
        }
        if (location.graph != graph) {
            throw new IllegalArgumentException("'" + expression + "' belongs to another model or function");
        }
        return location.node;
    }

    /** Returns the value of an expression that belongs to no graph. */
    public static double numberOf(Handle<Location> expression) {
        return Handles.state(expression).number;
    }

    /** Applies an operation of one to three operands, or sums any number of them. */
    public static Location apply(Op op, Handle<Location>[] operands) {
        Graph owner = owner(operands);
        Graph graph = owner == null ? new Graph(4) : owner;
        int[] nodes = nodes(graph, operands);
        int result =
                switch (op) {
                    case SUM -> graph.sum(nodes, 0, nodes.length);
                    case IF -> graph.choice(nodes[0], nodes[1], nodes[2]);
                    default -> op.arity() == 1 ? graph.unary(op, nodes[0]) : graph.binary(op, nodes[0], nodes[1]);
                };
        if (owner != null) {
            return new Location(graph, result);
        }
        // With no graph to keep it in, an infinite result is a number like any other; an undefined one is an error.
        Interpreter interpreter = new Interpreter(graph, new int[] {result}, 0);
        double value = interpreter.evaluate(new double[0], new double[0])[0];
        if (Double.isNaN(value)) {
            throw new IllegalArgumentException(interpreter.fault(0));
        }
        return number(value);
    }

    /** Returns the graph of the first expression that has one. */
    public static @Nullable Graph owner(Handle<Location>[] expressions) {
        for (Handle<Location> expression : expressions) {
            Graph graph = Handles.state(expression).graph;
            if (graph != null) {
                return graph;
            }
        }
        return null;
    }

    public static int[] nodes(Graph graph, Handle<Location>[] expressions) {
        int[] nodes = new int[expressions.length];
        for (int k = 0; k < nodes.length; k++) {
            nodes[k] = node(graph, expressions[k]);
        }
        return nodes;
    }

    /** Returns the expression as a formula, cut short if it is long. */
    public static String describe(Handle<Location> expression) {
        Location location = Handles.state(expression);
        return location.graph == null
                ? FormulaText.number(location.number)
                : FormulaText.of(location.graph, location.node);
    }

    /** The same for one side of a comparison, where a conditional needs brackets. */
    public static String describeSide(Handle<Location> expression) {
        Location location = Handles.state(expression);
        boolean conditional = location.graph != null && location.graph.op(location.node) == Op.IF;
        return conditional ? "(" + describe(expression) + ")" : describe(expression);
    }
}
