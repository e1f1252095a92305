package org.karush.ad.interval;

import org.karush.ad.graph.Op;
import org.karush.ad.graph.SpecialFunctions;

/**
 * The graph's operations of one or two operands, over intervals. A {@linkplain #range range} encloses the results
 * wherever they are defined; {@link #isDefined} and {@link #isSmooth} say whether that is everywhere.
 */
final class Elementary {
    /**
     * {@link Math} promises errors of at most 2.5 ulps, and the inverse hyperbolic formulas lose at most 10. Commons
     * Numbers promises nothing for erf and erfc, so a test holds them to 4.
     */
    private static final int ULPS = 16;

    private static final double INFINITY = Double.POSITIVE_INFINITY;
    static final Interval PI = new Interval(Math.PI, Math.nextUp(Math.PI));
    private static final Interval UNKNOWN_TRUTH = new Interval(0, 1);

    private Elementary() {}

    static Interval range(Op op, Interval a) {
        return range(op, a, a);
    }

    static Interval range(Op op, Interval a, Interval b) {
        return switch (op) {
            case NEGATE -> a.negate();
            case ABS -> a.abs();
            case FLOOR, CEIL -> new Interval(op.apply(a.lower(), 0), op.apply(a.upper(), 0));
            case SQRT, LOG, LOG10 -> monotone(op, a.clamp(0, INFINITY));
            case EXP -> monotone(op, a).clamp(0, INFINITY);
            case CBRT, ATAN, SINH, TANH, ASINH -> monotone(op, a);
            case ASIN, ACOS, ATANH -> monotone(op, a.clamp(-1, 1));
            case ACOSH -> monotone(op, a.clamp(1, INFINITY));
            case COSH -> monotone(op, a.abs()).clamp(1, INFINITY);
            case SIN -> wave(op, a, 0.5);
            case COS -> wave(op, a, 0);
            case TAN -> mayReach(a, 0.5, 1) ? Interval.WHOLE : monotone(op, a);
            case LOG1P -> monotone(op, a.clamp(-1, INFINITY));
            case EXPM1 -> monotone(op, a).clamp(-1, INFINITY);
            case ERF -> monotone(op, a).clamp(-1, 1);
            case NORMAL_CDF -> normalCdf(a);
            case LGAMMA -> Stirling.logGamma(a);
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.divide(b);
            case POWER -> power(a, b);
            case ATAN2 -> meetsCut(a, b) ? PI.hull(PI.negate()) : corners(op, a, b);
            case HYPOT -> corners(op, a.abs(), b.abs()).clamp(0, INFINITY);
            case MIN, MAX -> new Interval(op.apply(a.lower(), b.lower()), op.apply(a.upper(), b.upper()));
            case LESS -> truth(a.upper() < b.lower(), a.lower() >= b.upper());
            case LESS_OR_EQUAL -> truth(a.upper() <= b.lower(), a.lower() > b.upper());
            case EQUAL -> truth(a.isPoint() && a.equals(b), areApart(a, b));
            case CONSTANT, VARIABLE, PARAMETER, IF, SUM, CALL ->
                throw new IllegalStateException(op + " does not take one or two operands");
        };
    }

    static boolean isDefined(Op op, Interval a, Interval b) {
        return switch (op) {
            case SQRT -> a.lower() >= 0;
            case LOG, LOG10, LGAMMA -> a.lower() > 0;
            case LOG1P -> a.lower() > -1;
            case ASIN, ACOS -> a.magnitude() <= 1;
            case ATANH -> a.magnitude() < 1;
            case ACOSH -> a.lower() >= 1;
            case TAN -> !mayReach(a, 0.5, 1);
            case DIVIDE -> !b.contains(0);
            case POWER ->
                isInteger(b) ? b.lower() >= 0 || !a.contains(0) : a.lower() > 0 || (a.lower() == 0 && b.lower() > 0);
            default -> true;
        };
    }

    /** Whether an operation that is defined has every derivative in a neighbourhood of its operands' ranges. */
    static boolean isSmooth(Op op, Interval a, Interval b, boolean secondVaries) {
        return switch (op) {
            case ABS, SQRT, CBRT -> !a.contains(0);
            case FLOOR, CEIL -> Math.ceil(a.lower()) > a.upper();
            case ASIN, ACOS -> a.magnitude() < 1;
            case ACOSH -> a.lower() > 1;
            case POWER -> a.lower() > 0 || (!secondVaries && isInteger(b));
            case ATAN2 -> !meetsCut(a, b);
            case HYPOT -> !a.contains(0) || !b.contains(0);
            case MIN, MAX, LESS, LESS_OR_EQUAL, EQUAL -> areApart(a, b);
            default -> true;
        };
    }

    static Interval power(Interval base, Interval exponent) {
        if (isInteger(exponent)) {
            return integerPower(base, exponent.lower());
        }
        if (base.lower() < 0 && Math.ceil(exponent.lower()) <= exponent.upper()) {
            return Interval.WHOLE; // A negative base has a power, of either sign, at each integer exponent.
        }
        return corners(Op.POWER, base.clamp(0, INFINITY), exponent).clamp(0, INFINITY);
    }

    private static Interval integerPower(Interval base, double exponent) {
        if (exponent < 0) {
            return integerPower(base, -exponent).reciprocal();
        }
        if (exponent <= 2) {
            return exponent == 0 ? Interval.ONE : exponent == 1 ? base : base.squared();
        }
        Interval rising = exponent % 2 == 0 ? base.abs() : base;
        return corners(Op.POWER, rising, Interval.of(exponent))
                .clamp(rising.lower() >= 0 ? 0 : -INFINITY, rising.upper() <= 0 ? 0 : INFINITY);
    }

    /** The tail magnifies the rounding of erfc's argument, so that is an interval too. */
    private static Interval normalCdf(Interval a) {
        double root = Math.sqrt(0.5);
        Interval argument = a.negate().times(new Interval(Math.nextDown(root), Math.nextUp(root)));
        double least = SpecialFunctions.erfc(argument.upper());
        double most = SpecialFunctions.erfc(argument.lower());
        return new Interval(least - ULPS * Math.ulp(least), most + ULPS * Math.ulp(most))
                .times(0.5)
                .clamp(0, 1);
    }

    /** A sine or cosine, whose first peak is at {@code peak} times π. */
    private static Interval wave(Op op, Interval a, double peak) {
        Interval ends = monotone(op, a).clamp(-1, 1);
        return new Interval(mayReach(a, peak + 1, 2) ? -1 : ends.lower(), mayReach(a, peak, 2) ? 1 : ends.upper());
    }

    /** Whether the range may hold (offset + k × period) × π for an integer k. */
    private static boolean mayReach(Interval a, double offset, double period) {
        Interval turns = a.divide(PI).minus(Interval.of(offset)).times(1 / period);
        return Math.ceil(turns.lower()) <= turns.upper();
    }

    private static boolean meetsCut(Interval y, Interval x) {
        return y.contains(0) && x.lower() <= 0;
    }

    private static Interval monotone(Op op, Interval a) {
        return at(op, a.lower(), 0).hull(at(op, a.upper(), 0));
    }

    private static Interval corners(Op op, Interval a, Interval b) {
        Interval edge = at(op, a.lower(), b.lower()).hull(at(op, a.upper(), b.lower()));
        return b.isPoint() ? edge : edge.hull(at(op, a.lower(), b.upper())).hull(at(op, a.upper(), b.upper()));
    }

    private static Interval at(Op op, double a, double b) {
        double result = op.apply(a, b);
        if (Double.isInfinite(result)) {
            double huge = Double.MAX_VALUE / 2;
            return result > 0 ? new Interval(huge, result) : new Interval(result, -huge);
        }
        boolean exactZero = result == 0 && (a == 0 || (a == 1 && op.arity() == 1));
        double error = exactZero || (op == Op.POWER && a == 1) ? 0 : ULPS * Math.ulp(result);
        return new Interval(result - error, result + error);
    }

    private static boolean isInteger(Interval a) {
        return a.isPoint() && a.lower() == Math.rint(a.lower());
    }

    private static boolean areApart(Interval a, Interval b) {
        return a.upper() < b.lower() || b.upper() < a.lower();
    }

    private static Interval truth(boolean always, boolean never) {
        return always ? Interval.ONE : never ? Interval.ZERO : UNKNOWN_TRUTH;
    }
}
