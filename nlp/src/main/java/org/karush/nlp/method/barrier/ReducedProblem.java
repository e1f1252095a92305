package org.karush.nlp.method.barrier;

import org.karush.ad.batch.Pattern;
import org.karush.core.internal.IntList;
import org.karush.nlp.numeric.Rows;
import org.karush.nlp.numeric.SmoothProblem;

/** The problem without its fixed variables and the rows that cannot bind. */
final class ReducedProblem {
    /** A row without variables is dropped if it is met to this share of its terms. */
    private static final double CONSTANT_ROW_MET = 1e-9;

    final SmoothProblem original;

    /** The original index of each variable and row that is kept. */
    final int[] variables;

    final int[] rows;

    final Pattern jacobianPattern;
    final double[] jacobian;
    final double[] gradient;

    /** The new index of each original variable, or -1. */
    private final int[] positions;

    private final int[] jacobianSources;
    private final double[] multipliers;

    /** Reduces a problem that has been differentiated at its start. */
    ReducedProblem(SmoothProblem original) {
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
        multipliers = new double[original.constraintCount];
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
        return original.objective();
    }

    double body(int row) {
        return original.values[rows[row]];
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
        original.hessian(objectiveWeight, originalMultipliers(y), hessian);
    }

    /** Returns the original problem's multipliers, in an array that the next call overwrites. */
    double[] originalMultipliers(double[] y) {

        for (int i = 0; i < rows.length; i++) {
            multipliers[rows[i]] = y[i];
        }
        return multipliers;
    }

    /** Takes in the derivatives that the original last found. */
    void loadDerivatives() {
        for (int j = 0; j < variables.length; j++) {
            gradient[j] = original.gradient[variables[j]];
        }
        for (int k = 0; k < jacobian.length; k++) {
            jacobian[k] = original.jacobian[jacobianSources[k]];
        }
    }

    private boolean canBind(int row, boolean hasVariables) {
        double lower = original.rowLower[row];
        double upper = original.rowUpper[row];
        if (hasVariables) {
            return Double.isFinite(lower) || Double.isFinite(upper);
        }
        double value = original.values[row];
        return Math.max(lower - value, value - upper)
                > CONSTANT_ROW_MET * (Math.abs(value) + Rows.termSizes(original, row));
    }
}
