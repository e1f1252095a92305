package org.karush.ad.graph;

import java.util.Locale;

/** What a node of the graph computes. Truth is 1 and falsehood 0; an undefined result is NaN. */
public enum Op {
    CONSTANT(0),
    VARIABLE(0),
    PARAMETER(0),

    NEGATE(1),
    ABS(1),
    FLOOR(1),
    CEIL(1),
    SQRT(1),
    CBRT(1),
    EXP(1),
    LOG(1),
    LOG10(1),
    SIN(1),
    COS(1),
    TAN(1),
    ASIN(1),
    ACOS(1),
    ATAN(1),
    SINH(1),
    COSH(1),
    TANH(1),
    ASINH(1),
    ACOSH(1),
    ATANH(1),
    LOG1P(1),
    EXPM1(1),
    ERF(1),
    /** The standard normal distribution function. */
    NORMAL_CDF(1),
    /** The logarithm of the gamma function, for positive operands. */
    LGAMMA(1),

    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    POWER(2),
    ATAN2(2),
    HYPOT(2),
    /** At a tie, the derivative is the first operand's. */
    MIN(2),
    /** At a tie, the derivative is the first operand's. */
    MAX(2),
    LESS(2),
    LESS_OR_EQUAL(2),
    EQUAL(2),

    /** A condition, the result where it is not zero, and the result where it is. */
    IF(-1),
    /** Any number of operands, each with a constant weight. */
    SUM(-1),
    /** A user's function of any number of operands, or a {@link Lookup}. */
    CALL(-1);

    private final int arity;

    Op(int arity) {
        this.arity = arity;
    }

    /** Returns 0, 1 or 2, or -1 for an operation whose operands are kept as a list. */
    public int arity() {
        return arity;
    }

    /** Whether the result is constant wherever it is continuous, so that no derivative passes through. */
    public boolean isStep() {
        return this == FLOOR || this == CEIL || this == LESS || this == LESS_OR_EQUAL || this == EQUAL;
    }

    /** Whether the result is one of the operands. */
    public boolean isChoice() {
        return this == IF || this == MIN || this == MAX;
    }

    /** Applies an operation of one or two operands; {@code b} is ignored if there is one. */
    public double apply(double a, double b) {
        return switch (this) {
            case NEGATE -> -a;
            case ABS -> Math.abs(a);
            case FLOOR -> Math.floor(a);
            case CEIL -> Math.ceil(a);
            case SQRT -> Math.sqrt(a);
            case CBRT -> Math.cbrt(a);
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case LOG10 -> Math.log10(a);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case ASINH -> Math.copySign(asinh(Math.abs(a)), a);
            case ACOSH -> acosh(a);
            case ATANH -> (Math.log1p(a) - Math.log1p(-a)) / 2;
            case LOG1P -> Math.log1p(a);
            case EXPM1 -> Math.expm1(a);
            case ERF -> SpecialFunctions.erf(a);
            case NORMAL_CDF -> SpecialFunctions.normalCdf(a);
            case LGAMMA -> SpecialFunctions.logGamma(a);
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> Math.pow(a, b);
            case ATAN2 -> Math.atan2(a, b);
            case HYPOT -> Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : Math.hypot(a, b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case LESS -> truth(a < b, a, b);
            case LESS_OR_EQUAL -> truth(a <= b, a, b);
            case EQUAL -> truth(a == b, a, b);
            case CONSTANT, VARIABLE, PARAMETER, IF, SUM, CALL ->
                throw new IllegalStateException(this + " does not take one or two operands");
        };
    }

    /** Returns the result of {@link #IF}. */
    public static double choose(double condition, double whenTrue, double whenFalse) {
        return Double.isNaN(condition) ? Double.NaN : condition != 0 ? whenTrue : whenFalse;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static double truth(boolean holds, double a, double b) {
        return holds ? 1 : Double.isNaN(a) || Double.isNaN(b) ? Double.NaN : 0;
    }

    private static double asinh(double a) {
        return a > 1e8 ? Math.log(a) + Math.log(2) : Math.log1p(a + a * a / (1 + Math.sqrt(1 + a * a)));
    }

    private static double acosh(double a) {
        return a > 1e8 ? Math.log(a) + Math.log(2) : Math.log1p(a - 1 + Math.sqrt(a - 1) * Math.sqrt(a + 1));
    }
}
