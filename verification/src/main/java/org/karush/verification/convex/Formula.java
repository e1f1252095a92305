package org.karush.verification.convex;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A normal form: a sum of terms c × Π baseᵉ, with real exponents and like terms collected. The bases are numbered, and
 * an {@link Algebra} says what they stand for. It is immutable.
 */
final class Formula {
    /** Exponents are counted in these parts of 1, so that short decimals and small fractions add up exactly. */
    static final long WHOLE = 720_720_000_000L;

    static final Formula ZERO = new Formula(Map.of());
    static final Formula ONE = constant(1);

    /** Like terms that cancel to this share of themselves differ only by rounding. */
    private static final double CANCELLED = 2e-14;

    private static final int MOST_TERMS = 4000;

    /** Each key maps bases to their exponents, of which none is 0. */
    final Map<SortedMap<Integer, Long>, Double> terms;

    /** Says that a formula is too large, or that its shape is beyond the method. */
    static final class Intractable extends RuntimeException {
        private static final long serialVersionUID = 1;

        Intractable() {
            super(null, null, false, false);
        }
    }

    private Formula(Map<SortedMap<Integer, Long>, Double> terms) {
        this.terms = terms;
    }

    static Formula constant(double value) {
        return term(value, new TreeMap<>());
    }

    static Formula power(int base, long exponent) {
        return exponent == 0 ? ONE : term(1, new TreeMap<>(Map.of(base, exponent)));
    }

    static Formula term(double coefficient, SortedMap<Integer, Long> factors) {
        if (!Double.isFinite(coefficient)) {
            throw new Intractable();
        }
        return coefficient == 0 ? ZERO : new Formula(Map.of(factors, coefficient));
    }

    Formula plus(Formula other) {
        return sum(Stream.of(this, other));
    }

    static Formula sum(Stream<Formula> parts) {
        Map<SortedMap<Integer, Long>, Double> sum = new LinkedHashMap<>();
        parts.forEachOrdered(part -> {
            part.terms.forEach((factors, coefficient) -> collect(sum, factors, coefficient));
            if (sum.size() > MOST_TERMS) {
                throw new Intractable();
            }
        });
        return new Formula(sum);
    }

    Formula minus(Formula other) {
        return plus(other.times(-1));
    }

    Formula times(double factor) {
        return times(constant(factor));
    }

    Formula times(Formula other) {
        if (terms.size() * other.terms.size() > MOST_TERMS) {
            throw new Intractable();
        }
        Map<SortedMap<Integer, Long>, Double> product = new LinkedHashMap<>();
        terms.forEach((left, a) -> other.terms.forEach((right, b) -> {
            SortedMap<Integer, Long> factors = new TreeMap<>(left);
            right.forEach((base, exponent) -> factors.merge(base, exponent, Long::sum));
            factors.values().removeIf(exponent -> exponent == 0);
            if (!Double.isFinite(a * b) || a * b == 0) {
                throw new Intractable();
            }
            collect(product, factors, a * b);
        }));
        return new Formula(product);
    }

    /** Returns the coefficient of a base to the first power. */
    double coefficient(int base) {
        return terms.getOrDefault(new TreeMap<>(Map.of(base, WHOLE)), 0.0);
    }

    double constantTerm() {
        return terms.getOrDefault(new TreeMap<Integer, Long>(), 0.0);
    }

    /** Whether this is a constant plus multiples of the bases numbered below {@code count}. */
    boolean isAffine(int count) {
        return terms.keySet().stream()
                .allMatch(factors -> factors.isEmpty()
                        || (factors.size() == 1 && factors.firstKey() < count && factors.containsValue(WHOLE)));
    }

    /** Returns the least exponent of a base, times a sign; a term without it has 0. */
    long leastExponent(int base, int sign) {
        return terms.keySet().stream()
                .mapToLong(factors -> sign * factors.getOrDefault(base, 0L))
                .min()
                .orElse(0);
    }

    private static void collect(
            Map<SortedMap<Integer, Long>, Double> sum, SortedMap<Integer, Long> factors, double added) {
        double total = sum.getOrDefault(factors, 0.0) + added;
        if (Math.abs(total) <= CANCELLED * Math.abs(added)) {
            sum.remove(factors);
        } else {
            sum.put(factors, total);
        }
    }
}
