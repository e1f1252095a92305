package org.karush.nlp.transform;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.ad.batch.Evaluator;
import org.karush.ad.batch.Pattern;
import org.karush.core.internal.IntList;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.Rows;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.StartingPoints;
import org.karush.nlp.numeric.Vectors;

/**
 * Fixes the variables of each linear row that can be met only with all of them on their bounds, as y = 0 can with y ≥ 0
 * (Andersen and Andersen, Presolving in linear programming, 1995).
 *
 * <p>Such a row leaves no interior. Its multiplier and those of the bounds can grow together without limit, and in a
 * barrier method they do. The way back gives the row the least multiplier that the bounds allow, which is what a move
 * of its right-hand side into the interior is worth.
 */
public final class ForcingRows {
    /** One row can make another forcing. A chain that runs against the order of the rows is followed only so far. */
    private static final int MOST_SWEEPS = 8;

    private static final double ROUNDING = 4 * Vectors.EPSILON;
    /** Any share that takes the other variables off their own bounds would do. */
    private static final double PUSH = 1e-2;

    private final SmoothProblem problem;
    private final Evaluator functions;
    private final Pattern pattern;
    private final double[] lower;
    private final double[] upper;
    /** The forcing rows in the order found, each complemented if its lower bound is the one that forces. */
    private final IntList rows = new IntList();
    /** The row that fixed each variable, or -1. */
    private final int[] fixers;

    private ForcingRows(SmoothProblem problem, Evaluator functions) {
        this.functions = functions;
        this.problem = problem;
        pattern = problem.jacobianPattern;
        lower = problem.lower.clone();
        upper = problem.upper.clone();
        fixers = new int[lower.length];
        Arrays.fill(fixers, -1);
    }

    /**
     * Returns the forcing rows of a problem in the user's units, or null if it has none that can be used.
     *
     * @param functions those that the problem was made of
     */
    public static @Nullable ForcingRows of(SmoothProblem problem, Evaluator functions) {
        int[] candidates = boundedLinearRows(problem);
        if (candidates.length == 0) {
            return null;
        }
        problem.evaluate(problem.model.startInsideBounds());
        problem.differentiate(); // Linear rows have their slopes even where others have none.
        ForcingRows forcing = new ForcingRows(problem, functions);
        forcing.search(candidates);
        return forcing.rows.isEmpty() || forcing.hasInfinitePrice() ? null : forcing;
    }

    /** Returns the problem with those variables fixed. */
    public SmoothProblem settled() {
        return new SmoothProblem(problem.model.continuous(lower, upper, problem.model.start), functions);
    }

    /** Returns an outcome of the settled problem with multipliers for the forcing rows. */
    public Outcome back(Outcome outcome) {
        if (!problem.evaluate(outcome.x()) || !problem.differentiate()) {
            return outcome;
        }
        double[] y = outcome.y().clone();
        double[] prices = outcome.isConflict() ? new double[lower.length] : problem.gradient.clone();
        for (int k = 0; k < rows.size(); k++) {
            y[rows.get(k) < 0 ? ~rows.get(k) : rows.get(k)] = 0;
        }
        for (int i = 0; i < y.length; i++) {
            Rows.add(problem, i, -y[i], prices);
        }
        for (int k = rows.size() - 1; k >= 0; k--) {
            int row = rows.get(k) < 0 ? ~rows.get(k) : rows.get(k);
            y[row] = multiplier(row, rows.get(k) < 0 ? 1 : -1, prices);
            Rows.add(problem, row, -y[row], prices);
        }
        return outcome.withMultipliers(y);
    }

    /**
     * Whether a variable has a value on its bound but no slope, as under a root. Only the points on the way there then
     * have multipliers. One that has no value there is fixed all the same, since the solve must fail.
     */
    private boolean hasInfinitePrice() {
        SmoothProblem settled = settled();
        return StartingPoints.enter(settled, problem.model.start, PUSH)
                && !(problem.evaluate(settled.x) && problem.differentiate());
    }

    /** Returns the least multiple of a sign that leaves each of the row's variables pressing on its bound. */
    private double multiplier(int row, int sign, double[] prices) {
        double least = problem.rowLower[row] < problem.rowUpper[row] ? 0 : Double.NEGATIVE_INFINITY;
        for (int k = pattern.start[row]; k < pattern.start[row + 1]; k++) {
            if (fixers[pattern.columns[k]] == row) {
                least = Math.max(least, sign * prices[pattern.columns[k]] / problem.jacobian[k]);
            }
        }
        return sign * least;
    }

    private static int[] boundedLinearRows(SmoothProblem problem) {
        Pattern pattern = problem.jacobianPattern;
        IntList found = new IntList();
        for (int i = 0; i < problem.constraintCount; i++) {
            boolean bounded = problem.isAffine(i);
            for (int k = pattern.start[i]; k < pattern.start[i + 1] && bounded; k++) {
                int j = pattern.columns[k];
                bounded = Double.isFinite(problem.lower[j]) || Double.isFinite(problem.upper[j]);
            }
            if (bounded) {
                found.add(i);
            }
        }
        return found.toArray();
    }

    private void search(int[] candidates) {
        for (int sweep = 0, known = -1; sweep < MOST_SWEEPS && rows.size() > known; sweep++) {
            known = rows.size();
            for (int row : candidates) {
                if (forces(row, 1, problem.rowLower[row])) {
                    fix(row, 1);
                } else if (forces(row, -1, problem.rowUpper[row])) {
                    fix(row, -1);
                }
            }
        }
    }

    /** Whether a bound is the farthest that a row can go upwards (1) or downwards (-1), and some variable is free. */
    private boolean forces(int row, int way, double bound) {
        double excess = problem.constant(row) - bound;
        double size = Math.abs(problem.constant(row)) + Math.abs(bound);
        double leastTerm = Double.POSITIVE_INFINITY;
        for (int k = pattern.start[row]; k < pattern.start[row + 1] && Double.isFinite(size); k++) {
            int j = pattern.columns[k];
            double slope = problem.jacobian[k];
            if (slope != 0) {
                double term = slope * (way * slope > 0 ? upper[j] : lower[j]);
                excess += term;
                size += Math.abs(term);
                leastTerm = lower[j] < upper[j] ? Math.min(leastTerm, Math.abs(term)) : leastTerm;
            }
        }
        // Rounding excuses a shortfall. It excuses room only if no variable could use it, however large the others are.
        return Double.isFinite(size + leastTerm)
                && -way * excess <= ROUNDING * size
                && way * excess <= ROUNDING * leastTerm;
    }

    private void fix(int row, int way) {
        rows.add(way > 0 ? ~row : row);
        for (int k = pattern.start[row]; k < pattern.start[row + 1]; k++) {
            int j = pattern.columns[k];
            if (problem.jacobian[k] != 0 && lower[j] < upper[j]) {
                lower[j] = way * problem.jacobian[k] > 0 ? upper[j] : lower[j];
                upper[j] = lower[j];
                fixers[j] = row;
            }
        }
    }
}
