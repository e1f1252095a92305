package org.karush.nlp.format.ampl;

/** The real or whole numbers between two ends. It can be asked for a member, but not run over. */
final class Interval extends SetExpression {
    final Expression from;
    final Expression to;
    final boolean openBelow;
    final boolean openAbove;
    final boolean whole;

    Interval(int at, Expression from, Expression to, boolean openBelow, boolean openAbove, boolean whole) {
        super(at, 1);
        this.from = from;
        this.to = to;
        this.openBelow = openBelow;
        this.openAbove = openAbove;
        this.whole = whole;
    }

    /** Returns {@code Reals} or {@code Integers}. */
    static Interval all(int at, boolean whole) {
        Expression below = new Expression.Literal(at, Value.of(Double.NEGATIVE_INFINITY));
        Expression above = new Expression.Literal(at, Value.of(Double.POSITIVE_INFINITY));
        return new Interval(at, below, above, false, false, whole);
    }

    @Override
    Members compute(Frame frame) {
        throw new Fault(at, "an interval has no list of members; write a range, such as 1..n");
    }

    @Override
    boolean contains(long[] tuple, Frame frame) {
        double value = Value.number(tuple[0]); // NaN for a string.
        double least = from.number(frame);
        double most = to.number(frame);
        return (openBelow ? value > least : value >= least)
                && (openAbove ? value < most : value <= most)
                && (!whole || value == Math.rint(value));
    }
}
