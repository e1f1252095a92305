package org.karush.ad.interval;

import static org.karush.ad.interval.Interval.ONE;
import static org.karush.ad.interval.Interval.ZERO;

import org.karush.ad.graph.Op;

/** Encloses the first and second derivatives of one operation f(a, b) over ranges where it is smooth. */
record IntervalPartials(Interval da, Interval db, Interval daa, Interval dab, Interval dbb) {
    private static final Interval LOG_TEN = Elementary.range(Op.LOG, Interval.of(10));

    static IntervalPartials of(Op op, Interval a, Interval b, Interval f) {
        return switch (op) {
            case NEGATE -> unary(ONE.negate(), ZERO);
            case ABS -> unary(Interval.of(a.upper() < 0 ? -1 : 1), ZERO);
            case SQRT -> root(f.times(2).reciprocal(), a.times(-2));
            case CBRT -> root(f.squared().times(3).reciprocal(), a.times(-1.5));
            case EXP -> unary(f, f);
            case LOG -> root(a.reciprocal(), a.negate());
            case LOG10 -> root(a.times(LOG_TEN).reciprocal(), a.negate());
            case SIN -> unary(Elementary.range(Op.COS, a), f.negate());
            case COS -> unary(Elementary.range(Op.SIN, a).negate(), f.negate());
            case TAN -> proportional(ONE.plus(f.squared()), f.times(2));
            case ASIN -> inverseRoot(1, ONE.minus(a.squared()), a.negate());
            case ACOS -> inverseRoot(-1, ONE.minus(a.squared()), a.negate());
            case ATAN -> reciprocal(ONE.plus(a.squared()), a);
            case SINH -> unary(Elementary.range(Op.COSH, a), f);
            case COSH -> unary(Elementary.range(Op.SINH, a), f);
            case TANH -> proportional(Elementary.range(Op.COSH, a).squared().reciprocal(), f.times(-2));
            case ASINH -> inverseRoot(1, a.squared().plus(ONE), a);
            case ACOSH -> inverseRoot(1, a.squared().minus(ONE), a);
            case ATANH -> reciprocal(ONE.minus(a.squared()), a.negate());
            case LOG1P -> root(ONE.plus(a).reciprocal(), ONE.plus(a).negate());
            case EXPM1 -> proportional(Elementary.range(Op.EXP, a), ONE);
            case ERF -> bell(Elementary.PI.times(0.25), 1, a);
            case NORMAL_CDF -> bell(Elementary.PI.times(2), 0.5, a);
            case LGAMMA -> unary(Stirling.digamma(a), Stirling.trigamma(a));
            case ADD -> linear(ONE, ONE);
            case SUBTRACT -> linear(ONE, ONE.negate());
            case MULTIPLY -> new IntervalPartials(b, a, ZERO, ONE, ZERO);
            case DIVIDE -> {
                Interval mixed = b.squared().reciprocal().negate();
                yield new IntervalPartials(
                        b.reciprocal(),
                        f.divide(b).negate(),
                        ZERO,
                        mixed,
                        f.times(mixed).times(-2));
            }
            case POWER -> power(a, b, f);
            case ATAN2 -> {
                Interval radiusSquared = a.squared().plus(b.squared());
                Interval p = b.divide(radiusSquared);
                Interval q = a.divide(radiusSquared).negate();
                Interval twist = p.times(q).times(2);
                yield new IntervalPartials(p, q, twist, q.squared().minus(p.squared()), twist.negate());
            }
            case HYPOT -> {
                Interval p = a.divide(f).clamp(-1, 1);
                Interval q = b.divide(f).clamp(-1, 1);
                yield new IntervalPartials(
                        p,
                        q,
                        q.squared().divide(f),
                        p.times(q).divide(f).negate(),
                        p.squared().divide(f));
            }
            case MIN -> a.upper() < b.lower() ? linear(ONE, ZERO) : linear(ZERO, ONE);
            case MAX -> a.lower() > b.upper() ? linear(ONE, ZERO) : linear(ZERO, ONE);
            default -> linear(ZERO, ZERO);
        };
    }

    Interval first(int i) {
        return i == 0 ? da : db;
    }

    Interval second(int i, int j) {
        return i != j ? dab : i == 0 ? daa : dbb;
    }

    private static IntervalPartials power(Interval a, Interval b, Interval f) {
        Interval lessOne = b.minus(ONE);
        Interval lower = Elementary.power(a, lessOne);
        Interval log = Elementary.range(Op.LOG, a);
        return new IntervalPartials(
                b.times(lower),
                f.times(log),
                b.times(lessOne).times(Elementary.power(a, lessOne.minus(ONE))),
                lower.times(ONE.plus(b.times(log))),
                f.times(log.squared()));
    }

    /** For f' = exp(−rate × a²) / sqrt(q). */
    private static IntervalPartials bell(Interval q, double rate, Interval a) {
        Interval height = Elementary.range(Op.EXP, a.squared().times(-rate));
        return proportional(height.divide(Elementary.range(Op.SQRT, q)), a.times(-2 * rate));
    }

    /** For f'' = f' / divisor. */
    private static IntervalPartials root(Interval first, Interval divisor) {
        return unary(first, first.divide(divisor));
    }

    /** For f'' = f' × factor. */
    private static IntervalPartials proportional(Interval first, Interval factor) {
        return unary(first, first.times(factor));
    }

    /** For f' = sign / sqrt(q), where q' = 2 × halfSlope. */
    private static IntervalPartials inverseRoot(double sign, Interval q, Interval halfSlope) {
        return proportional(
                Interval.of(sign).divide(Elementary.range(Op.SQRT, q)),
                halfSlope.divide(q).negate());
    }

    /** For f' = 1 / q, where q' = 2 × halfSlope. */
    private static IntervalPartials reciprocal(Interval q, Interval halfSlope) {
        return proportional(q.reciprocal(), halfSlope.divide(q).times(-2));
    }

    private static IntervalPartials linear(Interval da, Interval db) {
        return new IntervalPartials(da, db, ZERO, ZERO, ZERO);
    }

    private static IntervalPartials unary(Interval first, Interval second) {
        return new IntervalPartials(first, ZERO, second, ZERO, ZERO);
    }
}
