package org.karush.ad.graph;

/** The first and second derivatives of one operation f(a, b) at one point: the table that the interpreter reads. */
public final class Partials {
    public double da;
    public double db;
    public double daa;
    public double dab;
    public double dbb;

    /** Fills the table for an operation of one or two operands whose result is {@code f}. */
    public void compute(Op op, double a, double b, double f) {
        switch (op) {
            case NEGATE -> unary(-1, 0);
            case ABS -> unary(a < 0 ? -1 : 1, 0);
            case SQRT -> unary(0.5 / f, -0.25 / (f * a));
            case CBRT -> unary(1 / (3 * f * f), -2 / (9 * f * f * a));
            case EXP -> unary(f, f);
            case LOG -> unary(1 / a, -1 / (a * a));
            case LOG10 -> unary(1 / (a * Math.log(10)), -1 / (a * a * Math.log(10)));
            case SIN -> unary(Math.cos(a), -f);
            case COS -> unary(-Math.sin(a), -f);
            case TAN -> unary(1 + f * f, 2 * f * (1 + f * f));
            case ASIN -> inverseRoot(1, (1 - a) * (1 + a), -a);
            case ACOS -> inverseRoot(-1, (1 - a) * (1 + a), -a);
            case ATAN -> reciprocal(1 + a * a, a);
            case SINH -> unary(Math.cosh(a), f);
            case COSH -> unary(Math.sinh(a), f);
            case TANH -> {
                double sech = 1 / Math.cosh(a);
                unary(sech * sech, -2 * f * sech * sech);
            }
            case ASINH -> inverseRoot(1, a * a + 1, a);
            case ACOSH -> inverseRoot(1, (a - 1) * (a + 1), a);
            case ATANH -> reciprocal((1 - a) * (1 + a), -a);
            case LOG1P -> reciprocal(1 + a, 0.5);
            case EXPM1 -> unary(Math.exp(a), Math.exp(a));
            case ERF -> bell(SpecialFunctions.ERF_SLOPE, 1, a);
            case NORMAL_CDF -> bell(SpecialFunctions.NORMAL_PEAK, 0.5, a);
            case LGAMMA -> unary(SpecialFunctions.digamma(a), SpecialFunctions.trigamma(a));
            case ADD -> binary(1, 1, 0, 0, 0);
            case SUBTRACT -> binary(1, -1, 0, 0, 0);
            case MULTIPLY -> binary(b, a, 0, 1, 0);
            case DIVIDE -> binary(1 / b, -f / b, 0, -1 / (b * b), 2 * f / (b * b));
            case POWER -> power(a, b, f);
            case ATAN2 -> {
                double p = b / (a * a + b * b);
                double q = -a / (a * a + b * b);
                binary(p, q, 2 * p * q, q * q - p * p, -2 * p * q);
            }
            case HYPOT -> {
                double p = a / f;
                double q = b / f;
                binary(p, q, q * q / f, -p * q / f, p * p / f);
            }
            case MIN, MAX -> binary(1, 1, 0, 0, 0); // Only the operand chosen is asked about.
            default -> unary(0, 0);
        }
    }

    /** Fills the table for a power whose exponent is the constant 2, which needs no logarithm. */
    void square(double a) {
        unary(2 * a, 2);
    }

    /** Each factor that is exactly zero stands for a term that the power rule does not have there. */
    private void power(double a, double b, double f) {
        double lower = Math.pow(a, b - 1);
        double log = Math.log(a);
        binary(
                unlessZero(b, lower),
                unlessZero(f, log),
                unlessZero(b * (b - 1), Math.pow(a, b - 2)),
                unlessZero(lower, 1 + b * log),
                unlessZero(f, log * log));
    }

    /** For f' = sign / sqrt(q), where q' = 2 * halfSlope. */
    private void inverseRoot(double sign, double q, double halfSlope) {
        double first = sign / Math.sqrt(q);
        unary(first, -first * halfSlope / q);
    }

    /** For f' = 1 / q, where q' = 2 * halfSlope. */
    private void reciprocal(double q, double halfSlope) {
        unary(1 / q, -2 * halfSlope / (q * q));
    }

    /** For f' = peak * exp(-rate * a * a). */
    private void bell(double peak, double rate, double a) {
        double first = peak * Math.exp(-rate * a * a);
        unary(first, -2 * rate * a * first);
    }

    private static double unlessZero(double factor, double other) {
        return factor == 0 ? 0 : factor * other;
    }

    private void unary(double first, double second) {
        binary(first, 0, second, 0, 0);
    }

    private void binary(double da, double db, double daa, double dab, double dbb) {
        this.da = da;
        this.db = db;
        this.daa = daa;
        this.dab = dab;
        this.dbb = dbb;
    }
}
