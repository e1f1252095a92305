package org.karush.verification.global;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.karush.ad.interval.Interval;
import org.karush.core.internal.IntList;

/** A range for each column, which holds all the feasible points of one branch. Changes can be undone. */
final class Box {
    private final Interval[] ranges;
    private final BitSet whole = new BitSet();
    private final Map<Integer, double[]> choices = new HashMap<>();
    private final IntList changed = new IntList();
    private final List<Interval> before = new ArrayList<>();
    private boolean empty;

    /** A state to come back to. */
    record Mark(int changes, boolean empty) {}

    Box(int columns) {
        ranges = new Interval[columns];
        Arrays.fill(ranges, Interval.WHOLE);
    }

    Interval get(int column) {
        return ranges[column];
    }

    Interval[] get(int[] columns) {
        Interval[] chosen = new Interval[columns.length];
        for (int k = 0; k < chosen.length; k++) {
            chosen[k] = ranges[columns[k]];
        }
        return chosen;
    }

    Interval[] copy() {
        return ranges.clone();
    }

    boolean isEmpty() {
        return empty;
    }

    void setEmpty() {
        empty = true;
    }

    boolean isWhole(int column) {
        return whole.get(column);
    }

    void setWhole(int column) {
        whole.set(column);
    }

    /** Restricts a column to some values, in ascending order. */
    void setChoices(int column, double[] values) {
        choices.put(column, values);
    }

    void narrow(int column, Interval range) {
        narrow(column, range.lower(), range.upper());
    }

    void narrow(int column, double least, double most) {
        Interval old = ranges[column];
        if (least <= old.lower() && most >= old.upper()) {
            return;
        }
        double lower = Math.max(least, old.lower());
        double upper = Math.min(most, old.upper());
        if (whole.get(column)) {
            lower = Math.ceil(lower);
            upper = Math.floor(upper);
        }
        double[] values = choices.isEmpty() ? null : choices.get(column);
        if (values != null) {
            Interval allowed = Affine.blurred(Interval.of(lower)).hull(Affine.blurred(Interval.of(upper)));
            double[] left = lower > upper
                    ? new double[0]
                    : Arrays.stream(values).filter(allowed::contains).toArray();
            lower = left.length == 0 ? Double.POSITIVE_INFINITY : left[0];
            upper = left.length == 0 ? Double.NEGATIVE_INFINITY : left[left.length - 1];
        }
        if (lower > upper) {
            empty = true;
        } else {
            changed.add(column);
            before.add(old);
            ranges[column] = new Interval(lower, upper);
        }
    }

    Mark mark() {
        return new Mark(changed.size(), empty);
    }

    void undo(Mark mark) {
        while (changed.size() > mark.changes) {
            ranges[changed.pop()] = before.remove(before.size() - 1);
        }
        empty = mark.empty;
    }
}
