package org.karush.nlp.transform.kink;

import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.core.internal.DoubleList;
import org.karush.core.internal.IntList;
import org.karush.nlp.problem.Problem;

/** The squares under a Euclidean norm that can vanish, and so has a kink: one with no constant among them. */
final class Squares {
    /** The nodes that are squared, and the positive weight of each square. */
    final IntList nodes = new IntList();

    final DoubleList weights = new DoubleList();

    private final Problem problem;
    private final Graph graph;
    private final IntList pending = new IntList();
    private final DoubleList pendingWeights = new DoubleList();

    private Squares(Problem problem) {
        this.problem = problem;
        graph = problem.graph;
    }

    static boolean isRoot(Graph graph, int node) {
        return graph.op(node) == Op.HYPOT || graph.op(node) == Op.SQRT || isPower(graph, node, 0.5);
    }

    /** Returns null if the node is no such norm. */
    static @Nullable Squares of(Problem problem, int node) {
        Graph graph = problem.graph;
        if (!isRoot(graph, node) || hasOffset(graph, node)) {
            return null;
        }
        Squares squares = new Squares(problem);
        if (graph.op(node) == Op.HYPOT) {
            squares.add(graph.first(node), 1);
            squares.add(graph.second(node), 1);
            return squares;
        }
        squares.push(graph.first(node), 1);
        for (int visits = 0; !squares.pending.isEmpty(); visits++) {
            if (visits > graph.size() || !squares.open(squares.pending.pop(), squares.pendingWeights.pop())) {
                return null;
            }
        }
        return squares.nodes.isEmpty() ? null : squares;
    }

    private boolean open(int term, double weight) {
        Op op = graph.op(term);
        if (!(weight > 0)) {
            return weight == 0;
        } else if (isPower(graph, term, 2) || (op == Op.MULTIPLY && graph.first(term) == graph.second(term))) {
            add(graph.first(term), weight);
        } else if (op == Op.SUM || op == Op.ADD) {
            for (int k = 0; k < graph.operandCount(term); k++) {
                push(graph.operand(term, k), weight * (op == Op.SUM ? graph.weight(term, k) : 1));
            }
        } else if (op == Op.MULTIPLY && !Double.isNaN(number(graph.first(term)))) {
            push(graph.second(term), weight * number(graph.first(term)));
        } else if (op == Op.MULTIPLY || op == Op.DIVIDE) {
            push(graph.first(term), op.apply(weight, number(graph.second(term))));
        } else {
            return number(term) == 0;
        }
        return true;
    }

    /** Returns NaN for anything but a constant or a parameter. */
    private double number(int node) {
        if (graph.op(node) == Op.PARAMETER) {
            return problem.parameters[graph.index(node)];
        }
        return graph.isConstant(node) ? graph.constantValue(node) : Double.NaN;
    }

    private void add(int node, double weight) {
        nodes.add(node);
        weights.add(weight);
    }

    private void push(int node, double weight) {
        pending.add(node);
        pendingWeights.add(weight);
    }

    /** Whether a node is the hypotenuse over a side that is a constant other than zero. */
    private static boolean hasOffset(Graph graph, int node) {
        for (int k = 0; k < 2 && graph.op(node) == Op.HYPOT; k++) {
            int side = graph.operand(node, k);
            if (graph.isConstant(side) && graph.constantValue(side) != 0) {
                return true;
            }
        }
        return false;
    }

    private static boolean isPower(Graph graph, int node, double exponent) {
        return graph.op(node) == Op.POWER
                && graph.isConstant(graph.second(node))
                && graph.constantValue(graph.second(node)) == exponent;
    }
}
