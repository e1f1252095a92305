package org.karush.ad.batch;

import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Op;
import org.karush.core.internal.IntList;

/** The coefficients that depend on parameters: each is an earlier one times, or divided by, a passive node. */
final class Factors {
    static final int ONE = 0;

    private final Graph graph;
    private final IntList passiveNodes;

    /** For each factor after the first, the earlier factor and then the node, complemented if it divides. */
    private final IntList definitions = new IntList();

    /** Kept from one evaluation to the next, since a re-solve would notice the cost of making it. */
    private double[] values = {};

    Factors(Graph graph, IntList passiveNodes) {
        this.graph = graph;
        this.passiveNodes = passiveNodes;
    }

    int times(int factor, int node) {
        definitions.add(factor);
        definitions.add(node);
        return definitions.size() / 2;
    }

    int dividedBy(int factor, int node) {
        return times(factor, ~node);
    }

    double[] evaluate(double[] parameters) {
        double[] factors = new double[definitions.size() / 2 + 1];
        factors[ONE] = 1;
        if (definitions.isEmpty()) {
            return factors;
        }
        values = values.length == graph.size() ? values : new double[graph.size()];
        for (int k = 0; k < passiveNodes.size(); k++) {
            int node = passiveNodes.get(k);
            for (int i = graph.operandCount(node) - 1; i >= 0; i--) {
                int operand = graph.operand(node, i);
                values[operand] = valueOf(operand);
            }
            values[node] = graph.op(node) == Op.PARAMETER
                    ? parameters[graph.index(node)]
                    : Interpreter.apply(graph, node, values);
        }
        for (int k = 1; k < factors.length; k++) {
            double earlier = factors[definitions.get(2 * k - 2)];
            int node = definitions.get(2 * k - 1);
            factors[k] = node >= 0 ? earlier * valueOf(node) : earlier / valueOf(~node);
        }
        return factors;
    }

    private double valueOf(int node) {
        return graph.isConstant(node) ? graph.constantValue(node) : values[node];
    }
}
