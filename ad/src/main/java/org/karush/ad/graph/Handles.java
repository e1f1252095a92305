package org.karush.ad.graph;

import org.jspecify.annotations.Nullable;
import org.karush.ad.Expr;

/** Passes between the expressions that users hold and the nodes that Karush's modules work on. */
public final class Handles {
    private static final class Plain extends Expr {
        Plain(Location location) {
            super(location);
        }
    }

    private Handles() {}

    public static Expr expr(Graph graph, int node) {
        return new Plain(new Location(graph, node));
    }

    public static Expr number(double value) {
        if (Double.isNaN(value)) {
            throw new IllegalArgumentException("a constant in an expression is NaN");
        }
        return new Plain(new Location(value));
    }

    /** Returns the expression's node in the graph, adding one if it is a bare number. */
    public static int node(Graph graph, Handle expression) {
        if (expression.graph == null) {
            return graph.constant(expression.number);
        }
        if (expression.graph != graph) {
            throw new IllegalArgumentException("'" + expression + "' belongs to another model or function");
        }
        return expression.node;
    }

    /** Returns the value of an expression that belongs to no graph. */
    public static double numberOf(Handle expression) {
        return expression.number;
    }

    /** Applies an operation of one to three operands, or sums any number of them. */
    public static Expr apply(Op op, Handle... operands) {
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
            return expr(graph, result);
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
    public static @Nullable Graph owner(Handle[] expressions) {
        for (Handle expression : expressions) {
            if (expression.graph != null) {
                return expression.graph;
            }
        }
        return null;
    }

    public static int[] nodes(Graph graph, Handle[] expressions) {
        int[] nodes = new int[expressions.length];
        for (int k = 0; k < nodes.length; k++) {
            nodes[k] = node(graph, expressions[k]);
        }
        return nodes;
    }

    /** Names the outermost operation only: written out, a shared graph can be exponentially long. */
    public static String describe(Handle expression) {
        Graph graph = expression.graph;
        if (graph == null) {
            return Double.toString(expression.number);
        }
        Op op = graph.op(expression.node);
        return switch (op) {
            case CONSTANT -> Double.toString(graph.constantValue(expression.node));
            case VARIABLE, PARAMETER -> op + " " + graph.index(expression.node);
            default -> op + "(...)";
        };
    }
}
