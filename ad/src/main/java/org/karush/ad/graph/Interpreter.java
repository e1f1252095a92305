package org.karush.ad.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.IntList;

/**
 * Evaluates and differentiates a graph node by node, by the textbook sweeps (Griewank and Walther, Evaluating
 * Derivatives, 2008, chapters 3 and 5). It is written to be plainly right, and shares no derivative rule with the
 * batched kernels, so that it can check them.
 *
 * <p>Derivatives are taken at the point last {@linkplain #evaluate evaluated}. They pass only along edges that
 * {@linkplain #carries carry} them, so a branch not taken contributes nothing, not even a NaN. Elsewhere zero times
 * infinity stays NaN: the derivative of sqrt(x)^2 at 0 is reported as undefined rather than as 0.
 */
public final class Interpreter {
    /** Receives the entries of a sparse gradient. */
    @FunctionalInterface
    public interface GradientSink {
        void accept(int variable, double derivative);
    }

    /** Why a function has no value or no derivative at a point, and the node at which it loses it. */
    public record Fault(int function, int node, String cause) {}

    private final Graph graph;
    private final int[] roots;
    private final int variableCount;
    private final int[] nodes;
    private final double[] values;
    private final double[] adjoints;
    private final boolean[] reached;
    private final boolean[] varies;
    private final Calls calls;
    private final IntList under = new IntList();

    /** The derivatives of the node last given to {@link #differentiate}. */
    private final Partials partials = new Partials();

    private double[] callSlopes = {};
    private double[] callBends = {};
    /** The positions of the operands that carry a change to the node last given to {@link #listEdges}. */
    private int[] edges = new int[2];

    /** Prepares to work on the functions whose nodes are {@code roots}. */
    public Interpreter(Graph graph, int[] roots, int variableCount) {
        this.graph = graph;
        this.roots = roots;
        this.variableCount = variableCount;
        nodes = graph.nodesUnder(roots);
        values = new double[graph.size()];
        calls = new Calls(graph, values);
        adjoints = new double[graph.size()];
        reached = new boolean[graph.size()];
        varies = new boolean[graph.size()];
    }

    /** Moves to a point and returns the value of each function there. */
    public double[] evaluate(double[] x, double[] parameters) {
        for (int node : nodes) {
            values[node] = switch (graph.op(node)) {
                case VARIABLE -> x[graph.index(node)];
                case PARAMETER -> parameters[graph.index(node)];
                case CALL -> calls.evaluate(node);
                default -> apply(graph, node, values);
            };
        }
        return atRoots(values);
    }

    /** Returns the value of each function in IEEE arithmetic alone, where 0 · log 0 is undefined. */
    public double[] ieeeValues(double[] x, double[] parameters) {
        double[] plain = new double[values.length];
        for (int node : nodes) {
            plain[node] = switch (graph.op(node)) {
                case VARIABLE -> x[graph.index(node)];
                case PARAMETER -> parameters[graph.index(node)];
                case MULTIPLY -> plain[graph.first(node)] * plain[graph.second(node)];
                default -> apply(graph, node, plain);
            };
        }
        return atRoots(plain);
    }

    /** Returns the value of a node that some function needs. */
    public double value(int node) {
        return values[node];
    }

    /** Returns the nodes that the functions need, in ascending order. Not to be modified. */
    public int[] nodes() {
        return nodes;
    }

    /** Returns the derivatives of the calls, at the point last evaluated. */
    public Calls calls() {
        return calls;
    }

    /** Returns the value of a constant or an operation, given the values of earlier nodes. */
    public static double apply(Graph graph, int node, double[] values) {
        Op op = graph.op(node);
        return switch (op) {
            case CONSTANT -> graph.constantValue(node);
            case IF ->
                Op.choose(
                        values[graph.operand(node, 0)], values[graph.operand(node, 1)], values[graph.operand(node, 2)]);
            case SUM -> {
                double total = 0;
                for (int k = 0; k < graph.operandCount(node); k++) {
                    total += graph.weight(node, k) * values[graph.operand(node, k)];
                }
                yield total;
            }
            case MULTIPLY -> {
                double a = values[graph.first(node)];
                double b = values[graph.second(node)];
                yield Double.isNaN(a * b) && LogProducts.vanished(graph, node, a, b) >= 0 ? 0 : a * b;
            }
            case CALL -> Calls.valueAlone(graph, node, values);
            default -> op.apply(values[graph.first(node)], values[graph.second(node)]);
        };
    }

    /** Forward mode: returns each function's rate of change as the variables and parameters move at these rates. */
    public double[] directional(double[] direction, double @Nullable [] parameterDirection) {
        return atRoots(tangents(direction, parameterDirection, new boolean[values.length]));
    }

    /** Reverse mode: returns the gradient of the weighted sum of the functions. A weight of 0 leaves one out. */
    public double[] gradient(double[] weights) {
        seed(weights);
        double[] gradient = new double[variableCount];
        for (int k = nodes.length - 1; k >= 0; k--) {
            int node = nodes[k];
            if (reached[node]) {
                if (graph.op(node) == Op.VARIABLE) {
                    gradient[graph.index(node)] += adjoints[node];
                }
                pullBack(node, listEdges(node));
            }
        }
        return gradient;
    }

    /** Reverse mode on one function, in time proportional to its own size. Each variable comes at most once. */
    public void sparseGradient(int function, GradientSink sink) {
        collect(roots[function]);
        adjoints[roots[function]] = 1;
        for (int k = under.size() - 1; k >= 0; k--) {
            int node = under.get(k);
            if (graph.op(node) == Op.VARIABLE) {
                sink.accept(graph.index(node), adjoints[node]);
            }
            pullBack(node, listEdges(node));
        }
    }

    /** Forward over reverse: returns the rate of change of {@link #gradient} in the given direction. */
    public double[] hessianProduct(double[] weights, double[] direction, double @Nullable [] parameterDirection) {
        boolean[] moves = new boolean[values.length];
        double[] tangents = tangents(direction, parameterDirection, moves);
        double[] rates = new double[values.length];
        double[] product = new double[variableCount];
        seed(weights);
        for (int k = nodes.length - 1; k >= 0; k--) {
            int node = nodes[k];
            if (!reached[node]) {
                continue;
            }
            if (graph.op(node) == Op.VARIABLE) {
                product[graph.index(node)] += rates[node];
            }
            Op op = graph.op(node);
            int count = listEdges(node);
            int curved = op.isChoice() ? 0 : op.arity();
            if (op == Op.CALL) {
                calls.addCurvature(node, adjoints[node], tangents, moves, rates);
                if (Output.is(graph, node)) {
                    reached[Output.site(graph, node)] = true;
                }
            }
            for (int e = 0; e < count; e++) {
                int i = edges[e];
                double rate = rates[node] == 0 ? 0 : rates[node] * first(op, node, i);
                for (int j = 0; j < curved; j++) {
                    int other = graph.operand(node, j);
                    rate += moves[other] ? adjoints[node] * second(op, i, j) * tangents[other] : 0;
                }
                rates[graph.operand(node, i)] += rate;
            }
            pullBack(node, count);
        }
        return product;
    }

    /** Moves to a point and returns the first undefined value there, or failing that the first undefined derivative. */
    public @Nullable Fault firstFault(double[] x, double[] parameters) {
        double[] results = evaluate(x, parameters);
        for (int i = 0; i < roots.length; i++) {
            if (!Double.isFinite(results[i])) {
                return new Fault(i, undefinedNode(i), fault(i));
            }
        }
        for (int i = 0; i < roots.length; i++) {
            Fault fault = lackOfDerivative(i);
            if (fault != null) {
                return fault;
            }
        }
        return null;
    }

    /** Names the operation that leaves a function's value undefined, such as "log(-1.0) is undefined". */
    public String fault(int function) {
        int node = undefinedNode(function);
        return spell(node) + (Double.isNaN(values[node]) ? " is undefined" : " is infinite");
    }

    private int undefinedNode(int function) {
        int node = roots[function];
        int position = 0;
        while (position < graph.operandCount(node)) {
            int operand = graph.operand(node, position);
            boolean used = graph.op(node) != Op.IF || position == 0 || carries(node, position);
            if (used && !Double.isFinite(values[operand])) {
                node = operand;
                position = 0;
            } else {
                position++;
            }
        }
        return node;
    }

    /** Names the operation that leaves a function without a first or second derivative; null if none does. */
    public @Nullable String derivativeFault(int function) {
        Fault fault = lackOfDerivative(function);
        return fault == null ? null : fault.cause();
    }

    private @Nullable Fault lackOfDerivative(int function) {
        collect(roots[function]);
        Fault fault = null;
        for (int k = 0; k < under.size(); k++) {
            int node = under.get(k);
            varies[node] = graph.op(node) == Op.VARIABLE;
            differentiate(node, true);
            for (int i = 0; i < graph.operandCount(node) && fault == null; i++) {
                if (carries(node, i) && varies[graph.operand(node, i)]) {
                    varies[node] = true;
                    if (!Double.isFinite(first(graph.op(node), node, i))) {
                        fault = new Fault(function, node, spell(node) + " has no derivative");
                    } else if (!Double.isFinite(second(graph.op(node), i, i))) {
                        fault = new Fault(function, node, spell(node) + " has no second derivative");
                    }
                }
            }
            reached[node] = false;
        }
        return fault;
    }

    /** Whether a change in an operand passes to the node at the current point. */
    private boolean carries(int node, int position) {
        Op op = graph.op(node);
        return switch (op) {
            case IF -> position == (values[graph.operand(node, 0)] != 0 ? 1 : 2);
            case MIN -> position == (values[graph.first(node)] <= values[graph.second(node)] ? 0 : 1);
            case MAX -> position == (values[graph.first(node)] >= values[graph.second(node)] ? 0 : 1);
            case MULTIPLY ->
                !graph.isConstant(graph.operand(node, position))
                        && position
                                != LogProducts.vanished(
                                        graph, node, values[graph.first(node)], values[graph.second(node)]);
            case CALL -> !Output.isLink(graph, node, position) && !graph.isConstant(graph.operand(node, position));
            default -> !op.isStep() && !graph.isConstant(graph.operand(node, position));
        };
    }

    private double[] tangents(double[] direction, double @Nullable [] parameterDirection, boolean[] moves) {
        double[] tangents = new double[values.length];
        for (int node : nodes) {
            if (graph.op(node) == Op.VARIABLE) {
                tangents[node] = direction[graph.index(node)];
            } else if (graph.op(node) == Op.PARAMETER && parameterDirection != null) {
                tangents[node] = parameterDirection[graph.index(node)];
            }
            moves[node] = tangents[node] != 0;
            for (int e = 0, count = listEdges(node); e < count; e++) {
                int operand = graph.operand(node, edges[e]);
                if (moves[operand]) {
                    tangents[node] += first(graph.op(node), node, edges[e]) * tangents[operand];
                    moves[node] = true;
                }
            }
        }
        return tangents;
    }

    private void seed(double[] weights) {
        for (int i = 0; i < roots.length; i++) {
            adjoints[roots[i]] += weights[i];
            reached[roots[i]] |= weights[i] != 0;
        }
    }

    /** Differentiates a node, lists the operands that carry a change to it in {@link #edges}, and counts them. */
    private int listEdges(int node) {
        int operands = graph.operandCount(node);
        if (operands == 0) {
            return 0;
        }
        differentiate(node, false);
        edges = operands > edges.length ? new int[operands] : edges;
        int count = 0;
        for (int i = 0; i < operands; i++) {
            edges[count] = i;
            count += carries(node, i) ? 1 : 0;
        }
        return count;
    }

    /** Hands a node's adjoint on along the edges just listed, and leaves the node clean for the next sweep. */
    private void pullBack(int node, int count) {
        Op op = graph.op(node);
        for (int e = 0; e < count; e++) {
            int operand = graph.operand(node, edges[e]);
            adjoints[operand] += adjoints[node] * first(op, node, edges[e]);
            reached[operand] = true;
        }
        adjoints[node] = 0;
        reached[node] = false;
    }

    /** Marks the nodes that a derivative of the root reaches, and lists them in ascending order. */
    private void collect(int root) {
        under.clear();
        under.add(root);
        reached[root] = true;
        for (int k = 0; k < under.size(); k++) {
            int node = under.get(k);
            for (int i = 0; i < graph.operandCount(node); i++) {
                int operand = graph.operand(node, i);
                if (!reached[operand] && carries(node, i)) {
                    reached[operand] = true;
                    under.add(operand);
                }
            }
        }
        under.sortFrom(0);
    }

    private void differentiate(int node, boolean twice) {
        Op op = graph.op(node);
        if (op == Op.POWER && values[graph.second(node)] == 2 && graph.isConstant(graph.second(node))) {
            partials.square(values[graph.first(node)]);
        } else if (op.arity() > 0) {
            partials.compute(op, values[graph.first(node)], values[graph.second(node)], values[node]);
        } else if (op == Op.CALL) {
            callSlopes = calls.slopes(node);
            callBends = twice ? calls.bends(node) : callBends;
        }
    }

    private double first(Op op, int node, int i) {
        return switch (op) {
            case SUM -> graph.weight(node, i);
            case IF -> 1;
            case CALL -> callSlopes[i];
            default -> i == 0 ? partials.da : partials.db;
        };
    }

    private double second(Op op, int i, int j) {
        return switch (op) {
            case SUM, IF -> 0;
            case CALL -> callBends[i]; // Only its diagonal is asked for here.
            default -> i != j ? partials.dab : i == 0 ? partials.daa : partials.dbb;
        };
    }

    private String spell(int node) {
        Op op = graph.op(node);
        if (op.arity() == 0 || op == Op.SUM) {
            return "a " + op;
        }
        if (Output.is(graph, node)) {
            return "output " + Output.number(graph, node) + " of " + spell(Output.site(graph, node));
        }
        double[] arguments = calls.arguments(node);
        String list = Arrays.toString(arguments);
        return switch (op) {
            case MULTIPLY -> arguments[0] + " * " + arguments[1];
            case DIVIDE -> arguments[0] + " / " + arguments[1];
            case POWER -> "(" + arguments[0] + ")^" + arguments[1];
            default ->
                (op == Op.CALL ? graph.function(node).name() : op.toString()) + "("
                        + list.substring(1, list.length() - 1) + ")";
        };
    }

    private double[] atRoots(double[] byNode) {
        double[] byFunction = new double[roots.length];
        for (int i = 0; i < roots.length; i++) {
            byFunction[i] = byNode[roots[i]];
        }
        return byFunction;
    }
}
