package org.karush.nlp.method.lagrange;

import static org.karush.nlp.numeric.active.ActiveSet.FREE;

import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.StoppingTest;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.numeric.active.ActiveSet;
import org.karush.nlp.numeric.active.ActiveSystem;
import org.karush.nlp.numeric.active.NewtonStep;
import org.karush.nlp.numeric.active.Rows;
import org.karush.nlp.numeric.active.Saddles;

/** Leaves a KKT point that is a saddle or a maximum, where Newton's method is content to stay. */
final class SaddleEscape {
    /** A price counts as zero below this share of the gradient. */
    private static final double NEGLIGIBLE = 1e-7;

    /** The first and the last step that are tried, relative to the size of the variables. */
    private static final double LONGEST = 0.5;

    private static final double SHORTEST = 1e-4;

    /** A step must gain this share of curvature × length², a fifth of what the model promises. */
    private static final double GAIN_SHARE = 0.1;

    /** It must also gain this share of the Lagrangian, which is more than rounding could. */
    private static final double VISIBLE_GAIN = 1e-9;

    private final SmoothProblem problem;
    private final ActiveSystem system;
    private final StoppingTest test;
    private final Outcome point;

    SaddleEscape(LagrangeNewtonSolver solver, Outcome point) {
        problem = solver.problem;
        system = solver.system();
        test = solver.test();
        this.point = point;
    }

    /** Leaves the problem differentiated at a nearby point where the Lagrangian is lower, or returns false. */
    boolean leave() {
        if (!(problem.evaluate(point.x) && problem.differentiate())) {
            return false;
        }
        system.loadCurvature(point.y);
        double[] direction = new double[problem.variableCount];
        double curvature = Saddles.mostNegativeCurvature(system, pricedBounds(), direction);
        if (curvature == 0) {
            return false;
        }
        double level = lagrangian();
        double[] step = new double[direction.length];
        double[] x = new double[direction.length];
        for (double length = LONGEST; length > SHORTEST; length /= 2) {
            double wanted = Math.min(GAIN_SHARE * curvature * length * length, -VISIBLE_GAIN * Math.abs(level));
            for (int side = 1; side >= -1; side -= 2) {
                for (int j = 0; j < step.length; j++) {
                    step[j] = side * length * direction[j];
                }
                NewtonStep.advance(problem, point.x, step, x);
                if (problem.evaluate(x) && lagrangian() - level < wanted && keepsFreeRows()) {
                    return problem.differentiate();
                }
            }
        }
        return false;
    }

    /** Whether a variable could leave its bound for nothing, at the point that was last measured. */
    static boolean isCostlessBound(SmoothProblem problem, StoppingTest test, int j) {
        return problem.lower[j] < problem.upper[j]
                && Math.abs(test.reducedGradient[j]) < NEGLIGIBLE * test.gradientScale;
    }

    static boolean isCostlessRow(SmoothProblem problem, StoppingTest test, double[] y, int i) {
        return problem.rowLower[i] < problem.rowUpper[i]
                && Math.abs(y[i]) * Rows.size(problem, i) < NEGLIGIBLE * test.gradientScale;
    }

    /** Returns the bounds that it would cost something to leave. */
    private ActiveSet pricedBounds() {
        test.measure(point.y);
        ActiveSet set = ActiveSet.at(problem, test, point.y);
        for (int j = 0; j < problem.variableCount; j++) {
            if (isCostlessBound(problem, test, j)) {
                set.variables[j] = FREE;
            }
        }
        for (int i = 0; i < problem.constraintCount; i++) {
            if (isCostlessRow(problem, test, point.y, i)) {
                set.rows[i] = FREE;
            }
        }
        return set;
    }

    private boolean keepsFreeRows() {
        for (int i = 0; i < problem.constraintCount; i++) {
            double lower = problem.rowLower[i];
            double upper = problem.rowUpper[i];
            boolean free = point.y[i] == 0 && lower < upper;
            if (free && StoppingTest.violation(problem.values[i], lower, upper) > StoppingTest.CONTRACT) {
                return false;
            }
        }
        return true;
    }

    private double lagrangian() {
        return problem.objective() - Vectors.dot(point.y, problem.values);
    }
}
