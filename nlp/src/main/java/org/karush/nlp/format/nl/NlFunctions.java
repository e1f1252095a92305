package org.karush.nlp.format.nl;

import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Op;
import org.karush.core.internal.DoubleList;
import org.karush.core.internal.IntList;
import org.karush.nlp.problem.Problem;

/**
 * A problem's functions in the form that a .nl file wants: a constant, a coefficient for every variable that appears,
 * and nonlinear terms. Parameters count as the numbers that they are now.
 */
final class NlFunctions {
    /** One function. A variable that appears only in the nonlinear terms has the coefficient 0. */
    static final class Parts {
        final IntList variables = new IntList();
        final DoubleList coefficients = new DoubleList();
        final IntList terms = new IntList();
        final DoubleList weights = new DoubleList();
        double constant;
    }

    /** The constraints, and last the objective. */
    final Parts[] parts;

    private final Graph graph;
    private final boolean[] isNumber;
    private final double[] values;
    private final double[] weights;
    private final boolean[] reached;
    private final IntList under = new IntList();

    NlFunctions(Problem problem) {
        graph = problem.graph;
        isNumber = new boolean[graph.size()];
        values = new double[graph.size()];
        weights = new double[graph.size()];
        reached = new boolean[graph.size()];
        for (int node : graph.nodesUnder(problem.functions)) {
            fold(node, problem.parameters);
        }
        parts = new Parts[problem.functions.length];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = split(problem.functions[i]);
        }
    }

    /** Whether a node is written as a constant, which is then its {@link #value}. */
    boolean isNumber(int node) {
        return isNumber[node];
    }

    double value(int node) {
        return values[node];
    }

    private void fold(int node, double[] parameters) {
        Op op = graph.op(node);
        boolean known = op != Op.VARIABLE;
        for (int k = 0; k < graph.operandCount(node); k++) {
            known &= isNumber[graph.operand(node, k)];
        }
        if (known) {
            values[node] = op == Op.PARAMETER ? parameters[graph.index(node)] : Interpreter.apply(graph, node, values);
            isNumber[node] = op.arity() == 0 || Double.isFinite(values[node]);
        }
    }

    /** Hands the root's weight down through the linear operations, each shared node once. */
    private Parts split(int root) {
        collect(root);
        Parts function = new Parts();
        weights[root] = 1;
        for (int k = under.size() - 1; k >= 0; k--) {
            int node = under.get(k);
            double weight = weights[node];
            weights[node] = 0;
            reached[node] = false;
            if (graph.op(node) == Op.VARIABLE) {
                function.variables.add(graph.index(node));
                function.coefficients.add(weight);
            } else if (weight != 0 && isFinite(node)) {
                function.constant += weight * values[node];
            } else if (weight != 0 && !distribute(node, weight)) {
                function.terms.add(node);
                function.weights.add(weight);
            }
        }
        return function;
    }

    /** Passes a weight on to the operands if the node is linear in them, and returns whether it is. */
    private boolean distribute(int node, double weight) {
        Op op = graph.op(node);
        int a = graph.first(node);
        int b = graph.second(node);
        if (op == Op.SUM) {
            for (int k = 0; k < graph.operandCount(node); k++) {
                weights[graph.operand(node, k)] += weight * graph.weight(node, k);
            }
        } else if (op == Op.ADD || op == Op.SUBTRACT) {
            weights[a] += weight;
            weights[b] += op == Op.ADD ? weight : -weight;
        } else if (op == Op.NEGATE) {
            weights[a] -= weight;
        } else if (op == Op.MULTIPLY && isFinite(a)) {
            weights[b] += weight * values[a];
        } else if (op == Op.MULTIPLY && isFinite(b)) {
            weights[a] += weight * values[b];
        } else if (op == Op.DIVIDE && isFinite(b) && values[b] != 0) {
            weights[a] += weight / values[b];
        } else {
            return false;
        }
        return true;
    }

    private boolean isFinite(int node) {
        return isNumber[node] && Double.isFinite(values[node]);
    }

    private void collect(int root) {
        under.clear();
        under.add(root);
        for (int k = 0; k < under.size(); k++) {
            int node = under.get(k);
            for (int i = isNumber[node] ? -1 : graph.operandCount(node) - 1; i >= 0; i--) {
                int operand = graph.operand(node, i);
                if (!reached[operand]) {
                    reached[operand] = true;
                    under.add(operand);
                }
            }
        }
        under.sortFrom(0);
    }
}
