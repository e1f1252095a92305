package org.karush.nlp.strategy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Interpreter;
import org.karush.nlp.problem.Problem;

/**
 * Examines the optimum of a rewritten problem for variables whose slopes have all but gone since the start. A method
 * sees to that in an objective, but rewriting has moved those slopes into rows. So the problem's own objective is tried
 * along the line from the start, before the optimum and beyond it.
 */
final class FadedSlopes {
    private static final double GONE = 1e-12;
    private static final double ROUNDING = 1e-14;

    /** A point on the way back must be better by this share of the objective. */
    private static final double PLAINLY = 1e-6;

    private static final int SAMPLES = 256;
    private static final double NEAREST = 1e-6;

    /** So many faded variables are also moved one at a time, with the others at the start. */
    private static final int MOST_ALONE = 4;

    /** Samples times nodes. */
    private static final double MOST_WORK = 2e7;

    private final Problem problem;
    private final Interpreter interpreter;
    private final double[] start;
    private final double[] x;
    private final double cost;
    private final boolean[] faded;
    private boolean any;

    /** Whether some slope has dwindled without ending, as that of max(0, x) does at a true optimum. */
    private boolean dwindled;

    FadedSlopes(Problem problem, double[] x) {
        this.problem = problem;
        this.x = x;
        start = problem.startInsideBounds();
        interpreter = problem.interpreter();
        double[] weights = new double[problem.constraintCount() + 1];
        weights[problem.constraintCount()] = 1;
        interpreter.evaluate(start, problem.parameters);
        double[] before = interpreter.gradient(weights);
        cost = problem.sense.sign() * interpreter.evaluate(x, problem.parameters)[problem.constraintCount()];
        double[] now = interpreter.gradient(weights);
        faded = new boolean[x.length];
        for (int j = 0; j < x.length; j++) {
            faded[j] = x[j] != start[j] && Math.abs(now[j]) < GONE * Math.abs(before[j]);
            any |= faded[j];
            dwindled |= faded[j] && now[j] != 0;
        }
    }

    /** Returns the best point on the way back to the start if it is plainly better: the optimum is then a plateau. */
    double @Nullable [] betterPoint() {
        double[] best = null;
        double least = cost - PLAINLY * Math.abs(cost);
        int[] alone = IntStream.range(0, x.length)
                .filter(j -> faded[j])
                .limit(MOST_ALONE)
                .toArray();
        int samples = any ? (int) Math.min(SAMPLES, MOST_WORK / problem.graph.size() / (alone.length + 1)) : 0;
        for (int line = 0; line <= alone.length; line++) {
            for (int k = 0; k < samples; k++) {
                // An overshoot may be far longer than the way to the optimum, so half the samples crowd to the start.
                double share = (double) k / samples;
                double[] onLine = at(k % 2 == 0 ? share : Math.pow(NEAREST, share));
                double[] point = line == alone.length ? onLine : at(0);
                if (line < alone.length) {
                    point[alone[line]] = onLine[alone[line]];
                }
                double there = costAt(point);
                best = there < least ? point : best;
                least = Math.min(least, there);
            }
        }
        return best;
    }

    /** Whether the faded variables can go as far again at no loss. */
    boolean isOnAsymptote() {
        return dwindled && costAt(at(2)) <= cost + ROUNDING * Math.abs(cost);
    }

    private double[] at(double way) {
        double[] point = new double[x.length];
        Arrays.setAll(point, j -> faded[j] ? start[j] + way * (x[j] - start[j]) : x[j]);
        return point;
    }

    /** Returns infinity at a point that is infeasible, or where the problem is undefined. */
    private double costAt(double[] point) {
        boolean feasible = true;
        for (int j = 0; j < point.length; j++) {
            feasible &= problem.variableBounds.lower[j] <= point[j] && point[j] <= problem.variableBounds.upper[j];
        }
        double[] values = feasible ? interpreter.evaluate(point, problem.parameters) : null;
        for (int i = 0; values != null && i < problem.constraintCount(); i++) {
            feasible &=
                    problem.constraintBounds.lower[i] <= values[i] && values[i] <= problem.constraintBounds.upper[i];
        }
        double there =
                values != null && feasible ? problem.sense.sign() * values[problem.constraintCount()] : Double.NaN;
        return Double.isNaN(there) ? Double.POSITIVE_INFINITY : there;
    }
}
