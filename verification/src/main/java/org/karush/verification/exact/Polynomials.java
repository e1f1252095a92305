package org.karush.verification.exact;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.nlp.problem.Problem;

/** The nodes of a graph along a line x + t d, as exact polynomials in t. */
public final class Polynomials {
    private static final int MOST_DEGREE = 12;
    private static final int MOST_BITS = 20_000;

    private final Graph graph;
    private final Reading reading;

    /** Coefficients from the constant up, with no zero last. Null for what is no polynomial of modest size. */
    private final Rational[] @Nullable [] coefficients;

    /** The nodes must be in ascending order, and include their operands. */
    public Polynomials(Problem problem, int[] nodes, double[] x, double[] direction) {
        this(problem, nodes, x, direction, Reading.asHeld());
    }

    Polynomials(Problem problem, int[] nodes, double[] x, double[] direction, Reading reading) {
        this.reading = reading;
        graph = problem.graph;
        coefficients = new Rational[graph.size()][];
        for (int node : nodes) {
            Rational[] polynomial =
                    switch (graph.op(node)) {
                        case CONSTANT -> line(graph.constantValue(node), 0);
                        case PARAMETER -> line(problem.parameters[graph.index(node)], 0);
                        case VARIABLE -> line(x[graph.index(node)], direction[graph.index(node)]);
                        default -> operation(node);
                    };
            coefficients[node] = polynomial == null ? null : trimmed(polynomial);
        }
    }

    /** Returns a node's coefficients, or null if it is not a polynomial of modest size. */
    public Rational @Nullable [] of(int node) {
        return coefficients[node];
    }

    private Rational @Nullable [] operation(int node) {
        Rational[][] operands = new Rational[graph.operandCount(node)][];
        for (int k = 0; k < operands.length; k++) {
            Rational[] operand = of(graph.operand(node, k));
            if (operand == null) {
                return null;
            }
            operands[k] = operand;
        }
        return switch (graph.op(node)) {
            case NEGATE -> added(new Rational[] {Rational.ZERO}, Rational.ONE.negate(), operands[0]);
            case ADD -> added(operands[0], Rational.ONE, operands[1]);
            case SUBTRACT -> added(operands[0], Rational.ONE.negate(), operands[1]);
            case MULTIPLY -> product(operands[0], operands[1]);
            case DIVIDE ->
                operands[1].length > 1 || operands[1][0].signum() == 0
                        ? null
                        : product(operands[0], new Rational[] {operands[1][0].reciprocal()});
            case POWER -> operands[1].length > 1 ? null : power(operands[0], operands[1][0]);
            case SUM -> sum(node, operands);
            case IF -> operands[0].length > 1 ? null : operands[operands[0][0].signum() != 0 ? 1 : 2];
            default -> null;
        };
    }

    private Rational @Nullable [] sum(int node, Rational[][] operands) {
        Rational[] total = {Rational.ZERO};
        for (int k = 0; k < operands.length; k++) {
            if (!Double.isFinite(graph.weight(node, k))) {
                return null;
            }
            total = added(total, reading.of(graph.weight(node, k)), operands[k]);
        }
        return total;
    }

    private Rational @Nullable [] line(double value, double slope) {
        return Double.isFinite(value) && Double.isFinite(slope)
                ? new Rational[] {reading.of(value), Rational.of(slope)}
                : null;
    }

    private static Rational @Nullable [] power(Rational[] base, Rational exponent) {
        Rational[] result = {Rational.ONE};
        for (int k = 0; k <= MOST_DEGREE; k++) {
            if (exponent.equals(Rational.of(k))) {
                return result;
            }
            result = product(result, base);
        }
        return null;
    }

    private static Rational[] added(Rational[] a, Rational factor, Rational[] b) {
        Rational[] sum = Arrays.copyOf(a, Math.max(a.length, b.length));
        Arrays.fill(sum, a.length, sum.length, Rational.ZERO);
        for (int k = 0; k < b.length; k++) {
            sum[k] = sum[k].plus(factor.times(b[k]));
        }
        return sum;
    }

    private static Rational[] product(Rational[] a, Rational[] b) {
        Rational[] product = new Rational[a.length + b.length - 1];
        Arrays.fill(product, Rational.ZERO);
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < b.length; j++) {
                product[i + j] = product[i + j].plus(a[i].times(b[j]));
            }
        }
        return product;
    }

    private static Rational @Nullable [] trimmed(Rational[] polynomial) {
        int length = polynomial.length;
        while (length > 1 && polynomial[length - 1].signum() == 0) {
            length--;
        }
        for (Rational coefficient : polynomial) {
            if (coefficient.size() > MOST_BITS) {
                return null;
            }
        }
        return length > MOST_DEGREE + 1 ? null : Arrays.copyOf(polynomial, length);
    }
}
