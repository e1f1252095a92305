package org.karush.nlp.numeric;

import java.util.Arrays;

/**
 * Tells an optimum from a point far along an asymptote, as of exp(−x) or x/(1 + x), where the slope has been lost in
 * rounding or under a floor, and so passes every test at the point.
 *
 * <p>A variable is suspect if it has run far out, or its slope is all but gone beside what it was at the user's start.
 * The point is on an asymptote if the suspects can go as far again at no loss, and their slopes faded on the way. A
 * slope that ends at an edge, as that of max(0, x)² does, leaves a true optimum.
 */
final class Asymptote {
    /** A slope is all but gone at this share of what it was. */
    private static final double GONE = 1e-12;

    /**
     * A variable with no slope at the start, such as one that acts only through rows, has lost it once its whole way is
     * worth this share of the most that another's was. That is above the floor of {@link SlopeSizes} times the promise.
     */
    private static final double WORTHLESS = 1e-8;

    /**
     * The place where a slope goes is found to this relative accuracy. It is an edge if so far before it the slope is
     * much larger.
     */
    private static final double BEFORE = 1e-3;

    private static final double MUCH_LARGER = 100;

    /** That place is sought from this share of the way on. */
    private static final double NEAREST = 1e-30;

    private final SmoothProblem problem;
    private final double[] start;
    private final double[] startSlopes;
    private final double[] multipliers;
    private final double[] point;

    /** For each suspect, the slope at which it is gone; 0 for the other variables. */
    private final double[] thresholds;

    private double[] entries = {};

    /** The multipliers are the caller's, and change. */
    Asymptote(SmoothProblem problem, double[] start, double[] multipliers) {
        this.problem = problem;
        this.start = start;
        this.multipliers = multipliers;
        startSlopes = problem.startSlopes();
        point = new double[start.length];
        thresholds = new double[start.length];
    }

    /**
     * Tests the problem's current point.
     *
     * @param rounding that of the objective
     */
    boolean isHere(SlopeSizes sizes, Feasibility feasibility, double rounding) {
        double worth = 0;
        for (int j = 0; j < point.length; j++) {
            worth = Math.max(worth, startSlopes[j] * Math.abs(problem.x[j] - start[j]));
        }
        boolean anyFar = false;
        boolean anyGone = false;
        for (int j = 0; j < point.length; j++) {
            double way = problem.x[j] - start[j];
            double further = problem.x[j] + way;
            double startSize =
                    Math.max(Math.abs(start[j]), problem.startScales().variables[j] / problem.scales().variables[j]);
            double threshold = startSlopes[j] > 0 ? GONE * startSlopes[j] : WORTHLESS * worth / Math.abs(way);
            boolean free = way != 0 && further > problem.lower[j] && further < problem.upper[j];
            boolean far = free && Math.abs(way) > Excursion.FAR * startSize;
            boolean gone = free && sizes.ownTerms(j) < threshold;
            anyFar |= far;
            anyGone |= gone;
            thresholds[j] = gone ? threshold : 0;
            point[j] = far || gone ? further : problem.x[j];
        }
        return (anyFar || anyGone) && isNoWorse(feasibility, rounding) && (anyFar || slopesFaded());
    }

    private boolean isNoWorse(Feasibility feasibility, double rounding) {
        double[] values = problem.valuesAt(point);
        boolean noWorse = values[problem.constraintCount] <= problem.objective() + rounding;
        for (int i = 0; i < problem.constraintCount; i++) {
            // The row's terms may double on the way, and with them the violation that was accepted.
            noWorse &= violation(i, values[i]) <= 2 * (violation(i, problem.values[i]) + feasibility.rounding(i));
        }
        return noWorse;
    }

    private double violation(int row, double value) {
        return Math.max(0, Math.max(problem.rowLower[row] - value, value - problem.rowUpper[row]));
    }

    /** Bisects the way back to the start, in its logarithm. */
    private boolean slopesFaded() {
        double present = NEAREST;
        double gone = 1;
        if (!(slopeLeft(present) > 1)) {
            return false; // It was other variables that took the slopes away, or the rows are idle.
        }
        while (gone > (1 + BEFORE) * present) {
            double middle = Math.sqrt(present * gone);
            if (slopeLeft(middle) > 1) {
                present = middle;
            } else {
                gone = middle;
            }
        }
        return slopeLeft((1 - BEFORE) * present) < MUCH_LARGER;
    }

    /** Returns the largest term in a suspect's slope, over its threshold, at a share of their way from the start. */
    private double slopeLeft(double share) {
        Arrays.setAll(point, j -> thresholds[j] > 0 ? start[j] + share * (problem.x[j] - start[j]) : problem.x[j]);
        entries = entries.length > 0 ? entries : new double[problem.jacobian.length];
        if (!problem.probe(point, entries)) {
            return Double.POSITIVE_INFINITY;
        }
        double largest = 0;
        for (int i = 0; i <= multipliers.length; i++) {
            double weight = i < multipliers.length ? multipliers[i] : 1;
            for (int k = problem.jacobianPattern.start[i]; k < problem.jacobianPattern.start[i + 1]; k++) {
                double threshold = thresholds[problem.jacobianPattern.columns[k]];
                largest = threshold > 0 ? Math.max(largest, Math.abs(weight * entries[k]) / threshold) : largest;
            }
        }
        return largest;
    }
}
