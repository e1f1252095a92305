package org.karush.ad.interval;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Lookup;
import org.karush.ad.graph.Op;

/**
 * Encloses the values and derivatives of a graph's functions over one box, by the sweeps of the plain interpreter in
 * interval arithmetic.
 *
 * <p>A value's enclosure covers the points of the box where the function is defined. A derivative's enclosure means
 * something only for functions that are {@linkplain #isSmooth smooth} there. Nothing is known of a user's function.
 */
public final class IntervalInterpreter {
    /** Says what a user's function can come to, given the ranges of its arguments. */
    @FunctionalInterface
    public interface Calls {
        Interval range(int call, IntFunction<Interval> argument);
    }

    private static final byte UNKNOWN = 0;
    private static final byte DEFINED = 1;
    private static final byte SMOOTH = 2;

    private final Graph graph;
    private final int[] roots;
    private final int variableCount;
    private final int[] nodes;
    /** The ends of each node's range. Millions of objects would burden the collector. */
    private final double[] lowers;

    private final double[] uppers;
    private final boolean[] varies;
    private final byte[] regularity;

    /** Filled when a derivative is first needed. */
    private IntervalPartials[] partials = {};

    /** Evaluates the functions whose nodes are {@code roots} over a box. */
    public IntervalInterpreter(Graph graph, int[] roots, Interval[] box, double[] parameters) {
        this(graph, roots, box, parameters, (call, argument) -> Interval.WHOLE);
    }

    /** The same, with ranges for the user's functions that are only as sure as their source. */
    public IntervalInterpreter(Graph graph, int[] roots, Interval[] box, double[] parameters, Calls calls) {
        this.graph = graph;
        this.roots = roots;
        variableCount = box.length;
        nodes = graph.nodesUnder(roots);
        lowers = new double[graph.size()];
        uppers = new double[graph.size()];
        varies = new boolean[graph.size()];
        regularity = new byte[graph.size()];
        for (int node : nodes) {
            Interval range = enclose(node, box, parameters, calls);
            lowers[node] = range.lower();
            uppers[node] = range.upper();
            classify(node);
        }
    }

    /** Returns the range of a node that some function needs. */
    public Interval range(int node) {
        return new Interval(lowers[node], uppers[node]);
    }

    /** Returns the lower end of a node's {@link #range}. */
    public double lower(int node) {
        return lowers[node];
    }

    /** Returns the upper end. */
    public double upper(int node) {
        return uppers[node];
    }

    /** Whether a node has a value at every point of the box. */
    public boolean isDefined(int node) {
        return regularity[node] >= DEFINED;
    }

    /** Whether a node has every derivative in a neighbourhood of the box. */
    public boolean isSmooth(int node) {
        return regularity[node] == SMOOTH;
    }

    /** Encloses each function's rate of change in a direction. */
    public Interval[] directional(double[] direction) {
        Interval[] tangents = tangents(direction);
        Interval[] rates = new Interval[roots.length];
        for (int i = 0; i < roots.length; i++) {
            rates[i] = tangents[roots[i]];
        }
        return rates;
    }

    /** Encloses the gradient of the weighted sum of the functions. */
    public Interval[] gradient(Interval[] weights) {
        return atVariables(adjoints(weights));
    }

    /** Encloses the columns of the Hessian of the weighted sum of the functions that belong to the variables given. */
    public Interval[][] hessianColumns(Interval[] weights, int[] variables) {
        Interval[] adjoints = adjoints(weights);
        Interval[][] columns = new Interval[variables.length][];
        for (int c = 0; c < variables.length; c++) {
            double[] unit = new double[variableCount];
            unit[variables[c]] = 1;
            Interval[] tangents = tangents(unit);
            Interval[] rates = zeros(lowers.length);
            for (int k = nodes.length - 1; k >= 0; k--) {
                int node = nodes[k];
                pullBack(node, rates);
                Lookup table = Lookup.at(graph, node);
                int arity = table == null ? graph.op(node).arity() : table.dimension();
                for (int j = 0; j < arity; j++) {
                    Interval tangent = tangents[graph.operand(node, j)];
                    for (int i = 0; i < arity && !tangent.isZero(); i++) {
                        Interval curvature =
                                table == null ? partials[node].second(i, j) : ofCall(node, 2 - i - j, i + j);
                        accumulate(rates, graph.operand(node, i), curvature, adjoints[node].times(tangent));
                    }
                }
            }
            columns[c] = atVariables(rates);
        }
        return columns;
    }

    private Interval enclose(int node, Interval[] box, double[] parameters, Calls calls) {
        Op op = graph.op(node);
        return switch (op) {
            case CONSTANT -> Interval.of(graph.constantValue(node));
            case VARIABLE -> box[graph.index(node)];
            case PARAMETER -> Interval.of(parameters[graph.index(node)]);
            case CALL ->
                Lookup.at(graph, node) == null ? calls.range(node, k -> operandRange(node, k)) : ofCall(node, 0, 0);
            case IF -> {
                int taken = branch(node);
                yield taken > 0
                        ? operandRange(node, taken)
                        : operandRange(node, 1).hull(operandRange(node, 2));
            }
            case SUM -> {
                Interval total = Interval.ZERO;
                for (int k = 0; k < graph.operandCount(node); k++) {
                    total = total.plus(operandRange(node, k).times(graph.weight(node, k)));
                }
                yield total;
            }
            default ->
                op == Op.MULTIPLY && graph.first(node) == graph.second(node)
                        ? range(graph.first(node)).squared()
                        : Elementary.range(op, range(graph.first(node)), range(graph.second(node)));
        };
    }

    private void classify(int node) {
        Op op = graph.op(node);
        int taken = op == Op.IF ? branch(node) : -1;
        int level = op == Op.CALL ? regularityOfCall(node) : taken == 0 ? DEFINED : SMOOTH;
        varies[node] = op == Op.VARIABLE;
        for (int k = 0; k < graph.operandCount(node); k++) {
            if (taken <= 0 || k == 0 || k == taken) {
                level = Math.min(level, regularity[graph.operand(node, k)]);
                varies[node] |= varies[graph.operand(node, k)];
            }
        }
        if (op.arity() > 0) {
            Interval a = range(graph.first(node));
            Interval b = range(graph.second(node));
            if (!Elementary.isDefined(op, a, b)) {
                level = UNKNOWN;
            } else if (!Elementary.isSmooth(op, a, b, varies[graph.second(node)])) {
                level = Math.min(level, DEFINED);
            }
        } else if (taken == 2
                && varies[graph.operand(node, 0)]
                && !graph.op(graph.operand(node, 0)).isStep()) {
            level = Math.min(level, DEFINED); // A condition that is zero on the box need not be zero beside it.
        }
        regularity[node] = level == DEFINED && !varies[node] ? SMOOTH : (byte) level;
    }

    private int regularityOfCall(int call) {
        Lookup table = Lookup.at(graph, call);
        if (table == null) {
            return UNKNOWN;
        }
        for (int k = 0; k < table.dimension(); k++) {
            if (!TableRanges.isInsideOnePiece(table.axis(k), operandRange(call, k))) {
                return DEFINED;
            }
        }
        return SMOOTH;
    }

    /** Encloses a table's derivative of these orders. That of a user's function may be anything. */
    private Interval ofCall(int call, int byFirst, int bySecond) {
        Lookup table = Lookup.at(graph, call);
        return table == null
                ? Interval.WHOLE
                : TableRanges.of(
                        table, operandRange(call, 0), operandRange(call, table.dimension() - 1), byFirst, bySecond);
    }

    /** Returns the position of the operand that an {@link Op#IF} takes throughout the box, or 0 if it takes both. */
    private int branch(int node) {
        Interval condition = operandRange(node, 0);
        return condition.isZero() ? 2 : condition.contains(0) ? 0 : 1;
    }

    private Interval[] tangents(double[] direction) {
        differentiate();
        Interval[] tangents = zeros(lowers.length);
        for (int node : nodes) {
            if (graph.op(node) == Op.VARIABLE) {
                tangents[node] = Interval.of(direction[graph.index(node)]);
            }
            for (int i = 0; i < graph.operandCount(node); i++) {
                Interval tangent = tangents[graph.operand(node, i)];
                if (!tangent.isZero()) {
                    accumulate(tangents, node, first(node, i), tangent);
                }
            }
        }
        return tangents;
    }

    private Interval[] adjoints(Interval[] weights) {
        differentiate();
        Interval[] adjoints = zeros(lowers.length);
        for (int i = 0; i < roots.length; i++) {
            accumulate(adjoints, roots[i], Interval.ONE, weights[i]);
        }
        for (int k = nodes.length - 1; k >= 0; k--) {
            pullBack(nodes[k], adjoints);
        }
        return adjoints;
    }

    private void pullBack(int node, Interval[] adjoints) {
        for (int i = 0; !adjoints[node].isZero() && i < graph.operandCount(node); i++) {
            accumulate(adjoints, graph.operand(node, i), first(node, i), adjoints[node]);
        }
    }

    private void accumulate(Interval[] totals, int node, Interval factor, Interval amount) {
        if (varies[node] && !factor.isZero()) {
            totals[node] = totals[node].plus(amount.times(factor));
        }
    }

    private Interval first(int node, int position) {
        return switch (graph.op(node)) {
            case SUM -> Interval.of(graph.weight(node, position));
            case IF -> position > 0 && position == branch(node) ? Interval.ONE : Interval.ZERO;
            case CALL -> ofCall(node, 1 - position, position);
            default -> partials[node].first(position);
        };
    }

    private void differentiate() {
        if (partials.length > 0) {
            return;
        }
        partials = new IntervalPartials[lowers.length];
        for (int node : nodes) {
            Op op = graph.op(node);
            if (op.arity() > 0) {
                partials[node] =
                        IntervalPartials.of(op, range(graph.first(node)), range(graph.second(node)), range(node));
            }
        }
    }

    private Interval operandRange(int node, int position) {
        return range(graph.operand(node, position));
    }

    private Interval[] atVariables(Interval[] byNode) {
        Interval[] byVariable = zeros(variableCount);
        for (int node : nodes) {
            if (graph.op(node) == Op.VARIABLE) {
                byVariable[graph.index(node)] = byVariable[graph.index(node)].plus(byNode[node]);
            }
        }
        return byVariable;
    }

    private static Interval[] zeros(int length) {
        Interval[] zeros = new Interval[length];
        Arrays.fill(zeros, Interval.ZERO);
        return zeros;
    }
}
