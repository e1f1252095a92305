package org.karush.ad.interval;

import org.karush.ad.graph.Axis;
import org.karush.ad.graph.Lookup;

/** Encloses a table and its derivatives over a box, by Horner's rule on each cell that the box meets. */
public final class TableRanges {
    private TableRanges() {}

    /**
     * Encloses the derivative of these orders, each at most 2, by the two arguments. A table of one argument ignores y.
     * The jump in a linear table's slope is no part of its second derivative.
     */
    public static Interval of(Lookup table, Interval x, Interval y, int byFirst, int bySecond) {
        Axis first = table.axis(0);
        Axis second = table.axis(1);
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int p = first.piece(x.lower()); p <= first.piece(x.upper()); p++) {
            Interval u = offsets(first, p, x);
            for (int q = second.piece(y.lower()); q <= second.piece(y.upper()); q++) {
                Interval v = offsets(second, q, y);
                Interval total = Interval.ZERO;
                for (int i = first.order() - 1; i >= byFirst; i--) {
                    Interval row = Interval.ZERO;
                    for (int j = second.order() - 1; j >= bySecond; j--) {
                        row = row.times(v)
                                .plus(Interval.of(table.coefficient(p, q, i, j)).times(Lookup.falling(j, bySecond)));
                    }
                    total = total.times(u).plus(row.times(Lookup.falling(i, byFirst)));
                }
                least = Math.min(least, total.lower());
                most = Math.max(most, total.upper());
            }
        }
        return new Interval(least, most);
    }

    /** Whether a range keeps clear of every joint of an axis. */
    static boolean isInsideOnePiece(Axis axis, Interval range) {
        int piece = axis.piece(range.upper());
        return piece == 0 || range.lower() > axis.from(piece);
    }

    private static Interval offsets(Axis axis, int piece, Interval range) {
        return range.clamp(axis.from(piece), axis.to(piece)).minus(Interval.of(axis.origin(piece)));
    }
}
