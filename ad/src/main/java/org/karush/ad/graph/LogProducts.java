package org.karush.ad.graph;

import java.util.function.IntConsumer;

/**
 * Recognises the products in which 0 · log 0 is 0, as it is in x log x, x log(x / q) and n (g + RT log(n / total)).
 *
 * <p>A factor is <em>logarithmic</em> if logarithms are the only way for it to be infinite: it is a short formula in
 * logarithms, variables and numbers that divides only by numbers. Such a factor grows more slowly than any power, so a
 * factor that vanishes beats it. Any other zero times infinity, such as x · (1 / x), stays undefined.
 */
public final class LogProducts {
    /** These bound the recursion, and the work for each product. */
    private static final int DEEPEST = 4;

    private static final int MOST_TERMS = 6;

    /** What a formula holds, in an order such that a whole is the last of its parts. */
    private enum Growth {
        FINITE,
        LOGARITHMIC,
        UNKNOWN
    }

    private LogProducts() {}

    /** Whether the factor at this position of a node is logarithmic; false if the node is no product. */
    public static boolean hasLogarithmAt(Graph graph, int node, int position) {
        return graph.op(node) == Op.MULTIPLY
                && graph.hasLogarithms()
                && growth(graph, graph.operand(node, position), DEEPEST) == Growth.LOGARITHMIC;
    }

    /** Returns the position of the logarithmic factor if a node is 0 · log 0 at these operand values, or else -1. */
    public static int vanished(Graph graph, int node, double first, double second) {
        int position = first == 0 && Double.isInfinite(second) ? 1 : second == 0 && Double.isInfinite(first) ? 0 : -1;
        return position >= 0 && hasLogarithmAt(graph, node, position) ? position : -1;
    }

    /** Passes on the argument of each logarithm in a logarithmic factor. */
    public static void forEachArgument(Graph graph, int factor, IntConsumer action) {
        if (isLogarithm(graph.op(factor))) {
            action.accept(graph.first(factor));
            return;
        }
        for (int k = 0; k < graph.operandCount(factor); k++) {
            forEachArgument(graph, graph.operand(factor, k), action);
        }
    }

    static boolean isLogarithm(Op op) {
        return op == Op.LOG || op == Op.LOG10 || op == Op.LOG1P;
    }

    private static Growth growth(Graph graph, int node, int depth) {
        Op op = graph.op(node);
        if (op.arity() == 0 || isLogarithm(op)) {
            boolean infinite = op == Op.CONSTANT && Double.isInfinite(graph.constantValue(node));
            return infinite ? Growth.UNKNOWN : op.arity() == 0 ? Growth.FINITE : Growth.LOGARITHMIC;
        }
        boolean open =
                switch (op) {
                    case NEGATE, ADD, SUBTRACT, MULTIPLY -> true;
                    case SUM -> graph.operandCount(node) <= MOST_TERMS;
                    case DIVIDE -> graph.isConstant(graph.second(node)) && graph.constantValue(graph.second(node)) != 0;
                    default -> false;
                };
        Growth whole = open && depth > 0 ? Growth.FINITE : Growth.UNKNOWN;
        for (int k = 0; k < graph.operandCount(node) && whole != Growth.UNKNOWN; k++) {
            Growth part = growth(graph, graph.operand(node, k), depth - 1);
            whole = part.compareTo(whole) > 0 ? part : whole;
        }
        return whole;
    }
}
