package org.karush.nlp.method.fit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.nlp.problem.Problem;

/** How the variables that are not fixed enter the residuals, by the form of the graph. */
final class Roles {
    /**
     * Variables in which the residuals are affine, all at once, while the others are held: a and c in a·exp(bt) + c.
     */
    final boolean[] linear;

    /** The others that the residuals use. */
    final int[] nonlinear;

    /** Whether no residual has a kink, a jump or a call, which could make it level on purpose. */
    final boolean smooth;

    private final Graph graph;
    private final int[] nodes;

    /** The nodes that lie under a nonlinear operation. */
    private final BitSet enclosed = new BitSet();

    Roles(Problem problem, int[] residuals) {
        IntPredicate fixed = j -> !(problem.variableBounds.lower[j] < problem.variableBounds.upper[j]);
        graph = problem.graph;
        nodes = nodesUnder(graph, residuals);
        for (int node : nodes) {
            if (graph.op(node) == Op.VARIABLE && fixed.test(graph.index(node))) {
                enclosed.set(node);
            }
        }
        enclose();
        chooseFactors();
        enclose();
        linear = new boolean[problem.variableCount()];
        int[] others = new int[linear.length];
        int count = 0;
        boolean anyKink = false;
        for (int node : nodes) {
            Op op = graph.op(node);
            anyKink |= op.isChoice() || op.isStep() || op == Op.ABS || op == Op.CALL;
            if (op == Op.VARIABLE && !enclosed.get(node)) {
                linear[graph.index(node)] = true;
            } else if (op == Op.VARIABLE && !fixed.test(graph.index(node))) {
                others[count++] = graph.index(node);
            }
        }
        nonlinear = Arrays.copyOf(others, count);
        smooth = !anyKink;
    }

    boolean anyLinear() {
        for (boolean is : linear) {
            if (is) {
                return true;
            }
        }
        return false;
    }

    /** Whether the residuals are affine, whatever the bounds. */
    static boolean areAffine(Problem problem, int[] residuals) {
        Graph graph = problem.graph;
        BitSet varying = new BitSet();
        for (int node : nodesUnder(graph, residuals)) {
            Op op = graph.op(node);
            int count = 0;
            for (int k = graph.operandCount(node) - 1; k >= 0; k--) {
                if (varying.get(graph.operand(node, k))) {
                    count++;
                    if (!mayBeLinear(op, k) || (count > 1 && op == Op.MULTIPLY)) {
                        return false;
                    }
                }
            }
            if (count > 0 || op == Op.VARIABLE) {
                varying.set(node);
            }
        }
        return true;
    }

    /** The graph's own search takes time for all its nodes, and a sample of the residuals has few of them. */
    private static int[] nodesUnder(Graph graph, int[] roots) {
        BitSet needed = new BitSet(graph.size());
        Arrays.stream(roots).forEach(needed::set);
        for (int node = needed.length() - 1; node >= 0; node = needed.previousSetBit(node - 1)) {
            for (int k = graph.operandCount(node) - 1; k >= 0; k--) {
                needed.set(graph.operand(node, k));
            }
        }
        return needed.stream().toArray();
    }

    private void enclose() {
        for (int at = nodes.length - 1; at >= 0; at--) {
            int node = nodes[at];
            for (int k = graph.operandCount(node) - 1; k >= 0; k--) {
                if (enclosed.get(node) || !mayBeLinear(graph.op(node), k)) {
                    enclosed.set(graph.operand(node, k));
                }
            }
        }
    }

    private static boolean mayBeLinear(Op op, int operand) {
        return switch (op) {
            case ADD, SUBTRACT, NEGATE, SUM, MULTIPLY -> true;
            case DIVIDE -> operand == 0;
            default -> false;
        };
    }

    /** Of two factors that both hold linear variables, one must give way. A bare variable is the likelier amplitude. */
    private void chooseFactors() {
        BitSet holdsLinear = new BitSet();
        for (int node : nodes) {
            boolean holds = graph.op(node) == Op.VARIABLE;
            for (int k = graph.operandCount(node) - 1; k >= 0; k--) {
                holds |= holdsLinear.get(graph.operand(node, k));
            }
            if (holds && !enclosed.get(node)) {
                holdsLinear.set(node);
            }
            if (graph.op(node) == Op.MULTIPLY
                    && holdsLinear.get(graph.first(node))
                    && holdsLinear.get(graph.second(node))) {
                boolean secondStays =
                        graph.op(graph.second(node)) == Op.VARIABLE && graph.op(graph.first(node)) != Op.VARIABLE;
                enclosed.set(secondStays ? graph.first(node) : graph.second(node));
            }
        }
    }
}
