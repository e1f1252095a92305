package org.karush.nlp.method.global;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A product of whole powers of columns, as a list of each column and then its exponent, in the columns' order. */
record Powers(List<Integer> pairs) {
    static final Powers NONE = new Powers(List.of());

    static Powers of(int column, int exponent) {
        return new Powers(List.of(column, exponent));
    }

    int size() {
        return pairs.size() / 2;
    }

    int base(int factor) {
        return pairs.get(2 * factor);
    }

    int exponent(int factor) {
        return pairs.get(2 * factor + 1);
    }

    /** Whether this is a square or a product of two columns. */
    boolean isQuadratic() {
        return size() == 1 ? exponent(0) == 2 : size() == 2 && exponent(0) == 1 && exponent(1) == 1;
    }

    Powers only(int factor) {
        return of(base(factor), exponent(factor));
    }

    Powers without(int factor) {
        List<Integer> rest = new ArrayList<>(pairs);
        rest.subList(2 * factor, 2 * factor + 2).clear();
        return new Powers(rest);
    }

    /** Multiplies by a power of another product. A binary variable equals its own square. */
    Powers times(Powers other, int power, BitSet binary) {
        List<Integer> merged = new ArrayList<>();
        for (int i = 0, k = 0; i < size() || k < other.size(); ) {
            int base = Math.min(
                    i < size() ? base(i) : Integer.MAX_VALUE, k < other.size() ? other.base(k) : Integer.MAX_VALUE);
            long exponent = i < size() && base(i) == base ? exponent(i++) : 0;
            exponent += k < other.size() && other.base(k) == base ? (long) power * other.exponent(k++) : 0;
            if (exponent != 0) {
                merged.add(base);
                merged.add(
                        exponent > 1 && binary.get(base) ? 1 : (int) Math.max(-1 << 20, Math.min(exponent, 1 << 20)));
            }
        }
        return new Powers(merged);
    }
}
