package org.karush.nlp.method.barrier;

import org.karush.ad.batch.Pattern;
import org.karush.core.internal.IntList;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.StoppingTest;
import org.karush.nlp.numeric.Units;
import org.karush.nlp.numeric.Vectors;

/**
 * The problem without its fixed variables and the rows that cannot bind, and with each function scaled by its gradient
 * (Wächter and Biegler 2006, section 3.8).
 */
final class ScaledProblem {
    /** gmax in section 3.8. */
    private static final double STEEPEST = 100;

    /** A steeper function is at a pole, where its gradient says nothing of its size. */
    private static final double LEAST_SCALE = 1e-12;

    /** A row without variables is dropped if it is met to this accuracy. */
    private static final double CONSTANT_ROW_MET = 1e-9;

    final SmoothProblem original;

    /** The original index of each variable and row that is kept. */
    final int[] variables;

    final int[] rows;

    final Pattern jacobianPattern;
    final double[] jacobian;
    final double[] gradient;

    double objectiveScale = 1;
    final double[] rowScales;

    /** The new index of each original variable, or -1. */
    private final int[] positions;

    private final int[] jacobianSources;
    private final double[] multipliers;

    /** Reduces a problem that has been differentiated at its start. */
    ScaledProblem(SmoothProblem original) {
        this.original = original;
        positions = new int[original.variableCount];
        IntList free = new IntList();
        for (int j = 0; j < positions.length; j++) {
            positions[j] = original.lower[j] < original.upper[j] ? free.size() : -1;
            if (positions[j] >= 0) {
                free.add(j);
            }
        }
        variables = free.toArray();

        Pattern full = original.jacobianPattern;
        IntList kept = new IntList();
        IntList start = new IntList();
        int[] sources = new int[full.start[original.constraintCount]];
        int[] columns = new int[sources.length];
        int count = 0;
        for (int i = 0; i < original.constraintCount; i++) {
            int first = count;
            for (int k = full.start[i]; k < full.start[i + 1]; k++) {
                if (positions[full.columns[k]] >= 0) {
                    sources[count] = k;
                    columns[count++] = positions[full.columns[k]];
                }
            }
            if (canBind(i, count > first)) {
                kept.add(i);
                start.add(first);
            } else {
                count = first;
            }
        }
        start.add(count);
        rows = kept.toArray();
        jacobianPattern = new Pattern(start.toArray(), columns);
        jacobianSources = sources;
        jacobian = new double[count];
        gradient = new double[variables.length];
        rowScales = new double[rows.length];
        multipliers = new double[original.constraintCount];
    }

    /** Scales so that no gradient entry at the current point exceeds {@link #STEEPEST}, and no function is tiny. */
    void rescale(Units units) {
        double steepest = 0;
        for (int j : variables) {
            steepest = Math.max(steepest, Math.abs(original.gradient[j]));
        }
        objectiveScale = scale(steepest, units.objective);
        for (int i = 0; i < rows.length; i++) {
            steepest = 0;
            for (int k = jacobianPattern.start[i]; k < jacobianPattern.start[i + 1]; k++) {
                steepest = Vectors.larger(steepest, Math.abs(original.jacobian[jacobianSources[k]]));
            }
            rowScales[i] = scale(steepest, units.rows[rows[i]]);
        }
        loadDerivatives();
    }

    /** Moves to the point in the first entries of {@code v}, and says whether the functions are defined there. */
    boolean evaluate(double[] v) {
        for (int j = 0; j < variables.length; j++) {
            original.x[variables[j]] = v[j];
        }
        return original.evaluate(original.x);
    }

    double objective() {
        return objectiveScale * original.objective();
    }

    double body(int row) {
        return rowScales[row] * original.values[rows[row]];
    }

    boolean differentiate() {
        boolean defined = original.differentiate();
        loadDerivatives();
        return defined;
    }

    /** Returns the new index of an original variable, or -1 if it is fixed. */
    int position(int variable) {
        return positions[variable];
    }

    /** Gives the Hessian of {@code objectiveWeight} f − yᵀc, in the original pattern. */
    void hessian(double objectiveWeight, double[] y, double[] hessian) {
        original.hessian(objectiveWeight * objectiveScale, unscaled(y, 1), hessian);
    }

    /** Returns the original problem's multipliers, in an array that the next call overwrites. */
    double[] originalMultipliers(double[] y) {
        return unscaled(y, 1 / objectiveScale);
    }

    private double[] unscaled(double[] y, double factor) {
        for (int i = 0; i < rows.length; i++) {
            multipliers[rows[i]] = factor * rowScales[i] * y[i];
        }
        return multipliers;
    }

    private void loadDerivatives() {
        for (int j = 0; j < variables.length; j++) {
            gradient[j] = objectiveScale * original.gradient[variables[j]];
        }
        int[] start = jacobianPattern.start;
        double[] entries = original.jacobian;
        for (int i = 0; i < rows.length; i++) {
            double scale = rowScales[i];
            for (int k = start[i]; k < start[i + 1]; k++) {
                jacobian[k] = scale * entries[jacobianSources[k]];
            }
        }
    }

    private boolean canBind(int row, boolean hasVariables) {
        double lower = original.rowLower[row];
        double upper = original.rowUpper[row];
        if (hasVariables) {
            return Double.isFinite(lower) || Double.isFinite(upper);
        }
        return StoppingTest.violation(original.values[row], lower, upper) > CONSTANT_ROW_MET;
    }

    /** A power of two, so that scaling adds no rounding error. */
    private static double scale(double steepest, double unit) {
        double factor = Math.min(1 / unit, Math.max(STEEPEST / steepest, LEAST_SCALE));
        return factor == 1 ? 1 : Math.scalb(1.0, Math.getExponent(factor * Math.sqrt(2)));
    }
}
