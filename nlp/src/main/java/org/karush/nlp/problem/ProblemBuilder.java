package org.karush.nlp.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.core.Sense;
import org.karush.core.internal.DoubleList;
import org.karush.core.internal.IntList;
import org.karush.core.internal.Names;

/** The changing state of a model, by index. File readers fill one; a {@code Model} is the user's view of one. */
public final class ProblemBuilder {
    public final String name;
    public final Graph graph;

    public final Names variableNames;
    public final Quantities variableLower;
    public final Quantities variableUpper;
    public final Quantities start;
    /** The typical size that the user gave each variable, or 0. */
    public final Quantities variableSize;

    public final BitSet integer = new BitSet();

    public final Names constraintNames;
    public final Quantities constraintLower;
    public final Quantities constraintUpper;

    /** Guesses at the duals, in the sign convention of a solution; zero where there is none. */
    public final Quantities dualStart;

    /** The typical size that the user gave each constraint's body, or 0. */
    public final Quantities constraintSize;

    public final Names parameterNames;
    public final DoubleList parameterValues = new DoubleList();

    final Map<Integer, double[]> choices = new TreeMap<>();
    final IntList bodies = new IntList();
    int objective;
    Sense sense = Sense.MINIMIZE;

    @Nullable
    String objectiveName;

    private final IntList variableNodes = new IntList();
    private final IntList parameterNodes = new IntList();

    /** Which nodes, of those looked at so far, depend on a variable. */
    private final BitSet varying = new BitSet();

    private int examined;

    public ProblemBuilder(String name) {
        this(name, new Graph());
    }

    /** Builds on a graph that has no variables yet. */
    public ProblemBuilder(String name, Graph graph) {
        this(name, graph, new Names("_svar"), new Names("_scon"), new Names("_param"));
        objective = graph.constant(0);
    }

    private ProblemBuilder(String name, Graph graph, Names variables, Names constraints, Names parameters) {
        this.name = name;
        this.graph = graph;
        variableNames = variables;
        constraintNames = constraints;
        parameterNames = parameters;
        graph.nameLeaves(variables, parameters);
        variableLower = new Quantities(graph);
        variableUpper = new Quantities(graph);
        start = new Quantities(graph);
        constraintLower = new Quantities(graph);
        constraintUpper = new Quantities(graph);
        dualStart = new Quantities(graph);
        variableSize = new Quantities(graph);
        constraintSize = new Quantities(graph);
    }

    /** Returns a builder for the same model that changes apart from this one. */
    public ProblemBuilder copy() {
        ProblemBuilder copy = new ProblemBuilder(
                name, graph.copy(), variableNames.copy(), constraintNames.copy(), parameterNames.copy());
        copy.variableLower.copyFrom(variableLower);
        copy.variableUpper.copyFrom(variableUpper);
        copy.start.copyFrom(start);
        copy.integer.or(integer);
        copy.choices.putAll(choices);
        copy.constraintLower.copyFrom(constraintLower);
        copy.constraintUpper.copyFrom(constraintUpper);
        copy.dualStart.copyFrom(dualStart);
        copy.variableSize.copyFrom(variableSize);
        copy.constraintSize.copyFrom(constraintSize);
        for (int j = 0; j < variableNodes.size(); j++) {
            copy.variableNodes.add(variableNodes.get(j));
        }
        for (int i = 0; i < bodies.size(); i++) {
            copy.bodies.add(bodies.get(i));
        }
        for (int p = 0; p < parameterNodes.size(); p++) {
            copy.parameterNodes.add(parameterNodes.get(p));
            copy.parameterValues.add(parameterValues.get(p));
        }
        copy.objective = objective;
        copy.sense = sense;
        copy.objectiveName = objectiveName;
        return copy;
    }

    /** Adds a free variable that starts at 0, and returns its index. */
    public int addVariable(@Nullable String variableName) {
        variableNodes.add(graph.variable(variableNodes.size()));
        variableLower.add(Double.NEGATIVE_INFINITY);
        variableUpper.add(Double.POSITIVE_INFINITY);
        start.add(0);
        variableSize.add(0);
        return variableNames.add(variableName);
    }

    /** Restricts a variable to a list of finite values. */
    public void setChoices(int variable, double[] values) {
        choices.put(
                variable,
                Arrays.stream(values)
                        .map(value -> value + 0.0)
                        .sorted()
                        .distinct()
                        .toArray());
    }

    /** Returns the list that a variable comes from, which is not to be modified, or null if it has none. */
    public double @Nullable [] choices(int variable) {
        return choices.get(variable);
    }

    /** Adds a constraint on a node, with no bounds yet, and returns its index. */
    public int addConstraint(@Nullable String constraintName, int body) {
        bodies.add(body);
        constraintLower.add(Double.NEGATIVE_INFINITY);
        constraintUpper.add(Double.POSITIVE_INFINITY);
        dualStart.add(0);
        constraintSize.add(0);
        return constraintNames.add(constraintName);
    }

    /**
     * Adds "left ≥ right", "left ≤ right" or both, and returns its index. A side without variables becomes the bound,
     * which is what the dual prices; with variables on both sides, the body is left minus right.
     */
    public int addComparison(@Nullable String constraintName, int left, boolean atLeast, boolean atMost, int right) {
        if (!varies(left) && varies(right)) {
            return addComparison(constraintName, right, atMost, atLeast, left);
        }
        boolean twoSided = varies(right);
        int index = addConstraint(constraintName, twoSided ? graph.binary(Op.SUBTRACT, left, right) : left);
        int bound = twoSided ? graph.constant(0) : right;
        if (atLeast) {
            constraintLower.setFormula(index, bound);
        }
        if (atMost) {
            constraintUpper.setFormula(index, bound);
        }
        return index;
    }

    public int addParameter(String parameterName, double value) {
        parameterNodes.add(graph.parameter(parameterNodes.size()));
        parameterValues.add(value);
        return parameterNames.add(parameterName);
    }

    public void setObjective(String newName, Sense newSense, int node) {
        objectiveName = newName;
        sense = newSense;
        objective = node;
    }

    public Sense sense() {
        return sense;
    }

    /** Returns the node of the objective. */
    public int objective() {
        return objective;
    }

    /** Returns the node of a constraint's body. */
    public int body(int constraint) {
        return bodies.get(constraint);
    }

    /** Maximises what was minimised, or the other way round. */
    public void reverseSense() {
        sense = sense == Sense.MINIMIZE ? Sense.MAXIMIZE : Sense.MINIMIZE;
    }

    public int variableNode(int index) {
        return variableNodes.get(index);
    }

    public int parameterNode(int index) {
        return parameterNodes.get(index);
    }

    /** Whether a node depends on any variable. Each node is examined once, however often this is asked. */
    public boolean varies(int node) {
        for (; examined <= node; examined++) {
            boolean found = graph.op(examined) == Op.VARIABLE;
            for (int k = graph.operandCount(examined) - 1; k >= 0 && !found; k--) {
                found = varying.get(graph.operand(examined, k));
            }
            if (found) {
                varying.set(examined);
            }
        }
        return varying.get(node);
    }

    /**
     * Returns the model as it stands.
     *
     * @throws IllegalArgumentException if a bound or start is undefined at the parameters' values
     */
    public Problem build() {
        return new Problem(this);
    }
}
