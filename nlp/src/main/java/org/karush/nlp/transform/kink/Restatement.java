package org.karush.nlp.transform.kink;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Op;
import org.karush.core.Status;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Bounds;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.problem.Quantities;

/**
 * A copy of a problem in which some nodes are replaced. The original's variables, rows and parameters keep their
 * places, and new ones follow them, so an answer maps back by dropping the rest.
 */
public final class Restatement {
    public final ProblemBuilder model;

    final Problem original;
    final Graph graph;

    private final Graph source;
    private final int[] images;

    /** Copies all but the functions. Bounds stay formulas in the parameters, so that sensitivities follow them. */
    public Restatement(Problem original, double[] start) {
        this.original = original;
        source = original.graph;
        model = new ProblemBuilder(original.name);
        graph = model.graph;
        images = new int[source.size()];
        for (int p = 0; p < original.parameters.length; p++) {
            model.addParameter(original.parameterNames.get(p), original.parameters[p]);
        }
        for (int j = 0; j < start.length; j++) {
            model.addVariable(original.variableNames.get(j));
            model.start.set(j, start[j]);
            model.variableSize.set(j, original.variableSizes[j]);
        }
        int[] formulas = IntStream.concat(formulas(original.variableBounds), formulas(original.constraintBounds))
                .toArray();
        for (int node : source.nodesUnder(formulas)) {
            images[node] = copy(node);
        }
        for (int j = 0; j < start.length; j++) {
            copyBounds(original.variableBounds, j, model.variableLower, model.variableUpper);
        }
    }

    /** Returns the answer to the original problem, whose functions are evaluated afresh. */
    public Answer back(Problem restated, Answer answer) {
        int n = original.variableCount();
        int m = original.constraintCount();
        double[] x = Arrays.copyOf(answer.x, n);
        double[] values = original.interpreter().evaluate(x, original.parameters);
        boolean conflict = answer.status == Status.INFEASIBLE || answer.status == Status.LOCALLY_INFEASIBLE;
        double[] boundDuals = Arrays.copyOf(answer.boundDuals, n);
        for (int j = 0; j < n; j++) { // The price of a bound that stands for a kink is part of the subgradient.
            boolean ofLower = (conflict ? 1 : original.sense.sign()) * boundDuals[j] > 0;
            boolean own = ofLower
                    ? restated.variableBounds.lower[j] == original.variableBounds.lower[j]
                    : restated.variableBounds.upper[j] == original.variableBounds.upper[j];
            boundDuals[j] = own ? boundDuals[j] : 0;
        }
        // A new variable can lie where the kink that it stands for never does, and so hide an undefined value.
        Interpreter.Fault fault =
                Vectors.isFinite(values) ? null : original.interpreter().firstFault(x, original.parameters);
        Answer mapped = new Answer(
                fault == null ? answer.status : Status.EVALUATION_ERROR,
                fault == null ? answer.message : fault.cause() + " in " + original.describeFunction(fault.function()),
                values[m] + 0.0,
                x,
                Arrays.copyOf(values, m),
                Arrays.copyOf(answer.duals, m),
                boundDuals,
                answer.ray == null || fault != null ? null : Arrays.copyOf(answer.ray, n));
        return mapped.foundAs(restated, answer);
    }

    /** Copies the functions. The rule gives the image of each node that they need, after those of its operands. */
    public void copyFunctions(IntUnaryOperator rule) {
        for (int node : source.nodesUnder(original.functions)) {
            images[node] = rule.applyAsInt(node);
        }
        for (int i = 0; i < original.constraintCount(); i++) {
            model.addConstraint(original.constraintNames.get(i), images[original.functions[i]]);
            copyBounds(original.constraintBounds, i, model.constraintLower, model.constraintUpper);
            model.dualStart.set(i, original.dualStart[i]);
            model.constraintSize.set(i, original.constraintSizes[i]);
        }
        if (original.objectiveName != null) {
            int objective = images[original.functions[original.constraintCount()]];
            model.setObjective(original.objectiveName, original.sense, objective);
        }
    }

    /** Returns the image of a node that is not replaced. */
    public int copy(int node) {
        Op op = source.op(node);
        if (op == Op.VARIABLE || op == Op.PARAMETER) {
            return op == Op.VARIABLE ? model.variableNode(source.index(node)) : model.parameterNode(source.index(node));
        }
        return graph.like(source, node, images);
    }

    int image(int node) {
        return images[node];
    }

    int operand(int node, int position) {
        return images[source.operand(node, position)];
    }

    /** Adds a variable after the original's, and returns its node. */
    public int addVariable(String name, double lower, double upper, double start) {
        int j = model.addVariable(name);
        model.variableLower.set(j, lower);
        model.variableUpper.set(j, upper);
        model.start.set(j, Double.isFinite(start) ? start : 0);
        return model.variableNode(j);
    }

    /** Adds a row after the original's, named for the function that it serves, and returns its index. */
    public int addRow(int function, int body, double lower, double upper) {
        boolean ofObjective = function == original.constraintCount();
        int row = model.addConstraint(
                ofObjective ? original.objectiveName : original.constraintNames.get(function), body);
        model.constraintLower.set(row, lower);
        model.constraintUpper.set(row, upper);
        return row;
    }

    private void copyBounds(Bounds bounds, int index, Quantities lower, Quantities upper) {
        lower.set(index, bounds.lower[index]);
        upper.set(index, bounds.upper[index]);
        if (bounds.lowerFormula(index) != Quantities.NUMBER) {
            lower.setFormula(index, images[bounds.lowerFormula(index)]);
        }
        if (bounds.upperFormula(index) != Quantities.NUMBER) {
            upper.setFormula(index, images[bounds.upperFormula(index)]);
        }
    }

    private static IntStream formulas(Bounds bounds) {
        return IntStream.range(0, 2 * bounds.lower.length)
                .map(k -> k % 2 == 0 ? bounds.lowerFormula(k / 2) : bounds.upperFormula(k / 2))
                .filter(node -> node != Quantities.NUMBER);
    }
}
