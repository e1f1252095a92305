package org.karush.nlp.format.ampl;

import org.jspecify.annotations.Nullable;

/** Holds the values of parameters and the members of sets to what their declarations ask. */
final class Restrictions {
    private Restrictions() {}

    /** Checks one entry, in a frame where the symbol's dummies are bound to its subscripts. */
    static void check(Symbol symbol, long[] key, Table.Entry entry, Frame frame) {
        Members members = entry.members();
        if (members != null) {
            checkSet(symbol, key, members, entry.at(), frame);
        } else if (symbol.kind == Symbol.Kind.PARAMETER && (symbol.integer || !symbol.restrictions.isEmpty())) {
            long[] limits = new long[symbol.restrictions.size()];
            boolean deferred = frame.store.defers(entry.value());
            for (int k = 0; k < limits.length; k++) {
                Syntax operand = symbol.restrictions.get(k).operand();
                limits[k] = operand instanceof SetExpression
                        ? Value.ZERO
                        : operand.asExpression().value(frame);
                deferred |= frame.store.defers(limits[k]);
            }
            if (deferred) {
                frame.store.defer(() -> checkValue(symbol, key, entry, limits, frame));
            } else {
                checkValue(symbol, key, entry, limits, frame);
            }
        }
    }

    private static void checkValue(Symbol symbol, long[] key, Table.Entry entry, long[] limits, Frame frame) {
        long value = frame.algebra.present(entry.value(), entry.at());
        String broken = firstBroken(symbol, value, limits, frame);
        if (broken != null) {
            String found = frame.store.name(symbol, key) + " is " + frame.algebra.labels.show(value);
            throw new Fault(entry.at(), found + ", but is declared " + broken);
        }
    }

    private static @Nullable String firstBroken(Symbol symbol, long value, long[] limits, Frame frame) {
        if (symbol.binary && value != Value.ZERO && value != Value.ONE) {
            return "binary";
        }
        if (symbol.integer && Value.number(value) != Math.rint(Value.number(value))) {
            return "integer";
        }
        for (int k = 0; k < limits.length; k++) {
            Symbol.Restriction restriction = symbol.restrictions.get(k);
            Syntax operand = restriction.operand();
            boolean holds;
            if (operand instanceof SetExpression set) {
                holds = set.contains(new long[] {value}, frame);
            } else {
                long limit = frame.algebra.present(limits[k], operand.at);
                holds = frame.algebra.compare(restriction.relation(), value, limit, operand.at) == Value.ONE;
            }
            if (!holds) {
                return restriction.text();
            }
        }
        return null;
    }

    private static void checkSet(Symbol symbol, long[] key, Members members, int at, Frame frame) {
        for (Symbol.Restriction restriction : symbol.restrictions) {
            int stray = restriction.operand().asSet().firstOutside(members, symbol.memberDimension, frame);
            if (stray >= 0) {
                String member = frame.algebra.labels.show(members.tuple(stray, symbol.memberDimension));
                String found = frame.store.name(symbol, key) + " has the member " + member;
                throw new Fault(at, found + ", but is declared " + restriction.text());
            }
        }
    }
}
