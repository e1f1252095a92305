package org.karush.ad.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** The values and derivatives of the {@link Op#CALL}s that one {@link Interpreter} meets, at its current point. */
public final class Calls {
    private final Graph graph;
    private final double[] values;
    private final Map<Integer, Routine.Run> runs = new HashMap<>();

    /** For each site, the adjoints of its outputs that a reverse sweep has passed. */
    private final Map<Integer, double[]> weights = new HashMap<>();

    Calls(Graph graph, double[] values) {
        this.graph = graph;
        this.values = values;
    }

    /** Returns a call's value without keeping anything, so that each output of a routine takes a run of its own. */
    static double valueAlone(Graph graph, int call, double[] values) {
        if (Output.is(graph, call)) {
            Calls calls = new Calls(graph, values);
            calls.evaluate(Output.site(graph, call));
            return calls.evaluate(call);
        }
        return Output.isSite(graph, call) ? 0 : new Calls(graph, values).evaluate(call);
    }

    /** Returns a call's value. A site must be evaluated before its outputs. */
    double evaluate(int call) {
        ExternalFunction function = graph.function(call);
        if (function instanceof ScalarFunction scalar) {
            return scalar.value(arguments(call));
        }
        if (function instanceof Routine routine) {
            runs.put(call, routine.at(arguments(call)));
            return 0;
        }
        return run(Output.site(graph, call)).values()[Output.number(graph, call)];
    }

    /** Returns the values of a call's operands. */
    public double[] arguments(int call) {
        double[] arguments = new double[graph.operandCount(call)];
        Arrays.setAll(arguments, k -> values[graph.operand(call, k)]);
        return arguments;
    }

    /** Returns a call's derivative by each operand. */
    public double[] slopes(int call) {
        return graph.function(call) instanceof ScalarFunction scalar
                ? scalar.gradient(arguments(call))
                : ofRoutine(call, false);
    }

    /** Returns a call's second derivative by each operand alone. */
    public double[] bends(int call) {
        if (!(graph.function(call) instanceof ScalarFunction scalar)) {
            return ofRoutine(call, true);
        }
        double[][] hessian = scalar.hessian(arguments(call));
        double[] bends = new double[hessian.length];
        Arrays.setAll(bends, k -> hessian[k][k]);
        return bends;
    }

    /**
     * Adds a call's Hessian, times its adjoint and the operands' tangents, to the operands' rates. The outputs of a
     * routine leave that to their site, which a reverse sweep meets after them all.
     */
    void addCurvature(int call, double adjoint, double[] tangents, boolean[] moves, double[] rates) {
        ExternalFunction function = graph.function(call);
        if (function instanceof ScalarFunction scalar) {
            double[][] hessian = scalar.hessian(arguments(call));
            for (int i = 0; i < hessian.length; i++) {
                for (int j = 0; j <= i; j++) {
                    addEntry(
                            graph.operand(call, i),
                            graph.operand(call, j),
                            i == j,
                            adjoint * hessian[i][j],
                            tangents,
                            moves,
                            rates);
                }
            }
        } else if (function instanceof Routine routine) {
            Routine.Entries entries = routine.hessianEntries();
            double[] hessian = run(call).hessian(Objects.requireNonNull(weights.remove(call)));
            for (int e = 0; e < hessian.length; e++) {
                int i = entries.rows()[e];
                int j = entries.columns()[e];
                addEntry(graph.operand(call, i), graph.operand(call, j), i == j, hessian[e], tangents, moves, rates);
            }
        } else {
            int site = Output.site(graph, call);
            weights.computeIfAbsent(site, key -> new double[run(key).values().length])[Output.number(graph, call)] +=
                    adjoint;
        }
    }

    private static void addEntry(
            int first, int second, boolean diagonal, double entry, double[] tangents, boolean[] moves, double[] rates) {
        rates[first] += moves[second] ? entry * tangents[second] : 0;
        rates[second] += moves[first] && !diagonal ? entry * tangents[first] : 0;
    }

    private double[] ofRoutine(int call, boolean twice) {
        double[] byOperand = new double[graph.operandCount(call)];
        if (Output.is(graph, call)) {
            Routine.Run run = run(Output.site(graph, call));
            double[] own = (twice ? run.bends() : run.slopes())[Output.number(graph, call)];
            System.arraycopy(own, 0, byOperand, Output.FIRST_ARGUMENT, own.length);
        }
        return byOperand;
    }

    private Routine.Run run(int site) {
        return Objects.requireNonNull(runs.get(site));
    }
}
