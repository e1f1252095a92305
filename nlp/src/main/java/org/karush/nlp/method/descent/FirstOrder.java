package org.karush.nlp.method.descent;

import java.util.Arrays;
import java.util.function.BinaryOperator;
import org.karush.nlp.numeric.LineRule;
import org.karush.nlp.numeric.Scales;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;

/** The directions that know nothing of curvature. */
final class FirstOrder {
    private FirstOrder() {}

    /** Returns an entry of the negated gradient, either the scaled problem's or the user's own, as a scaled move. */
    private static double downhill(SmoothProblem problem, int j, boolean asWritten) {
        double unit = problem.scales().variables[j];
        return asWritten ? -problem.gradient[j] * (problem.scales().objective() / unit) / unit : -problem.gradient[j];
    }

    /** The negated gradient. */
    record Steepest(SmoothProblem problem, boolean asWritten) implements DirectionRule {
        @Override
        public void compute(double[] direction) {
            for (int j = 0; j < direction.length; j++) {
                direction[j] = downhill(problem, j, asWritten);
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
        private final boolean asWritten;
        private int last = -1;

        Coordinate(SmoothProblem problem, boolean asWritten) {
            this.asWritten = asWritten;
            this.problem = problem;
        }

        @Override
        public void compute(double[] direction) {
            double negligible = 1e-8 * Vectors.maxNorm(problem.gradient);
            do {
                last = (last + 1) % direction.length;
            } while (Math.abs(problem.gradient[last]) < negligible);
            Arrays.fill(direction, 0);
            direction[last] = downhill(problem, last, asWritten);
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
            Scales scales = problem.scales();
            double[] gradient = new double[direction.length];
            Arrays.setAll(gradient, j -> problem.gradient[j] * (scales.objective() / scales.variables[j]));
            double[] given = code.apply(scales.userPoint(problem.x), gradient);
            if (given.length != direction.length) {
                throw new IllegalArgumentException("the supplied direction has " + given.length
                        + " entries, but the model has " + direction.length + " variables");
            }
            Vectors.copy(scales.scaledPoint(given), direction);
        }

        @Override
        public LineRule usualStepRule() {
            return Bracketing.USUAL_WOLFE;
        }
    }
}
