package org.karush.ad.batch;

import java.util.HashMap;
import java.util.Map;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.ad.graph.Output;
import org.karush.core.internal.IntList;

/**
 * Decides where to cut a graph so that every nonlinear term is small.
 *
 * <p>A node that is cut becomes an <em>intermediate</em>: a function in its own right, which later terms read as they
 * would a variable. A node is cut when a nonlinear operation finds it too large or too wide, as in the square of a long
 * sum, or when it is shared and copying it into each user would cost too much.
 *
 * <p>Variables, intermediates and the functions asked for are numbered in that order, as <em>slots</em>. A function
 * reads only slots below its own.
 */
final class Partition {
    private static final int MAX_OPERAND_NODES = 48;
    private static final int MAX_OPERAND_INPUTS = 8;
    private static final int MAX_COPIED_NODES = 48;
    private static final int HUGE = Byte.MAX_VALUE;

    /** The root of each intermediate, in slot order. */
    final IntList intermediates = new IntList();

    /** The nodes other than constants that depend on no variable, in ascending order. */
    final IntList passiveNodes = new IntList();

    private final Graph graph;

    /** The size of each node's tree, down to variables and cuts and at most HUGE; 0 for a passive node. */
    private final byte[] sizes;

    /**
     * While cuts are chosen, a hashed set of the inputs under each node, whose bit count estimates their number.
     * Afterwards, the slot of each leaf.
     */
    private final int[] inputsThenSlots;

    private final Map<Integer, Integer> argumentSlots = new HashMap<>();

    Partition(Graph graph, int[] roots, int variableCount) {
        this.graph = graph;
        sizes = new byte[graph.size()];
        inputsThenSlots = new int[graph.size()];
        byte[] uses = countUses(roots);
        for (int node = 0; node < uses.length; node++) {
            if (uses[node] > 0 && !graph.isConstant(node)) {
                measure(node, uses[node]);
            }
        }
        for (int node = 0; node < uses.length; node++) {
            if (sizes[node] > 0) {
                assignSlots(node, variableCount);
            }
        }
    }

    boolean isPassive(int node) {
        return sizes[node] == 0;
    }

    /** Whether the node is a variable or an intermediate. */
    boolean isLeaf(int node) {
        return sizes[node] == 1;
    }

    int slot(int leaf) {
        return inputsThenSlots[leaf];
    }

    /** Returns the first of the consecutive intermediates that hold a call's arguments. */
    int firstArgumentSlot(int call) {
        return argumentSlots.getOrDefault(call, -1);
    }

    private byte[] countUses(int[] roots) {
        byte[] uses = new byte[graph.size()];
        for (int root : roots) {
            use(uses, root);
        }
        for (int node = uses.length - 1; node >= 0; node--) {
            if (uses[node] > 0) {
                for (int k = graph.operandCount(node) - 1; k >= 0; k--) {
                    use(uses, graph.operand(node, k));
                }
            }
        }
        return uses;
    }

    private static void use(byte[] uses, int node) {
        if (uses[node] < HUGE) {
            uses[node]++;
        }
    }

    private void measure(int node, int uses) {
        Op op = graph.op(node);
        if (op == Op.VARIABLE) {
            makeLeaf(node, graph.index(node));
            return;
        }
        boolean linear = isLinear(node, op);
        int size = 1;
        int inputs = 0;
        for (int k = graph.operandCount(node) - 1; k >= 0; k--) {
            int operand = graph.operand(node, k);
            if (!linear
                    && (sizes[operand] > MAX_OPERAND_NODES
                            || Integer.bitCount(inputsThenSlots[operand]) > MAX_OPERAND_INPUTS)) {
                makeLeaf(operand, operand);
            }
            size = Math.min(HUGE, size + Math.max(1, sizes[operand]));
            inputs |= inputsThenSlots[operand];
        }
        if (inputs == 0) {
            passiveNodes.add(node);
            return;
        }
        sizes[node] = (byte) (op == Op.CALL ? HUGE : size);
        inputsThenSlots[node] = inputs;
        if ((sizes[node] > 3 && sizes[node] * (uses - 1) > MAX_COPIED_NODES) || Output.is(graph, node)) {
            makeLeaf(node, node);
        }
    }

    private boolean isLinear(int node, Op op) {
        return switch (op) {
            case ADD, SUBTRACT, NEGATE, SUM -> true;
            case MULTIPLY -> isPassive(graph.first(node)) || isPassive(graph.second(node));
            case DIVIDE -> isPassive(graph.second(node));
            default -> false;
        };
    }

    private void makeLeaf(int node, int identity) {
        sizes[node] = 1;
        inputsThenSlots[node] = 1 << (identity % 31);
    }

    private void assignSlots(int node, int variableCount) {
        Op op = graph.op(node);
        if (op == Op.VARIABLE) {
            inputsThenSlots[node] = graph.index(node);
            return;
        }
        if (op == Op.CALL && !Output.is(graph, node)) {
            argumentSlots.put(node, variableCount + intermediates.size());
            for (int k = 0; k < graph.operandCount(node); k++) {
                intermediates.add(graph.operand(node, k));
            }
        }
        if (isLeaf(node)) {
            inputsThenSlots[node] = variableCount + intermediates.size();
            intermediates.add(node);
        }
    }
}
