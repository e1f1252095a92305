package org.karush.nlp.format.ampl;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Op;

/**
 * The bounds of one variable, as {@linkplain Value values}, whether it is an integer, and any list that it comes from.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record VariableRange(long lower, long upper, boolean integer, double @Nullable [] list) {
    private VariableRange(long lower, long upper, boolean integer) {
        this(lower, upper, integer, null);
    }

    /** Puts together all that the declaration says, in a frame where the variable's dummies are bound. */
    static VariableRange of(Symbol symbol, Frame frame) {
        VariableRange range = new VariableRange(
                symbol.lower == null ? Value.of(Double.NEGATIVE_INFINITY) : bound(symbol.lower, frame),
                symbol.upper == null ? Value.of(Double.POSITIVE_INFINITY) : bound(symbol.upper, frame),
                symbol.integer);
        if (symbol.binary) {
            range = range.within(new VariableRange(Value.ZERO, Value.ONE, true), frame, symbol.at);
        }
        if (symbol.range instanceof Interval interval) {
            return range.within(of(interval, symbol.integer, frame), frame, symbol.at);
        }
        return symbol.range == null ? range : range.within(of(symbol.range, frame), frame, symbol.at);
    }

    private static VariableRange of(Interval interval, boolean integer, Frame frame) {
        boolean whole = integer || interval.whole;
        long lower = bound(interval.from, frame);
        long upper = bound(interval.to, frame);
        boolean openBelow = interval.openBelow && !Double.isInfinite(Value.number(lower));
        boolean openAbove = interval.openAbove && !Double.isInfinite(Value.number(upper));
        Algebra algebra = frame.algebra;
        int at = interval.at;
        if ((openBelow || openAbove) && !whole) {
            throw new Fault(at, "a bound cannot be strict; write the interval in square brackets");
        }
        return new VariableRange(
                openBelow ? algebra.binary(Op.ADD, algebra.unary(Op.FLOOR, lower, at), Value.ONE, at) : lower,
                openAbove ? algebra.binary(Op.SUBTRACT, algebra.unary(Op.CEIL, upper, at), Value.ONE, at) : upper,
                whole);
    }

    /** Takes a set of numbers. Consecutive whole ones need no list. */
    private static VariableRange of(SetExpression set, Frame frame) {
        Members members = set.members(frame);
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        boolean whole = true;
        int stride = members instanceof Members.Range range && Math.abs(range.step) == 1 ? members.size() - 1 : 1;
        for (int k = 0; k < members.size(); k += Math.max(stride, 1)) {
            frame.budget.work(1, set.at);
            double member = frame.algebra.number(members.get(k, 0), set.at);
            least = Math.min(least, member);
            most = Math.max(most, member);
            whole &= member == Math.rint(member);
        }
        if (members.size() == 0) {
            throw new Fault(set.at, "a variable cannot be in an empty set");
        }
        if (members.size() > 1 && !(whole && most - least + 1 == members.size())) {
            frame.budget.work(members.size(), set.at);
            double[] list = new double[members.size()];
            Arrays.setAll(list, k -> frame.algebra.number(members.get(k, 0), set.at));
            if (Double.isInfinite(most - least)) {
                throw new Fault(set.at, "a variable cannot be in a list that has an infinite member");
            }
            return new VariableRange(Value.of(least), Value.of(most), false, list);
        }
        return new VariableRange(Value.of(least), Value.of(most), members.size() > 1);
    }

    private VariableRange within(VariableRange other, Frame frame, int at) {
        boolean noLower = lower == Value.of(Double.NEGATIVE_INFINITY);
        boolean noUpper = upper == Value.of(Double.POSITIVE_INFINITY);
        return new VariableRange(
                noLower ? other.lower : frame.algebra.binary(Op.MAX, lower, other.lower, at),
                noUpper ? other.upper : frame.algebra.binary(Op.MIN, upper, other.upper, at),
                integer || other.integer,
                other.list);
    }

    private static long bound(Expression bound, Frame frame) {
        long value = bound.value(frame);
        if (!frame.store.defers(value)) {
            frame.algebra.number(frame.algebra.present(value, bound.at), bound.at);
        }
        return value;
    }
}
