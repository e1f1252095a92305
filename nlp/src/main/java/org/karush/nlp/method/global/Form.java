package org.karush.nlp.method.global;

import java.util.Set;
import java.util.TreeMap;
import org.karush.ad.interval.Interval;

/** A linear form in the columns, while the formulation is being made. Its intervals record the rounding so far. */
final class Form {
    /** The column of the constant. */
    static final int ONE = -1;

    private final TreeMap<Integer, Interval> parts = new TreeMap<>();

    static Form of(int column) {
        return new Form().add(column, Interval.ONE);
    }

    Form add(int column, Interval weight) {
        if (parts.merge(column, weight, Interval::plus).isZero()) {
            parts.remove(column);
        }
        return this;
    }

    Form add(int column, double weight) {
        return add(column, Interval.of(weight));
    }

    Form add(Form other, Interval factor) {
        other.parts.forEach((column, weight) -> add(column, weight.times(factor)));
        return this;
    }

    Form copy() {
        return new Form().add(this, Interval.ONE);
    }

    void remove(int column) {
        parts.remove(column);
    }

    Interval weight(int column) {
        return parts.getOrDefault(column, Interval.ZERO);
    }

    Interval constant() {
        return weight(ONE);
    }

    int[] columns() {
        return parts.tailMap(0).keySet().stream().mapToInt(Integer::intValue).toArray();
    }

    /** Returns the columns, after {@link #ONE} if there is a constant. */
    Set<Integer> support() {
        return parts.keySet();
    }

    boolean isFinite() {
        return parts.values().stream().allMatch(weight -> Double.isFinite(weight.magnitude()));
    }

    /** Returns this form with each number that is not whole widened, as the verifier widens it and a little more. */
    Form blurred() {
        Form blurred = new Form();
        parts.forEach((column, weight) -> blurred.add(column, blurred(weight)));
        return blurred;
    }

    static Interval blurred(Interval number) {
        double blur =
                Margin.isWhole(number) || Double.isInfinite(number.magnitude()) ? 0 : 8 * Math.ulp(number.magnitude());
        return new Interval(number.lower() - blur, number.upper() + blur);
    }
}
