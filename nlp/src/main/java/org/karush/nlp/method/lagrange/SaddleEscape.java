package org.karush.nlp.method.lagrange;

import static org.karush.nlp.numeric.active.ActiveSet.FREE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.nlp.numeric.Accuracy;
import org.karush.nlp.numeric.Errors;
import org.karush.nlp.numeric.Escape;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.numeric.active.ActiveSet;
import org.karush.nlp.numeric.active.ActiveSystem;
import org.karush.nlp.numeric.active.NewtonStep;
import org.karush.nlp.numeric.active.Saddles;

/** Leaves a KKT point that is a saddle or a maximum, where Newton's method is content to stay. */
final class SaddleEscape {
    /** A price counts as zero below this share of its terms. */
    private static final double NEGLIGIBLE = 1e-7;

    /** The first step that is tried, relative to the size of the variables. */
    private static final double LONGEST = 0.5;

    private final SmoothProblem problem;
    private final ActiveSystem system;
    private final Accuracy accuracy;
    private final double[] y;

    /** Prepares to leave the problem's current point, which {@code accuracy} has just measured. */
    SaddleEscape(SmoothProblem problem, ActiveSystem system, Accuracy accuracy) {
        this.problem = problem;
        this.system = system;
        this.accuracy = accuracy;
        y = accuracy.multipliers();
    }

    /**
     * Whether a set holds a bound that costs nothing, behind which a Newton step can have missed negative curvature.
     */
    boolean holdsACostlessBound(ActiveSet set) {
        for (int j = 0; j < problem.variableCount; j++) {
            if (set.variables[j] != FREE && isCostlessBound(j)) {
                return true;
            }
        }
        for (int i = 0; i < y.length; i++) {
            if (set.rows[i] != FREE && isCostlessRow(i)) {
                return true;
            }
        }
        return false;
    }

    /** Returns a nearby point where the Lagrangian is lower, or null. */
    double @Nullable [] leave() {
        double[] origin = problem.x.clone();
        system.loadCurvature(y);
        double[] direction = new double[problem.variableCount];
        double curvature = Saddles.leastCurvature(system, pricedBounds(), direction);
        double[] step = new double[direction.length];
        double[] x = new double[direction.length];
        double length = Escape.stepDown(
                along -> {
                    Arrays.setAll(step, j -> along * direction[j]);
                    NewtonStep.advance(problem, origin, step, x);
                    return problem.evaluate(x) && keepsFreeRows() ? lagrangian() : Double.NaN;
                },
                lagrangian(),
                curvature,
                LONGEST);
        return length == 0 ? null : x;
    }

    private boolean isCostlessBound(int j) {
        return problem.lower[j] < problem.upper[j] && Math.abs(accuracy.relativePrice(j)) < NEGLIGIBLE;
    }

    private boolean isCostlessRow(int i) {
        return problem.rowLower[i] < problem.rowUpper[i] && Math.abs(accuracy.relativeMultiplier(i)) < NEGLIGIBLE;
    }

    /** Returns the bounds that it would cost something to leave. */
    private ActiveSet pricedBounds() {

        ActiveSet set = ActiveSet.at(problem, accuracy);
        for (int j = 0; j < problem.variableCount; j++) {
            if (isCostlessBound(j)) {
                set.variables[j] = FREE;
            }
        }
        for (int i = 0; i < problem.constraintCount; i++) {
            if (isCostlessRow(i)) {
                set.rows[i] = FREE;
            }
        }
        return set;
    }

    private boolean keepsFreeRows() {
        for (int i = 0; i < problem.constraintCount; i++) {
            double lower = problem.rowLower[i];
            double upper = problem.rowUpper[i];
            boolean free = y[i] == 0 && lower < upper;
            if (free && Math.max(lower - problem.values[i], problem.values[i] - upper) > Errors.ACCEPTABLE) {
                return false;
            }
        }
        return true;
    }

    private double lagrangian() {
        return problem.objective() - Vectors.dot(y, problem.values);
    }
}
