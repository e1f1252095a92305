package org.karush.nlp.method.descent;

import java.util.Arrays;
import java.util.function.BinaryOperator;
import org.karush.nlp.numeric.LineRule;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;

/** The directions that know nothing of curvature. */
final class FirstOrder {
    private FirstOrder() {}

    /** The negated gradient. */
    record Steepest(SmoothProblem problem) implements DirectionRule {
        @Override
        public void compute(double[] direction) {
            for (int j = 0; j < direction.length; j++) {
                direction[j] = -problem.gradient[j];
            }
        }

        @Override
        public LineRule usualStepRule() {
            return Bracketing.USUAL_WOLFE;
        }

        @Override
        public boolean isScaled() {
            return false;
        }
    }

    /** One variable at a time, in turn, passing over those whose derivative is as good as zero. */
    static final class Coordinate implements DirectionRule {
        private final SmoothProblem problem;
        private int last = -1;

        Coordinate(SmoothProblem problem) {
            this.problem = problem;
        }

        @Override
        public void compute(double[] direction) {
            double negligible = 1e-8 * Vectors.maxNorm(problem.gradient);
            do {
                last = (last + 1) % direction.length;
            } while (Math.abs(problem.gradient[last]) < negligible);
            Arrays.fill(direction, 0);
            direction[last] = -problem.gradient[last];
        }

        @Override
        public LineRule usualStepRule() {
            return new ExactSearch();
        }
    }

    /** The user's own. */
    record Supplied(SmoothProblem problem, BinaryOperator<double[]> code) implements DirectionRule {
        @Override
        public void compute(double[] direction) {
            double[] given = code.apply(problem.x.clone(), problem.gradient.clone());
            if (given.length != direction.length) {
                throw new IllegalArgumentException("the supplied direction has " + given.length
                        + " entries, but the model has " + direction.length + " variables");
            }
            Vectors.copy(given, direction);
        }

        @Override
        public LineRule usualStepRule() {
            return Bracketing.USUAL_WOLFE;
        }
    }
}
