package org.karush.lp.simplex;

import java.util.Arrays;
import org.karush.lp.problem.Matrix;
import org.karush.lp.problem.Problem;

/**
 * Ways to choose a unit for each column and logical, so that the entries of the matrix are near 1. Units are powers of
 * two, so scaling loses nothing.
 */
enum Scaling {
    /** A few passes from the user's own units. It is cheap, and does best where those are sensible. */
    LOCAL,
    /** The same passes from {@link NaturalUnits}, which do not depend on the user's. */
    NATURAL,
    /** From the natural units of the matrix alone, for when bounds and costs of very different sizes mislead. */
    MATRIX_ONLY,
    /** The user's own units, for numbers so extreme that scaling would overflow. */
    NONE;

    private static final int GEOMETRIC_PASSES = 2;

    /** Entries under this share of the largest in their line may be rounding noise, which should not set the scale. */
    private static final double NOISE = 1e-8;

    private static final double LARGEST_UNIT = 0x1p900;

    double[] units(Problem problem) {
        Matrix matrix = problem.matrix;
        double[] units = new double[matrix.columnCount + matrix.rowCount];
        Arrays.fill(units, 1);
        if (this == NATURAL || this == MATRIX_ONLY) {
            double[] exponents = NaturalUnits.of(problem, this == NATURAL);
            Arrays.setAll(units, j -> powerOfTwo(Math.pow(2, exponents[j])));
        }
        if (this != NONE && (this != LOCAL || !isWellScaled(matrix))) {
            for (int pass = 0; pass < GEOMETRIC_PASSES; pass++) {
                scaleRows(matrix, units);
                scaleColumns(matrix, units, pass == GEOMETRIC_PASSES - 1);
            }
        }
        return units;
    }

    private static boolean isWellScaled(Matrix matrix) {
        for (int at = 0; at < matrix.entryCount(); at++) {
            double magnitude = Math.abs(matrix.value[at]);
            if (magnitude > 8 || (magnitude < 0.125 && magnitude != 0)) {
                return false;
            }
        }
        return true;
    }

    private static void scaleRows(Matrix matrix, double[] units) {
        double[] smallest = new double[matrix.rowCount];
        double[] largest = new double[matrix.rowCount];
        Arrays.fill(smallest, Double.POSITIVE_INFINITY);
        for (int j = 0; j < matrix.columnCount; j++) {
            for (int at = matrix.start[j]; at < matrix.start[j + 1]; at++) {
                double magnitude = Math.abs(matrix.value[at]) * units[j];
                int i = matrix.index[at];
                if (magnitude > largest[i]) {
                    largest[i] = magnitude;
                }
                if (magnitude < smallest[i] && magnitude > 0) {
                    smallest[i] = magnitude;
                }
            }
        }
        for (int i = 0; i < matrix.rowCount; i++) {
            if (largest[i] > 0) {
                units[matrix.columnCount + i] = 1 / balancingFactor(smallest[i], largest[i]);
            }
        }
    }

    private static void scaleColumns(Matrix matrix, double[] units, boolean byLargest) {
        for (int j = 0; j < matrix.columnCount; j++) {
            double least = Double.POSITIVE_INFINITY;
            double most = 0;
            for (int at = matrix.start[j]; at < matrix.start[j + 1]; at++) {
                double magnitude = Math.abs(matrix.value[at]) / units[matrix.columnCount + matrix.index[at]];
                if (magnitude > most) {
                    most = magnitude;
                }
                if (magnitude < least && magnitude > 0) {
                    least = magnitude;
                }
            }
            if (most > 0) {
                units[j] = balancingFactor(byLargest ? most : least, most);
            }
        }
    }

    private static double balancingFactor(double least, double most) {
        return powerOfTwo(1 / (Math.sqrt(Math.max(least, NOISE * most)) * Math.sqrt(most)));
    }

    private static double powerOfTwo(double near) {
        double limited = Math.min(Math.max(near, 1 / LARGEST_UNIT), LARGEST_UNIT);
        return Double.longBitsToDouble(Double.doubleToRawLongBits(limited * Math.sqrt(2)) & 0x7ff0000000000000L);
    }
}
