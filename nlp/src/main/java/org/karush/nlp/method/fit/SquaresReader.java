package org.karush.nlp.method.fit;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.core.internal.DoubleList;
import org.karush.core.internal.IntList;
import org.karush.nlp.problem.Problem;

/**
 * Recognises an objective as a {@link SumOfSquares}, however its sums and constant factors are arranged. A fit is found
 * by its form, not declared, so that one from a file is treated as one from Java.
 */
final class SquaresReader {
    /** The two branches of Huber's loss must meet in value and slope to this share. */
    private static final double ROUNDING = 1e-14;

    /** The inside of a loss has few parts, and two copies of a residual are compared for so many nodes at most. */
    private static final int MOST_PARTS = 16;

    private static final int MOST_COMPARED = 10_000;

    private final Graph graph;
    private final Coefficients coefficients;

    private final IntList residuals = new IntList();
    private final DoubleList weights = new DoubleList();
    private final List<Loss> losses = new ArrayList<>();
    private final DoubleList lossScales = new DoubleList();
    private double constant;

    private final IntList parts = new IntList();
    private final DoubleList partFactors = new DoubleList();

    // What the last call of isMultiple found: offset + multiple × core.
    private double offset;
    private double multiple;
    private int core;

    private SquaresReader(Problem problem) {
        graph = problem.graph;
        coefficients = new Coefficients(problem);
    }

    /** Returns the terms of a problem's objective at its present parameters, or null if it is of another form. */
    static @Nullable SumOfSquares read(Problem problem) {
        return new SquaresReader(problem).read(problem.functions[problem.constraintCount()], problem.sense.sign());
    }

    private @Nullable SumOfSquares read(int objective, int sign) {
        IntList terms = new IntList();
        DoubleList factors = new DoubleList();
        terms.add(objective);
        factors.add(sign);
        // Shared sums could be opened without end.
        for (long budget = 4L * graph.size(); !terms.isEmpty(); budget--) {
            int term = terms.pop();
            double factor = factors.pop();
            if (coefficients.isKnown(term)) {
                constant += factor * coefficients.valueOf(term);
            } else if (budget == 0
                    || !(factor == 0 || coefficients.open(term, factor, terms, factors) || addLoss(term, factor))) {
                return null;
            }
        }
        return residuals.isEmpty() || !Double.isFinite(constant)
                ? null
                : new SumOfSquares(
                        residuals.toArray(),
                        weights.toArray(),
                        losses.toArray(new Loss[0]),
                        lossScales.toArray(),
                        constant);
    }

    private boolean addLoss(int node, double factor) {
        return switch (graph.op(node)) {
            case POWER, MULTIPLY -> add(baseOfSquare(node), factor, Loss.SQUARE, 1, 0);
            case IF -> addHuber(node, factor);
            case HYPOT -> {
                boolean leading = coefficients.isKnown(graph.first(node));
                double scale = Math.abs(coefficients.valueOf(leading ? graph.first(node) : graph.second(node)));
                int residual = leading ? graph.second(node) : graph.first(node);
                yield add(residual, factor / (2 * scale), Loss.SOFT_L1, scale, factor * scale);
            }
            case SQRT -> isMultiple(graph.first(node)) && addSoftL1(factor);
            case LOG -> isMultiple(graph.first(node)) && addCauchy(factor, offset);
            case LOG1P -> isMultiple(graph.first(node)) && addCauchy(factor, offset + 1);
            default -> false;
        };
    }

    /** Adds a factor times √(offset + multiple × r²). */
    private boolean addSoftL1(double factor) {
        double least = Math.sqrt(offset);
        double scale = Math.sqrt(offset / multiple);
        return add(baseOfSquare(core), factor * multiple / (2 * least), Loss.SOFT_L1, scale, factor * least);
    }

    /** Adds a factor times log(least + multiple × r²). */
    private boolean addCauchy(double factor, double least) {
        double scale = Math.sqrt(least / multiple);
        return add(baseOfSquare(core), factor * multiple / least, Loss.CAUCHY, scale, factor * Math.log(least));
    }

    /** Adds a factor times "if |r| ≤ c then a r² else 2ac|r| − ac²", or the same with the test turned round. */
    private boolean addHuber(int node, double factor) {
        int test = graph.operand(node, 0);
        if (graph.op(test) != Op.LESS && graph.op(test) != Op.LESS_OR_EQUAL) {
            return false;
        }
        boolean turned = coefficients.isKnown(graph.first(test));
        int size = turned ? graph.second(test) : graph.first(test);
        double scale = coefficients.valueOf(turned ? graph.first(test) : graph.second(test));
        if (graph.op(size) != Op.ABS
                || !isMultiple(graph.operand(node, turned ? 2 : 1))
                || offset != 0
                || baseOfSquare(core) < 0
                || !isSame(baseOfSquare(core), graph.first(size))) {
            return false;
        }
        double inner = multiple;
        return isMultiple(graph.operand(node, turned ? 1 : 2))
                && isSame(core, size)
                && Math.abs(multiple - 2 * inner * scale) <= ROUNDING * Math.abs(multiple)
                && Math.abs(offset + inner * scale * scale) <= ROUNDING * Math.abs(offset)
                && add(graph.first(size), factor * inner, Loss.HUBER, scale, 0);
    }

    /** Adds a term whose value at a residual of 0 is {@code least}, unless something about it is amiss. */
    private boolean add(int residual, double weight, Loss loss, double scale, double least) {
        if (residual < 0 || !(weight > 0 && scale > 0 && Double.isFinite(weight + scale))) {
            return false;
        }
        residuals.add(residual);
        weights.add(weight);
        losses.add(loss);
        lossScales.add(scale);
        constant += least;
        return true;
    }

    /** Returns what a node is the square of, or -1. */
    private int baseOfSquare(int node) {
        Op op = graph.op(node);
        boolean square = op == Op.MULTIPLY
                ? isSame(graph.first(node), graph.second(node))
                : op == Op.POWER && coefficients.valueOf(graph.second(node)) == 2;
        return square ? graph.first(node) : -1;
    }

    /** Whether a node is a constant plus a multiple of one other node. */
    private boolean isMultiple(int node) {
        offset = 0;
        core = -1;
        parts.clear();
        partFactors.clear();
        parts.add(node);
        partFactors.add(1);
        for (int count = 0; !parts.isEmpty() && count < MOST_PARTS; count++) {
            int part = parts.pop();
            double factor = partFactors.pop();
            if (coefficients.isKnown(part)) {
                offset += factor * coefficients.valueOf(part);
            } else if (!coefficients.open(part, factor, parts, partFactors)) {
                if (core >= 0) {
                    return false;
                }
                core = part;
                multiple = factor;
            }
        }
        return parts.isEmpty() && core >= 0;
    }

    /** Whether two nodes are one formula, as where a file writes a residual out twice. */
    private boolean isSame(int first, int second) {
        if (first == second) {
            return true;
        }
        parts.clear();
        parts.add(first);
        parts.add(second);
        for (int count = 0; !parts.isEmpty() && count < MOST_COMPARED; count++) {
            int a = parts.pop();
            int b = parts.pop();
            if (a != b && !pushOperandsIfAlike(a, b)) {
                return false;
            }
        }
        return parts.isEmpty();
    }

    private boolean pushOperandsIfAlike(int a, int b) {
        Op op = graph.op(a);
        if (op != graph.op(b) || graph.operandCount(a) != graph.operandCount(b)) {
            return false;
        }
        for (int k = 0; k < graph.operandCount(a); k++) {
            if (op == Op.SUM && graph.weight(a, k) != graph.weight(b, k)) {
                return false;
            }
            parts.add(graph.operand(a, k));
            parts.add(graph.operand(b, k));
        }
        return switch (op) {
            case CONSTANT -> graph.constantValue(a) == graph.constantValue(b);
            case VARIABLE, PARAMETER -> graph.index(a) == graph.index(b);
            case CALL -> graph.function(a).equals(graph.function(b));
            default -> true;
        };
    }
}
