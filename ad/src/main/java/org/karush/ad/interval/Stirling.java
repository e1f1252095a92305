package org.karush.ad.interval;

import static org.karush.ad.interval.Interval.ONE;
import static org.karush.ad.interval.Interval.ZERO;

import org.karush.ad.graph.Op;

/**
 * Log-gamma and its first two derivatives over positive intervals, resting on no library's accuracy.
 *
 * <p>Recurrence moves the argument up, and Stirling's series is then summed in intervals. For a positive argument the
 * remainder of that series, and of its derivatives, lies between 0 and the first term left out.
 */
final class Stirling {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double ASYMPTOTIC = 12;

    /** The Bernoulli numbers B₂ to B₁₆ as fractions. The last gives the remainder. */
    private static final int[][] BERNOULLI = {
        {1, 6}, {-1, 30}, {1, 42}, {-1, 30}, {5, 66}, {-691, 2730}, {7, 6}, {-3617, 510}
    };

    /** Log-gamma is convex, and has its least value, just above this, at a point of {@link #TROUGH}. */
    private static final double LEAST = -0.12148629053585;

    private static final Interval TROUGH = new Interval(1.461632144968362, 1.461632144968363);

    private Stirling() {}

    static Interval logGamma(Interval a) {
        Interval left = at(0, a.lower());
        Interval right = at(0, a.upper());
        double least = a.upper() < TROUGH.lower() ? right.lower() : a.lower() > TROUGH.upper() ? left.lower() : LEAST;
        return new Interval(Math.max(least, LEAST), Math.max(left.upper(), right.upper()));
    }

    /** It rises. */
    static Interval digamma(Interval a) {
        return new Interval(at(1, a.lower()).lower(), at(1, a.upper()).upper());
    }

    /** It falls, and is positive. */
    static Interval trigamma(Interval a) {
        return new Interval(
                Math.max(0, at(2, a.upper()).lower()), at(2, a.lower()).upper());
    }

    /** Encloses the derivative of this order, from 0 to 2. */
    private static Interval at(int order, double x) {
        if (x <= 0 || x == INFINITY) {
            return Interval.WHOLE;
        }
        Interval z = Interval.of(x);
        Interval shift = ZERO;
        for (; z.lower() < ASYMPTOTIC; z = z.plus(ONE)) {
            shift = shift.plus(
                    order == 0
                            ? log(z)
                            : order == 1
                                    ? z.reciprocal()
                                    : z.squared().reciprocal().negate());
        }
        Interval inverse = z.reciprocal();
        Interval leading =
                switch (order) {
                    case 0 ->
                        z.minus(Interval.of(0.5))
                                .times(log(z))
                                .minus(z)
                                .plus(log(Elementary.PI.times(2)).times(0.5));
                    case 1 -> log(z).minus(inverse.times(0.5));
                    default -> inverse.plus(inverse.squared().times(0.5));
                };
        return leading.plus(series(order, inverse)).minus(shift);
    }

    private static Interval series(int order, Interval inverse) {
        Interval sum = ZERO;
        Interval power = Elementary.power(inverse, Interval.of(order + 1));
        for (int k = 1; k <= BERNOULLI.length; k++) {
            double divisor = order == 0 ? 2.0 * k * (2 * k - 1) : order == 1 ? -2.0 * k : 1;
            Interval term = power.times(BERNOULLI[k - 1][0]).divide(Interval.of(divisor * BERNOULLI[k - 1][1]));
            sum = sum.plus(k < BERNOULLI.length ? term : term.hull(ZERO));
            power = power.times(inverse.squared());
        }
        return sum;
    }

    private static Interval log(Interval a) {
        return Elementary.range(Op.LOG, a);
    }
}
