package org.karush.nlp.transform;

import org.jspecify.annotations.Nullable;
import org.karush.nlp.numeric.Scales;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.StartingPoints;
import org.karush.nlp.numeric.Vectors;

/**
 * Chooses units in which every variable, row and the objective has a size near 1, from a point, the bounds and the
 * derivatives there.
 *
 * <p>The evidence of a size is good only to a few powers of ten. The unit that the model was written in is evidence
 * too, and the only sign that a family of variables belongs together. So each unit is the nearest to the written one
 * that the evidence allows.
 */
public final class Scaling {
    /** How the evidence is weighed. */
    public enum Policy {
        /** A variable with a huge price is taken to stay small, as a penalty does. */
        USUAL,
        /**
         * A variable is as large as its rows ask, whatever its price. Flat rows are all made equally steep, since the
         * way to the rows is a narrow valley if they are weighted unevenly.
         */
        ROWS_FIRST,
        /**
         * The units make all curvatures equal, whatever was written. Steepest descent needs that, where Newton's method
         * does not.
         */
        EVEN
    }

    /** A variable's value should be between these multiples of its unit. */
    private static final double LEAST_VALUE = 1e-2;

    private static final double LARGEST_VALUE = 1e3;

    /** The same for a reach, which is often far below the size. */
    private static final double LEAST_REACH = 1e-4;

    private static final double LARGEST_REACH = 1e2;

    /**
     * A function's unit stays if its steepest slope is between these. The last is gmax of Wächter and Biegler (2006,
     * section 3.8).
     */
    private static final double FLATTEST = 1e-3;

    private static final double STEEPEST = 100;

    /** Units stay so far inside the range of doubles that products of two are safe. */
    private static final int LARGEST_EXPONENT = 480;

    /** A row is often flat at the start and steep later, so it is given more room. */
    private static final double FLATTEST_ROW = 1e-4;

    /** A flat function is looked at a whole size away, or where it is undefined there, at these shares of that. */
    private static final double PROBE_FALL = 1e-2;

    private static final double NEAREST_PROBE = 1e-5;

    /** A variable on a bound has a penalty's price if the objective can afford only this share of its size. */
    private static final double PENALTY = 1e-3;

    /** A start where the model is undefined is first moved this far inside its bounds. */
    private static final double PUSH_FROM_POLES = 1e-2;

    private final SmoothProblem problem;
    private final Policy policy;
    private final Scales scales;

    private Scaling(SmoothProblem problem, Policy policy) {
        this.policy = policy;
        this.problem = problem;
        scales = Scales.asWritten(problem.variableCount, problem.constraintCount);
    }

    /**
     * Rescales a problem for an attempt, and leaves it differentiated at the start moved inside the bounds. Returns
     * false if no point is found where it is defined.
     *
     * @param start in the user's units
     * @param push see {@link StartingPoints#inside}
     * @param curvature whether second derivatives may be taken
     */
    public static boolean enter(SmoothProblem problem, double[] start, double push, Policy policy, boolean curvature) {
        Scaling scaling = new Scaling(problem, policy);
        double[] defined = scaling.sizeVariables(start, curvature);
        if (defined == null) {
            return false;
        }
        problem.rescale(scaling.scales);
        if (!StartingPoints.enter(problem, scaling.scales.scaledPoint(defined), push)) {
            return false;
        }
        Scales scales = new Scales(scaling.scales.variables, scaling.functionUnits());
        if (!scales.sameAs(scaling.scales)) {
            problem.rescale(scales);
        }
        return problem.moveTo(problem.x);
    }

    /**
     * Sets the variables' units, and returns the start or a point near it where the problem is defined; null if none is
     * found.
     */
    private double @Nullable [] sizeVariables(double[] start, boolean curvature) {
        double[] x = new double[start.length];
        problem.rescale(Scales.asWritten(problem.variableCount, problem.constraintCount));
        for (int j = 0; j < x.length; j++) {
            x[j] = Vectors.clamp(start[j], problem.lower[j], problem.upper[j]);
            scales.variables[j] = unit(j, Math.abs(x[j]), LEAST_VALUE, LARGEST_VALUE);
        }
        if (!problem.moveTo(x)) {
            Scales written = problem.scales();
            problem.rescale(scales);
            if (!StartingPoints.enter(problem, scales.scaledPoint(x), PUSH_FROM_POLES)) {
                return null;
            }
            x = scales.userPoint(problem.x);
            problem.rescale(written);
            if (!problem.moveTo(x)) {
                return x; // Only the scaled derivatives are within the range of doubles.
            }
        }
        Sizes sizes = new Sizes(problem, policy == Policy.ROWS_FIRST, curvature);
        for (int j = 0; j < x.length; j++) {
            double size = sizes.found[j];
            double affordable = STEEPEST * sizes.objectiveAmount() / Math.abs(problem.gradient[j]);
            if (policy == Policy.USUAL && sizes.isPressed(j) && affordable > 0 && affordable < PENALTY * size) {
                size = affordable;
            }
            double reach = Double.isFinite(sizes.curvatureReaches[j]) ? sizes.curvatureReaches[j] : size;
            scales.variables[j] = policy == Policy.EVEN
                    ? unit(j, reach, 1, 1)
                    : sizes.firstHand[j]
                            ? unit(j, size, LEAST_VALUE, LARGEST_VALUE)
                            : unit(j, size, LEAST_REACH, LARGEST_REACH);
        }
        return x;
    }

    /** Returns a variable's unit, given evidence of its size or 0, and the range in which that should lie. */
    private double unit(int j, double size, double least, double largest) {
        double width = problem.model.variableBounds.upper[j] - problem.model.variableBounds.lower[j];
        if (problem.model.variableSizes[j] > 0) {
            return powerOfTwo(problem.model.variableSizes[j]);
        }
        double unit = size > 0 ? Vectors.clamp(1, size / largest, size / least) : 1;
        return width > 0 ? powerOfTwo(Math.min(unit, width / LEAST_VALUE)) : 1;
    }

    /** Sizes the functions by their slopes at the current point, where only the variables are scaled. */
    private double[] functionUnits() {
        int m = problem.constraintCount;
        double[] slopes = new double[m + 1];
        growToSlopes(problem.jacobian, slopes);
        boolean anyFlat = false;
        for (int i = 0; i <= m; i++) {
            anyFlat |= slopes[i] < flattest(i) && !problem.isAffine(i);
        }
        // A slope that is tiny here may only mean that the point is nearly stationary.
        double[] elsewhere = slopes.clone();
        double[] entries = new double[anyFlat ? problem.jacobian.length : 0];
        for (double reach = 1; anyFlat && reach >= NEAREST_PROBE; reach *= PROBE_FALL) {
            double[] point = problem.x.clone();
            StartingPoints.scatter(problem, point, reach, 1);
            if (problem.probe(point, entries)) {
                growToSlopes(entries, elsewhere);
                break;
            }
        }
        double[] units = new double[m + 1];
        for (int i = 0; i <= m; i++) {
            double given = i < m ? problem.model.constraintSizes[i] : 0;
            double unit = slopes[i] > STEEPEST
                    ? slopes[i] / STEEPEST
                    : elsewhere[i] > 0 && elsewhere[i] < flattest(i) ? elsewhere[i] : 1;
            units[i] = powerOfTwo(given > 0 ? given : unit);
        }
        return units;
    }

    private double flattest(int function) {
        return function < problem.constraintCount ? (policy == Policy.ROWS_FIRST ? 1 : FLATTEST_ROW) : FLATTEST;
    }

    private void growToSlopes(double[] entries, double[] slopes) {
        int[] start = problem.jacobianPattern.start;
        for (int i = 0; i < slopes.length; i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                int j = problem.jacobianPattern.columns[k];
                if (Math.abs(entries[k]) > slopes[i] && problem.lower[j] < problem.upper[j]) {
                    slopes[i] = Math.abs(entries[k]);
                }
            }
        }
    }

    private static double powerOfTwo(double size) {
        int exponent = Math.getExponent(size * Math.sqrt(2));
        return Math.scalb(1.0, Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, exponent)));
    }
}
