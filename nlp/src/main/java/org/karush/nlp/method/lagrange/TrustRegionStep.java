package org.karush.nlp.method.lagrange;

import static org.karush.nlp.numeric.active.ActiveSet.FREE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.numeric.active.ActiveSet;
import org.karush.nlp.numeric.active.ActiveSystem;

/**
 * Minimises the quadratic model on one active set within a ball, by finding the shift of the Hessian that gives a step
 * of about the radius (Moré and Sorensen 1983). If even the shortest step to the held bounds is too long, the step aims
 * only part of the way there.
 */
final class TrustRegionStep {
    /**
     * What kind of step was found.
     *
     * @param shift the shift that gave it; 0 for a Newton step
     * @param share how much of the way to the held bounds it goes
     */
    record Fit(double shift, double share) {}

    /** Each trial of a shift costs a factorisation. */
    private static final int TRIALS = 25;

    /** The share of the radius that reaching the held bounds may use. */
    private static final double NORMAL_SHARE = 0.8;

    /** A step between these multiples of the radius will do (1 ± σ₁ in the paper). */
    private static final double LONGEST = 1.2;

    private static final double SHORTEST = 0.8;

    /** A length that changes by less than this share no longer depends on the shift: the hard case. */
    private static final double SAME_LENGTH = 1e-3;

    /** Where there is no curvature, shifts are measured against this share of gradient / radius. */
    private static final double LINEAR_SCALE = 1e-8;

    /**
     * Shares of the curvature: the first shift for a model that is not convex, for one that is, and the least that
     * shows.
     */
    private static final double FIRST_SHIFT = 1e-4;

    private static final double FIRST_CONVEX_SHIFT = 1e-12;

    private static final double LEAST_SHIFT = 1e-16;

    /**
     * The safeguards of section 3: an estimate must be this factor above a shift that failed, or else the bracket is
     * widened or narrowed by the next two.
     */
    private static final double LEAST_RISE = 1.05;

    private static final double RISE = 10;

    private static final double FALL = 1000;

    final double[] step;
    final double[] y;

    private final PenaltyModel model;
    private final ActiveSystem system;
    private final double[] targets;
    private final double[] pull;
    private final double[] response;
    private final double[] spareRows;
    private double lastShift;
    private double shift;
    private double share;

    TrustRegionStep(PenaltyModel model) {
        this.model = model;
        system = model.system;
        step = new double[model.reach.length];
        pull = new double[step.length];
        response = new double[step.length];
        y = new double[model.weights.length];
        targets = new double[y.length];
        spareRows = new double[y.length];
    }

    /**
     * Finds the step; null if the equations cannot be solved.
     *
     * @param multipliers estimates for the held rows, and for the others the fixed pull of their penalty
     */
    @Nullable
    Fit compute(ActiveSet set, double[] multipliers, double radius) {
        return findShift(set, multipliers, radius) ? new Fit(shift, share) : null;
    }

    private boolean findShift(ActiveSet set, double[] multipliers, double radius) {
        share = 1;
        boolean convex = solve(set, multipliers, 0);
        if (convex && system.norm(step) <= LONGEST * radius) {
            return true;
        }
        double normalLength = shortestStep(set);
        share = Math.min(1, NORMAL_SHARE * radius / normalLength);
        double tangentRadius = Math.sqrt(radius * radius - share * normalLength * share * normalLength);
        double scale =
                Math.max(system.curvatureSize(), LINEAR_SCALE * Vectors.maxNorm(model.problem.gradient) / radius);
        scale = scale > 0 ? scale : 1;
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double next = convex ? 0 : lastShift > 0 ? Math.max(lastShift, LEAST_SHIFT * scale) : FIRST_SHIFT * scale;
        double formerLength = Double.NaN;
        for (int trial = 0; trial < TRIALS; trial++) {
            double estimate = Double.NaN;
            if (solve(set, multipliers, next)) {
                double length = system.norm(step);
                boolean fits = length <= LONGEST * radius;
                if (fits
                        && (length >= SHORTEST * radius
                                || next <= 2 * low
                                || Math.abs(length - formerLength) < SAME_LENGTH * length
                                || next <= LEAST_SHIFT * scale)) {
                    lastShift = next;
                    return true;
                }
                low = fits ? low : next;
                high = fits ? next : high;
                formerLength = fits ? length : formerLength;
                estimate = betterShift(length * length - share * normalLength * share * normalLength, tangentRadius);
            } else {
                low = next;
            }
            next = nextShift(estimate, low, high, scale);
        }
        lastShift = high < Double.POSITIVE_INFINITY ? high : next;
        return solve(set, multipliers, lastShift);
    }

    private static double nextShift(double estimate, double low, double high, double scale) {
        if (estimate > LEAST_RISE * low && estimate < high) {
            return estimate;
        }
        if (high == Double.POSITIVE_INFINITY) {
            return low > 0 ? RISE * low : FIRST_CONVEX_SHIFT * scale;
        }
        return low > 0 ? Math.sqrt(low * high) : high / FALL;
    }

    /** One Newton iteration on the reciprocal of the length of the step's tangential part. */
    private double betterShift(double squaredLength, double wantedLength) {
        for (int j = 0; j < step.length; j++) {
            pull[j] = -system.metric[j] * step[j];
        }
        Arrays.fill(response, 0);
        Arrays.fill(spareRows, 0);
        Arrays.fill(targets, 0);
        system.solve(pull, targets, response, spareRows);
        return shift - squaredLength / Vectors.dot(pull, response) * (Math.sqrt(squaredLength) / wantedLength - 1);
    }

    private double shortestStep(ActiveSet set) {
        aim(set);
        Arrays.fill(pull, 0);
        Arrays.fill(spareRows, 0);
        return system.factorProjection(set) && system.solve(pull, targets, step, spareRows) ? system.norm(step) : 0;
    }

    private boolean solve(ActiveSet set, double[] multipliers, double newShift) {
        shift = newShift;
        aim(set);
        Vectors.copy(multipliers, y);
        return system.factor(set, shift) && system.solve(model.problem.gradient, targets, step, y);
    }

    private void aim(ActiveSet set) {
        for (int j = 0; j < step.length; j++) {
            byte side = set.variables[j];
            step[j] = side == FREE ? 0 : share * ActiveSet.bound(side, model.stepLower[j], model.stepUpper[j]);
        }
        for (int i = 0; i < y.length; i++) {
            targets[i] = share * ActiveSet.bound(set.rows[i], model.rowLower[i], model.rowUpper[i]);
        }
    }
}
