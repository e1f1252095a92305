package org.karush.lp.simplex;

import java.util.Arrays;
import org.karush.linalg.lu.SparseLu;
import org.karush.linalg.lu.SparseVector;
import org.karush.lp.problem.Matrix;

/**
 * Solves for the basic values and the duals, on request with iterative refinement. Residuals are summed in twice the
 * working precision (Ogita, Rump and Oishi 2005), so the refined result is right to its last bits unless the basis is
 * nearly singular, however many updates the factors have seen.
 */
final class Refinement {
    private static final int MOST_STEPS = 4;
    /** After a correction that is this small beside the solution, the next would be lost in rounding. */
    private static final double SETTLED = 1e-10;

    /** The exponent given to the largest residual, which leaves room for far smaller ones and for growth. */
    private static final int MAGNIFIED = 400;

    private final Matrix matrix;
    private final SparseLu factors;
    private final int[] basic;
    private final SparseVector residual;
    private final double[] roundoff;

    Refinement(Matrix matrix, SparseLu factors, int[] basic) {
        this.matrix = matrix;
        this.factors = factors;
        this.basic = basic;
        residual = new SparseVector(basic.length);
        roundoff = new double[basic.length];
    }

    /** Finds the basic values that go with the given nonbasic ones, which must be zero at basic variables. */
    void solvePrimal(double[] nonbasicValues, double[] result, boolean refined) {
        Arrays.fill(result, 0);
        for (int j = 0; j < nonbasicValues.length; j++) {
            if (nonbasicValues[j] != 0) {
                matrix.addColumn(j, -nonbasicValues[j], residual.values);
            }
        }
        boolean settled = correct(result, false) || !refined;
        for (int step = 0; step < MOST_STEPS && !settled; step++) {
            for (int j = 0; j < nonbasicValues.length; j++) {
                subtractColumn(j, nonbasicValues[j]);
            }
            for (int place = 0; place < basic.length; place++) {
                subtractColumn(basic[place], result[place]);
            }
            for (int i = 0; i < basic.length; i++) {
                residual.values[i] += roundoff[i];
                roundoff[i] = 0;
            }
            settled = correct(result, false);
        }
    }

    /** Finds the duals that make the reduced costs of the basic variables zero. */
    void solveDual(double[] costs, double[] result, boolean refined) {
        Arrays.fill(result, 0);
        for (int place = 0; place < basic.length; place++) {
            residual.values[place] = costs[basic[place]];
        }
        boolean settled = correct(result, true) || !refined;
        for (int step = 0; step < MOST_STEPS && !settled; step++) {
            for (int place = 0; place < basic.length; place++) {
                residual.values[place] = reducedCost(basic[place], costs[basic[place]], result);
            }
            settled = correct(result, true);
        }
    }

    private void subtractColumn(int column, double factor) {
        if (factor == 0) {
            return;
        }
        for (int at = matrix.start[column]; at < matrix.start[column + 1]; at++) {
            int i = matrix.index[at];
            roundoff[i] += roundingError(residual.values[i], -factor, matrix.value[at]);
            residual.values[i] -= factor * matrix.value[at];
        }
    }

    private double reducedCost(int column, double cost, double[] duals) {
        double sum = cost;
        double error = 0;
        for (int at = matrix.start[column]; at < matrix.start[column + 1]; at++) {
            double dual = duals[matrix.index[at]];
            error += roundingError(sum, -dual, matrix.value[at]);
            sum -= dual * matrix.value[at];
        }
        return sum + error;
    }

    /** Returns what is lost when {@code sum + a * b} is computed in floating point. */
    static double roundingError(double sum, double a, double b) {
        double product = a * b;
        double total = sum + product;
        double absorbed = total - sum;
        return (sum - (total - absorbed)) + (product - absorbed) + Math.fma(a, b, -product);
    }

    /** Adds the solution for the residual to the result, clears the residual and returns whether little changed. */
    private boolean correct(double[] result, boolean transposed) {
        residual.relist();
        double largest = 0;
        for (int k = 0; k < residual.count; k++) {
            double magnitude = Math.abs(residual.values[residual.indices[k]]);
            largest = magnitude > largest ? magnitude : largest;
        }
        if (largest == 0) {
            return true;
        }
        // The factors drop tiny numbers, so the residual is magnified first.
        double magnifier = Math.scalb(1.0, MAGNIFIED - Math.max(Math.getExponent(largest), MAGNIFIED - 1000));
        for (int k = 0; k < residual.count; k++) {
            residual.values[residual.indices[k]] *= magnifier;
        }
        if (transposed) {
            factors.solveTransposed(residual);
        } else {
            factors.solve(residual);
        }
        double change = 0;
        double size = 0;
        double reducer = 1 / magnifier;
        for (int k = 0; k < residual.count; k++) {
            int i = residual.indices[k];
            double correction = residual.values[i] * reducer;
            result[i] += correction;
            change += Math.abs(correction);
            size += Math.abs(result[i]);
        }
        residual.clear();
        return change <= SETTLED * size;
    }
}
