package org.karush.ad.batch;

import static org.karush.ad.batch.Assembler.ZERO;
import static org.karush.ad.batch.Assembler.negate;

import org.karush.ad.graph.Op;
import org.karush.ad.graph.SpecialFunctions;

/** The symbolic value and derivatives of each operation, in terms of its operands. */
final class Rules {
    /** One operation of a term. The second derivatives are those of an operation with one or two operands. */
    static final class Step {
        final int value;
        final int[] first;
        int daa = ZERO;
        int dab = ZERO;
        int dbb = ZERO;

        Step(int value, int... first) {
            this.value = value;
            this.first = first;
        }

        Step curved(int newDaa, int newDab, int newDbb) {
            daa = newDaa;
            dab = newDab;
            dbb = newDbb;
            return this;
        }

        int second(int i, int j) {
            return i != j ? dab : i == 0 ? daa : dbb;
        }
    }

    private final Assembler code;
    private final int one;

    Rules(Assembler code) {
        this.code = code;
        one = code.literal(1);
    }

    Step apply(Op op, int[] operands) {
        int a = operands[0];
        if (op.arity() == 1) {
            return unary(op, a);
        }
        int b = operands[1];
        return switch (op) {
            case ADD -> new Step(code.plus(a, b), one, one);
            case SUBTRACT -> new Step(code.minus(a, b), one, negate(one));
            case MULTIPLY -> new Step(code.times(a, b), b, a).curved(ZERO, one, ZERO);
            case DIVIDE -> quotient(a, b);
            case POWER -> power(a, b);
            case ATAN2 -> angle(a, b);
            case HYPOT -> length(a, b);
            case MIN -> choice(code.apply(op, a, b), code.apply(Op.LESS_OR_EQUAL, a, b));
            case MAX -> choice(code.apply(op, a, b), code.apply(Op.LESS_OR_EQUAL, b, a));
            case IF -> {
                int otherwise = code.apply(Op.EQUAL, a, ZERO);
                yield new Step(code.choose(a, b, operands[2]), ZERO, code.minus(one, otherwise), otherwise);
            }
            case SUM -> sum(operands);
            default -> new Step(code.apply(op, a, b), ZERO, ZERO);
        };
    }

    /** The rule for a^(halves / 2), by products and square roots alone. */
    Step fixedPower(int a, int halves) {
        double exponent = halves / 2.0;
        int first = scaled(exponent, raise(a, halves - 2));
        return new Step(raise(a, halves), first, ZERO)
                .curved(scaled(exponent * (exponent - 1), raise(a, halves - 4)), ZERO, ZERO);
    }

    /** The rule for a product in which 0 · log 0 is 0. Bits 1 and 2 say which factors are logarithmic. */
    Step logProduct(int a, int b, int logarithms) {
        int value = logarithms == 1 ? code.timesLogarithm(b, a) : code.timesLogarithm(a, b);
        if (logarithms == 3) {
            value = code.choose(code.apply(Op.EQUAL, a, ZERO), value, code.timesLogarithm(b, a));
        }
        return new Step(value, b, a).curved(ZERO, one, ZERO);
    }

    private Step unary(Op op, int a) {
        if (op == Op.NEGATE) {
            return new Step(negate(a), negate(one));
        }
        int f = code.apply(op, a);
        return switch (op) {
            case ABS -> new Step(f, code.minus(one, scaled(2, code.apply(Op.LESS, a, ZERO))));
            case SQRT -> root(f, a, code.divide(code.literal(0.5), f), -0.5);
            case CBRT -> root(f, a, code.divide(code.literal(1.0 / 3), square(f)), -2.0 / 3);
            case EXP -> smooth(f, f, f);
            case LOG -> smooth(f, inverse(a), negate(square(inverse(a))));
            case LOG10 -> root(f, a, code.divide(code.literal(1 / Math.log(10)), a), -1);
            case SIN -> smooth(f, code.apply(Op.COS, a), negate(f));
            case COS -> smooth(f, negate(code.apply(Op.SIN, a)), negate(f));
            case TAN -> tangent(f, code.plus(one, square(f)), 2);
            case TANH -> tangent(f, square(inverse(code.apply(Op.COSH, a))), -2);
            case SINH -> smooth(f, code.apply(Op.COSH, a), f);
            case COSH -> smooth(f, code.apply(Op.SINH, a), f);
            case ASIN -> inverseSine(f, a, inverseRoot(oneMinusSquare(a)));
            case ACOS -> inverseSine(f, a, negate(inverseRoot(oneMinusSquare(a))));
            case ASINH -> inverseSine(f, negate(a), inverseRoot(code.plus(one, square(a))));
            case ACOSH -> inverseSine(f, negate(a), inverseRoot(negate(oneMinusSquare(a))));
            case ATAN -> inverseTangent(f, negate(a), inverse(code.plus(one, square(a))));
            case ATANH -> inverseTangent(f, a, inverse(oneMinusSquare(a)));
            case LOG1P -> root(f, code.plus(one, a), inverse(code.plus(one, a)), -1);
            case EXPM1 -> smooth(f, code.apply(Op.EXP, a), code.apply(Op.EXP, a));
            case ERF -> bell(f, a, SpecialFunctions.ERF_SLOPE, -1);
            case NORMAL_CDF -> bell(f, a, SpecialFunctions.NORMAL_PEAK, -0.5);
            case LGAMMA -> smooth(f, code.special(LoopKernel.DIGAMMA, a), code.special(LoopKernel.TRIGAMMA, a));
            default -> new Step(f, ZERO);
        };
    }

    private Step root(int f, int a, int slope, double exponentOfSlope) {
        return smooth(f, slope, scaled(exponentOfSlope, code.divide(slope, a)));
    }

    private Step tangent(int f, int slope, double factor) {
        return smooth(f, slope, scaled(factor, code.times(f, slope)));
    }

    private Step inverseSine(int f, int a, int slope) {
        return smooth(f, slope, code.times(code.times(a, slope), square(slope)));
    }

    private Step inverseTangent(int f, int a, int slope) {
        return smooth(f, slope, scaled(2, code.times(a, square(slope))));
    }

    private Step bell(int f, int a, double peak, double rate) {
        int slope = scaled(peak, code.apply(Op.EXP, scaled(rate, square(a))));
        return smooth(f, slope, scaled(2 * rate, code.times(a, slope)));
    }

    private Step length(int a, int b) {
        int f = code.apply(Op.HYPOT, a, b);
        int da = code.divide(a, f);
        int db = code.divide(b, f);
        return new Step(f, da, db)
                .curved(
                        code.divide(square(db), f),
                        negate(code.divide(code.times(da, db), f)),
                        code.divide(square(da), f));
    }

    private Step quotient(int a, int b) {
        int f = code.divide(a, b);
        int da = inverse(b);
        int db = negate(code.times(f, da));
        return new Step(f, da, db).curved(ZERO, negate(square(da)), scaled(-2, code.times(db, da)));
    }

    /** Each factor that is exactly zero stands for a term that the power rule does not have there. */
    private Step power(int a, int b) {
        int f = code.apply(Op.POWER, a, b);
        int bLessOne = code.minus(b, one);
        int lower = code.apply(Op.POWER, a, bLessOne);
        int log = code.apply(Op.LOG, a);
        return new Step(f, code.timesUnlessZero(b, lower), code.timesUnlessZero(f, log))
                .curved(
                        code.timesUnlessZero(
                                code.times(b, bLessOne), code.apply(Op.POWER, a, code.minus(b, code.literal(2)))),
                        code.timesUnlessZero(lower, code.plus(one, code.times(b, log))),
                        code.timesUnlessZero(f, square(log)));
    }

    private Step angle(int y, int x) {
        int radiusSquared = code.plus(square(x), square(y));
        int dy = code.divide(x, radiusSquared);
        int dx = negate(code.divide(y, radiusSquared));
        int dyy = scaled(2, code.times(dx, dy));
        return new Step(code.apply(Op.ATAN2, y, x), dy, dx)
                .curved(dyy, code.minus(square(dx), square(dy)), negate(dyy));
    }

    private Step choice(int value, int firstChosen) {
        return new Step(value, firstChosen, code.minus(one, firstChosen));
    }

    private Step sum(int[] weightsAndTerms) {
        int total = ZERO;
        int[] first = new int[weightsAndTerms.length];
        for (int k = 0; k < first.length; k += 2) {
            total = code.plus(total, code.times(weightsAndTerms[k], weightsAndTerms[k + 1]));
            first[k] = ZERO;
            first[k + 1] = weightsAndTerms[k];
        }
        return new Step(total, first);
    }

    private int raise(int a, int halves) {
        int size = Math.abs(halves);
        int result = size % 2 == 0 ? one : code.apply(Op.SQRT, a);
        for (int rest = size / 2, factor = a; rest > 0; rest >>= 1) {
            result = (rest & 1) == 0 ? result : code.times(result, factor);
            factor = rest > 1 ? square(factor) : factor;
        }
        return halves < 0 ? inverse(result) : result;
    }

    private static Step smooth(int f, int first, int second) {
        return new Step(f, first).curved(second, ZERO, ZERO);
    }

    private int scaled(double factor, int a) {
        return code.times(code.literal(factor), a);
    }

    private int square(int a) {
        return code.times(a, a);
    }

    private int inverse(int a) {
        return code.divide(one, a);
    }

    private int inverseRoot(int a) {
        return inverse(code.apply(Op.SQRT, a));
    }

    private int oneMinusSquare(int a) {
        return code.times(code.minus(one, a), code.plus(one, a));
    }
}
