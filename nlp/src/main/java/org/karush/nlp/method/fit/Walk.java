package org.karush.nlp.method.fit;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Deadline;
import org.karush.nlp.numeric.Vectors;

/**
 * The steps of the Levenberg-Marquardt method from one start.
 *
 * <p>Far from a fit, Gauss-Newton's model is much safer than Newton's, whose residual curvature leads into the flat
 * regions of exponentials. Where large residuals make it slow, both are tried and the lower point is taken.
 */
final class Walk {
    /** A step that promises less than this share of the misfit suggests that the residuals will stay. */
    private static final double SMALL_GAIN = 0.1;

    /** A model converges fast if each gain is at most this share of the one before. */
    private static final double FAST = 1e-2;

    /** After a step that gains this share of the misfit, the next point may well be the last. */
    private static final double NEARLY_THERE = 1e-6;

    /** So many steps whose gains are lost in rounding, and do not even halve, end the walk. */
    private static final int PATIENCE = 3;

    final Iterate at;

    private final Residuals residuals;
    private final Curvature curvature;
    private final TrustRegion gaussNewton;
    private final BoundedStep fullStep;
    private final double[] noDamping;
    private final boolean robust;

    private final @Nullable Supplier<Curvature> exact;
    private @Nullable Newton newton;
    private boolean newtonLeads;
    private boolean loaded;

    private double fullGain = Double.NaN;
    private double lastGain = Double.POSITIVE_INFINITY;
    private double leastGain = Double.POSITIVE_INFINITY;
    private int idle;

    /** The exact model. */
    private record Newton(Curvature curvature, TrustRegion region, BoundedStep fullStep) {}

    /** @param exact gives the exact curvature, which its owner keeps at the iterate; null to do without */
    Walk(Residuals residuals, Curvature curvature, Iterate at, @Nullable Supplier<Curvature> exact) {
        this.residuals = residuals;
        this.curvature = curvature;
        this.at = at;
        this.exact = exact;
        robust = residuals.terms().robust;
        gaussNewton = new TrustRegion(residuals, curvature, true);
        fullStep = new BoundedStep(curvature);
        noDamping = new double[residuals.variableCount];
    }

    /** Moves to a point, and says whether the fit is defined there. */
    boolean moveTo(double[] x) {
        if (!at.moveTo(x)) {
            return false;
        }
        loaded = false;
        fullGain = Double.NaN;
        // Near the end, a test of accuracy is about to move the residuals, and then to ask for the full step.
        if (!newtonLeads || lastGain <= NEARLY_THERE * at.misfit) {
            load();
        }
        return true;
    }

    /** Whether Newton's undamped steps have brought the walk here, so that the curvature is positive. */
    boolean isInABowl() {
        return newtonLeads && newton != null && !newton.region.isDamped();
    }

    Plateau plateau(double[] start, Deadline deadline) {
        load();
        loaded = false; // The examination may load it at other points.
        return new Plateau(residuals, curvature, at, start, deadline);
    }

    void project(Projection projection) {
        gaussNewton.project(projection);
    }

    /**
     * Whether a full Gauss-Newton step would change the fitted values by less than a share of the residuals (the
     * relative offset of Bates and Watts 1981), or by rounding; or would change each variable, and the misfit, by less
     * than that share.
     */
    boolean isSettled(double share) {
        boolean still = true;
        double gain = fullGain();
        for (int j = 0; j < noDamping.length; j++) {
            still &= Math.abs(fullStep.step[j]) <= share * Math.abs(at.x[j]);
        }
        return gain <= share * share * at.misfit + at.floor || (still && gain > 0 && gain <= share * at.misfit);
    }

    /**
     * Gives the step to the model's minimum and returns its gain. Gauss-Newton's model sees far along a valley, but
     * takes a minimum at which the Jacobian is singular for one. Newton's then overrules it, if it is convex.
     */
    double foresee(double[] step, double negligibleShare) {
        double gain = fullGain();
        Vectors.copy(fullStep.step, step);
        Newton second = isSettled(negligibleShare) || gain <= at.noise ? null : loadNewton();
        if (second != null) {
            double less = second.fullStep.find(at.x, at.slope, at.lower, at.upper, noDamping, Double.POSITIVE_INFINITY);
            if (less >= 0 && !(less >= gain)) {
                Vectors.copy(second.fullStep.step, step);
                return less;
            }
        }
        return gain;
    }

    /** See {@link LastDigits#search}. */
    double @Nullable [] levelNeighbour(double excess) {
        load();
        return LastDigits.search(residuals, curvature, at, excess);
    }

    /** Takes a step, or returns false if none is found that is worth taking. */
    boolean advance() {
        double before = at.misfit;
        for (int attempt = 0; attempt < PATIENCE && idle < PATIENCE; attempt++) {
            TrustRegion chosen = search();
            if (chosen == null) {
                return false;
            }
            if (moveTo(chosen.point)) {
                boolean gains = before - at.misfit > at.noise || chosen.predicted() < leastGain / 2;
                leastGain =
                        before - at.misfit > at.noise ? chosen.predicted() : Math.min(leastGain, chosen.predicted());
                idle = gains ? 0 : idle + 1;
                lastGain = chosen.predicted();
                return true;
            }
            chosen.retreat();
            at.keepOffBounds();
        }
        return false;
    }

    private @Nullable TrustRegion search() {
        // Reweighting converges only linearly, so near the optimum a robust fit turns to Newton's model at once.
        newtonLeads |= robust && lastGain == Double.POSITIVE_INFINITY && fullGain() < SMALL_GAIN * at.misfit;
        TrustRegion second = newtonLeads ? searchByNewton() : null;
        if (second != null && !second.isDamped() && second.predicted() <= FAST * lastGain) {
            return second;
        }
        load();
        returnToIterate();
        boolean found = gaussNewton.search(at, curvature.norms);
        double gain = gaussNewton.predicted();
        if (!newtonLeads && (!found || (gain < SMALL_GAIN * at.misfit && gain > FAST * lastGain))) {
            second = searchByNewton();
        }
        boolean better = second != null
                && (!found || second.misfit() < gaussNewton.misfit() + (second.isDamped() ? -at.noise : at.noise));
        newtonLeads = better;
        return better ? second : found ? gaussNewton : null;
    }

    private @Nullable TrustRegion searchByNewton() {
        Newton second = loadNewton();
        return second != null && second.region.search(at, curvature.norms) ? second.region : null;
    }

    private @Nullable Newton loadNewton() {
        if (newton == null && exact != null) {
            Curvature matrix = exact.get();
            newton = new Newton(matrix, new TrustRegion(residuals, matrix, false), new BoundedStep(matrix));
        }
        if (newton != null) {
            newton.curvature.load();
        }
        return newton;
    }

    private void load() {
        if (!loaded) {
            returnToIterate();
            curvature.load();
            loaded = true;
        }
    }

    private void returnToIterate() {
        residuals.misfitAt(at.x);
        residuals.differentiate();
    }

    private double fullGain() {
        if (Double.isNaN(fullGain)) {
            load();
            fullGain = fullStep.find(at.x, at.slope, at.lower, at.upper, noDamping, Double.POSITIVE_INFINITY);
        }
        return fullGain;
    }
}
