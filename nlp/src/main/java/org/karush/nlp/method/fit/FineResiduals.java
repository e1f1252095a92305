package org.karush.nlp.method.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.nlp.problem.Problem;

/**
 * Residuals in 34 digits, with the data read as the decimals that were written. A fit to data of 12 or more digits
 * leaves residuals of which rounding is a visible part, and every standard error is a multiple of their size.
 */
final class FineResiduals {
    private static final MathContext DIGITS = MathContext.DECIMAL128;

    /** This arithmetic is a thousand times slower, so it is kept for small fits. */
    private static final int MOST_NODES = 20_000;

    /** The exponential's series is summed to so many terms, for an argument below the next number. */
    private static final int TERMS = 16;

    private static final double SMALL = 1.0 / 32;

    /** The exponential of anything larger is beyond the range of doubles. */
    private static final int LARGEST = 750;

    private final Graph graph;
    private final int[] nodes;
    private final BigDecimal[] values;

    private FineResiduals(Graph graph, int[] nodes) {
        this.graph = graph;
        this.nodes = nodes;
        values = new BigDecimal[nodes.length];
    }

    /** Returns null for a large fit, or one with more than arithmetic, powers, roots, exponentials and logarithms. */
    static double @Nullable [] at(Problem problem, int[] residuals, double[] x) {
        FineResiduals fine = new FineResiduals(problem.graph, problem.graph.nodesUnder(residuals));
        if (fine.nodes.length > MOST_NODES) {
            return null;
        }
        try {
            Arrays.setAll(fine.values, k -> fine.compute(fine.nodes[k], x, problem.parameters));
        } catch (ArithmeticException | NumberFormatException beyondThisArithmetic) {
            return null;
        }
        return Arrays.stream(residuals)
                .mapToDouble(node -> fine.valueOf(node).doubleValue())
                .toArray();
    }

    private BigDecimal valueOf(int node) {
        return values[Arrays.binarySearch(nodes, node)];
    }

    private BigDecimal compute(int node, double[] x, double[] parameters) {
        Op op = graph.op(node);
        return switch (op) {
            case CONSTANT -> BigDecimal.valueOf(graph.constantValue(node));
            case PARAMETER -> BigDecimal.valueOf(parameters[graph.index(node)]);
            case VARIABLE -> new BigDecimal(x[graph.index(node)]);
            case SUM -> sum(node);
            case IF, CALL -> throw new ArithmeticException(op.toString());
            default -> apply(op, valueOf(graph.first(node)), valueOf(graph.second(node)));
        };
    }

    private BigDecimal sum(int node) {
        BigDecimal total = BigDecimal.ZERO;
        for (int k = 0; k < graph.operandCount(node); k++) {
            total = total.add(
                    valueOf(graph.operand(node, k)).multiply(BigDecimal.valueOf(graph.weight(node, k))), DIGITS);
        }
        return total;
    }

    private static BigDecimal apply(Op op, BigDecimal a, BigDecimal b) {
        return switch (op) {
            case NEGATE -> a.negate();
            case ADD -> a.add(b, DIGITS);
            case SUBTRACT -> a.subtract(b, DIGITS);
            case MULTIPLY -> a.multiply(b, DIGITS);
            case DIVIDE -> a.divide(b, DIGITS);
            case SQRT -> a.sqrt(DIGITS);
            case EXP -> exp(a);
            case LOG -> log(a);
            case POWER -> a.signum() > 0 ? exp(b.multiply(log(a), DIGITS)) : a.pow(b.intValueExact(), DIGITS);
            default -> throw new ArithmeticException(op.toString());
        };
    }

    private static BigDecimal exp(BigDecimal a) {
        if (Math.abs(a.doubleValue()) > LARGEST) {
            return new BigDecimal(Math.exp(a.doubleValue()));
        }
        int parts = (int) (Math.abs(a.doubleValue()) / SMALL) + 1;
        BigDecimal part = a.divide(BigDecimal.valueOf(parts), DIGITS);
        BigDecimal series = BigDecimal.ONE;
        for (int k = TERMS; k > 0; k--) {
            series = series.multiply(part).divide(BigDecimal.valueOf(k), DIGITS).add(BigDecimal.ONE, DIGITS);
        }
        return series.pow(parts, DIGITS);
    }

    /** One step of Newton's method doubles the digits. */
    private static BigDecimal log(BigDecimal a) {
        BigDecimal rough = new BigDecimal(Math.log(a.doubleValue()));
        return rough.add(a.divide(exp(rough), DIGITS).subtract(BigDecimal.ONE), DIGITS);
    }
}
