package org.karush.nlp.format.nl;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Op;
import org.karush.ad.graph.PiecewiseLinear;

/** AMPL's operator codes. Most are one {@link Op}; the others are built here from several. */
final class NlOperators {
    static final int REMAINDER = 4;
    static final int LESS = 6;
    static final int MIN = 11;
    static final int MAX = 12;
    static final int OR = 20;
    static final int AND = 21;
    static final int AT_LEAST = 28;
    static final int GREATER = 29;
    static final int UNEQUAL = 30;
    static final int NOT = 34;
    static final int IF = 35;
    static final int SUM = 54;
    static final int QUOTIENT = 55;
    static final int PIECEWISE_LINEAR = 64;
    static final int FOR_ALL = 70;
    static final int EXISTS = 71;
    static final int IMPLIES = 72;

    /** The arity of an operator that is followed by a count. */
    static final int COUNTED = -1;

    /** The arity of an operator that Karush does not have. */
    static final int REFUSED = 0;

    private NlOperators() {}

    /** Returns the operation that is exactly this operator, if there is one. */
    static @Nullable Op direct(int code) {
        return switch (code) {
            case 0 -> Op.ADD;
            case 1 -> Op.SUBTRACT;
            case 2 -> Op.MULTIPLY;
            case 3 -> Op.DIVIDE;
            case 5 -> Op.POWER;
            case 13 -> Op.FLOOR;
            case 14 -> Op.CEIL;
            case 15 -> Op.ABS;
            case 16 -> Op.NEGATE;
            case 22 -> Op.LESS;
            case 23 -> Op.LESS_OR_EQUAL;
            case 24 -> Op.EQUAL;
            case 37 -> Op.TANH;
            case 38 -> Op.TAN;
            case 39 -> Op.SQRT;
            case 40 -> Op.SINH;
            case 41 -> Op.SIN;
            case 42 -> Op.LOG10;
            case 43 -> Op.LOG;
            case 44 -> Op.EXP;
            case 45 -> Op.COSH;
            case 46 -> Op.COS;
            case 47 -> Op.ATANH;
            case 48 -> Op.ATAN2;
            case 49 -> Op.ATAN;
            case 50 -> Op.ASINH;
            case 51 -> Op.ASIN;
            case 52 -> Op.ACOSH;
            case 53 -> Op.ACOS;
            default -> null;
        };
    }

    /** Returns the number of operands, or {@link #COUNTED}, or {@link #REFUSED}. */
    static int arity(int code) {
        Op direct = direct(code);
        if (direct != null) {
            return direct.arity();
        }
        return switch (code) {
            case NOT -> 1;
            case REMAINDER, LESS, OR, AND, AT_LEAST, GREATER, UNEQUAL, QUOTIENT -> 2;
            case IF, IMPLIES -> 3;
            case MIN, MAX, SUM, PIECEWISE_LINEAR, FOR_ALL, EXISTS -> COUNTED;
            default -> REFUSED;
        };
    }

    /** Says why an operator is {@link #REFUSED}. */
    static String refusal(int code) {
        String name =
                switch (code) {
                    case 56 -> "precision";
                    case 57 -> "round";
                    case 58 -> "trunc";
                    case 59 -> "count";
                    case 60, 61 -> "numberof";
                    case 62, 67 -> "atleast";
                    case 63, 68 -> "atmost";
                    case 65 -> "if, on strings";
                    case 66, 69 -> "exactly";
                    case 73 -> "<==>";
                    case 74, 75 -> "alldiff";
                    default -> "";
                };
        return name.isEmpty()
                ? "there is no operator o" + code
                : "the operator '" + name + "' (o" + code + ") is not supported";
    }

    /** Applies an operator to {@code operands[from..to)}, of which there is at least one, and returns the node. */
    static int apply(Graph graph, int code, int[] operands, int from, int to) {
        Op direct = direct(code);
        if (direct != null) {
            return to - from == 1
                    ? graph.unary(direct, operands[from])
                    : graph.binary(direct, operands[from], operands[from + 1]);
        }
        return code == SUM ? graph.sum(operands, from, to) : compose(graph, code, operands, from, to);
    }

    private static int compose(Graph graph, int code, int[] operands, int from, int to) {
        int a = operands[from];
        int b = operands[Math.min(from + 1, to - 1)];
        return switch (code) {
            case REMAINDER -> graph.binary(Op.SUBTRACT, a, graph.binary(Op.MULTIPLY, b, quotient(graph, a, b)));
            case QUOTIENT -> quotient(graph, a, b);
            case LESS -> graph.binary(Op.MAX, graph.binary(Op.SUBTRACT, a, b), graph.constant(0));
            case AT_LEAST -> graph.binary(Op.LESS_OR_EQUAL, b, a);
            case GREATER -> graph.binary(Op.LESS, b, a);
            case UNEQUAL -> not(graph, graph.binary(Op.EQUAL, a, b));
            case NOT -> not(graph, a);
            case IF, IMPLIES -> graph.choice(a, b, operands[from + 2]);
            case MIN, MAX -> extreme(graph, code == MIN ? Op.MIN : Op.MAX, operands, from, to);
            case AND, FOR_ALL -> shortCircuit(graph, false, operands, from, to);
            case OR, EXISTS -> shortCircuit(graph, true, operands, from, to);
            case PIECEWISE_LINEAR -> piecewiseLinear(graph, operands, from, to);
            default -> throw new IllegalArgumentException(refusal(code));
        };
    }

    private static int not(Graph graph, int condition) {
        return graph.binary(Op.EQUAL, condition, graph.constant(0));
    }

    /** Returns a / b rounded towards zero. */
    private static int quotient(Graph graph, int a, int b) {
        int ratio = graph.binary(Op.DIVIDE, a, b);
        int negative = graph.binary(Op.LESS, ratio, graph.constant(0));
        return graph.choice(negative, graph.unary(Op.CEIL, ratio), graph.unary(Op.FLOOR, ratio));
    }

    private static int extreme(Graph graph, Op op, int[] operands, int from, int to) {
        int result = operands[from];
        for (int k = from + 1; k < to; k++) {
            result = graph.binary(op, result, operands[k]);
        }
        return result;
    }

    /** Returns "or" if a true operand decides the result, and "and" if a false one does. */
    private static int shortCircuit(Graph graph, boolean decisive, int[] operands, int from, int to) {
        int decided = graph.constant(decisive ? 1 : 0);
        int rest = graph.constant(decisive ? 0 : 1);
        for (int k = to - 1; k >= from; k--) {
            rest = decisive ? graph.choice(operands[k], decided, rest) : graph.choice(operands[k], rest, decided);
        }
        return rest;
    }

    /** The operands are slopes with breakpoints between them, and last the argument. */
    private static int piecewiseLinear(Graph graph, int[] operands, int from, int to) {
        int[] slopes = new int[(to - from) / 2];
        Arrays.setAll(slopes, k -> operands[from + 2 * k]);
        double[] breakpoints = new double[slopes.length - 1];
        for (int k = 0; k < breakpoints.length; k++) {
            int breakpoint = operands[from + 2 * k + 1];
            if (!graph.isConstant(breakpoint)) {
                throw new IllegalArgumentException("a breakpoint must be a number");
            }
            breakpoints[k] = graph.constantValue(breakpoint);
        }
        return PiecewiseLinear.add(graph, breakpoints, slopes, operands[to - 1]);
    }
}
