package org.karush.nlp.method.fit;

import java.util.BitSet;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Op;
import org.karush.core.internal.DoubleList;
import org.karush.core.internal.IntList;
import org.karush.nlp.problem.Problem;

/** Tells the nodes that depend on no variable, with their values, and takes linear combinations apart. */
final class Coefficients {
    private final Graph graph;

    /** The nodes that are formulas in the parameters, and their values. */
    private final BitSet formulas = new BitSet();

    private final double[] values;

    Coefficients(Problem problem) {
        graph = problem.graph;
        values = new double[problem.parameters.length == 0 ? 0 : problem.functions[problem.constraintCount()] + 1];
        for (int node = 0; node < values.length; node++) {
            Op op = graph.op(node);
            boolean known = op != Op.VARIABLE && op != Op.CALL;
            for (int k = graph.operandCount(node) - 1; k >= 0 && known; k--) {
                known = formulas.get(graph.operand(node, k));
            }
            if (known) {
                formulas.set(node);
                values[node] = op == Op.PARAMETER
                        ? problem.parameters[graph.index(node)]
                        : Interpreter.apply(graph, node, values);
            }
        }
    }

    boolean isKnown(int node) {
        return graph.isConstant(node) || formulas.get(node);
    }

    /** Returns the value of a node that depends on no variable, or else NaN. */
    double valueOf(int node) {
        return graph.isConstant(node) ? graph.constantValue(node) : formulas.get(node) ? values[node] : Double.NaN;
    }

    /**
     * If a node is a linear combination, pushes its terms and their multiples of a factor, the first term last.
     *
     * @return false if it is none
     */
    boolean open(int node, double factor, IntList terms, DoubleList factors) {
        Op op = graph.op(node);
        if (op == Op.MULTIPLY || op == Op.DIVIDE) {
            boolean leading = op == Op.MULTIPLY && isKnown(graph.first(node));
            if (!leading && !isKnown(graph.second(node))) {
                return false;
            }
            terms.add(leading ? graph.second(node) : graph.first(node));
            factors.add(op.apply(factor, valueOf(leading ? graph.first(node) : graph.second(node))));
            return true;
        }
        if (op != Op.SUM && op != Op.ADD && op != Op.SUBTRACT && op != Op.NEGATE) {
            return false;
        }
        for (int k = graph.operandCount(node) - 1; k >= 0; k--) {
            boolean negated = op == Op.NEGATE || (op == Op.SUBTRACT && k == 1);
            terms.add(graph.operand(node, k));
            factors.add(factor * (op == Op.SUM ? graph.weight(node, k) : negated ? -1 : 1));
        }
        return true;
    }
}
