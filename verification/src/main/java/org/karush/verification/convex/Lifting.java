package org.karush.verification.convex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalInterpreter;
import org.karush.core.internal.DoubleList;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.verification.convex.Expansion.Terms;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Point;

/**
 * A convex relaxation, in which each expression that spoils convexity is a variable of its own, free to take any value
 * in that expression's range. So a fit whose nonlinear residuals vanish is left with its linear ones, and a constraint
 * that costs nothing drops out.
 *
 * <p>Why it is sound: every feasible point, with the new variables at their expressions' values, is feasible in the
 * relaxation and has the same objective. So a bound on the relaxation is one on the problem. That the relaxation is
 * convex is not taken on trust.
 */
public final class Lifting {
    private record Multiple(double factor, int node) {}

    private final Inquiry inquiry;
    private final boolean keepsSquares;
    private final Graph graph;
    private final Convexity convexity;
    private final Expansion expansion;
    private final IntervalInterpreter ranges;
    private final ProblemBuilder relaxed;
    private final DoubleList x = new DoubleList();

    /** For each node, the first that has the same formula. */
    private final int[] originals;

    /** The variable that stands for each expression that has been freed. */
    private final Map<Integer, Integer> freed = new HashMap<>();

    private boolean changed;

    private Lifting(Inquiry inquiry, boolean keepsSquares) {
        this.keepsSquares = keepsSquares;
        this.inquiry = inquiry;
        Problem problem = inquiry.problem;
        graph = problem.graph;
        convexity = new Convexity(inquiry);
        expansion = new Expansion(graph, inquiry.degrees);
        ranges = convexity.rangesUnder(problem.functions);
        relaxed = new ProblemBuilder(problem.name);
        originals = originals();
    }

    /** Returns the inquiry's point in the relaxation, whose rows are the problem's; null if nothing was freed. */
    public static @Nullable Point freeingSquares(Inquiry inquiry) {
        return new Lifting(inquiry, false).lift();
    }

    /** The same, but a square keeps its form, and only the curved terms under it are freed; null if there is none. */
    public static @Nullable Point keepingSquares(Inquiry inquiry) {
        return new Lifting(inquiry, true).lift();
    }

    private @Nullable Point lift() {
        Point point = inquiry.point;
        Problem problem = inquiry.problem;
        for (int j = 0; j < point.variables; j++) {
            addVariable(point.x[j], point.lower[point.rows + j], point.upper[point.rows + j]);
            relaxed.start.set(j, problem.start[j]);
        }
        int[] copies = copies();
        for (int i = 0; i < point.rows; i++) {
            int body = relaxed(i, Double.isFinite(point.upper[i]), Double.isFinite(point.lower[i]), copies);
            relaxed.addConstraint(null, body);
            relaxed.constraintLower.set(i, point.lower[i]);
            relaxed.constraintUpper.set(i, point.upper[i]);
        }
        int sign = problem.sense.sign();
        relaxed.setObjective("objective", problem.sense, relaxed(point.rows, sign > 0, sign < 0, copies));
        return changed ? new Point(relaxed.build(), x.toArray()) : null;
    }

    /** Returns a function's node in the relaxation, where it must be convex, concave or both. */
    private int relaxed(int function, boolean convex, boolean concave, int[] copies) {
        int root = inquiry.problem.functions[function];
        if ((!convex || convexity.isConvex(function, 1)) && (!concave || convexity.isConvex(function, -1))) {
            return copies[root];
        }
        changed |= !keepsSquares;
        Terms sum = expansion.of(root, 1);
        int[] terms = new int[sum.nodes().length];
        for (int k = 0; k < terms.length; k++) {
            int node = sum.nodes()[k];
            double weight = sum.weights()[k];
            double way = convex == concave ? 0 : convex ? weight : -weight;
            if (inquiry.degrees.of(node) <= 1 || (way != 0 && convexity.isConvexTerm(node, way))) {
                terms[k] = copies[node];
            } else if (keepsSquares && way * squareFactor(node) > 0) {
                changed = true;
                sum.weights()[k] *= squareFactor(node);
                terms[k] = relaxed.graph.binary(Op.POWER, affine(graph.first(node), copies), relaxed.graph.constant(2));
            } else {
                terms[k] = free(node);
            }
        }
        return relaxed.graph.weightedSum(terms, sum.weights(), 0, terms.length);
    }

    /** Returns c if a node is c times the square of its first operand, and otherwise 0. */
    private double squareFactor(int node) {
        if (graph.op(node) == Op.POWER) {
            int exponent = graph.second(node);
            return inquiry.degrees.of(exponent) == 0 && inquiry.point.interpreter.value(exponent) == 2 ? 1 : 0;
        }
        if (graph.op(node) != Op.MULTIPLY) {
            return 0;
        }
        Multiple a = multiple(graph.first(node));
        Multiple b = multiple(graph.second(node));
        return originals[a.node] == originals[b.node] && a.factor != 0 ? b.factor / a.factor : 0;
    }

    private Multiple multiple(int node) {
        int inner = node;
        double factor = 1;
        while (inquiry.degrees.isCombination(inner)
                && (graph.op(inner) == Op.NEGATE || graph.op(inner) == Op.MULTIPLY)) {
            int position = inquiry.degrees.of(graph.first(inner)) == 0 && graph.op(inner) == Op.MULTIPLY ? 1 : 0;
            factor *= inquiry.degrees.weight(inner, position);
            inner = graph.operand(inner, position);
        }
        return new Multiple(factor, inner);
    }

    /** Returns a node with all its curved terms freed. */
    private int affine(int node, int[] copies) {
        Terms sum = expansion.of(node, 1);
        int[] terms = new int[sum.nodes().length];
        for (int k = 0; k < terms.length; k++) {
            int term = sum.nodes()[k];
            terms[k] = inquiry.degrees.of(term) <= 1 ? copies[term] : free(term);
        }
        return relaxed.graph.weightedSum(terms, sum.weights(), 0, terms.length);
    }

    private int free(int node) {
        return freed.computeIfAbsent(originals[node], original -> {
            double value = inquiry.point.interpreter.value(node);
            double factor = squareFactor(node);
            Interval range = factor == 0
                    ? ranges.range(node)
                    : ranges.range(graph.first(node)).squared().times(factor);
            return addVariable(value, Math.min(value, range.lower()), Math.max(value, range.upper()));
        });
    }

    private int addVariable(double value, double lower, double upper) {
        int j = relaxed.addVariable(null);
        relaxed.variableLower.set(j, lower);
        relaxed.variableUpper.set(j, upper);
        x.add(value);
        return relaxed.variableNode(j);
    }

    /** Returns each node's copy in the relaxation, with parameters as the numbers that they are. */
    private int[] copies() {
        Graph to = relaxed.graph;
        int[] copies = new int[graph.size()];
        for (int node : inquiry.degrees.nodes) {
            Op op = graph.op(node);
            int[] operands = new int[graph.operandCount(node)];
            double[] weights = new double[operands.length];
            for (int k = 0; k < operands.length; k++) {
                operands[k] = copies[graph.operand(node, k)];
                weights[k] = op == Op.SUM ? graph.weight(node, k) : 1;
            }
            copies[node] = originals[node] != node
                    ? copies[originals[node]]
                    : switch (op) {
                        case CONSTANT, PARAMETER -> to.constant(inquiry.point.interpreter.value(node));
                        case VARIABLE -> relaxed.variableNode(graph.index(node));
                        case SUM -> to.weightedSum(operands, weights, 0, operands.length);
                        case IF -> to.choice(operands[0], operands[1], operands[2]);
                        case CALL -> to.call(graph.function(node), operands);
                        default ->
                            op.arity() == 1 ? to.unary(op, operands[0]) : to.binary(op, operands[0], operands[1]);
                    };
        }
        return copies;
    }

    /** A file that has no names for subexpressions writes a square as the product of two equal ones. */
    private int[] originals() {
        int[] first = new int[graph.size()];
        Map<List<Object>, Integer> seen = new HashMap<>();
        for (int node : inquiry.degrees.nodes) {
            Op op = graph.op(node);
            List<Object> formula = new ArrayList<>(List.of(op));
            switch (op) {
                case CONSTANT -> formula.add(graph.constantValue(node));
                case VARIABLE, PARAMETER -> formula.add(graph.index(node));
                case CALL -> formula.add(node);
                default -> {
                    for (int k = 0; k < graph.operandCount(node); k++) {
                        formula.add(first[graph.operand(node, k)]);
                        formula.add(op == Op.SUM ? graph.weight(node, k) : 1);
                    }
                }
            }
            first[node] = seen.computeIfAbsent(formula, key -> node);
        }
        return first;
    }
}
