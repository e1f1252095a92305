package org.karush.nlp.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.CallDomains;
import org.karush.core.Sense;
import org.karush.core.internal.IntList;
import org.karush.core.internal.Names;

/**
 * A model frozen at one moment: optimise f(x) subject to bounds on x and on each constraint's body c(x). Nobody
 * modifies its arrays, so any number of threads may share it.
 */
public final class Problem {
    public final String name;
    public final Graph graph;
    public final Sense sense;

    /** Null if the model only asks for a feasible point; its objective is then the constant 0. */
    public final @Nullable String objectiveName;

    /** The node of each constraint's body, and last the objective's. */
    public final int[] functions;

    public final Names variableNames;
    public final Bounds variableBounds;
    public final double[] start;
    public final BitSet integer;

    /** The values, in ascending order, of each variable that comes from a list. Its bounds are the first and last. */
    final Map<Integer, double[]> choices;

    public final Names constraintNames;
    public final Bounds constraintBounds;
    public final double[] dualStart;

    /** The typical sizes that the user gave, and 0 for the others. */
    public final double[] variableSizes;

    public final double[] constraintSizes;

    public final Names parameterNames;
    public final double[] parameters;

    Problem(ProblemBuilder model) {
        name = model.name;
        graph = model.graph.snapshot();
        sense = model.sense;
        objectiveName = model.objectiveName;
        functions = Arrays.copyOf(model.bodies.toArray(), model.bodies.size() + 1);
        functions[functions.length - 1] = model.objective;
        variableNames = model.variableNames.copy();
        constraintNames = model.constraintNames.copy();
        parameterNames = model.parameterNames.copy();
        parameters = model.parameterValues.toArray();
        integer = (BitSet) model.integer.clone();

        FormulaValues formulas = new FormulaValues(model, parameters);
        variableBounds = bounds(model.variableLower, model.variableUpper, variableNames, formulas);
        choices = admitted(model.choices);
        CallDomains.confine(graph, functions, variableBounds.lower, variableBounds.upper, parameters);
        constraintBounds = bounds(model.constraintLower, model.constraintUpper, constraintNames, formulas);
        start = model.start.resolve(formulas);
        dualStart = model.dualStart.resolve(formulas);
        variableSizes = model.variableSize.resolve(formulas);
        constraintSizes = model.constraintSize.resolve(formulas);
        for (int j = 0; j < start.length; j++) {
            if (!Double.isFinite(start[j])) {
                throw new IllegalArgumentException("the start of '" + variableNames.get(j) + "' is " + start[j]);
            }
        }
    }

    private Problem(Problem other, Graph graph, Bounds variableBounds, double[] start, boolean discrete) {
        this.graph = graph;
        name = other.name;
        sense = other.sense;
        objectiveName = other.objectiveName;
        functions = other.functions;
        variableNames = other.variableNames;
        this.variableBounds = variableBounds;
        this.start = start;
        integer = discrete ? other.integer : new BitSet();
        choices = discrete ? other.choices : Map.of();
        constraintNames = other.constraintNames;
        constraintBounds = other.constraintBounds;
        dualStart = other.dualStart;
        variableSizes = other.variableSizes;
        constraintSizes = other.constraintSizes;
        parameterNames = other.parameterNames;
        parameters = other.parameters;
    }

    /** Returns this problem on a snapshot of its graph in which calls were {@linkplain Graph#redirect redirected}. */
    public Problem withCallsOf(Graph redirected) {
        return new Problem(this, redirected, variableBounds, start, true);
    }

    public int variableCount() {
        return start.length;
    }

    public int constraintCount() {
        return functions.length - 1;
    }

    /** Returns the values that a variable is restricted to, in ascending order, or null if it has no list. */
    public double @Nullable [] choices(int variable) {
        return choices.isEmpty() ? null : choices.get(variable);
    }

    public boolean hasChoices() {
        return !choices.isEmpty();
    }

    /** Returns this problem with no integers or lists, and with other bounds on its variables and another start. */
    public Problem continuous(double[] lower, double[] upper, double[] from) {
        return new Problem(this, graph, variableBounds.with(lower, upper), from, false);
    }

    /** Returns a new array with the nearest point to the start that meets the variables' bounds. */
    public double[] startInsideBounds() {
        double[] x = new double[start.length];
        Arrays.setAll(x, j -> Math.min(Math.max(start[j], variableBounds.lower[j]), variableBounds.upper[j]));
        return x;
    }

    /** Returns a new plain interpreter of {@link #functions}. */
    public Interpreter interpreter() {
        return new Interpreter(graph, functions, variableCount());
    }

    /** Returns "constraint 'name'" or "the objective", for messages. */
    public String describeFunction(int function) {
        return function == constraintCount() ? "the objective" : "constraint '" + constraintNames.get(function) + "'";
    }

    /** Cuts each list to its variable's bounds, and the bounds to the list. They cross if no value is left. */
    private Map<Integer, double[]> admitted(Map<Integer, double[]> lists) {
        Map<Integer, double[]> admitted = new TreeMap<>();
        lists.forEach((j, list) -> {
            double[] left = Discrete.admitted(list, variableBounds.lower[j], variableBounds.upper[j], integer.get(j));
            admitted.put(j, left.length == 0 ? list : left);
            variableBounds.lower[j] = left.length == 0 ? Math.abs(list[0]) + 1 : left[0];
            variableBounds.upper[j] = left.length == 0 ? 0 : left[left.length - 1];
        });
        return admitted;
    }

    private static Bounds bounds(Quantities lower, Quantities upper, Names names, FormulaValues formulas) {
        Bounds bounds =
                new Bounds(lower.resolve(formulas), upper.resolve(formulas), lower.formulas(), upper.formulas());
        for (int i = 0; i < names.size(); i++) {
            if (Double.isNaN(bounds.lower[i]) || Double.isNaN(bounds.upper[i])) {
                throw new IllegalArgumentException("a bound of '" + names.get(i) + "' is undefined");
            }
        }
        return bounds;
    }

    /** The values of the bounds and starts that are formulas. */
    private static final class FormulaValues implements IntToDoubleFunction {
        private final double[] values;

        FormulaValues(ProblemBuilder model, double[] parameters) {
            IntList nodes = new IntList();
            model.variableLower.addFormulasTo(nodes);
            model.variableUpper.addFormulasTo(nodes);
            model.start.addFormulasTo(nodes);
            model.constraintLower.addFormulasTo(nodes);
            model.constraintUpper.addFormulasTo(nodes);
            model.dualStart.addFormulasTo(nodes);
            Graph graph = model.graph;
            int[] needed = graph.nodesUnder(nodes.toArray());
            values = new double[needed.length == 0 ? 0 : needed[needed.length - 1] + 1];
            for (int node : needed) {
                values[node] = graph.op(node) == Op.PARAMETER
                        ? parameters[graph.index(node)]
                        : Interpreter.apply(graph, node, values);
            }
        }

        @Override
        public double applyAsDouble(int node) {
            return values[node];
        }
    }
}
