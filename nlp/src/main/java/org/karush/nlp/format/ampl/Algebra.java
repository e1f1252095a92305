package org.karush.nlp.format.ampl;

import java.util.Arrays;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Op;
import org.karush.nlp.problem.ProblemBuilder;

/** Operations on {@linkplain Value values}: done at once on numbers, and otherwise added to the graph. */
final class Algebra {
    final Graph graph;
    final Budget budget;
    final Labels labels;
    private final ProblemBuilder model;

    /** The value of each node so far at the parameters' present values; filled only as far as checks ask. */
    private double[] present = {};

    private int presentCount;

    Algebra(ProblemBuilder model, Budget budget, Labels labels) {
        this.model = model;
        this.budget = budget;
        this.labels = labels;
        graph = model.graph;
    }

    /** Returns the number in a value that is not a node. */
    double number(long value, int at) {
        if (!Value.isNumber(value)) {
            throw new Fault(at, "expected a number, found the string " + labels.show(value));
        }
        return Value.number(value);
    }

    int node(long value, int at) {
        return Value.isNode(value) ? Value.index(value) : Value.index(made(graph.constant(number(value, at)), at));
    }

    long unary(Op op, long a, int at) {
        if (Value.isNode(a)) {
            return made(graph.unary(op, Value.index(a)), at);
        }
        double x = number(a, at);
        double result = op.apply(x, 0);
        if (Double.isNaN(result) || (Double.isInfinite(result) && Math.abs(x) <= 1)) {
            throw new Fault(at, op + "(" + labels.show(a) + ") is undefined");
        }
        return Value.of(result);
    }

    /** Whether a fault is that of {@link #unary} for the logarithm of 0. */
    static boolean isLogOfZero(Fault fault) {
        return fault.reason.equals("log(0) is undefined") || fault.reason.equals("log10(0) is undefined");
    }

    long binary(Op op, long a, long b, int at) {
        if (op == Op.DIVIDE && b == Value.ZERO) {
            throw new Fault(at, "division by zero");
        }
        if (Value.isNode(a) || Value.isNode(b)) {
            if (op == Op.MULTIPLY && (a == Value.ZERO || b == Value.ZERO)) {
                return Value.ZERO; // Tables of coefficients are mostly zeros, which must not reach the Jacobian.
            }
            return made(graph.binary(op, node(a, at), node(b, at)), at);
        }
        double result = op.apply(number(a, at), number(b, at));
        if (Double.isNaN(result) || (op == Op.POWER && a == Value.ZERO && Double.isInfinite(result))) {
            String sign = op == Op.POWER
                    ? " to the power "
                    : op == Op.MULTIPLY ? " * " : op == Op.DIVIDE ? " / " : op == Op.ADD ? " + " : " - ";
            throw new Fault(at, labels.show(a) + sign + labels.show(b) + " is undefined");
        }
        return Value.of(result);
    }

    /** Returns {@code if condition then a else b} for a condition that is a node. */
    long choice(long condition, long a, long b, int at) {
        budget.keep(3 * Budget.TERM_BYTES, at);
        return made(graph.choice(Value.index(condition), node(a, at), node(b, at)), at);
    }

    /** Applies a relation as it is spelt in the language. Strings are ordered by their characters. */
    long compare(String relation, long a, long b, int at) {
        if (Value.isString(a) && Value.isString(b)) {
            return compare(relation, Value.of(labels.string(a).compareTo(labels.string(b))), Value.ZERO, at);
        }
        return switch (relation) {
            case "<" -> binary(Op.LESS, a, b, at);
            case "<=" -> binary(Op.LESS_OR_EQUAL, a, b, at);
            case ">" -> binary(Op.LESS, b, a, at);
            case ">=" -> binary(Op.LESS_OR_EQUAL, b, a, at);
            case "=", "==" -> equal(a, b, at);
            default -> equal(equal(a, b, at), Value.ZERO, at);
        };
    }

    /** Rounds towards zero. */
    long truncate(long a, int at) {
        long up = unary(Op.CEIL, binary(Op.MIN, a, Value.ZERO, at), at);
        return binary(Op.ADD, up, unary(Op.FLOOR, binary(Op.MAX, a, Value.ZERO, at), at), at);
    }

    /** Rounds to the nearest whole number, and halves away from zero. */
    long round(long a, int at) {
        long twice = truncate(binary(Op.MULTIPLY, Value.of(2), a, at), at);
        return binary(Op.SUBTRACT, twice, truncate(a, at), at);
    }

    long quotient(long a, long b, int at) {
        return truncate(binary(Op.DIVIDE, a, b, at), at);
    }

    /** Returns the remainder, which has the sign of {@code a}. */
    long remainder(long a, long b, int at) {
        if (Value.isNumber(a) && Value.isNumber(b)) {
            double exact = Value.number(a) % Value.number(b);
            if (!Double.isNaN(exact)) {
                return Value.of(exact);
            }
        }
        return binary(Op.SUBTRACT, a, binary(Op.MULTIPLY, b, quotient(a, b, at), at), at);
    }

    /** Returns what a value that depends on no variable comes to at the present values of the live parameters. */
    long present(long value, int at) {
        if (!Value.isNode(value)) {
            return value;
        }
        int node = Value.index(value);
        if (node >= present.length) {
            present = Arrays.copyOf(present, 2 * node + 2);
        }
        for (; presentCount <= node; presentCount++) {
            present[presentCount] = evaluate(presentCount);
        }
        double number = present[node];
        if (Double.isNaN(number)) {
            throw new Fault(at, "this is undefined at the parameters' values");
        }
        return Value.of(number);
    }

    /** To be called after the live parameters have changed. */
    void forgetPresent() {
        presentCount = 0;
    }

    /** Counts a new node, and returns it as a value. */
    long made(int node, int at) {
        budget.keep(Budget.NODE_BYTES, at);
        return Value.ofNode(node);
    }

    private long equal(long a, long b, int at) {
        return Value.isNode(a) || Value.isNode(b) ? binary(Op.EQUAL, a, b, at) : Value.of(a == b);
    }

    private double evaluate(int node) {
        return switch (graph.op(node)) {
            case PARAMETER -> model.parameterValues.get(graph.index(node));
            case VARIABLE -> Double.NaN;
            default -> Interpreter.apply(graph, node, present);
        };
    }
}
