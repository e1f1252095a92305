package org.karush.ad.interval;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Lookup;
import org.karush.ad.graph.Op;

/** One operation of the graph by itself, over ranges of its operands. The terms are {@link IntervalInterpreter}'s. */
public final class IntervalFunction {
    private final Op op;
    private final @Nullable Interval exponent;

    /** For an operation with a list of operands, a graph whose last node applies it to variables. */
    private final @Nullable Graph graph;

    private IntervalFunction(Op op, @Nullable Interval exponent, @Nullable Graph graph) {
        this.op = op;
        this.exponent = exponent;
        this.graph = graph;
    }

    /** Takes an operation of one or two operands, or {@link Op#IF}. */
    public static IntervalFunction of(Op op) {
        if (op != Op.IF) {
            return new IntervalFunction(op, null, null);
        }
        Graph graph = new Graph(4);
        graph.choice(graph.variable(0), graph.variable(1), graph.variable(2));
        return new IntervalFunction(op, null, graph);
    }

    /** Returns the function of one operand that raises it to some constant in a range. */
    public static IntervalFunction power(Interval exponent) {
        return new IntervalFunction(Op.POWER, exponent, null);
    }

    public static IntervalFunction of(Lookup table) {
        Graph graph = new Graph(4);
        int[] operands = new int[table.dimension()];
        Arrays.setAll(operands, graph::variable);
        graph.call(table, operands);
        return new IntervalFunction(Op.CALL, null, graph);
    }

    /** Encloses the results wherever they are defined. */
    public Interval range(Interval... operands) {
        return graph == null
                ? Elementary.range(op, operands[0], second(operands))
                : interpret(graph, operands).range(graph.size() - 1);
    }

    public boolean isDefined(Interval... operands) {
        return graph == null
                ? Elementary.isDefined(op, operands[0], second(operands))
                : interpret(graph, operands).isDefined(graph.size() - 1);
    }

    /** Whether a function of one operand is defined, and has every derivative, in a neighbourhood of a range. */
    public boolean isSmooth(Interval operand) {
        return graph == null
                ? isDefined(operand) && Elementary.isSmooth(op, operand, second(operand), false)
                : interpret(graph, operand).isSmooth(graph.size() - 1);
    }

    /** Encloses the derivative of a function of one operand, where that is smooth. */
    public Interval slope(Interval operand) {
        return graph == null
                ? partials(operand).da()
                : interpret(graph, operand).directional(new double[] {1})[0];
    }

    /** Encloses the second derivative of a function of one operand, where that is smooth. */
    public Interval curvature(Interval operand) {
        return graph == null
                ? partials(operand).daa()
                : interpret(graph, operand).hessianColumns(new Interval[] {Interval.ONE}, new int[1])[0][0];
    }

    private IntervalPartials partials(Interval operand) {
        return IntervalPartials.of(op, operand, second(operand), range(operand));
    }

    private Interval second(Interval... operands) {
        return exponent != null ? exponent : operands[operands.length - 1];
    }

    private static IntervalInterpreter interpret(Graph graph, Interval... operands) {
        return new IntervalInterpreter(graph, new int[] {graph.size() - 1}, operands, new double[0]);
    }
}
