package org.karush.nlp.ampl;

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
            long value = frame.algebra.present(entry.value(), entry.at());
            String broken = firstBroken(symbol, value, frame);
            if (broken != null) {
                String found = frame.store.name(symbol, key) + " is " + frame.algebra.labels.show(value);
                throw new Fault(entry.at(), found + ", but is declared " + broken);
            }
        }
    }

    private static @Nullable String firstBroken(Symbol symbol, long value, Frame frame) {
        if (symbol.binary && value != Value.ZERO && value != Value.ONE) {
            return "binary";
        }
        if (symbol.integer && Value.number(value) != Math.rint(Value.number(value))) {
            return "integer";
        }
        for (Symbol.Restriction restriction : symbol.restrictions) {
            Syntax operand = restriction.operand();
            boolean holds;
            if (operand instanceof SetExpression set) {
                holds = set.contains(new long[] {value}, frame);
            } else {
                long limit = frame.algebra.present(operand.asExpression().value(frame), operand.at);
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
