package org.karush.verification.global;

import org.karush.ad.interval.Interval;

/**
 * Says that a weighted sum of columns lies in a range, for some weights in their intervals.
 *
 * @param equation whether the sum has one value at all feasible points, so that the range is only rounding
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Row(int[] columns, Interval[] weights, Interval range, boolean equation) {
    /** Says nothing. */
    static final Row VOID = new Row(new int[0], new Interval[0], Interval.WHOLE, false);

    static Row of(Affine form, Interval range, boolean equation) {
        return new Row(
                form.weights.keySet().stream().mapToInt(Integer::intValue).toArray(),
                form.weights.values().toArray(new Interval[0]),
                range.minus(form.constant),
                equation);
    }

    static Row zero(Affine form) {
        return of(form, Interval.ZERO, true);
    }

    /** Returns the weighted sum, which has no constant. */
    Affine sum() {
        Affine sum = new Affine();
        for (int k = 0; k < columns.length; k++) {
            sum.add(columns[k], weights[k]);
        }
        return sum;
    }
}
