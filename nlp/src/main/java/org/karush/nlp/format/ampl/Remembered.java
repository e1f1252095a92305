package org.karush.nlp.format.ampl;

import java.util.BitSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A costly phrase inside a loop that it does not depend on, such as the mean in {@code sum {i in I} (x[i] - sum {j in
 * I} x[j] / n)^2}. Its value is kept for as long as the dummies that it does use stay the same.
 */
final class Remembered extends Expression {
    private final Expression phrase;
    private final int[] slots;
    private final long[] dummies;
    private final @Nullable Members[] sets;
    private @Nullable Store store;
    private long version;
    private long value;

    Remembered(Expression phrase, BitSet slots) {
        super(phrase.at);
        this.phrase = phrase;
        this.slots = slots.stream().toArray();
        dummies = new long[this.slots.length];
        sets = new Members[this.slots.length];
    }

    @Override
    long value(Frame frame) {
        frame.budget.work(1, at);
        if (!isCurrent(frame)) {
            value = phrase.value(frame);
            store = frame.store;
            version = frame.store.valueVersion();
            for (int k = 0; k < slots.length; k++) {
                dummies[k] = frame.dummies[slots[k]];
                sets[k] = frame.sets[slots[k]];
            }
        }
        return value;
    }

    private boolean isCurrent(Frame frame) {
        boolean same = frame.store.equals(store) && version == frame.store.valueVersion();
        for (int k = 0; same && k < slots.length; k++) {
            same = dummies[k] == frame.dummies[slots[k]] && Objects.equals(sets[k], frame.sets[slots[k]]);
        }
        return same;
    }
}
