package org.karush.nlp.method.simplex;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.lp.LinearProgram;
import org.karush.lp.LpSolution;
import org.karush.nlp.numeric.Errors;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Rows;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;

/**
 * Recognises an unbounded problem without walking out along its ray, where rounding in the rows soon hides the gain of
 * every step. A linear program finds the best ray of the linearised problem, and the true functions are sampled on it.
 */
public final class Recession {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** The samples go to this multiple of the point's size. */
    private static final double FARTHEST = 1e20;

    private Recession() {}

    /** Returns a ray from the current point, which must be feasible, or null. The problem is left as it was. */
    public static double @Nullable [] ray(SmoothProblem problem, Monitor monitor) {
        double[] ray = linearRay(problem, monitor);
        if (ray == null) {
            return null;
        }
        double[] origin = problem.x.clone();
        boolean endless = keepsFalling(problem, origin, ray);
        problem.moveTo(origin);
        return endless ? ray : null;
    }

    /** Returns a point within the bounds that meets the rows as linearised at the current point, or null. */
    public static double @Nullable [] linearlyFeasiblePoint(SmoothProblem problem, Monitor monitor) {
        LinearProgram rows = new LinearProgram();
        for (int j = 0; j < problem.variableCount; j++) {
            rows.addVariable("x" + j, problem.lower[j], problem.upper[j], 0);
        }
        for (int i = 0; i < problem.constraintCount; i++) {
            double offset =
                    problem.isAffine(i) ? problem.constant(i) : problem.values[i] - Rows.dot(problem, i, problem.x);
            addRow(rows, problem, i, problem.rowLower[i] - offset, problem.rowUpper[i] - offset);
        }
        LpSolution found = solve(rows, monitor);
        return found.status() == Status.OPTIMAL ? found.values() : null;
    }

    /** Whether each row is met, as nearly as the size of its terms allows. The problem must be differentiated. */
    public static boolean isFeasibleToRounding(SmoothProblem problem) {
        for (int i = 0; i < problem.constraintCount; i++) {
            double excess = Math.max(problem.rowLower[i] - problem.values[i], problem.values[i] - problem.rowUpper[i]);
            if (excess > Errors.ACCEPTABLE + 100 * Vectors.EPSILON * Rows.termSizes(problem, i)) {
                return false;
            }
        }
        return true;
    }

    private static double @Nullable [] linearRay(SmoothProblem problem, Monitor monitor) {
        LinearProgram cone = new LinearProgram();
        double steepness = Math.max(Vectors.maxNorm(problem.gradient), Double.MIN_NORMAL);
        for (int j = 0; j < problem.variableCount; j++) {
            cone.addVariable(
                    "d" + j,
                    Double.isFinite(problem.lower[j]) ? 0 : -1,
                    Double.isFinite(problem.upper[j]) ? 0 : 1,
                    problem.gradient[j] / steepness);
        }
        for (int i = 0; i < problem.constraintCount; i++) {
            addRow(
                    cone,
                    problem,
                    i,
                    Double.isFinite(problem.rowLower[i]) ? 0 : -INFINITY,
                    Double.isFinite(problem.rowUpper[i]) ? 0 : INFINITY);
        }
        LpSolution best = solve(cone, monitor);
        if (best.status() != Status.OPTIMAL || best.objective() > -1e-9) {
            return null;
        }
        double[] ray = best.values();
        for (int j = 0; j < ray.length; j++) {
            ray[j] = Math.abs(ray[j]) < 1e-12 ? 0 : Vectors.clamp(ray[j], cone.lower(j), cone.upper(j));
        }
        return ray;
    }

    private static void addRow(LinearProgram program, SmoothProblem problem, int row, double lower, double upper) {
        int[] start = problem.jacobianPattern.start;
        program.addRow(
                "c" + row,
                lower,
                upper,
                Arrays.copyOfRange(problem.jacobianPattern.columns, start[row], start[row + 1]),
                Arrays.copyOfRange(problem.jacobian, start[row], start[row + 1]));
    }

    private static LpSolution solve(LinearProgram program, Monitor monitor) {
        long pivots = 1000 + 2L * (program.variableCount() + program.rowCount());
        return program.solve(SimplexRoute.timed(monitor).iterationLimit(pivots).build());
    }

    /**
     * Whether every sample is feasible, and gains at least half of what the slope promises. They begin at a typical
     * size even if the origin is far out, since rounding can hide a row's violation from the distant ones.
     */
    private static boolean keepsFalling(SmoothProblem problem, double[] origin, double[] ray) {
        double level = problem.objective();
        double slope = Vectors.dot(problem.gradient, ray);
        double size = Math.max(1, Vectors.maxNorm(origin));
        double[] point = new double[origin.length];
        for (double length = 1; length <= FARTHEST * size; length *= 10) {
            for (int j = 0; j < point.length; j++) {
                point[j] = origin[j] + length * ray[j];
            }
            if (!problem.moveTo(point)
                    || !isFeasibleToRounding(problem)
                    || (length >= size && !(problem.objective() - level < slope * length / 2))) {
                return false;
            }
        }
        return true;
    }
}
