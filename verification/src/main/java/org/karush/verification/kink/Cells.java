package org.karush.verification.kink;

import java.util.Objects;
import org.karush.ad.graph.Axis;
import org.karush.ad.graph.Lookup;
import org.karush.ad.interval.Interval;

/** The cells of a linear table that one use of it enters in the box. */
final class Cells {
    /** Slopes that differ by this share of their size are those of points on one line. */
    private static final double ROUNDING = 1e-12;

    final Lookup table;

    private final Interval[] ranges = {Interval.ZERO, Interval.ZERO};
    private final int[] firsts = new int[2];
    private final int[] counts = {1, 1};

    Cells(Surroundings near, int call) {
        table = Objects.requireNonNull(Lookup.at(near.graph, call));
        for (int k = 0; k < table.dimension(); k++) {
            ranges[k] = near.range(near.graph.operand(call, k));
            firsts[k] = table.axis(k).piece(ranges[k].lower());
            counts[k] = Math.max(1, table.axis(k).piece(Math.nextDown(ranges[k].upper())) - firsts[k] + 1);
        }
    }

    int count() {
        return counts[0] * counts[1];
    }

    /** Returns the piece of one axis in which a cell lies. */
    int piece(int cell, int argument) {
        return firsts[argument] + (argument == 0 ? cell % counts[0] : cell / counts[0]);
    }

    /** Whether the box holds a breakpoint of an axis at all, if only on its edge. */
    boolean touchesBreakpoint() {
        for (int k = 0; k < table.dimension(); k++) {
            Axis axis = table.axis(k);
            if (axis.piece(Math.nextDown(ranges[k].lower())) != axis.piece(ranges[k].upper())) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether the table is the largest of the cells' polynomials throughout the box, or with a sign of -1 the least.
     * Neighbouring polynomials differ by the distance from their common edge times the rise in slope across it. If no
     * rise is negative anywhere in the box, each step towards a point's own cell therefore raises the value there.
     */
    boolean isEnvelope(int sign) {
        for (int cell = 0; cell < count(); cell++) {
            for (int k = 0; k < table.dimension(); k++) {
                int next = cell + (k == 0 ? 1 : counts[0]);
                boolean hasNext = piece(cell, k) < firsts[k] + counts[k] - 1;
                if (hasNext
                        && !(rises(cell, next, k, ranges[1 - k].lower(), sign)
                                && rises(cell, next, k, ranges[1 - k].upper(), sign))) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean rises(int cell, int next, int argument, double other, int sign) {
        double before = slope(cell, argument, other);
        double after = slope(next, argument, other);
        return Double.isFinite(before) && sign * (after - before) >= -ROUNDING * Math.abs(before);
    }

    /** Returns a cell's slope by one argument, at a value of the other. */
    private double slope(int cell, int argument, double other) {
        int p = piece(cell, 0);
        int q = piece(cell, 1);
        double slope = table.coefficient(p, q, 1 - argument, argument);
        if (table.dimension() == 1) {
            return slope;
        }
        double offset = other - table.axis(1 - argument).origin(piece(cell, 1 - argument));
        return slope + table.coefficient(p, q, 1, 1) * offset;
    }
}
