package org.karush.lp.simplex;

import java.util.Arrays;
import org.karush.lp.problem.Matrix;
import org.karush.lp.problem.Problem;

/**
 * A {@link Problem} with the columns of the logicals written out, and scaled so that its numbers are near 1. All
 * factors are powers of two, so scaling loses nothing. The pattern is fixed; all values can be loaded again.
 */
final class ScaledProblem {
    private static final int GEOMETRIC_PASSES = 2;
    private static final double LARGEST_FACTOR = 0x1p40;

    final int rowCount;
    final int columnCount;
    /** Columns plus logicals. */
    final int size;

    final Matrix matrix;
    final double[] cost;
    final double[] lower;
    final double[] upper;
    /** The user's value of a variable is its scaled value times this. */
    final double[] unit;
    /** The user's objective is the scaled objective times this. */
    double costUnit = 1;

    private final double[] smallest;
    private final double[] largest;
    private final double[] rowFactor;

    ScaledProblem(Matrix pattern) {
        rowCount = pattern.rowCount;
        columnCount = pattern.columnCount;
        size = rowCount + columnCount;
        int entries = pattern.entryCount();
        matrix = new Matrix(
                rowCount,
                Arrays.copyOf(pattern.start, size + 1),
                Arrays.copyOf(pattern.index, entries + rowCount),
                new double[entries + rowCount]);
        for (int i = 0; i < rowCount; i++) {
            matrix.start[columnCount + i + 1] = entries + i + 1;
            matrix.index[entries + i] = i;
            matrix.value[entries + i] = -1;
        }
        cost = new double[size];
        lower = new double[size];
        upper = new double[size];
        unit = new double[size];
        smallest = new double[rowCount];
        largest = new double[rowCount];
        rowFactor = new double[rowCount];
    }

    /** Scales by geometric means, then makes the largest entry of each column about 1. */
    void loadMatrix(Matrix source) {
        Arrays.fill(unit, 1);
        Arrays.fill(rowFactor, 1);
        if (!isWellScaled(source)) {
            for (int pass = 0; pass < GEOMETRIC_PASSES; pass++) {
                scaleRows(source);
                scaleColumns(source, pass == GEOMETRIC_PASSES - 1);
            }
        }
        for (int j = 0; j < columnCount; j++) {
            for (int at = source.start[j]; at < source.start[j + 1]; at++) {
                matrix.value[at] = source.value[at] * unit[j] * rowFactor[source.index[at]];
            }
        }
        for (int i = 0; i < rowCount; i++) {
            unit[columnCount + i] = 1 / rowFactor[i];
        }
    }

    /** Loads the costs and bounds. The costs are scaled to a geometric mean of about 1. */
    void loadVectors(Problem source) {
        long exponents = 0;
        int count = 0;
        for (int j = 0; j < columnCount; j++) {
            cost[j] = source.cost[j] * unit[j];
            if (cost[j] != 0) {
                exponents += Math.getExponent(cost[j]);
                count++;
            }
        }
        costUnit = count == 0 ? 1 : powerOfTwo(Math.scalb(1.0, (int) (exponents / count)));
        for (int j = 0; j < size; j++) {
            cost[j] /= costUnit;
            lower[j] = source.lower[j] / unit[j];
            upper[j] = source.upper[j] / unit[j];
        }
    }

    private static boolean isWellScaled(Matrix source) {
        for (int at = 0; at < source.entryCount(); at++) {
            double magnitude = Math.abs(source.value[at]);
            if (magnitude > 8 || (magnitude < 0.125 && magnitude != 0)) {
                return false;
            }
        }
        return true;
    }

    private void scaleRows(Matrix source) {
        Arrays.fill(smallest, Double.POSITIVE_INFINITY);
        Arrays.fill(largest, 0);
        for (int j = 0; j < columnCount; j++) {
            for (int at = source.start[j]; at < source.start[j + 1]; at++) {
                double magnitude = Math.abs(source.value[at]) * unit[j];
                int i = source.index[at];
                if (magnitude > largest[i]) {
                    largest[i] = magnitude;
                }
                if (magnitude < smallest[i] && magnitude > 0) {
                    smallest[i] = magnitude;
                }
            }
        }
        for (int i = 0; i < rowCount; i++) {
            rowFactor[i] = balancingFactor(smallest[i], largest[i]);
        }
    }

    private void scaleColumns(Matrix source, boolean byLargest) {
        for (int j = 0; j < columnCount; j++) {
            double least = Double.POSITIVE_INFINITY;
            double most = 0;
            for (int at = source.start[j]; at < source.start[j + 1]; at++) {
                double magnitude = Math.abs(source.value[at]) * rowFactor[source.index[at]];
                if (magnitude > most) {
                    most = magnitude;
                }
                if (magnitude < least && magnitude > 0) {
                    least = magnitude;
                }
            }
            unit[j] = balancingFactor(byLargest ? most : least, most);
        }
    }

    /** Entries far below the largest are taken for rounding noise, which should not set the scale. */
    private static double balancingFactor(double least, double most) {
        return most == 0 ? 1 : powerOfTwo(1 / Math.sqrt(Math.max(least, 1e-8 * most) * most));
    }

    private static double powerOfTwo(double near) {
        double limited = Math.min(Math.max(near, 1 / LARGEST_FACTOR), LARGEST_FACTOR);
        return Double.longBitsToDouble(Double.doubleToRawLongBits(limited * Math.sqrt(2)) & 0x7ff0000000000000L);
    }
}
