package org.karush.verification.exact;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** A fraction in lowest terms, with a positive denominator. */
public record Rational(BigInteger numerator, BigInteger denominator) {
    public static final Rational ZERO = of(BigInteger.ZERO);
    public static final Rational ONE = of(BigInteger.ONE);

    private static final MathContext FIFTEEN_DIGITS = new MathContext(15);

    public Rational {
        if (denominator.signum() == 0) {
            throw new ArithmeticException("division by zero");
        }
        if (!denominator.equals(BigInteger.ONE)) {
            BigInteger common = numerator.gcd(denominator);
            common = denominator.signum() < 0 ? common.negate() : common;
            numerator = numerator.divide(common);
            denominator = denominator.divide(common);
        }
    }

    public static Rational of(BigInteger integer) {
        return new Rational(integer, BigInteger.ONE);
    }

    /**
     * Returns the number that a finite double stands for: the decimal of at most 15 digits that rounds to it, so that
     * 0.1 is a tenth as its author meant, or if there is none, its exact binary value.
     */
    public static Rational of(double value) {
        if (value == (int) value) {
            return of(BigInteger.valueOf((int) value));
        }
        BigDecimal binary = new BigDecimal(value);
        BigDecimal decimal = binary.round(FIFTEEN_DIGITS);
        BigDecimal meant = decimal.doubleValue() == value ? decimal : binary;
        return meant.scale() <= 0
                ? of(meant.toBigInteger())
                : new Rational(meant.unscaledValue(), BigInteger.TEN.pow(meant.scale()));
    }

    public Rational plus(Rational other) {
        if (denominator.equals(other.denominator)) {
            return new Rational(numerator.add(other.numerator), denominator);
        }
        return new Rational(
                numerator.multiply(other.denominator).add(other.numerator.multiply(denominator)),
                denominator.multiply(other.denominator));
    }

    public Rational minus(Rational other) {
        return plus(other.negate());
    }

    public Rational negate() {
        return new Rational(numerator.negate(), denominator);
    }

    public Rational times(Rational other) {
        return new Rational(numerator.multiply(other.numerator), denominator.multiply(other.denominator));
    }

    public Rational reciprocal() {
        return new Rational(denominator, numerator);
    }

    public int signum() {
        return numerator.signum();
    }

    /** Returns the number of bits that it takes to write this down. */
    public int size() {
        return numerator.bitLength() + denominator.bitLength();
    }

    /** Returns this over a positive integer, rounded to a double. */
    public double over(BigInteger divisor) {
        return new BigDecimal(numerator)
                .divide(new BigDecimal(denominator.multiply(divisor)), MathContext.DECIMAL128)
                .doubleValue();
    }
}
