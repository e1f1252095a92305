package org.karush.nlp.method.barrier;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.ad.batch.Pattern;
import org.karush.linalg.EliminationOrder;
import org.karush.linalg.SparseLdl;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.SmoothProblem;

/**
 * The matrix [W + P, Jᵀ; J, −D] with diagonal P and D, and its factors. It is analysed once, and then serves every
 * phase and attempt. Its triplets are those of W, then of J, then the diagonal.
 */
final class KktMatrix {
    private final ReducedProblem problem;
    private final int variableCount;
    private final int size;
    private final int[] rows;
    private final int[] columns;
    private final double[] values;
    private final int hessianCount;
    private final int diagonalStart;
    private final SparseLdl factors;
    private final ShiftWeights shiftWeights;

    /** The entries of the original Hessian that involve a fixed variable; they are kept, as zeros on the diagonal. */
    private final int[] idleEntries;

    /** The model that stands in for W, if second derivatives are not used, and whether it is in the matrix now. */
    private final @Nullable LimitedMemory model;

    private boolean modelled;

    private final boolean hasConstantCurvature;

    /** The objective's weight in the W that the matrix holds, or NaN if it holds none. */
    private double loadedWeight = Double.NaN;

    KktMatrix(ReducedProblem problem, int threads, boolean limitedMemory, Monitor monitor) {
        model = limitedMemory ? new LimitedMemory(problem) : null;
        this.problem = problem;
        shiftWeights = new ShiftWeights(problem);
        SmoothProblem original = problem.original;
        hasConstantCurvature = original.isQuadraticProgram();
        Pattern hessian = limitedMemory ? new Pattern(new int[1], new int[0]) : original.hessianPattern();
        Pattern jacobian = problem.jacobianPattern;
        variableCount = problem.variables.length;
        size = variableCount + problem.rows.length;
        hessianCount = hessian.entryCount();
        diagonalStart = hessianCount + jacobian.entryCount();
        rows = new int[diagonalStart + size];
        columns = new int[rows.length];
        values = new double[rows.length];

        boolean[] zeroDiagonal = new boolean[size];
        for (int j = 0; j < variableCount; j++) {
            int variable = problem.variables[j];
            zeroDiagonal[j] = !limitedMemory
                    && Double.isInfinite(original.lower[variable])
                    && Double.isInfinite(original.upper[variable]);
        }
        idleEntries = listHessian(hessian, zeroDiagonal);
        for (int i = 0; i < problem.rows.length; i++) {
            zeroDiagonal[variableCount + i] = original.rowLower[problem.rows[i]] == original.rowUpper[problem.rows[i]];
            Arrays.fill(
                    rows, hessianCount + jacobian.start[i], hessianCount + jacobian.start[i + 1], variableCount + i);
        }
        System.arraycopy(jacobian.columns, 0, columns, hessianCount, jacobian.entryCount());
        for (int k = 0; k < size; k++) {
            rows[diagonalStart + k] = k;
            columns[diagonalStart + k] = k;
            values[diagonalStart + k] = zeroDiagonal[k] ? 0 : k < variableCount ? 1 : -1;
        }
        System.arraycopy(problem.jacobian, 0, values, hessianCount, problem.jacobian.length);
        factors = SparseLdl.analyse(size, rows, columns, zeroDiagonal, values, threads, monitor.deadline());
    }

    /** Takes in the current Jacobian, and W as the Hessian of {@code objectiveWeight} f − yᵀc. */
    void load(double objectiveWeight, double[] y) {
        modelled = objectiveWeight != 0;

        if (model == null && !(hasConstantCurvature && objectiveWeight == loadedWeight)) {
            problem.hessian(objectiveWeight, y, values);
            loadedWeight = objectiveWeight;
        } else if (model != null && modelled) {
            model.update(y);
        }
        for (int k : idleEntries) {
            values[k] = 0;
        }
        shiftWeights.observe(rows, columns, values, hessianCount);
        System.arraycopy(problem.jacobian, 0, values, hessianCount, problem.jacobian.length);
    }

    /** Takes in the current Jacobian, with W = 0. */
    void loadWithoutCurvature() {
        modelled = false;
        loadedWeight = Double.NaN;
        Arrays.fill(values, 0, hessianCount, 0);
        System.arraycopy(problem.jacobian, 0, values, hessianCount, problem.jacobian.length);
    }

    /** Factors with the given diagonals, each shifted, and says whether the inertia is that of a minimum. */
    boolean factor(double[] primal, double primalShift, double[] dual, double dualShift) {
        double modelScale = model != null && modelled ? model.scale : 0;
        for (int j = 0; j < variableCount; j++) {
            double shift = primalShift == 0 ? 0 : primalShift * shiftWeights.of(j);
            values[diagonalStart + j] = primal[j] + modelScale + shift;
        }
        for (int i = 0; i < dual.length; i++) {
            values[diagonalStart + variableCount + i] = -dual[i] - dualShift;
        }
        boolean convex = factors.factor(values, dual.length);
        if (convex && model != null && modelled) {
            model.prepare(factors);
        }
        return convex;
    }

    /** After a failed {@link #factor}, returns the number of negative eigenvalues less the number wanted. */
    int excessNegatives() {
        return factors.negativeCount() - (size - variableCount);
    }

    /** Solves with refinement, and returns the relative residual. */
    double solve(double[] rhs, double[] solution) {
        double residual = factors.solveRefined(rhs, solution);
        correct(solution);
        return residual;
    }

    void solveRoughly(double[] rhs, double[] solution) {
        System.arraycopy(rhs, 0, solution, 0, size);
        factors.solve(solution);
        correct(solution);
    }

    /** Makes later factorisations more stable and more costly, if that is still possible. */
    boolean pivotMoreCarefully() {
        return factors.raisePivotThreshold();
    }

    /** Drops what has been learnt of the curvature, since the scaling or the point has changed. */
    void restart(Tactics tactics) {
        loadedWeight = Double.NaN;
        shiftWeights.restart(tactics.kind() == Tactics.Kind.PROPORTIONAL);
        if (model != null) {
            model.forget();
        }
    }

    /** Returns a variable's share of the Hessian's shift. */
    double shiftWeight(int variable) {
        return shiftWeights.of(variable);
    }

    /** Returns the order of elimination, with the original rows numbered first and then the original variables. */
    EliminationOrder order() {
        int[] numbers = new int[size];
        for (int j = 0; j < variableCount; j++) {
            numbers[j] = problem.original.constraintCount + problem.variables[j];
        }
        System.arraycopy(problem.rows, 0, numbers, variableCount, problem.rows.length);
        return factors.order().renumbered(numbers);
    }

    /** Returns dᵀWd. */
    double curvature(double[] direction) {
        double total = 0;
        for (int k = 0; k < hessianCount; k++) {
            total += (rows[k] == columns[k] ? 1 : 2) * values[k] * direction[rows[k]] * direction[columns[k]];
        }
        return total;
    }

    private void correct(double[] solution) {
        if (model != null && modelled) {
            model.correct(solution);
        }
    }

    private int[] listHessian(Pattern hessian, boolean[] zeroDiagonal) {
        int[] idle = new int[problem.variables.length < hessian.rowCount() ? hessianCount : 0];
        int idleCount = 0;
        for (int variable = 0; variable < hessian.rowCount(); variable++) {
            int row = problem.position(variable);
            for (int k = hessian.start[variable]; k < hessian.start[variable + 1]; k++) {
                int column = problem.position(hessian.columns[k]);
                if (row < 0 || column < 0) {
                    idle[idleCount++] = k;
                } else {
                    rows[k] = row;
                    columns[k] = column;
                    zeroDiagonal[row] &= row != column;
                }
            }
        }
        return Arrays.copyOf(idle, idleCount);
    }
}
