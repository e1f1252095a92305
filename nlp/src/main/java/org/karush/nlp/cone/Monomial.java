package org.karush.nlp.cone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.karush.core.internal.Names;

/** A product of variables, as the sorted list of their indices with repeats. Lower degrees come first. */
final class Monomial implements Comparable<Monomial> {
    static final Monomial ONE = new Monomial();

    private final int[] factors;

    Monomial(int... factors) {
        this.factors = factors;
    }

    int degree() {
        return factors.length;
    }

    /** Returns the highest index among its variables, or 0 if it has none. */
    int lastVariable() {
        return factors.length == 0 ? 0 : factors[factors.length - 1];
    }

    int[] exponents(int variableCount) {
        int[] exponents = new int[variableCount];
        for (int factor : factors) {
            exponents[factor]++;
        }
        return exponents;
    }

    Monomial times(Monomial other) {
        int[] joined = Arrays.copyOf(factors, factors.length + other.factors.length);
        System.arraycopy(other.factors, 0, joined, factors.length, other.factors.length);
        Arrays.sort(joined);
        return new Monomial(joined);
    }

    /** Returns it as a formula, such as {@code x^2*y}. */
    String text(Names names) {
        List<String> powers = new ArrayList<>();
        int[] exponents = exponents(lastVariable() + 1);
        for (int j = 0; j < exponents.length; j++) {
            if (exponents[j] > 0) {
                powers.add(names.get(j) + (exponents[j] > 1 ? "^" + exponents[j] : ""));
            }
        }
        return powers.isEmpty() ? "1" : String.join("*", powers);
    }

    @Override
    public int compareTo(Monomial other) {
        return degree() != other.degree() ? degree() - other.degree() : Arrays.compare(factors, other.factors);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Monomial monomial && Arrays.equals(factors, monomial.factors);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(factors);
    }
}
