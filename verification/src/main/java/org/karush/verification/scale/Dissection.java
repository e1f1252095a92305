package org.karush.verification.scale;

import java.util.Arrays;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Lookup;
import org.karush.ad.graph.Op;
import org.karush.ad.graph.Output;
import org.karush.ad.graph.Partials;
import org.karush.core.internal.DoubleList;
import org.karush.core.internal.IntList;
import org.karush.nlp.problem.Problem;
import org.karush.verification.scale.Anatomy.Link;

/** Collects the arrays of an {@link Anatomy} from the graph, in time proportional to its size. */
final class Dissection {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    final int[] starts;
    final double[] values;
    final double[] constants;
    final double[] gross;
    final int[] operands;
    final Link[] links;
    final double[] slopes;
    final double[] bends;
    final double[] horizons;

    private int partCount;
    private int edgeCount;
    private final Graph graph;
    private final Interpreter evaluated;
    private final boolean[] varies;

    /** Each node's part, or -1 if it is constant or is multiplied out into the one sum that uses it. */
    private final int[] parts;

    private final Partials partials = new Partials();
    private final IntList pending = new IntList();
    private final DoubleList pendingWeights = new DoubleList();

    Dissection(Problem problem, Interpreter evaluated, double[] x) {
        this.evaluated = evaluated;
        graph = problem.graph;
        varies = new boolean[graph.size()];
        parts = new int[graph.size()];
        Arrays.fill(parts, -1);
        int[] nodes = evaluated.nodes();
        for (int node : nodes) {
            varies[node] = graph.op(node) == Op.VARIABLE && !isExact(problem, graph.index(node), x);
            for (int k = 0; k < graph.operandCount(node) && !varies[node]; k++) {
                varies[node] = carries(node, k);
            }
        }
        byte[] uses = new byte[graph.size()];
        int edges = countUses(nodes, problem.functions, uses);
        int all = x.length + problem.functions.length;
        for (int node : nodes) {
            if (uses[node] > 0 && varies[node] && graph.op(node) != Op.VARIABLE) {
                boolean whole = uses[node] > 1 || !isLinear(node);
                all += whole ? 1 : 0;
                edges -= whole ? 0 : 1; // Its own edges take the place of the one to it.
            }
        }
        starts = new int[all + 1];
        values = new double[all];
        constants = new double[all];
        gross = new double[all];
        operands = new int[edges];
        links = new Link[edges];
        slopes = new double[edges];
        bends = new double[edges];
        horizons = new double[edges];
        for (double value : x) {
            close(value, 0, 0);
        }
        for (int node : nodes) {
            if (uses[node] == 0 || !varies[node]) {
                continue;
            }
            if (graph.op(node) == Op.VARIABLE) {
                parts[node] = graph.index(node);
            } else if (!isLinear(node)) {
                parts[node] = addOperation(node);
            } else if (uses[node] > 1) {
                parts[node] = addSum(node);
            }
        }
        for (int root : problem.functions) {
            addSum(root);
        }
    }

    private static boolean isExact(Problem problem, int j, double[] x) {
        return problem.integer.get(j)
                || (problem.variableBounds.lower[j] == x[j] && problem.variableBounds.upper[j] == x[j]);
    }

    /**
     * Counts each node's uses up to two, and returns the number of all. One that must stay whole counts twice: that of
     * an operation, or of a shifted variable.
     */
    private int countUses(int[] nodes, int[] roots, byte[] uses) {
        int all = 0;
        for (int root : roots) {
            uses[root] = (byte) Math.min(2, uses[root] + 1);
            all += varies[root] ? 1 : 0;
        }
        for (int n = nodes.length - 1; n >= 0; n--) {
            int node = nodes[n];
            for (int k = uses[node] > 0 ? graph.operandCount(node) - 1 : -1; k >= 0; k--) {
                if (carries(node, k)) {
                    int operand = graph.operand(node, k);
                    uses[operand] =
                            (byte) (uses[operand] == 0 && isLinear(node) && !isShiftedVariable(operand) ? 1 : 2);
                    all++;
                }
            }
        }
        return all;
    }

    private boolean isShiftedVariable(int node) {
        if (graph.op(node) != Op.ADD && graph.op(node) != Op.SUBTRACT) {
            return false;
        }
        int a = graph.first(node);
        int b = graph.second(node);
        return varies[a] != varies[b] && graph.op(varies[a] ? a : b) == Op.VARIABLE;
    }

    /** Whether a change in an operand passes to the node at this point. */
    private boolean carries(int node, int position) {
        Op op = graph.op(node);
        return varies[graph.operand(node, position)]
                && !op.isStep()
                && !Output.isLink(graph, node, position)
                && (!op.isChoice() || position == chosen(node));
    }

    private int chosen(int choice) {
        return switch (graph.op(choice)) {
            case IF -> value(choice, 0) != 0 ? 1 : 2;
            case MIN -> value(choice, 0) <= value(choice, 1) ? 0 : 1;
            default -> value(choice, 0) >= value(choice, 1) ? 0 : 1;
        };
    }

    private boolean isLinear(int node) {
        return switch (graph.op(node)) {
            case SUM, ADD, SUBTRACT, NEGATE, IF, MIN, MAX -> true;
            case MULTIPLY -> !varies[graph.first(node)] || !varies[graph.second(node)];
            case DIVIDE -> !varies[graph.second(node)];
            default -> false;
        };
    }

    private int addSum(int top) {
        double net = 0;
        double all = 0;

        push(top, 1);
        while (!pending.isEmpty()) {
            int node = pending.pop();
            double weight = pendingWeights.pop();
            if (parts[node] >= 0) {
                addEdge(parts[node], Link.TERM, weight, 0, INFINITY);
            } else if (varies[node]) {
                open(node, weight);
            } else {
                double term = weight * evaluated.value(node);
                net += term;
                all += Math.abs(term);
            }
        }
        return close(evaluated.value(top), net, all);
    }

    private void open(int node, double weight) {
        int a = graph.operand(node, 0);
        switch (graph.op(node)) {
            case SUM -> {
                for (int k = 0; k < graph.operandCount(node); k++) {
                    push(graph.operand(node, k), weight * graph.weight(node, k));
                }
            }
            case ADD, SUBTRACT -> {
                push(a, weight);
                push(graph.second(node), graph.op(node) == Op.ADD ? weight : -weight);
            }
            case NEGATE -> push(a, -weight);
            case MULTIPLY -> push(varies[a] ? a : graph.second(node), weight * value(node, varies[a] ? 1 : 0));
            case DIVIDE -> push(a, weight / value(node, 1));
            default -> push(graph.operand(node, chosen(node)), weight);
        }
    }

    private int addOperation(int node) {
        Op op = graph.op(node);
        if (op == Op.CALL) {
            return addCall(node);
        }
        double a = value(node, 0);
        double b = evaluated.value(graph.second(node));
        partials.compute(op, a, b, evaluated.value(node));
        boolean first = varies[graph.first(node)];
        boolean second = op.arity() == 2 && varies[graph.second(node)];
        double exponent = op == Op.SQRT ? 0.5 : op == Op.CBRT ? 1.0 / 3 : op == Op.POWER && !second ? b : 0;
        if (first) {
            Link link =
                    switch (op) {
                        case MULTIPLY, DIVIDE, ABS, ATAN2, HYPOT -> Link.FACTOR;
                        case SQRT, CBRT, POWER -> exponent > 0 ? Link.POWER : Link.POLE;
                        case LOG, LOG10 -> Link.LOGARITHM;
                        default -> Link.PURE;
                    };
            double horizon =
                    link == Link.PURE ? 1 : link == Link.POLE || link == Link.LOGARITHM ? Math.abs(a) : INFINITY;
            addEdge(
                    parts[graph.first(node)],
                    link,
                    partials.da,
                    partials.daa,
                    op == Op.ATAN2 || op == Op.HYPOT ? Math.hypot(a, b) : horizon);
        }
        if (second) {
            int operand = parts[graph.second(node)];
            switch (op) {
                case DIVIDE -> addEdge(operand, Link.POLE, partials.db, partials.dbb, Math.abs(b));
                case POWER ->
                    addEdge(operand, Link.PURE, partials.db, partials.dbb, 1 / Math.abs(Math.log(Math.abs(a))));
                default ->
                    addEdge(
                            operand,
                            Link.FACTOR,
                            partials.db,
                            partials.dbb,
                            op == Op.ATAN2 || op == Op.HYPOT ? Math.hypot(a, b) : INFINITY);
            }
        }
        return close(evaluated.value(node), exponent > 0 ? exponent : Math.abs(partials.dab), 0);
    }

    private int addCall(int node) {
        Lookup table = Lookup.at(graph, node);
        double[] gradient = evaluated.calls().slopes(node);
        double[] curvatures = evaluated.calls().bends(node);
        for (int k = 0; k < gradient.length; k++) {
            if (carries(node, k)) { // A table's grid gives its arguments their scales.
                double horizon = table == null ? INFINITY : table.axis(k).extent();
                Link link = table == null ? Link.FACTOR : Link.PURE;
                addEdge(parts[graph.operand(node, k)], link, gradient[k], curvatures[k], horizon);
            }
        }
        return close(evaluated.value(node), 0, 0);
    }

    private void addEdge(int operand, Link link, double slope, double bend, double horizon) {
        operands[edgeCount] = operand;
        links[edgeCount] = link;
        slopes[edgeCount] = slope;
        bends[edgeCount] = Math.abs(bend);
        horizons[edgeCount++] = horizon;
    }

    private int close(double value, double constant, double allConstants) {
        starts[partCount + 1] = edgeCount;
        values[partCount] = value;
        constants[partCount] = constant;
        gross[partCount] = allConstants;
        return partCount++;
    }

    private void push(int node, double weight) {
        pending.add(node);
        pendingWeights.add(weight);
    }

    private double value(int node, int position) {
        return evaluated.value(graph.operand(node, position));
    }
}
