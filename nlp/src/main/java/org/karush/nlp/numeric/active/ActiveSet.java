package org.karush.nlp.numeric.active;

import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.StoppingTest;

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
     * Reads the set off a near solution that {@code test} has just measured. Of a bound's slack and its multiplier one
     * should be zero, and the smaller is taken to be that one.
     */
    public static ActiveSet at(SmoothProblem problem, StoppingTest test, double[] y) {
        ActiveSet set = new ActiveSet(problem);
        for (int j = 0; j < set.variables.length; j++) {
            double price = test.reducedGradient[j] / test.gradientScale;
            set.variables[j] = side(problem.x[j], problem.lower[j], problem.upper[j], price, 1);
        }
        for (int i = 0; i < set.rows.length; i++) {
            double size = Rows.size(problem, i);
            double price = y[i] * size / test.gradientScale;
            set.rows[i] = side(problem.values[i], problem.rowLower[i], problem.rowUpper[i], price, size);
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

    private static byte side(double value, double lower, double upper, double price, double unit) {
        if (lower == upper) {
            return LOWER;
        }
        double slack = price > 0 ? value - lower : upper - value;
        if (price == 0 || slack > unit * Math.abs(price)) {
            return FREE;
        }
        return price > 0 ? LOWER : UPPER;
    }
}
