package org.karush.nlp.method.descent;

import java.util.Arrays;
import org.karush.nlp.numeric.LineRule;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.numeric.active.ActiveSet;
import org.karush.nlp.numeric.active.ActiveSystem;
import org.karush.nlp.numeric.active.Saddles;

/** Newton's direction from the sparse Hessian, shifted until its inertia shows that it is positive definite. */
final class Newton implements DirectionRule {
    private static final double[] NO_ROWS = {};

    /** A step is cut to this many times the size of the point, since a flat model says little about its length. */
    private static final double LONGEST = 1e3;

    private final SmoothProblem problem;
    private final ActiveSystem system;
    private final ActiveSet nothingHeld;
    private double lastShift;

    Newton(SmoothProblem problem, int threads, Monitor monitor) {
        this.problem = problem;
        system = new ActiveSystem(problem, threads, monitor.deadline());
        nothingHeld = new ActiveSet(problem);
    }

    @Override
    public void compute(double[] direction) {
        system.loadCurvature(NO_ROWS);
        Arrays.fill(direction, 0);
        if (!system.factor(nothingHeld, 0)) {
            double size = system.curvatureSize() > 0 ? system.curvatureSize() : Vectors.maxNorm(problem.gradient);
            double shift = lastShift > 0 ? lastShift / 4 : 1e-4 * size;
            while (!system.factor(nothingHeld, shift)) {
                shift = Math.max(4 * shift, 1e-16 * size);
                if (!(shift > 0 && shift < 1e16 * size)) {
                    return;
                }
            }
            lastShift = shift;
        }
        system.solve(problem.gradient, NO_ROWS, direction, NO_ROWS);
        double excess = Vectors.maxNorm(direction) / (LONGEST * Math.max(LONGEST, Vectors.maxNorm(problem.x)));
        for (int j = 0; j < direction.length && excess > 1; j++) {
            direction[j] /= excess;
        }
    }

    @Override
    public double foresee(double[] step) {
        system.loadCurvature(NO_ROWS);
        return Double.isNaN(Saddles.leastShift(system, nothingHeld, 0)) ? 0 : system.foresee(NO_ROWS, step);
    }

    @Override
    public LineRule usualStepRule() {
        return Bracketing.USUAL_ARMIJO;
    }

    @Override
    public double leastCurvature(double[] direction) {
        system.loadCurvature(NO_ROWS);
        return Saddles.leastCurvature(system, nothingHeld, direction);
    }
}
