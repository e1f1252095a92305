package org.karush.nlp.numeric;

import java.util.Arrays;

/**
 * Tells an optimum from a point far along an asymptote, as of exp(−x) or x/(1 + x), where the slope has been lost in
 * rounding and so passes every test at the point.
 *
 * <p>A variable is suspect if it has run far out, or its slope is all but gone beside what it was at the user's start.
 * The point is on an asymptote if the suspects can go as far again at no loss, and their slopes faded on the way. A
 * slope that ends at an edge, as that of max(0, x)² does, leaves a true optimum.
 */
final class Asymptote {
    /** A slope is all but gone at this share of what it was. */
    private static final double GONE = 1e-12;

    /**
     * The place where that happens is found to this relative accuracy, and is an edge if the slope is much larger so
     * far before it.
     */
    private static final double BEFORE = 1e-3;

    private static final double MUCH_LARGER = 100;

    /** That place is sought from this share of the way on. */
    private static final double NEAREST = 1e-30;

    private final SmoothProblem problem;
    private final double[] start;
    private final double[] startSlopes;
    private final double[] point;
    private final boolean[] suspect;
    private double[] entries = {};

    Asymptote(SmoothProblem problem, double[] start) {
        this.problem = problem;
        this.start = start;
        startSlopes = problem.startSlopes();
        point = new double[start.length];
        suspect = new boolean[start.length];
    }

    /**
     * Tests the problem's current point.
     *
     * @param rounding that of the objective
     */
    boolean isHere(SlopeSizes sizes, Feasibility feasibility, double rounding) {
        boolean anyFar = false;
        boolean anyGone = false;
        for (int j = 0; j < point.length; j++) {
            double x = problem.x[j];
            double further = 2 * x - start[j];
            double startSize =
                    Math.max(Math.abs(start[j]), problem.startScales().variables[j] / problem.scales().variables[j]);
            boolean free = x != start[j] && further > problem.lower[j] && further < problem.upper[j];
            boolean far = free && Math.abs(x - start[j]) > Excursion.FAR * startSize;
            boolean gone = free && sizes.ownTerms(j) < GONE * startSlopes[j];
            anyFar |= far;
            anyGone |= gone;
            suspect[j] = far || gone;
            point[j] = suspect[j] ? further : x;
        }
        return (anyFar || anyGone) && isNoWorse(feasibility, rounding) && (anyFar || slopesFaded());
    }

    private boolean isNoWorse(Feasibility feasibility, double rounding) {
        double[] values = problem.valuesAt(point);
        boolean noWorse = values[problem.constraintCount] <= problem.objective() + rounding;
        for (int i = 0; i < problem.constraintCount; i++) {
            double margin = feasibility.rounding(i);
            noWorse &= values[i] >= Math.min(problem.rowLower[i], problem.values[i]) - margin
                    && values[i] <= Math.max(problem.rowUpper[i], problem.values[i]) + margin;
        }
        return noWorse;
    }

    /** Bisects the way back to the start, in its logarithm. */
    private boolean slopesFaded() {
        double present = NEAREST;
        double gone = 1;
        while (gone > (1 + BEFORE) * present) {
            double middle = Math.sqrt(present * gone);
            if (slopeLeft(middle) > GONE) {
                present = middle;
            } else {
                gone = middle;
            }
        }
        // If they are gone at once, it was other variables that took them away.
        return present > NEAREST && slopeLeft((1 - BEFORE) * present) < MUCH_LARGER * GONE;
    }

    /** Returns the largest share of its first slope that a suspect has, at a share of its way from the start. */
    private double slopeLeft(double way) {
        Arrays.setAll(point, j -> suspect[j] ? start[j] + way * (problem.x[j] - start[j]) : problem.x[j]);
        entries = entries.length > 0 ? entries : new double[problem.jacobian.length];
        if (!problem.probe(point, entries)) {
            return Double.POSITIVE_INFINITY;
        }
        double largest = 0;
        for (int k = problem.jacobianPattern.start[problem.constraintCount]; k < entries.length; k++) {
            int j = problem.jacobianPattern.columns[k];
            largest = suspect[j] ? Math.max(largest, Math.abs(entries[k]) / startSlopes[j]) : largest;
        }
        return largest;
    }
}
