package org.karush.ad.graph;

import java.util.Arrays;

/**
 * One argument of a {@link Lookup}: its knots, and the pieces that they cut the real line into. The first and last
 * pieces are straight and endless. A linear table's are its outermost segments, while a spline's lie beyond its knots.
 */
public final class Axis {
    /** The second axis of a table that has one argument. */
    static final Axis NONE = new Axis(new double[] {0}, 1);

    private final double[] knots;
    private final int order;

    /** The order is the number of coefficients in a piece: 2 for straight lines, and 4 for a cubic spline. */
    Axis(double[] knots, int order) {
        this.knots = knots;
        this.order = order;
    }

    public int order() {
        return order;
    }

    public int pieceCount() {
        return knots.length + (order == 4 ? 1 : order == 2 ? -1 : 0);
    }

    /** Returns the distance from the first knot to the last. */
    public double extent() {
        return knots[knots.length - 1] - knots[0];
    }

    /** Returns the piece that holds a value; at a joint, the one to its right. */
    public int piece(double value) {
        int found = Arrays.binarySearch(knots, value + 0.0);
        int knotsPassed = found >= 0 ? found + 1 : -found - 1;
        return order == 4 ? knotsPassed : Math.max(0, Math.min(pieceCount() - 1, knotsPassed - 1));
    }

    /** Returns where a piece starts. */
    public double from(int piece) {
        return piece == 0 ? Double.NEGATIVE_INFINITY : origin(piece);
    }

    /** Returns where a piece ends. */
    public double to(int piece) {
        return piece == pieceCount() - 1 ? Double.POSITIVE_INFINITY : origin(piece + 1);
    }

    /** Returns the knot from which a piece's polynomial measures its argument. */
    public double origin(int piece) {
        return knots[order == 4 ? Math.max(0, piece - 1) : piece];
    }

    /** Returns the coefficients of the curve through these values, piece by piece and from the constant up. */
    double[] fit(double[] values) {
        if (order == 1) {
            return values.clone();
        }
        double[] coefficients = new double[order * pieceCount()];
        double[] bends = order == 4 ? secondDerivatives(values) : new double[knots.length];
        double lastSlope = 0;
        for (int k = 0; k + 1 < knots.length; k++) {
            int at = order * (order == 4 ? k + 1 : k);
            double width = knots[k + 1] - knots[k];
            coefficients[at] = values[k];
            coefficients[at + 1] = chord(values, k) - width * (2 * bends[k] + bends[k + 1]) / 6;
            lastSlope = chord(values, k) + width * (bends[k] + 2 * bends[k + 1]) / 6;
            if (order == 4) {
                coefficients[at + 2] = bends[k] / 2;
                coefficients[at + 3] = (bends[k + 1] - bends[k]) / (6 * width);
            }
        }
        if (order == 4) {
            coefficients[0] = values[0];
            coefficients[1] = coefficients[order + 1];
            coefficients[order * knots.length] = values[knots.length - 1];
            coefficients[order * knots.length + 1] = lastSlope;
        }
        return coefficients;
    }

    /** Solves the natural spline's tridiagonal equations, which are diagonally dominant and so need no pivoting. */
    private double[] secondDerivatives(double[] values) {
        double[] bends = new double[knots.length];
        double[] ratios = new double[knots.length];
        for (int k = 1; k + 1 < knots.length; k++) {
            double before = knots[k] - knots[k - 1];
            double after = knots[k + 1] - knots[k];
            double pivot = 2 * (before + after) - before * ratios[k - 1];
            ratios[k] = after / pivot;
            bends[k] = (6 * (chord(values, k) - chord(values, k - 1)) - before * bends[k - 1]) / pivot;
        }
        for (int k = knots.length - 2; k > 0; k--) {
            bends[k] -= ratios[k] * bends[k + 1];
        }
        return bends;
    }

    private double chord(double[] values, int k) {
        return (values[k + 1] - values[k]) / (knots[k + 1] - knots[k]);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Axis axis && order == axis.order && Arrays.equals(knots, axis.knots);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(knots) + order;
    }
}
