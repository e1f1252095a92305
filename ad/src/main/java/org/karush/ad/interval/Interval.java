package org.karush.ad.interval;

/**
 * A closed range of real numbers, whose arithmetic encloses every exact result. An infinite end means no limit.
 *
 * <p>Java rounds only to nearest, so each operation recovers its own rounding error, by Knuth's two-sum or a fused
 * multiply-add, and steps outwards only if it must. Exact results thus stay exact, which keeps signs: 2x − 2 is not
 * negative for x ≥ 1.
 */
public record Interval(double lower, double upper) {
    public static final Interval ZERO = of(0);
    public static final Interval ONE = of(1);
    public static final Interval WHOLE = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Below this, a product's rounding error may itself underflow. */
    private static final double TINY = 1e-280;

    /** An end that is undefined, or infinite on the wrong side, is opened. Negative zero becomes zero. */
    public Interval {
        lower = lower < Double.POSITIVE_INFINITY ? lower + 0.0 : Double.NEGATIVE_INFINITY;
        upper = upper > Double.NEGATIVE_INFINITY ? upper + 0.0 : Double.POSITIVE_INFINITY;
    }

    public static Interval of(double value) {
        return new Interval(value, value);
    }

    public boolean isPoint() {
        return lower == upper;
    }

    public boolean isZero() {
        return lower == 0 && upper == 0;
    }

    public boolean contains(double value) {
        return lower <= value && value <= upper;
    }

    /** Whether this lies in the interior of the other. */
    public boolean isInside(Interval other) {
        return lower > other.lower && upper < other.upper;
    }

    /** Returns the largest absolute value. */
    public double magnitude() {
        return Math.max(-lower, upper);
    }

    public double midpoint() {
        return lower / 2 + upper / 2;
    }

    public Interval hull(Interval other) {
        return new Interval(Math.min(lower, other.lower), Math.max(upper, other.upper));
    }

    /** Returns the numbers of {@code [least, most]} nearest to this one's: the intersection, if there is one. */
    public Interval clamp(double least, double most) {
        return new Interval(Math.min(most, Math.max(least, lower)), Math.max(least, Math.min(most, upper)));
    }

    public Interval negate() {
        return new Interval(-upper, -lower);
    }

    public Interval abs() {
        return new Interval(Math.max(0, Math.max(lower, -upper)), magnitude());
    }

    public Interval plus(Interval other) {
        return new Interval(sumBelow(lower, other.lower), -sumBelow(-upper, -other.upper));
    }

    public Interval minus(Interval other) {
        return new Interval(sumBelow(lower, -other.upper), -sumBelow(-upper, other.lower));
    }

    public Interval times(double factor) {
        return times(of(factor));
    }

    public Interval times(Interval other) {
        if (other.isPoint()) {
            double least = other.lower < 0 ? upper : lower;
            double most = other.lower < 0 ? lower : upper;
            return new Interval(productBelow(least, other.lower), -productBelow(-most, other.lower));
        }
        return new Interval(leastProduct(lower, upper, other), -leastProduct(-upper, -lower, other));
    }

    public Interval squared() {
        Interval size = abs();
        return size.times(size);
    }

    /** Encloses the quotients by the divisor's numbers other than zero. */
    public Interval divide(Interval divisor) {
        if (divisor.isZero() || (divisor.lower < 0 && divisor.upper > 0)) {
            return WHOLE;
        }
        if (divisor.lower < 0) {
            return negate().divide(divisor.negate());
        }
        return new Interval(
                quotientBelow(lower, lower < 0 ? divisor.lower : divisor.upper),
                -quotientBelow(-upper, upper > 0 ? divisor.lower : divisor.upper));
    }

    public Interval reciprocal() {
        return ONE.divide(this);
    }

    private static double leastProduct(double a, double b, Interval other) {
        return Math.min(
                Math.min(productBelow(a, other.lower), productBelow(a, other.upper)),
                Math.min(productBelow(b, other.lower), productBelow(b, other.upper)));
    }

    private static double sumBelow(double a, double b) {
        double sum = a + b;
        double fromB = sum - a;
        return (a - (sum - fromB)) + (b - fromB) >= 0 ? sum : Math.nextDown(sum);
    }

    private static double productBelow(double a, double b) {
        if (a == 0 || b == 0) {
            return 0;
        }
        double product = a * b;
        boolean below = Math.abs(product) > TINY && Math.fma(a, b, -product) >= 0;
        return below ? product : stepDown(product, (a > 0) == (b > 0));
    }

    /** The divisor is not negative. */
    private static double quotientBelow(double a, double b) {
        if (a == 0) {
            return 0;
        }
        double quotient = a / b;
        boolean below = Math.abs(a) > TINY && Math.abs(quotient) > TINY && Math.fma(-quotient, b, a) >= 0;
        return below ? quotient : stepDown(quotient, a > 0);
    }

    private static double stepDown(double rounded, boolean positive) {
        return positive ? Math.max(0, Math.nextDown(rounded)) : Math.nextDown(rounded);
    }
}
