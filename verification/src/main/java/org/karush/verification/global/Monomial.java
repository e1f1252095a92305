package org.karush.verification.global;

import java.util.BitSet;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.karush.nlp.problem.proof.InvalidProof;

/** A product of whole powers, perhaps negative, of columns that are not themselves products. */
record Monomial(SortedMap<Integer, Long> powers) {
    static final Monomial ONE = new Monomial(new TreeMap<>());

    private static final long HIGHEST_POWER = 1L << 40;

    static Monomial of(int column) {
        return new Monomial(new TreeMap<>(Map.of(column, 1L)));
    }

    boolean isOne() {
        return powers.isEmpty();
    }

    /** Returns this times a power of another. Any positive power of a column that is 0 or 1 is that column. */
    Monomial times(Monomial other, int power, BitSet binary) {
        SortedMap<Integer, Long> product = new TreeMap<>(powers);
        other.powers.forEach((column, own) -> {
            long sum = product.getOrDefault(column, 0L) + own * power;
            if (Math.abs(sum) > HIGHEST_POWER) {
                throw new InvalidProof("it has too high a power");
            }
            if (sum == 0) {
                product.remove(column);
            } else {
                product.put(column, sum > 1 && binary.get(column) ? 1 : sum);
            }
        });
        return new Monomial(product);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Monomial monomial && powers.equals(monomial.powers);
    }

    /** A map's own hash is a sum, which is the same for all products of two columns whose numbers add up alike. */
    @Override
    public int hashCode() {
        int hash = 0;
        for (Map.Entry<Integer, Long> factor : powers.entrySet()) {
            hash = 8191 * hash + 31 * factor.getKey() + Long.hashCode(factor.getValue());
        }
        return hash;
    }
}
