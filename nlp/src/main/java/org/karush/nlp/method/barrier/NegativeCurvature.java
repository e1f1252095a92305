package org.karush.nlp.method.barrier;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.karush.nlp.numeric.Vectors;

/**
 * Finds the way down from a KKT point that is a saddle or a maximum, where Newton's method is content to stay.
 *
 * <p>With the Hessian shifted just enough to be convex on the constraints' null space, inverse iteration through the
 * KKT system converges quickly to the direction in that space of most negative curvature.
 */
final class NegativeCurvature {
    /** Curvature nearer zero than this, in the scaled problem, is taken for a flat direction. */
    private static final double FLAT = 1e-6;

    /** Fewer leave too much of the random start in the direction. */
    private static final int LEAST_ITERATIONS = 4;

    private static final double SHIFT_RISE = 4;

    /** Beyond this the wrong inertia has some other cause than curvature. */
    private static final double LARGEST_SHIFT = 1e20;

    /** The first step, relative to the size of the variables. */
    private static final double LONGEST = 0.5;

    /** The last step, as a share of the first. */
    private static final double SHORTEST = 1e-4;

    /** A step must gain this share of curvature × length², a fifth of what the model promises. */
    private static final double GAIN_SHARE = 0.1;

    /** It must also gain this share of the Lagrangian, which is more than rounding could. */
    private static final double VISIBLE_GAIN = 1e-9;

    /** The inaccuracy that inverse iteration leaves in the direction. */
    private static final double DIRECTION_ERROR = 1e-4;

    /** Each gains a constant factor, since the shift is within {@link #SHIFT_RISE} of the least that serves. */
    private static final int INVERSE_ITERATIONS = 12;

    private final StandardForm form;
    private final NewtonSystem newton;
    private final Step step;

    NegativeCurvature(StandardForm form, NewtonSystem newton) {
        this.form = form;
        this.newton = newton;
        step = new Step(form);
    }

    /** Returns the original problem's x at a nearby point where the Lagrangian is lower, or null if there is none. */
    double @Nullable [] leave(Iterate point, Iterate trial) {
        double shift = FLAT;
        while (!newton.isConvexWith(point, shift)) {
            shift *= SHIFT_RISE;
            if (shift > LARGEST_SHIFT) {
                return null;
            }
        }
        double curvature = shift == FLAT ? 0 : findDirection(point);
        if (!(curvature < -FLAT / 2)) {
            return null;
        }
        double level = lagrangian(point, point.y);
        for (double length = LONGEST / step.relativeSize(point), shortest = SHORTEST * length;
                length > shortest;
                length /= 2) {
            double wanted = Math.min(GAIN_SHARE * curvature * length * length, -VISIBLE_GAIN * Math.abs(level));
            for (int side = 1; side >= -1; side -= 2) {
                if (staysInside(point, side * length)
                        && trial.tryPrimal(point, step, side * length)
                        && lagrangian(trial, point.y) - level < wanted) {
                    return form.problem.original.x.clone();
                }
            }
        }
        return null;
    }

    /** Leaves in the step a direction whose x part has unit length, and returns the curvature along it. */
    private double findDirection(Iterate point) {
        double[] pull = new double[form.size];
        double[] noResiduals = new double[form.rowCount];
        double[] noTargets = new double[form.boundCount];
        SplittableRandom random = new SplittableRandom(1);
        for (int j = 0; j < form.variableCount; j++) {
            pull[j] = random.nextDouble(-1, 1);
        }
        double curvature = 0;
        for (int round = 0; round < INVERSE_ITERATIONS && (round < LEAST_ITERATIONS || curvature >= -FLAT); round++) {
            newton.solve(point, pull, noResiduals, noTargets, true, step);
            System.arraycopy(step.v, 0, pull, 0, form.variableCount);
            double norm = Math.sqrt(Vectors.dot(pull, pull));
            for (int j = 0; j < form.size; j++) {
                pull[j] /= norm;
                step.v[j] /= norm;
            }
            curvature = newton.curvature(step.v);
        }
        return curvature;
    }

    /** Allows for a direction that leans on an active bound by no more than its own inaccuracy. */
    private boolean staysInside(Iterate point, double length) {
        for (int b = 0; b < form.boundCount; b++) {
            double change = length * form.sides[b] * step.v[form.boundVariables[b]];
            if (-change > point.gaps[b] + DIRECTION_ERROR * Math.abs(length)) {
                return false;
            }
        }
        return true;
    }

    private static double lagrangian(Iterate point, double[] y) {
        return point.objective - Vectors.dot(y, point.residuals);
    }
}
