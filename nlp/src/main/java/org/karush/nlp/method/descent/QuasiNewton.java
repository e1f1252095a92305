package org.karush.nlp.method.descent;

import java.util.Arrays;
import org.karush.nlp.numeric.LineRule;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;

/**
 * Directions from an estimate H of the inverse Hessian, learnt from each step s and the change y in the gradient over
 * it (Nocedal and Wright, Numerical Optimization, 2006, chapters 6 and 7). A pair without positive curvature, which the
 * Wolfe rules never give, is skipped.
 */
abstract class QuasiNewton implements DirectionRule {
    private final SmoothProblem problem;
    private final double[] step;
    private final double[] gradientChange;
    private boolean started;
    private int pairs;

    QuasiNewton(SmoothProblem problem) {
        this.problem = problem;
        step = new double[problem.variableCount];
        gradientChange = new double[problem.variableCount];
    }

    /** Takes in a pair with sᵀy = {@code curvature}, after {@code earlier} others. */
    abstract void learn(double[] s, double[] y, double curvature, int earlier);

    /** Sets {@code direction} to −H g, after {@code count} pairs. */
    abstract void apply(double[] gradient, double[] direction, int count);

    @Override
    public final void compute(double[] direction) {
        if (started) {
            for (int j = 0; j < step.length; j++) {
                step[j] = problem.x[j] - step[j];
                gradientChange[j] = problem.gradient[j] - gradientChange[j];
            }
            double curvature = Vectors.dot(step, gradientChange);
            if (curvature > 1e-14 * Math.sqrt(Vectors.dot(step, step) * Vectors.dot(gradientChange, gradientChange))) {
                learn(step, gradientChange, curvature, pairs++);
            }
        }
        started = true;
        Vectors.copy(problem.x, step);
        Vectors.copy(problem.gradient, gradientChange);
        if (pairs > 0) {
            apply(problem.gradient, direction, pairs);
        } else {
            double scale = Math.max(1, Vectors.maxNorm(problem.gradient));
            for (int j = 0; j < direction.length; j++) {
                direction[j] = -problem.gradient[j] / scale;
            }
        }
    }

    @Override
    public final LineRule usualStepRule() {
        return Bracketing.USUAL_WOLFE;
    }

    @Override
    public final void forget() {
        pairs = 0;
    }

    /** Keeps H as a dense matrix (equation 6.17, starting from 6.20). */
    static final class Full extends QuasiNewton {
        private final double[][] inverse;
        private final double[] image;

        Full(SmoothProblem problem) {
            super(problem);
            inverse = new double[problem.variableCount][problem.variableCount];
            image = new double[problem.variableCount];
        }

        @Override
        void learn(double[] s, double[] y, double curvature, int earlier) {
            if (earlier == 0) {
                double scale = curvature / Vectors.dot(y, y);
                for (int i = 0; i < s.length; i++) {
                    Arrays.fill(inverse[i], 0);
                    inverse[i][i] = scale;
                }
            }
            for (int i = 0; i < s.length; i++) {
                image[i] = Vectors.dot(inverse[i], y) / curvature;
            }
            double stretch = (1 + Vectors.dot(y, image)) / curvature;
            for (int i = 0; i < s.length; i++) {
                addMultiple(stretch * s[i] - image[i], s, inverse[i]);
                addMultiple(-s[i], image, inverse[i]);
            }
        }

        @Override
        void apply(double[] gradient, double[] direction, int count) {
            for (int i = 0; i < direction.length; i++) {
                direction[i] = -Vectors.dot(inverse[i], gradient);
            }
        }
    }

    /** Keeps only the last few pairs, and applies H by the two-loop recursion (algorithm 7.4). */
    static final class Limited extends QuasiNewton {
        private static final int MEMORY = 10;

        private final double[][] steps;
        private final double[][] changes;
        private final double[] curvatures = new double[MEMORY];
        private final double[] shares = new double[MEMORY];
        private double scale;

        Limited(SmoothProblem problem) {
            super(problem);
            steps = new double[MEMORY][problem.variableCount];
            changes = new double[MEMORY][problem.variableCount];
        }

        @Override
        void learn(double[] s, double[] y, double curvature, int earlier) {
            Vectors.copy(s, steps[earlier % MEMORY]);
            Vectors.copy(y, changes[earlier % MEMORY]);
            curvatures[earlier % MEMORY] = curvature;
            scale = curvature / Vectors.dot(y, y);
        }

        @Override
        void apply(double[] gradient, double[] direction, int count) {
            int oldest = Math.max(0, count - MEMORY);
            Vectors.copy(gradient, direction);
            for (int pair = count - 1; pair >= oldest; pair--) {
                int k = pair % MEMORY;
                shares[k] = Vectors.dot(steps[k], direction) / curvatures[k];
                addMultiple(-shares[k], changes[k], direction);
            }
            for (int j = 0; j < direction.length; j++) {
                direction[j] *= -scale;
            }
            for (int pair = oldest; pair < count; pair++) {
                int k = pair % MEMORY;
                addMultiple(-shares[k] - Vectors.dot(changes[k], direction) / curvatures[k], steps[k], direction);
            }
        }
    }

    private static void addMultiple(double factor, double[] vector, double[] target) {
        for (int j = 0; j < target.length; j++) {
            target[j] += factor * vector[j];
        }
    }
}
