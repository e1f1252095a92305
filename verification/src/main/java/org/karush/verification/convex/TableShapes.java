package org.karush.verification.convex;

import org.karush.ad.graph.Axis;
import org.karush.ad.graph.Lookup;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.TableRanges;

/**
 * The curvature and trend of a table over the ranges of its arguments, but for the rounding of its data. The pieces
 * that count include the one that the interpreter takes at the upper end, so its slope there is a subgradient too.
 */
final class TableShapes {
    private static final double ROUNDING = 1e-12;

    private final Lookup table;
    private final Interval x;
    private final Interval y;

    TableShapes(Lookup table, Interval x, Interval y) {
        this.table = table;
        this.x = x;
        this.y = y;
    }

    /** Returns {@link Shapes#CONVEX}, {@link Shapes#CONCAVE}, both or neither. */
    int curvature() {
        return (bends(1) ? Shapes.CONVEX : 0) | (bends(-1) ? Shapes.CONCAVE : 0);
    }

    /** Returns 1 if the table never falls with an argument, -1 if it never rises, and otherwise 0. */
    int trend(int argument) {
        Interval slopes = TableRanges.of(table, x, y, 1 - argument, argument);
        return slopes.lower() >= 0 ? 1 : slopes.upper() <= 0 ? -1 : 0;
    }

    private boolean bends(int sign) {
        Axis first = table.axis(0);
        Axis second = table.axis(1);
        for (int p = first.piece(x.lower()); p <= first.piece(x.upper()); p++) {
            for (int q = second.piece(y.lower()); q <= second.piece(y.upper()); q++) {
                boolean joined = table.isSpline()
                        || ((first.from(p) <= x.lower() || rises(p - 1, q, p, q, sign))
                                && (second.from(q) <= y.lower() || rises(p, q - 1, p, q, sign)));
                Interval across = x.clamp(first.from(p), first.to(p));
                if (!joined || !isSemidefinite(across, y.clamp(second.from(q), second.to(q)), p, q, sign)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Compares the slopes of two neighbouring cells of a linear table, which must be planes to be convex at all. */
    private boolean rises(int fromP, int fromQ, int p, int q, int sign) {
        double before = table.coefficient(fromP, fromQ, p - fromP, q - fromQ);
        return sign * (table.coefficient(p, q, p - fromP, q - fromQ) - before) >= -ROUNDING * Math.abs(before);
    }

    private boolean isSemidefinite(Interval u, Interval v, int p, int q, int sign) {
        Interval uu = TableRanges.of(table, u, v, 2, 0).times(sign);
        if (table.dimension() == 1) {
            return uu.lower() >= -ROUNDING * uu.magnitude();
        }
        if (!table.isSpline()) {
            return table.coefficient(p, q, 1, 1) == 0;
        }
        Interval vv = TableRanges.of(table, u, v, 0, 2).times(sign);
        Interval twist = TableRanges.of(table, u, v, 1, 1).squared();
        return uu.lower() >= 0 && vv.lower() >= 0 && uu.times(vv).lower() >= twist.upper();
    }
}
