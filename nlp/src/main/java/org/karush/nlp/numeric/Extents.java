package org.karush.nlp.numeric;

/**
 * The length against which each variable's errors are measured.
 *
 * <p>A variable's size would do, but a temperature in kelvins or a date is large and varies little. So the extent is
 * how far the variable has travelled from the user's start, kept between its size and a thousandth of that, and never
 * more than the width of its box.
 */
final class Extents {
    private static final double LEAST_SHARE = 1e-3;

    /** 0 for a fixed variable. */
    final double[] values;

    private final SmoothProblem problem;
    /** The user's start, within the bounds. */
    final double[] start;

    private final double[] travelled;

    Extents(SmoothProblem problem) {
        this.problem = problem;
        start = problem.scales().scaledPoint(problem.model.startInsideBounds());
        travelled = new double[start.length];
        values = new double[start.length];
    }

    /** Returns how far a variable is from a bound, beyond rounding, as a share of its extent. */
    double relativeGap(int variable, boolean fromLower) {
        double x = problem.x[variable];
        double distance = (fromLower ? x - problem.lower[variable] : problem.upper[variable] - x)
                - 4 * Vectors.EPSILON * Math.abs(x);
        return distance > 0 ? distance / values[variable] : 0;
    }

    /** Takes in the problem's current point. */
    void update() {
        for (int j = 0; j < values.length; j++) {
            double x = problem.x[j];
            travelled[j] = Vectors.larger(travelled[j], Math.abs(x - start[j]));
            double size = Math.abs(x) > 1 ? Math.abs(x) : 1;
            double extent = Vectors.clamp(travelled[j], LEAST_SHARE * size, size);
            double width = problem.upper[j] - problem.lower[j];
            values[j] = width < extent ? width : extent;
        }
    }
}
