package org.karush.verification.global;

import java.util.SortedMap;
import java.util.TreeMap;
import org.karush.ad.interval.Interval;

/** A constant plus a weighted sum of columns. Each number is known only to lie in its interval. */
final class Affine {
    /** A number that is not whole may have been rounded this far when the model was built, as 3 · 0.1 is. */
    private static final int DATA_ULPS = 4;

    final SortedMap<Integer, Interval> weights = new TreeMap<>();
    Interval constant = Interval.ZERO;

    static Affine of(int column) {
        return new Affine().add(column, Interval.ONE);
    }

    /** Returns the numbers that a rounded one may stand for. */
    static Interval blurred(Interval data) {
        return data.isPoint() && data.lower() == Math.rint(data.lower())
                ? data
                : new Interval(
                        data.lower() - DATA_ULPS * Math.ulp(data.lower()),
                        data.upper() + DATA_ULPS * Math.ulp(data.upper()));
    }

    /** Adds a multiple of a column, or of the number 1 if that is {@link Columns#ONE}. */
    Affine add(int column, Interval weight) {
        if (column == Columns.ONE) {
            constant = constant.plus(weight);
        } else if (weights.merge(column, weight, Interval::plus).isZero()) {
            weights.remove(column);
        }
        return this;
    }

    Affine add(Affine other, Interval factor) {
        other.withConstant().forEach((column, weight) -> add(column, weight.times(factor)));
        return this;
    }

    /** Returns the weights, with any constant as that of {@link Columns#ONE}. */
    SortedMap<Integer, Interval> withConstant() {
        SortedMap<Integer, Interval> all = new TreeMap<>(weights);
        if (!constant.isZero()) {
            all.put(Columns.ONE, constant);
        }
        return all;
    }

    Affine blurred() {
        Affine blurred = new Affine();
        withConstant().forEach((column, weight) -> blurred.add(column, blurred(weight)));
        return blurred;
    }
}
