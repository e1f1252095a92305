package org.karush.verification.kink;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.verification.evidence.Degrees;

/** Takes a Euclidean norm apart, where all its components may vanish together: at the tip of its cone. */
final class Norm {
    /** A node times a factor. */
    record Component(int node, double factor) {}

    private Norm() {}

    static boolean isRoot(Graph graph, int node) {
        Op op = graph.op(node);
        return op == Op.HYPOT || op == Op.SQRT || (op == Op.POWER && hasExponent(graph, node, 0.5));
    }

    /** Returns the components of a node that is a norm with its tip in the box, or else null. */
    static @Nullable List<Component> atTip(Surroundings near, int root) {
        Graph graph = near.graph;
        Degrees degrees = near.inquiry.degrees;
        if (!isRoot(graph, root) || near.range(root).lower() > 0) {
            return null;
        }
        // The square of the norm is the sum of these nodes, each times its factor, and of the components' squares.
        Deque<Component> pending = new ArrayDeque<>();
        List<Component> components = new ArrayList<>();
        if (graph.op(root) == Op.HYPOT) {
            return List.of(new Component(graph.first(root), 1), new Component(graph.second(root), 1));
        }
        pending.add(new Component(graph.first(root), 1));
        for (int visits = 0; !pending.isEmpty(); visits++) {
            Component term = pending.remove();
            int node = term.node;
            if (visits > graph.size()) {
                return null; // Only sums that are shared over and over can take so long.
            } else if (term.factor == 0 || (degrees.of(node) == 0 && near.value(node) == 0)) {
                continue;
            }
            if (term.factor > 0 && isSquare(graph, node)) {
                components.add(new Component(graph.first(node), Math.sqrt(term.factor)));
            } else if (degrees.of(node) > 0 && degrees.isCombination(node)) {
                for (int k = 0; k < graph.operandCount(node); k++) {
                    pending.add(new Component(graph.operand(node, k), term.factor * degrees.weight(node, k)));
                }
            } else {
                return null;
            }
        }
        return components.isEmpty() ? null : components;
    }

    private static boolean isSquare(Graph graph, int node) {
        return graph.op(node) == Op.POWER
                ? hasExponent(graph, node, 2)
                : graph.op(node) == Op.MULTIPLY && graph.first(node) == graph.second(node);
    }

    private static boolean hasExponent(Graph graph, int power, double exponent) {
        return graph.isConstant(graph.second(power)) && graph.constantValue(graph.second(power)) == exponent;
    }
}
