package org.karush.lp.simplex;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.lp.problem.Matrix;
import org.karush.lp.problem.Problem;

/**
 * A {@link Problem} with the columns of the logicals written out, and scaled so that its numbers are near 1. The
 * pattern is fixed; all values can be loaded again.
 */
final class ScaledProblem {
    /** The exponent that a typical bound is given. */
    private static final int TYPICAL_BOUND = 4;

    /** Beyond this many powers of two, a unit and its reciprocal would not both be normal numbers. */
    private static final int LARGEST_SHIFT = 900;

    final int rowCount;
    final int columnCount;
    /** Columns plus logicals. */
    final int size;

    final Matrix matrix;
    /** The matrix without the logicals. */
    final Matrix columns;

    final double[] cost;
    final double[] lower;
    final double[] upper;
    /** The user's value of a variable is its scaled value times this. */
    final double[] unit;
    /** The user's objective is the scaled objective times this. */
    double costUnit = 1;

    /** The units that suit the matrix, which leaves one common factor free. */
    private double[] matrixUnit = {};

    private @Nullable Matrix rows;
    private boolean exactMatrix;
    private boolean exactVectors;
    private double spread;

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
        columns = new Matrix(rowCount, pattern.start, matrix.index, matrix.value);
        cost = new double[size];
        lower = new double[size];
        upper = new double[size];
        unit = new double[size];
    }

    /** Returns the transpose of {@link #columns}. */
    Matrix rows() {
        if (rows == null) {
            rows = columns.transpose();
        }
        return rows;
    }

    /** Returns whether no number overflowed or underflowed, so that this is still the user's problem. */
    boolean isExact() {
        return exactMatrix && exactVectors;
    }

    /** Returns how far the entries of the matrix are from 1, as the root mean square of their exponents. */
    double spread() {
        return spread;
    }

    void loadMatrix(Matrix source, double[] units) {
        matrixUnit = units;
        rows = null;
        exactMatrix = true;
        long squares = 0;
        for (int j = 0; j < columnCount; j++) {
            for (int at = source.start[j]; at < source.start[j + 1]; at++) {
                double entry = source.value[at] * (units[j] / units[columnCount + source.index[at]]);
                long exponent = entry == 0 ? 0 : Math.getExponent(entry);
                matrix.value[at] = entry;
                exactMatrix &= isKept(source.value[at], entry);
                squares += exponent * exponent;
            }
        }
        spread = Math.sqrt(squares / (source.entryCount() + 1.0));
    }

    /** Loads the costs and bounds, and if asked brings the typical ones near 1. */
    void loadVectors(Problem source, boolean normalise) {
        double common = normalise ? Math.scalb(1.0, medianBoundExponent(source) - TYPICAL_BOUND) : 1;
        exactVectors = true;
        for (int j = 0; j < size; j++) {
            unit[j] = matrixUnit[j] * common;
            lower[j] = source.lower[j] / unit[j];
            upper[j] = source.upper[j] / unit[j];
            exactVectors &= isKept(source.lower[j], lower[j]) && isKept(source.upper[j], upper[j]);
        }
        costUnit = normalise ? Math.scalb(1.0, meanCostExponent(source)) : 1;
        for (int j = 0; j < columnCount; j++) {
            cost[j] = source.cost[j] * (unit[j] / costUnit);
            exactVectors &= isKept(source.cost[j], cost[j]);
        }
    }

    /** The median, since bounds that stand for no limit would drag a mean. */
    private int medianBoundExponent(Problem source) {
        int[] counts = new int[2 * LARGEST_SHIFT / 4 + 1];
        int count = 0;
        for (int j = 0; j < size; j++) {
            double bound = source.upper[j] == 0 || source.upper[j] == Double.POSITIVE_INFINITY
                    ? source.lower[j]
                    : source.upper[j];
            if (bound != 0 && bound > Double.NEGATIVE_INFINITY) {
                counts[(limited(Math.getExponent(bound) - Math.getExponent(matrixUnit[j])) + LARGEST_SHIFT) / 4]++;
                count++;
            }
        }
        int bin = 0;
        for (int below = counts[0]; 2 * below < count; ) {
            below += counts[++bin];
        }
        return count == 0 ? TYPICAL_BOUND : 4 * bin - LARGEST_SHIFT;
    }

    private int meanCostExponent(Problem source) {
        long exponents = 0;
        int count = 0;
        for (int j = 0; j < columnCount; j++) {
            if (source.cost[j] != 0) {
                exponents += Math.getExponent(source.cost[j]) + Math.getExponent(unit[j]);
                count++;
            }
        }
        return count == 0 ? 0 : limited(Math.floorDiv(exponents + count / 2, count));
    }

    private static int limited(long exponent) {
        return (int) Math.max(-LARGEST_SHIFT, Math.min(exponent, LARGEST_SHIFT));
    }

    private static boolean isKept(double given, double scaled) {
        return given == scaled || (Math.abs(scaled) >= Double.MIN_NORMAL && Math.abs(scaled) <= Double.MAX_VALUE);
    }
}
