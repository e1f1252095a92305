package org.karush.nlp.format.nl;

import java.util.Arrays;
import org.karush.ad.graph.Graph;

/**
 * Reads the expressions of a .nl file into a graph. They are in prefix form, and are read with two stacks, of operators
 * that still lack operands and of finished operands, so that any depth works.
 */
final class NlExpressions {
    /** Stands for an expression that the file has not given. */
    static final int ABSENT = -1;

    private final NlInput in;
    private final Graph graph;

    /** The node of each variable, and then of each defined variable. */
    private final int[] symbols;

    private int[] operands = new int[16];
    private double[] coefficients = new double[16];

    /** Three ints for each open operator: its code, and where its operands start and will end. */
    private int[] open = new int[3 * 8];

    NlExpressions(NlInput in, Graph graph, int[] symbols) {
        this.in = in;
        this.graph = graph;
        this.symbols = symbols;
    }

    /** Reads one expression and returns its node. */
    int nonlinear() {
        int depth = 0;
        int size = 0;
        while (true) {
            int key = in.key();
            if (key == 'o') {
                openOperator(depth, size);
                depth += 3;
                continue;
            }
            int node = key == 'v' ? symbol() : graph.constant(constant(key));
            in.endRecord();
            while (depth > 0 && size + 1 == open[depth - 1]) {
                operands[size] = node;
                depth -= 3;
                size = open[depth + 1];
                node = apply(open[depth], size, open[depth + 2]);
            }
            if (depth == 0) {
                return node;
            }
            operands[size++] = node;
        }
    }

    /** Reads {@code count} linear terms, and returns their sum plus {@code rest}, which may be {@link #ABSENT}. */
    int linear(int count, int rest) {
        reserve(count + 1);
        if (count >= coefficients.length) {
            coefficients = new double[2 * count];
        }
        int size = 0;
        if (rest != ABSENT && !isZero(rest)) {
            operands[size] = rest;
            coefficients[size++] = 1;
        }
        for (int k = 0; k < count; k++) {
            operands[size] = symbol();
            coefficients[size] = in.finite("a coefficient");
            in.endRecord();
            size += coefficients[size] != 0 ? 1 : 0;
        }
        return graph.weightedSum(operands, coefficients, 0, size);
    }

    private int apply(int code, int from, int to) {
        try {
            return NlOperators.apply(graph, code, operands, from, to);
        } catch (IllegalArgumentException unfit) {
            throw in.fault(String.valueOf(unfit.getMessage()));
        }
    }

    private void openOperator(int depth, int size) {
        int code = in.integer();
        int count = NlOperators.arity(code);
        if (count == NlOperators.REFUSED) {
            throw in.fault(NlOperators.refusal(code));
        }
        in.endRecord();
        if (count == NlOperators.COUNTED) {
            count = in.count();
            if (count == 0) {
                throw in.fault("the operator o" + code + " has no operands");
            }
            in.endRecord();
            count *= code == NlOperators.PIECEWISE_LINEAR ? 2 : 1;
        }
        if (count < 0 || count > in.bytes.length - in.position) {
            throw in.cutShort();
        }
        reserve(size + count);
        if (depth == open.length) {
            open = Arrays.copyOf(open, 2 * depth);
        }
        open[depth] = code;
        open[depth + 1] = size;
        open[depth + 2] = size + count;
    }

    private int symbol() {
        int index = in.index(symbols.length, "variable");
        if (symbols[index] == ABSENT) {
            throw in.fault("defined variable " + index + " is used before its V segment");
        }
        return symbols[index];
    }

    private double constant(int key) {
        return switch (key) {
            case 'n' -> in.real();
            case 's' -> in.shortInteger();
            case 'l' -> in.integer();
            case 'f' -> throw in.fault("imported functions are not supported");
            case 'h' -> throw in.fault("strings are not supported");
            default -> throw in.unexpected(key, "an operator, a variable or a constant");
        };
    }

    private boolean isZero(int node) {
        return graph.isConstant(node) && graph.constantValue(node) == 0;
    }

    private void reserve(int size) {
        if (size > operands.length) {
            operands = Arrays.copyOf(operands, Math.max(size, operands.length + operands.length / 2));
        }
    }
}
