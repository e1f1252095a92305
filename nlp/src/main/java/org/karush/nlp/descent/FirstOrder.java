package org.karush.nlp.descent;

import java.util.Arrays;
import org.karush.nlp.Direction;
import org.karush.nlp.StepRule;
import org.karush.nlp.solver.SmoothProblem;
import org.karush.nlp.solver.Vectors;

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
        public StepRule usualStepRule() {
            return StepRule.strongWolfe(1e-4, 0.9);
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
        public StepRule usualStepRule() {
            return StepRule.exact();
        }
    }

    /** The user's own. */
    record Supplied(SmoothProblem problem, Direction code) implements DirectionRule {
        @Override
        public void compute(double[] direction) {
            double[] given = code.at(problem.x.clone(), problem.gradient.clone());
            if (given.length != direction.length) {
                throw new IllegalArgumentException("the supplied direction has " + given.length
                        + " entries, but the model has " + direction.length + " variables");
            }
            Vectors.copy(given, direction);
        }

        @Override
        public StepRule usualStepRule() {
            return StepRule.strongWolfe(1e-4, 0.9);
        }
    }
}
