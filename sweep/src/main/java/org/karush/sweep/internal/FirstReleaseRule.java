package org.karush.sweep.internal;

import java.util.Arrays;
import org.karush.ad.graph.Interpreter;
import org.karush.core.Status;
import org.karush.core.internal.DoubleList;
import org.karush.core.internal.IntList;
import org.karush.core.internal.Tolerance;
import org.karush.lp.LinearProgram;
import org.karush.nlp.problem.Bounds;
import org.karush.nlp.problem.Problem;

/**
 * What release 0.1.0 called optimal: errors within 1e-6, with floors of 1 and one scale for the whole gradient. In
 * awkward units wrong points pass that. A file that holds one was still written for this model, and must open.
 */
final class FirstReleaseRule {
    /** That release also gave large multipliers some room. */
    private static final double STATIONARITY = 10 * Tolerance.PROMISED;

    private FirstReleaseRule() {}

    static boolean isFeasible(Problem problem, double[] x) {
        double[] bodies = problem.interpreter().evaluate(x, problem.parameters);
        return meets(problem.variableBounds, x) && meets(problem.constraintBounds, bodies);
    }

    /** The file holds no duals, so a linear program decides whether any would do. */
    static boolean isOptimal(Problem problem, double[] x) {
        int m = problem.constraintCount();
        Interpreter interpreter = problem.interpreter();
        double[] bodies = interpreter.evaluate(x, problem.parameters);
        double[] gradient = new double[x.length];
        interpreter.sparseGradient(m, (j, slope) -> gradient[j] = problem.sense.sign() * slope);
        double allowed = STATIONARITY * Arrays.stream(gradient).map(Math::abs).reduce(1, Math::max);
        if (!isFeasible(problem, x) || !Double.isFinite(allowed)) {
            return false;
        }
        LinearProgram duals = new LinearProgram();
        IntList[] rows = new IntList[x.length];
        DoubleList[] slopes = new DoubleList[x.length];
        Arrays.setAll(rows, j -> new IntList());
        Arrays.setAll(slopes, j -> new DoubleList());
        Bounds limits = problem.constraintBounds;
        for (int i = 0; i < m; i++) {
            int row = i;
            duals.addVariable(
                    "y" + i,
                    -allowed / distance(limits.upper[i], -1, bodies[i]),
                    allowed / distance(limits.lower[i], 1, bodies[i]),
                    0);
            interpreter.sparseGradient(i, (j, slope) -> {
                rows[j].add(row);
                slopes[j].add(slope);
            });
        }
        Bounds box = problem.variableBounds;
        for (int j = 0; j < x.length; j++) {
            duals.addRow(
                    "x" + j,
                    gradient[j] - allowed / distance(box.lower[j], 1, x[j]),
                    gradient[j] + allowed / distance(box.upper[j], -1, x[j]),
                    rows[j].toArray(),
                    slopes[j].toArray());
        }
        return duals.solve().status() == Status.OPTIMAL;
    }

    private static boolean meets(Bounds bounds, double[] values) {
        for (int k = 0; k < bounds.lower.length; k++) {
            double nearest = Math.min(Math.max(values[k], bounds.lower[k]), bounds.upper[k]);
            if (!(Math.abs(values[k] - nearest) <= Tolerance.PROMISED * Math.max(1, Math.abs(nearest)))) {
                return false;
            }
        }
        return true;
    }

    /** Returns how far a value is inside a bound, relative to it and at most 1. The side is 1 for a lower bound. */
    private static double distance(double bound, int side, double value) {
        return Double.isFinite(bound)
                ? Math.min(1, Math.max(0, side * (value - bound)) / Math.max(1, Math.abs(bound)))
                : 1;
    }
}
