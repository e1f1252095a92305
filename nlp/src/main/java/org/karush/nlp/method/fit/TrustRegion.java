package org.karush.nlp.method.fit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.nlp.numeric.Vectors;

/** Finds the next point by one quadratic model, within a radius that follows how well the model has predicted. */
final class TrustRegion {
    private static final int TRIALS = 60;

    /** Shares of the predicted gain: enough to take a step, to keep the radius, and to widen it. */
    private static final double ENOUGH = 1e-3;

    private static final double FAIR = 0.25;
    private static final double GOOD = 0.75;

    /** A correction longer than this share of its step shows that the step has left the model behind. */
    private static final double LONGEST_BEND = 0.25;

    /** Beyond this multiple of the misfit, a trial's linear variables are too wild to be corrected. */
    private static final double WILD = 1e4;

    /**
     * A variable is damped as if a change by its own size had at least this share of the residuals for its effect.
     * Otherwise one that has little would be sent off to where it has none.
     */
    private static final double LEAST_EFFECT = 0.1;

    /** The point that the last search found. */
    final double[] point;

    private final Residuals residuals;
    private final Curvature curvature;
    private final BoundedStep step;
    private final boolean bends;

    /** D, from the largest norm that each column has had and the largest size of each variable. */
    private final double[] metric;

    private final double[] largestNorms;
    private final double[] sizes;

    private final double[] bent;
    private final double[] work;
    private @Nullable Projection projection;
    private double radius = Double.NaN;
    private double predicted;
    private double misfit;

    /** @param bends whether the curvature is JᵀWJ, so that a step can be corrected for the bending of the residuals */
    TrustRegion(Residuals residuals, Curvature curvature, boolean bends) {
        this.residuals = residuals;
        this.curvature = curvature;
        this.bends = bends;
        step = new BoundedStep(curvature);
        point = new double[residuals.variableCount];
        metric = new double[point.length];
        largestNorms = new double[point.length];
        sizes = new double[point.length];
        bent = new double[point.length];
        work = new double[point.length];
    }

    /**
     * From now on solves for the linear variables at each trial, and leaves them undamped. That is Kaufman's form of
     * variable projection (Hong, Zach and Fitzgibbon 2017).
     */
    void project(Projection onto) {
        projection = onto;
        radius = Double.NaN;
    }

    /** Returns the misfit at the point found. */
    double misfit() {
        return misfit;
    }

    /** Returns the gain that the model predicted for the last trial. */
    double predicted() {
        return predicted;
    }

    boolean isDamped() {
        return step.isDamped();
    }

    /** Shrinks the region, after the point found has proved unusable. */
    void retreat() {
        radius = BoundedStep.length(metric, step.step) / 2;
    }

    /**
     * Shrinks the region until a step brings a fair part of the gain predicted, or until that is too small to be seen.
     * The curvature must have been loaded at the iterate.
     *
     * @param norms the lengths of the Jacobian's columns there
     * @return false if there is no such step
     */
    boolean search(Iterate from, double[] norms) {
        widenMetric(from, norms);
        for (int trial = 0; trial < TRIALS; trial++) {
            predicted = step.find(from.x, from.slope, from.low, from.high, metric, radius);
            double length = BoundedStep.length(metric, step.step);
            if (Arrays.equals(step.target, from.x)) {
                return false;
            }
            double ratio = predicted > 0 ? tryStep(from, length) : 0;
            radius = ratio > GOOD ? Math.max(radius, 2 * length) : ratio > FAIR ? radius : Math.min(radius, length) / 2;
            if (ratio > ENOUGH) {
                return true;
            }
            if (length == 0) {
                return false;
            }
        }
        return false;
    }

    private void widenMetric(Iterate from, double[] norms) {
        for (int j = 0; j < metric.length; j++) {
            boolean damped = from.lower[j] < from.upper[j] && (projection == null || !projection.isLinear(j));
            largestNorms[j] = damped ? Math.max(largestNorms[j], norms[j]) : 0;
            sizes[j] = Math.max(sizes[j], Math.abs(from.x[j]));
        }
        double least = LEAST_EFFECT * Math.sqrt(from.misfit);
        for (int j = 0; j < metric.length; j++) {
            metric[j] =
                    largestNorms[j] > 0 && sizes[j] > 0 ? Math.max(largestNorms[j], least / sizes[j]) : largestNorms[j];
        }
        if (!(radius > 0)) {
            double size = BoundedStep.length(metric, from.x);
            radius = size > 0 ? size : Math.sqrt(from.misfit);
        }
    }

    /** Evaluates the step, and returns the share of the predicted gain that it brings. */
    private double tryStep(Iterate from, double length) {
        Vectors.copy(step.target, point);
        misfit = residuals.misfitAt(point);
        if (misfit == Double.POSITIVE_INFINITY) {
            from.keepOffBounds();
        }
        if (predicted <= from.noise && misfit <= from.misfit + from.noise) {
            return 1;
        }
        if (from.misfit - misfit < GOOD * predicted) {
            if (projection != null) {
                misfit = misfit < WILD * from.misfit ? projection.refine(point) : projection.solve(point);
            } else if (bends && misfit < Double.POSITIVE_INFINITY) {
                bend(from, length);
            }
        }
        return (from.misfit - misfit) / predicted;
    }

    /**
     * Corrects the step, with the same factors, for what the linear model of the residuals missed. It then follows a
     * curved valley (geodesic acceleration: Transtrum and Sethna 2012).
     */
    private void bend(Iterate from, double length) {
        residuals.pullBack(bent);
        curvature.multiply(step.step, work);
        Arrays.setAll(bent, j -> from.slope[j] + work[j] - bent[j]);
        curvature.solve(bent);
        if (BoundedStep.length(metric, bent) <= LONGEST_BEND * length) {
            Arrays.setAll(bent, j -> Vectors.clamp(point[j] + bent[j], from.low[j], from.high[j]));
            double there = residuals.misfitAt(bent);
            if (there < misfit) {
                misfit = there;
                Vectors.copy(bent, point);
            }
        }
    }
}
