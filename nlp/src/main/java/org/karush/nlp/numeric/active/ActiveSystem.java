package org.karush.nlp.numeric.active;

import java.util.Arrays;
import org.karush.ad.batch.Pattern;
import org.karush.core.internal.Deadline;
import org.karush.linalg.SparseLdl;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Rows;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;

/**
 * The KKT equations of an {@link ActiveSet}: (W + δM) d + g = Aᵀy on the free variables, and A d = t on the held rows.
 * W is the Lagrangian's Hessian, δ a shift and M a diagonal metric.
 *
 * <p>The matrix has a place for every variable and row. A held variable or a free row keeps only a unit diagonal, so
 * one analysis serves every active set, and every later solve of the same functions. Dependent rows are given a small
 * negative diagonal. It acts on the <em>change</em> in y, so it picks multipliers near the old ones and leaves no bias
 * at a solution.
 */
public final class ActiveSystem {
    private static final double FIRST_SOFTNESS = 1e-11;
    private static final double LAST_SOFTNESS = 1e-3;
    private static final double ACCURATE = 1e-8;

    /** The diagonal of M; all ones until the owner changes it. */
    public final double[] metric;

    private final int variableCount;
    private final int rowCount;
    private final int hessianCount;
    private final int diagonalStart;
    private final int[] rows;
    private final int[] columns;
    private final double[] values;
    private final double[] hessian;
    private final double[] rowSizes;
    private final double[] rhs;
    private final double[] solution;
    private final SparseLdl factors;
    private final ActiveSet held;

    private SmoothProblem problem;
    private double curvatureSize;
    private double curvatureWeight;
    private double shift;
    private double softness;
    private boolean factored;

    /** Analyses the pattern of a problem that has been differentiated. */
    public ActiveSystem(SmoothProblem problem, int threads, Deadline deadline) {
        problem.prepareHessian(deadline);
        this.problem = problem;
        Pattern second = problem.hessianPattern();
        Pattern first = problem.jacobianPattern;
        variableCount = problem.variableCount;
        rowCount = problem.constraintCount;
        int size = variableCount + rowCount;
        hessianCount = second.entryCount();
        diagonalStart = hessianCount + first.start[rowCount];
        rows = new int[diagonalStart + size];
        columns = Arrays.copyOf(second.columns, rows.length);
        System.arraycopy(first.columns, 0, columns, hessianCount, first.start[rowCount]);
        values = new double[rows.length];
        System.arraycopy(problem.jacobian, 0, values, hessianCount, first.start[rowCount]);
        boolean[] zeroDiagonal = new boolean[size];
        for (int j = 0; j < variableCount; j++) {
            Arrays.fill(rows, second.start[j], second.start[j + 1], j);
        }
        for (int i = 0; i < rowCount; i++) {
            Arrays.fill(rows, hessianCount + first.start[i], hessianCount + first.start[i + 1], variableCount + i);
            zeroDiagonal[variableCount + i] = problem.rowLower[i] == problem.rowUpper[i];
        }
        for (int k = 0; k < size; k++) {
            rows[diagonalStart + k] = k;
            columns[diagonalStart + k] = k;
            values[diagonalStart + k] = zeroDiagonal[k] ? 0 : k < variableCount ? 1 : -1;
        }
        factors = SparseLdl.analyse(size, rows, columns, zeroDiagonal, values, threads, deadline);
        factors.pivotThreshold(1e-4);
        hessian = new double[hessianCount];
        rowSizes = new double[rowCount];
        rhs = new double[size];
        solution = new double[size];
        held = new ActiveSet(problem);
        metric = new double[variableCount];
        Arrays.fill(metric, 1);
    }

    /** Turns to another problem with the same functions, whose parameters and bounds may differ. */
    public void rebind(SmoothProblem changed) {
        problem = changed;
    }

    /** Has a large factorisation fail once a solve is overdue. */
    public void heed(Monitor monitor) {
        factors.abandonAt(monitor.deadline());
    }

    /** Takes in W, as the Hessian of f − yᵀc where the problem was last differentiated. */
    public void loadCurvature(double[] y) {
        problem.hessian(1, y, hessian);
        curvatureSize = 0;
        for (int k = 0; k < hessianCount; k++) {
            double unit = metric[rows[k]] * metric[columns[k]];
            curvatureSize = Vectors.larger(curvatureSize, hessian[k] * hessian[k] / unit);
        }
        curvatureSize = Math.sqrt(curvatureSize);
    }

    /** Returns the largest entry of W, in the metric. */
    public double curvatureSize() {
        return curvatureSize;
    }

    /** Factors, and says whether W + δM is positive definite on the directions that the set leaves free. */
    public boolean factor(ActiveSet set, double newShift) {
        return factor(set, 1, newShift);
    }

    /** Factors with M in place of W + δM, for shortest steps and least-squares multipliers. */
    public boolean factorProjection(ActiveSet set) {
        return factor(set, 0, 1);
    }

    /** Whether the factors at hand are those of a plain Newton step on this set, at whichever point. */
    public boolean hasNewtonFactors(ActiveSet set) {
        boolean plain = factored && curvatureWeight == 1 && shift == 0 && softness == 0;
        return plain && Arrays.equals(held.variables, set.variables) && Arrays.equals(held.rows, set.rows);
    }

    /** Whether the last factorisation had to allow for dependent rows. */
    public boolean wasSoftened() {
        return softness > 0;
    }

    /**
     * Corrects a step and multipliers so that they meet the equations last factored. The step's entries for held
     * variables stay as they are given, and so do the multipliers of free rows, which pull on the step like g.
     *
     * @return false if the result is not finite
     */
    public boolean solve(double[] gradient, double[] targets, double[] step, double[] y) {
        residual(gradient, step, y, rhs);
        for (int j = 0; j < variableCount; j++) {
            rhs[j] = held.variables[j] == ActiveSet.FREE ? -rhs[j] : 0;
        }
        for (int i = 0; i < rowCount; i++) {
            rhs[variableCount + i] = held.rows[i] == ActiveSet.FREE ? 0 : targets[i] - Rows.dot(problem, i, step);
        }
        while (factors.solveRefined(rhs, solution) > ACCURATE && factors.raisePivotThreshold()) {
            factors.factor(values);
        }
        for (int j = 0; j < variableCount; j++) {
            step[j] += solution[j];
        }
        for (int i = 0; i < rowCount; i++) {
            y[i] -= solution[variableCount + i];
        }
        return Vectors.isFinite(solution);
    }

    /**
     * Gives the step along the held bounds that removes ∇f − Aᵀy, by the factors at hand, and returns its gain or 0.
     */
    public double foresee(double[] y, double[] step) {
        if (!factored || curvatureWeight != 1) {
            return 0;
        }
        Arrays.fill(rhs, 0);
        System.arraycopy(problem.gradient, 0, rhs, 0, variableCount);
        for (int i = 0; i < rowCount; i++) {
            Rows.add(problem, i, -y[i], rhs);
        }
        for (int j = 0; j < variableCount; j++) {
            rhs[j] = held.variables[j] == ActiveSet.FREE ? -rhs[j] : 0;
        }
        Vectors.copy(rhs, solution);
        factors.solve(solution);
        System.arraycopy(solution, 0, step, 0, variableCount);
        return Vectors.dot(step, rhs) / 2;
    }

    /** Whether a step meets the targets. Dependent rows may be inconsistent, and it is then only a compromise. */
    public boolean meets(double[] targets, double[] step) {
        double largestTarget = 0;
        double largestMiss = 0;
        for (int i = 0; i < rowCount; i++) {
            if (held.rows[i] != ActiveSet.FREE) {
                double size = Rows.size(problem, i);
                largestTarget = Math.max(largestTarget, Math.abs(targets[i]) / size);
                largestMiss = Math.max(largestMiss, Math.abs(targets[i] - Rows.dot(problem, i, step)) / size);
            }
        }
        return largestMiss <= 1e-6 * (largestTarget + Vectors.maxNorm(step)) + 1e-14;
    }

    /** Sets {@code result} to (W + δM) d + g − Aᵀy, whose entries for held variables are their multipliers. */
    public void residual(double[] gradient, double[] step, double[] y, double[] result) {
        for (int j = 0; j < variableCount; j++) {
            result[j] = gradient[j] + shift * metric[j] * step[j];
        }
        for (int k = 0; k < hessianCount && curvatureWeight != 0; k++) {
            result[rows[k]] += hessian[k] * step[columns[k]];
            if (rows[k] != columns[k]) {
                result[columns[k]] += hessian[k] * step[rows[k]];
            }
        }
        for (int i = 0; i < rowCount; i++) {
            Rows.add(problem, i, -y[i], result);
        }
    }

    /** Returns dᵀWd. */
    public double curvature(double[] direction) {
        double total = 0;
        for (int k = 0; k < hessianCount; k++) {
            total += (rows[k] == columns[k] ? 1 : 2) * hessian[k] * direction[rows[k]] * direction[columns[k]];
        }
        return total;
    }

    /** Returns the length of a step in the metric. */
    public double norm(double[] step) {
        double total = 0;
        for (int j = 0; j < variableCount; j++) {
            total += metric[j] * step[j] * step[j];
        }
        return Math.sqrt(total);
    }

    private boolean factor(ActiveSet set, double weight, double newShift) {
        held.copyFrom(set);
        curvatureWeight = weight;
        shift = newShift;
        byte[] variables = set.variables;
        for (int k = 0; k < hessianCount; k++) {
            values[k] = (variables[rows[k]] | variables[columns[k]]) == ActiveSet.FREE ? weight * hessian[k] : 0;
        }
        for (int j = 0; j < variableCount; j++) {
            values[diagonalStart + j] = variables[j] == ActiveSet.FREE ? shift * metric[j] : 1;
        }
        Arrays.fill(rowSizes, 0);
        for (int k = hessianCount; k < diagonalStart; k++) {
            int row = rows[k] - variableCount;
            double entry = problem.jacobian[k - hessianCount];
            values[k] = set.rows[row] != ActiveSet.FREE && variables[columns[k]] == ActiveSet.FREE ? entry : 0;
            rowSizes[row] += entry * entry / metric[columns[k]];
        }
        double stiffness = weight * curvatureSize + shift > 0 ? weight * curvatureSize + shift : 1;
        for (softness = 0; softness <= LAST_SOFTNESS; softness = Math.max(FIRST_SOFTNESS, 100 * softness)) {
            for (int i = 0; i < rowCount; i++) {
                double give = softness * (rowSizes[i] > 0 ? rowSizes[i] : 1) / stiffness;
                values[diagonalStart + variableCount + i] = set.rows[i] == ActiveSet.FREE ? -1 : -give;
            }
            factored = factors.factor(values, rowCount);
            if (factored || factors.negativeCount() >= rowCount) {
                return factored;
            }
        }
        return false;
    }
}
