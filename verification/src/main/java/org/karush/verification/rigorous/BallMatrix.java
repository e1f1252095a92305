package org.karush.verification.rigorous;

import org.karush.ad.interval.Interval;

/**
 * A square matrix of intervals kept as midpoints and radii, so that a product is three plain matrix products with a
 * bound on their rounding (Rump, Verification methods, Acta Numerica 19, 2010, section 9.3).
 */
final class BallMatrix {
    /** Covers any underflow in a product, and is itself far enough from underflow to compute with at full speed. */
    private static final double TINY = 1e-150;

    final double[][] midpoints;
    private final double[][] radii;
    private final int size;

    BallMatrix(int size) {
        this(new double[size][size]);
    }

    BallMatrix(double[][] exact) {
        size = exact.length;
        midpoints = exact;
        radii = new double[size][size];
    }

    void set(int row, int column, Interval entry) {
        midpoints[row][column] = entry.midpoint();
        radii[row][column] = entry.minus(Interval.of(entry.midpoint())).magnitude();
    }

    Interval get(int row, int column) {
        double radius = radii[row][column];
        return Interval.of(midpoints[row][column]).plus(new Interval(-radius, radius));
    }

    BallMatrix times(BallMatrix other) {
        double rounding = (size + 8) * Math.ulp(1.0); // Twice the classical bound on an inner product's relative error.
        BallMatrix product = new BallMatrix(size);
        for (int k = 0; k < size; k++) {
            double[] middle = other.midpoints[k];
            double[] spread = new double[size];
            double[] reach = new double[size];
            for (int j = 0; j < size; j++) {
                spread[j] = other.radii[k][j] + rounding * Math.abs(middle[j]) + TINY;
                reach[j] = other.radii[k][j] + Math.abs(middle[j]);
            }
            for (int i = 0; i < size; i++) {
                addMultiple(product.midpoints[i], midpoints[i][k], middle);
                addMultiple(product.radii[i], Math.abs(midpoints[i][k]), spread);
                addMultiple(product.radii[i], radii[i][k], reach);
            }
        }
        for (double[] row : product.radii) {
            for (int j = 0; j < size; j++) {
                row[j] = row[j] * (1 + 4 * rounding) + TINY;
            }
        }
        return product;
    }

    Interval[] times(Interval[] vector) {
        Interval[] product = new Interval[size];
        for (int i = 0; i < size; i++) {
            product[i] = Interval.ZERO;
            for (int j = 0; j < size; j++) {
                product[i] = product[i].plus(get(i, j).times(vector[j]));
            }
        }
        return product;
    }

    static void addMultiple(double[] target, double factor, double[] source) {
        if (factor != 0) {
            for (int j = 0; j < target.length; j++) {
                target[j] += factor * source[j];
            }
        }
    }
}
