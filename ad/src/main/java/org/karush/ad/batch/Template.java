package org.karush.ad.batch;

import java.util.Arrays;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.core.internal.IntList;

/**
 * One small function of a graph as a kernel, and a quick test of whether another differs from it only in its numbers.
 */
final class Template {
    private static final int MOST_NODES = 200;

    final Kernel kernel;

    /** The variable of each of the kernel's inputs. */
    final int[] variables;

    private final Graph graph;

    /** The function's nodes, in ascending order, and those in their places in the function last matched. */
    private final int[] nodes;

    private final int[] images;
    private final Op[] ops;

    /** For each node, the places of its operands; complemented where a later node or operand has named that place. */
    private final int[][] operands;

    /** The constants that the kernel is specialised for. */
    private final boolean[] builtIn;

    /** The place of each datum's node, and for a weight in a sum its position there, or else -1. */
    private final int[] datumPlaces;

    private final int[] datumPositions;

    private Template(Graph graph, int[] nodes, Shape.Scanner scanned, int[] placeOfCopy) {
        this.graph = graph;
        this.nodes = nodes;
        kernel = KernelCompiler.compile(scanned.shape, scanned.inputs.size(), scanned.datumCount);
        variables = scanned.inputs.toArray();
        images = new int[nodes.length];
        ops = new Op[nodes.length];
        operands = new int[nodes.length][];
        builtIn = new boolean[nodes.length];
        linkOperands();
        datumPlaces = new int[scanned.datumCount];
        datumPositions = new int[scanned.datumCount];
        for (int d = 0, k = 0; d < datumPlaces.length; d++) {
            int source = scanned.data.get(k++);
            datumPlaces[d] = placeOfCopy[source < 0 ? ~source : source];
            datumPositions[d] = source < 0 ? scanned.data.get(k++) : -1;
        }
    }

    /** Returns null if the function is constant, too large for one kernel, or has a call or a formula in parameters. */
    static @Nullable Template of(Graph graph, int root, int variableCount) {
        int[] nodes = nodesUnder(graph, root);
        if (nodes.length == 0) {
            return null;
        }
        // The analysis takes time for every node of a graph, so it is made on a copy of these alone.
        Graph copy = new Graph();
        int[] copies = new int[nodes.length];
        for (int k = 0; k < nodes.length; k++) {
            copies[k] = copyNode(graph, nodes, k, copy, copies);
        }
        int top = copies[nodes.length - 1];
        if (copy.op(top) == Op.VARIABLE) { // A kernel needs an operation.
            top = copy.unary(Op.NEGATE, copy.weightedSum(copies, new double[] {-1}, 0, 1));
        }
        Partition partition = new Partition(copy, new int[] {top}, variableCount);
        boolean plain = partition.intermediates.isEmpty() && !partition.isPassive(top);
        for (int k = 0; k < partition.passiveNodes.size(); k++) {
            plain &= copy.op(partition.passiveNodes.get(k)) == Op.PARAMETER;
        }
        int[] placeOfCopy = new int[copy.size()];
        for (int k = 0; k < nodes.length; k++) {
            plain &= copies[k] == k; // Or else something was folded, and the places differ.
            placeOfCopy[copies[k]] = k;
        }
        if (!plain) {
            return null;
        }
        Shape.Scanner scanner = new Shape.Scanner(copy, partition);
        scanner.scan(top);
        return new Template(graph, nodes, scanner, placeOfCopy);
    }

    /** Whether a function is this one with other data, which {@link #datum} then gives. */
    boolean matches(int root) {
        images[nodes.length - 1] = root;
        for (int k = nodes.length - 1; k >= 0; k--) {
            int image = images[k];
            int[] places = operands[k];
            if (graph.op(image) != ops[k] || !hasSameNumbers(k, image)) {
                return false;
            }
            for (int position = 0; position < places.length; position++) {
                int operand = graph.operand(image, position);
                if (places[position] >= 0) {
                    images[places[position]] = operand;
                } else if (images[~places[position]] != operand) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the parameter that a datum is, or -1. */
    int parameterOf(int datum) {
        return ops[datumPlaces[datum]] == Op.PARAMETER ? graph.index(nodes[datumPlaces[datum]]) : -1;
    }

    /** Returns a datum, other than a parameter, of the function last matched. */
    double datum(int datum) {
        int image = images[datumPlaces[datum]];
        return datumPositions[datum] < 0 ? graph.constantValue(image) : graph.weight(image, datumPositions[datum]);
    }

    private boolean hasSameNumbers(int k, int image) {
        return switch (ops[k]) {
            case CONSTANT -> !builtIn[k] || graph.constantValue(image) == graph.constantValue(nodes[k]);
            case VARIABLE, PARAMETER -> graph.index(image) == graph.index(nodes[k]);
            case SUM -> hasSameSigns(nodes[k], image);
            default -> true;
        };
    }

    private boolean hasSameSigns(int sum, int image) {
        boolean same = graph.operandCount(image) == graph.operandCount(sum);
        for (int k = 0; same && k < graph.operandCount(sum); k++) {
            same = Math.abs(graph.weight(sum, k)) != 1 || graph.weight(image, k) == graph.weight(sum, k);
        }
        return same;
    }

    private void linkOperands() {
        boolean[] named = new boolean[nodes.length];
        for (int k = nodes.length - 1; k >= 0; k--) {
            ops[k] = graph.op(nodes[k]);
            operands[k] = new int[graph.operandCount(nodes[k])];
            for (int position = 0; position < operands[k].length; position++) {
                int operand = graph.operand(nodes[k], position);
                int place = Arrays.binarySearch(nodes, operand);
                operands[k][position] = named[place] ? ~place : place;
                named[place] = true;
                builtIn[place] |= ops[k] == Op.POWER && position == 1 && Shape.isBuiltInExponent(graph, operand);
            }
        }
    }

    /** Returns the nodes in ascending order, or none if they are too many or one is a call. */
    private static int[] nodesUnder(Graph graph, int root) {
        TreeSet<Integer> found = new TreeSet<>();
        IntList pending = new IntList();
        pending.add(root);
        while (!pending.isEmpty()) {
            int node = pending.pop();
            if (graph.op(node) == Op.CALL || found.size() + graph.operandCount(node) > MOST_NODES) {
                return new int[0];
            }
            for (int k = found.add(node) ? graph.operandCount(node) - 1 : -1; k >= 0; k--) {
                pending.add(graph.operand(node, k));
            }
        }
        return found.stream().mapToInt(Integer::intValue).toArray();
    }

    private static int copyNode(Graph graph, int[] nodes, int place, Graph copy, int[] copies) {
        int node = nodes[place];
        Op op = graph.op(node);
        int[] parts = new int[graph.operandCount(node)];
        Arrays.setAll(parts, k -> copies[Arrays.binarySearch(nodes, graph.operand(node, k))]);
        double[] weights = new double[op == Op.SUM ? parts.length : 0];
        Arrays.setAll(weights, k -> graph.weight(node, k));
        return switch (op) {
            case CONSTANT -> copy.constant(graph.constantValue(node));
            case VARIABLE -> copy.variable(graph.index(node));
            case PARAMETER -> copy.parameter(graph.index(node));
            case SUM -> copy.weightedSum(parts, weights, 0, parts.length);
            case IF -> copy.choice(parts[0], parts[1], parts[2]);
            default -> op.arity() == 1 ? copy.unary(op, parts[0]) : copy.binary(op, parts[0], parts[1]);
        };
    }
}
