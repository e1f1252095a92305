package org.karush.nlp.transform;

import java.util.Arrays;
import org.karush.ad.batch.Pattern;
import org.karush.nlp.numeric.SmoothProblem;

/**
 * Gathers the evidence of how large each variable is, at one point of a problem in the user's units. Every rule is free
 * of units.
 *
 * <p>A value is evidence of itself. A variable that is 0, or on a bound, is instead as large as its <em>reach</em>: the
 * least move that changes some function by as much as the rest of that function amounts to. Reaches are passed on from
 * variable to variable for a few rounds only, since along a chain of rows their errors multiply.
 */
final class Sizes {
    private static final int ROUNDS = 3;

    /** A value below this share of its reach matters to no function, and so says nothing. */
    private static final double NEGLIGIBLE = 1e-3;

    /** Curvature at one point overstates a function over a variable's whole size, so this share of it counts. */
    private static final double SECOND_ORDER_SHARE = 1e-2;

    /** A variable within this share of its value of a bound is on it. */
    private static final double ON_BOUND = 1e-6;

    private static final double GOLDEN_RATIO = 1.618033988749895;

    /** The evidence for each variable, or 0 if there is none. */
    final double[] found;

    /** Whether the evidence is the variable's own value, which is more reliable than a reach. */
    final boolean[] firstHand;

    /** The reach of each variable by its own curvature alone, or infinity. */
    final double[] curvatureReaches;

    private final SmoothProblem problem;
    private final boolean rowsFirst;
    private final int[] start;
    private final int[] columns;
    private final double[] amounts;
    private final double[] reaches;

    private final double[] hessian;

    /**
     * Looks at the point where the problem was last differentiated.
     *
     * @param rowsFirst whether the objective is consulted only for variables that are in no row
     * @param curvature whether second derivatives may be taken
     */
    Sizes(SmoothProblem problem, boolean rowsFirst, boolean curvature) {
        this.problem = problem;
        this.rowsFirst = rowsFirst;
        start = problem.jacobianPattern.start;
        columns = problem.jacobianPattern.columns;
        int n = problem.variableCount;
        found = new double[n];
        firstHand = new boolean[n];
        reaches = new double[n];
        curvatureReaches = new double[n];
        Arrays.fill(curvatureReaches, Double.POSITIVE_INFINITY);
        amounts = new double[problem.constraintCount + 1];
        hessian = new double[curvature ? problem.hessianPattern().entryCount() : 0];
        for (int j = 0; j < n; j++) {
            double given = problem.model.variableSizes[j];
            found[j] = given > 0 ? given : Math.min(Math.abs(problem.x[j]), width(j));
            firstHand[j] = found[j] > 0;
        }
        boolean learnt = true;
        for (int round = 0; round < ROUNDS && learnt; round++) {
            learnt = spread(round == 0);
        }
    }

    /** Returns the size of the objective's terms in the variables that are free to lower it, or 0. */
    double objectiveAmount() {
        return amounts[problem.constraintCount];
    }

    /** Whether the objective holds a variable against its bound. */
    boolean isPressed(int j) {
        double gap = problem.gradient[j] > 0 ? problem.x[j] - problem.lower[j] : problem.upper[j] - problem.x[j];
        return problem.gradient[j] != 0 && gap <= ON_BOUND * Math.abs(problem.x[j]);
    }

    /** Makes one round, and says whether another could add anything. */
    private boolean spread(boolean first) {
        findAmounts();
        findReaches();
        boolean learnt = false;
        boolean unknown = false;
        for (int j = 0; j < found.length; j++) {
            double reach = Math.min(reaches[j], width(j));
            boolean onBound = problem.x[j] == problem.lower[j] || problem.x[j] == problem.upper[j];
            if (Double.isFinite(reaches[j])
                    && (first || found[j] == 0)
                    && problem.model.variableSizes[j] == 0
                    && found[j] < (onBound ? 1 : NEGLIGIBLE) * reach) {
                found[j] = onBound || found[j] == 0 ? reach : Math.sqrt(NEGLIGIBLE) * reach;
                firstHand[j] = false;
                learnt = true;
            }
            unknown |= found[j] == 0 && width(j) > 0;
        }
        return learnt && unknown;
    }

    /** A function amounts to its largest known term, or for a row to its distance from its bound if that is more. */
    private void findAmounts() {
        int m = problem.constraintCount;
        for (int i = 0; i <= m; i++) {
            double amount = i < m ? distanceToBound(problem, i) : 0;
            for (int k = start[i]; k < start[i + 1]; k++) {
                if (i < m || !isPressed(columns[k])) {
                    amount = Math.max(amount, Math.abs(problem.jacobian[k]) * found[columns[k]]);
                }
            }
            amounts[i] = i < m && problem.model.constraintSizes[i] > 0 ? problem.model.constraintSizes[i] : amount;
        }
        if (hessian.length > 0 && !problem.isAffine(m)) {
            amounts[m] = Math.max(amounts[m], curvatureAmount());
        }
    }

    /**
     * Returns the objective's largest known term of second order, or else the usual gain of a Newton step in one
     * variable.
     */
    private double curvatureAmount() {
        problem.hessian(1, new double[problem.constraintCount], hessian);
        Pattern pattern = problem.hessianPattern();
        double largest = 0;
        double logSum = 0;
        int count = 0;
        for (int j = 0; j < found.length; j++) {
            for (int k = pattern.start[j]; k < pattern.start[j + 1]; k++) {
                largest = Math.max(
                        largest, SECOND_ORDER_SHARE * Math.abs(hessian[k]) * found[j] * found[pattern.columns[k]]);
                double gain = problem.gradient[j] / Math.abs(hessian[k]) * problem.gradient[j];
                if (pattern.columns[k] == j && found[j] == 0 && gain > 0 && Double.isFinite(gain) && width(j) > 0) {
                    logSum += Math.log(Math.min(gain, Math.abs(problem.gradient[j]) * width(j)));
                    count++;
                }
            }
        }
        return count == 0 ? largest : Math.max(largest, Math.exp(logSum / count));
    }

    private void findReaches() {
        int m = problem.constraintCount;
        Arrays.fill(reaches, Double.POSITIVE_INFINITY);
        for (int i = 0; i <= m; i++) {
            for (int k = start[i]; k < start[i + 1] && amounts[i] > 0; k++) {
                int j = columns[k];
                if (i < m || !rowsFirst || Double.isInfinite(reaches[j])) {
                    reaches[j] = Math.min(reaches[j], amounts[i] / Math.abs(problem.jacobian[k]));
                }
            }
        }
        if (hessian.length == 0) {
            return;
        }
        double[] weights = new double[m];
        for (int i = 0; i < m; i++) {
            // Unequal weights keep the curvatures of like rows from cancelling.
            weights[i] = amounts[i] > 0 ? (1 + (i * GOLDEN_RATIO) % 1) / amounts[i] : 0;
        }
        problem.hessian(amounts[m] > 0 ? 1 / amounts[m] : 0, weights, hessian);
        Pattern pattern = problem.hessianPattern();
        for (int j = 0; j < found.length; j++) {
            for (int k = pattern.start[j]; k < pattern.start[j + 1]; k++) {
                int other = pattern.columns[k];
                double curvature = Math.abs(hessian[k]);
                if (other == j) {
                    curvatureReaches[j] = 1 / Math.sqrt(curvature);
                    reaches[j] = Math.min(reaches[j], curvatureReaches[j]);
                } else {
                    reaches[j] = Math.min(reaches[j], 1 / (curvature * found[other]));
                    reaches[other] = Math.min(reaches[other], 1 / (curvature * found[j]));
                }
            }
        }
    }

    private double width(int j) {
        return problem.upper[j] - problem.lower[j];
    }

    /** Returns how far a row's value is from the nearer of its bounds, or 0 if it has none. */
    static double distanceToBound(SmoothProblem problem, int row) {
        double value = problem.values[row];
        double distance = Math.min(Math.abs(value - problem.rowLower[row]), Math.abs(value - problem.rowUpper[row]));
        return Double.isFinite(distance) ? distance : 0;
    }
}
