package org.karush.nlp.method.descent;

import org.jspecify.annotations.Nullable;
import org.karush.ad.batch.CompiledFunctions;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.core.internal.DoubleList;
import org.karush.core.internal.IntList;
import org.karush.nlp.problem.Problem;

/** An objective of the form Σ wᵢ rᵢ(x)² with constant positive weights, and its residuals r compiled on their own. */
public final class SumOfSquares {
    /** The normal equations are dense, which suits a fit of up to so many coefficients. */
    private static final int MOST_VARIABLES = 30;

    final CompiledFunctions residuals;
    final double[] weights;

    private SumOfSquares(Problem problem, int[] roots, double[] weights) {
        residuals = new CompiledFunctions(problem.graph, roots, problem.variableCount(), problem.parameters);
        this.weights = weights;
    }

    /**
     * Returns the squares of an objective that has the look of a curve fit, or else null: few variables, and at least
     * twice as many residuals.
     */
    public static @Nullable SumOfSquares ofFit(Problem problem) {
        if (problem.variableCount() > MOST_VARIABLES) {
            return null;
        }
        Graph graph = problem.graph;
        IntList roots = new IntList();
        DoubleList weights = new DoubleList();
        IntList terms = new IntList();
        DoubleList factors = new DoubleList();
        terms.add(problem.functions[problem.constraintCount()]);
        factors.add(problem.sense.sign());
        for (int k = 0; k < terms.size(); k++) {
            int term = terms.get(k);
            int base = baseOfSquare(graph, term);
            if (base >= 0 && factors.get(k) > 0) {
                roots.add(base);
                weights.add(factors.get(k));
            } else if (terms.size() > 2L * graph.size() || !split(graph, term, factors.get(k), terms, factors)) {
                return null; // The first test stops shared sums from being expanded without end.
            }
        }
        return roots.size() < 2 * problem.variableCount() || roots.isEmpty()
                ? null
                : new SumOfSquares(problem, roots.toArray(), weights.toArray());
    }

    public void setParameters(double[] parameters) {
        residuals.setParameters(parameters);
    }

    private static int baseOfSquare(Graph graph, int node) {
        Op op = graph.op(node);
        boolean square = op == Op.MULTIPLY
                ? graph.first(node) == graph.second(node)
                : op == Op.POWER
                        && graph.isConstant(graph.second(node))
                        && graph.constantValue(graph.second(node)) == 2;
        return square ? graph.first(node) : -1;
    }

    /** Lists the terms of a node that is a linear combination with constant factors; false if it is none. */
    private static boolean split(Graph graph, int node, double factor, IntList terms, DoubleList factors) {
        Op op = graph.op(node);
        if (op == Op.MULTIPLY || op == Op.DIVIDE) {
            int constant = op == Op.MULTIPLY ? graph.first(node) : graph.second(node);
            if (!graph.isConstant(constant)) {
                return false;
            }
            terms.add(op == Op.MULTIPLY ? graph.second(node) : graph.first(node));
            factors.add(op.apply(factor, graph.constantValue(constant)));
            return true;
        }
        if (op != Op.SUM && op != Op.ADD && op != Op.SUBTRACT && op != Op.NEGATE) {
            return op == Op.CONSTANT;
        }
        for (int k = 0; k < graph.operandCount(node); k++) {
            boolean negated = op == Op.NEGATE || (op == Op.SUBTRACT && k == 1);
            terms.add(graph.operand(node, k));
            factors.add(factor * (op == Op.SUM ? graph.weight(node, k) : negated ? -1 : 1));
        }
        return true;
    }
}
