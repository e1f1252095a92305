package org.karush.nlp.numeric;

import org.karush.core.Status;

/**
 * Tells whether rounding in the gradient could have faked an optimum. Newton's method can wander for hundreds of steps
 * among points that differ only by rounding, and its best one is then merely the luckiest. Over a few units in the last
 * place the true gradient is linear, so its second difference there is a sample of the noise.
 */
public final class Noise {
    /** An error that is clearly inside the promise after so few iterations is not luck's doing. */
    private static final int FEW_ITERATIONS = 100;

    private Noise() {}

    /** Returns the outcome of so many iterations, but as stalled if it is an optimum that noise swamps. */
    public static Outcome unlessLucky(Outcome outcome, SmoothProblem problem, int iterations) {
        boolean lucky = outcome.status == Status.OPTIMAL && swamps(outcome, problem, iterations);
        return lucky ? outcome.withStatus(Status.STALLED) : outcome;
    }

    /** Leaves the problem at some point near the optimum. */
    static boolean swamps(Outcome optimum, SmoothProblem problem, int iterations) {
        StoppingTest test = new StoppingTest(problem, Units.ordinary(problem));
        problem.moveTo(optimum.x);
        test.measure(optimum.y);
        if (test.stationarity <= StoppingTest.CLEARLY_INSIDE && iterations <= FEW_ITERATIONS) {
            return false;
        }
        double[] centre = test.reducedGradient.clone();
        double[] allowed = allowedErrors(problem, optimum.y);
        double[] bend = new double[centre.length];
        double[] nudge = new double[centre.length];
        double[] point = new double[centre.length];
        for (int j = 0; j < nudge.length; j++) {
            double x = optimum.x[j];
            double length = (3 + j % 5) * Math.ulp(x);
            nudge[j] = x - length > problem.lower[j] && x + length < problem.upper[j] ? length : 0;
        }
        for (int side = -1; side <= 1; side += 2) {
            for (int j = 0; j < point.length; j++) {
                point[j] = optimum.x[j] + side * nudge[j];
            }
            if (!problem.moveTo(point)) {
                return false;
            }
            test.measure(optimum.y);
            for (int j = 0; j < point.length; j++) {
                bend[j] += test.reducedGradient[j] - centre[j];
            }
        }
        for (int j = 0; j < bend.length; j++) {
            if (nudge[j] != 0 && Math.abs(bend[j]) / 2 > allowed[j]) {
                return true;
            }
        }
        return false;
    }

    /** Returns the error that the promise lets each entry of the Lagrangian's gradient have. */
    private static double[] allowedErrors(SmoothProblem problem, double[] y) {
        double[] allowed = new double[problem.variableCount];
        int[] start = problem.jacobianPattern.start;
        for (int i = 0; i < y.length; i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                allowed[problem.jacobianPattern.columns[k]] += 1e-4 * Math.abs(y[i] * problem.jacobian[k]);
            }
        }
        double scale = Math.max(1, Vectors.maxNorm(problem.gradient));
        for (int j = 0; j < allowed.length; j++) {
            allowed[j] = StoppingTest.PROMISE * Math.max(scale, allowed[j]);
        }
        return allowed;
    }
}
