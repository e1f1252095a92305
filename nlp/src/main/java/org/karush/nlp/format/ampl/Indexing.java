package org.karush.nlp.format.ampl;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What stands in braces, such as {@code {i in 1..n, (i,j) in ARCS: i < j}}. Each component of its members has a slot in
 * the {@link Frame}, whether or not a dummy names it, and the slots are consecutive.
 */
final class Indexing {
    static final long[] NO_SUBSCRIPTS = {};

    /** Has one member, with no components. */
    static final Indexing NONE = new Indexing(Fault.NOWHERE, 0, List.of(), null);

    /** One set of the list. Its pattern has null for each component that runs, and the value of each that is held. */
    static final class Item {
        final SetExpression set;
        final @Nullable Expression[] pattern;
        final int firstSlot;
        final int running;

        /**
         * The pattern, and with it the value of each running component that a condition such as {@code i = k} decides.
         */
        final @Nullable Expression[] keys;

        /** If there are any keys: the last set met, grouped by those components. */
        @Nullable
        Slices slices;

        Item(SetExpression set, @Nullable Expression[] pattern, int firstSlot) {
            this.set = set;
            this.pattern = pattern;
            keys = pattern.clone();
            this.firstSlot = firstSlot;
            int count = 0;
            for (Expression held : pattern) {
                count += held == null ? 1 : 0;
            }
            running = count;
        }

        boolean isSlice() {
            return running < pattern.length;
        }

        int keyCount() {
            int count = 0;
            for (Expression key : keys) {
                count += key == null ? 0 : 1;
            }
            return count;
        }

        /**
         * Takes the keys that a condition gives. They are evaluated before any condition is, so one that could fail
         * must be sure of being evaluated anyway.
         */
        private void takeKeys(Logic.Comparison condition, boolean surelyEvaluated) {
            for (int k = 0, slot = firstSlot; k < pattern.length; k++) {
                Expression key = pattern[k] == null ? condition.valueOf(slot++, firstSlot) : null;
                boolean harmless = key instanceof Expression.Dummy || key instanceof Expression.Literal;
                if (key != null && (harmless || surelyEvaluated)) {
                    keys[k] = key;
                }
            }
        }
    }

    final int at;
    final int firstSlot;
    final int dimension;
    final Item[] items;
    final Expression[] conditions;

    Indexing(int at, int firstSlot, List<Item> items, @Nullable Expression condition) {
        this.at = at;
        this.firstSlot = firstSlot;
        this.items = items.toArray(new Item[0]);
        List<Expression> conjuncts = new ArrayList<>();
        if (condition != null) {
            condition.addConjunctsTo(conjuncts);
        }
        conditions = conjuncts.toArray(new Expression[0]);
        int count = 0;
        for (Item item : items) {
            count += item.running;
        }
        dimension = count;
        for (int c = 0; c < conditions.length; c++) {
            for (int k = 0; k < this.items.length; k++) {
                Item item = this.items[k];
                // A range is not worth grouping: the cursor jumps over it.
                if (conditions[c] instanceof Logic.Comparison comparison
                        && item.set.invariant
                        && !(item.set instanceof Sets.Progression)) {
                    item.takeKeys(comparison, c == 0 && k == this.items.length - 1 && !item.isSlice());
                }
            }
        }
    }

    /** Binds the dummies to some subscripts, and returns whether those are a member. */
    boolean bind(long[] subscripts, Frame frame) {
        frame.reserve(firstSlot + dimension);
        for (Item item : items) {
            int from = item.firstSlot - firstSlot;
            long[] member = new long[item.pattern.length];
            for (int k = 0, next = from; k < member.length; k++) {
                Expression held = item.pattern[k];
                member[k] = held == null ? subscripts[next++] : held.known(frame);
            }
            if (!item.set.contains(member, frame)) {
                return false;
            }
            if (member.length == 1) {
                frame.sets[item.firstSlot] = item.set.members(frame);
            }
            System.arraycopy(subscripts, from, frame.dummies, item.firstSlot, item.running);
        }
        return firstUnmet(frame) == null;
    }

    /** Returns the number of members, or 0 if that depends on a condition or on any dummy. */
    double turns(Frame frame) {
        double turns = conditions.length == 0 ? 1 : 0;
        for (int k = 0; k < items.length && turns > 0; k++) {
            turns *= items[k].set.invariant && !items[k].isSlice()
                    ? items[k].set.members(frame).size()
                    : 0;
        }
        return turns;
    }

    @Nullable
    Expression firstUnmet(Frame frame) {
        for (Expression condition : conditions) {
            frame.budget.work(1, at);
            if (condition.number(frame) == 0) {
                return condition;
            }
        }
        return null;
    }
}
