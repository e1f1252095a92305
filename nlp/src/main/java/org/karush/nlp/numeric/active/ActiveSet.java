package org.karush.nlp.numeric.active;

import org.karush.nlp.numeric.Accuracy;
import org.karush.nlp.numeric.SmoothProblem;

/** Which variables and rows are held at a bound. Each side has the sign that its multiplier should have. */
public final class ActiveSet {
    public static final byte FREE = 0;
    public static final byte LOWER = 1;
    public static final byte UPPER = -1;

    public final byte[] variables;
    public final byte[] rows;

    /** Creates the set that holds nothing. */
    public ActiveSet(SmoothProblem problem) {
        variables = new byte[problem.variableCount];
        rows = new byte[problem.constraintCount];
    }

    /**
     * Reads the set off a near solution that {@code accuracy} has just measured. Of a bound's slack and its multiplier
     * one should be zero, and the smaller is taken to be that one.
     */
    public static ActiveSet at(SmoothProblem problem, Accuracy accuracy) {
        ActiveSet set = new ActiveSet(problem);
        for (int j = 0; j < set.variables.length; j++) {
            double price = accuracy.relativePrice(j);
            set.variables[j] =
                    problem.lower[j] == problem.upper[j] ? LOWER : side(price, accuracy.relativeGap(j, price > 0));
        }
        for (int i = 0; i < set.rows.length; i++) {
            double price = accuracy.relativeMultiplier(i);
            set.rows[i] = problem.rowLower[i] == problem.rowUpper[i]
                    ? LOWER
                    : side(price, accuracy.relativeSlack(i, price > 0));
        }
        return set;
    }

    /** Returns the bound on a side. */
    public static double bound(byte side, double lower, double upper) {
        return side == LOWER ? lower : upper;
    }

    public void copyFrom(ActiveSet other) {
        System.arraycopy(other.variables, 0, variables, 0, variables.length);
        System.arraycopy(other.rows, 0, rows, 0, rows.length);
    }

    private static byte side(double price, double slack) {
        if (price == 0 || !(slack <= Math.min(1, Math.abs(price)))) {
            return FREE;
        }
        return price > 0 ? LOWER : UPPER;
    }
}
