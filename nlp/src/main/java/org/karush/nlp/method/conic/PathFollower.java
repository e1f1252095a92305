package org.karush.nlp.method.conic;

import java.util.Arrays;
import org.karush.core.internal.Deadline;
import org.karush.nlp.numeric.Vectors;

/** Takes steps along the central path of the embedding. */
final class PathFollower {
    /** The share of the way to the boundary that a step goes: less if it is blocked early, to stay well centred. */
    private static final double FULL_SHARE = 0.99;

    private static final double BLOCKED_SHARE = 0.8;

    final Iterate point;

    private final Cones cones;
    private final NewtonSystem newton;
    private final double[] target;

    PathFollower(StandardForm form, int threads, Deadline deadline) {
        cones = new Cones(form);
        point = new Iterate(form, cones);
        newton = new NewtonSystem(form, cones, point, threads, deadline);
        target = new double[form.rows];
    }

    /** Scales the cones to the current point, and returns false if rounding has put it on their boundary. */
    boolean rescale() {
        return point.barrierParameter > 0 && cones.update(point.s, point.z);
    }

    /** Returns the relative distance from the central path; or 0 if all cones are linear, when it does no harm. */
    double eccentricity() {
        if (!cones.curved) {
            return 0;
        }
        cones.product(cones.lambda, cones.lambda, target);
        cones.addIdentity(-point.barrierParameter, target);
        return Vectors.maxNorm(target) / point.barrierParameter;
    }

    /** Takes Mehrotra's (1992) predictor-corrector step, and returns its length. */
    double predictAndCorrect() {
        newton.factor();
        Arrays.fill(target, 0);
        Direction affine = solve(1, 0, 0);
        double shortfall = 1 - Math.min(1, longestStep(affine));
        double centring = shortfall * shortfall * shortfall;
        cones.product(affine.scaledS(), affine.scaledZ(), target);
        return advance(solve(1 - centring, centring * point.barrierParameter, affine.tau() * affine.kappa()));
    }

    /** Takes a step towards the central path at the same μ, and returns its length. */
    double centre() {
        newton.factor();
        Arrays.fill(target, 0);
        return advance(solve(0, point.barrierParameter, 0));
    }

    /** Aims for complementary products of μ. On entry, {@link #target} has the cones' second-order terms. */
    private Direction solve(double share, double mu, double tauKappaTerm) {
        Dense.scale(-1, target);
        cones.addIdentity(mu, target);
        cones.divide(target);
        Dense.add(-1, cones.lambda, target);
        return newton.solve(share, target, mu - point.tau * point.kappa - tauKappaTerm);
    }

    private double advance(Direction step) {
        double longest = longestStep(step);
        double share = BLOCKED_SHARE + (FULL_SHARE - BLOCKED_SHARE) * Math.min(1, longest);
        double stepLength = Math.min(1, share * longest);
        if (!(stepLength > 0)) {
            return 0;
        }
        point.advance(stepLength, step);
        return stepLength;
    }

    private double longestStep(Direction step) {
        return 1
                / Math.max(
                        Math.max(cones.inverseStep(step.scaledS()), cones.inverseStep(step.scaledZ())),
                        Math.max(-step.tau() / point.tau, -step.kappa() / point.kappa));
    }
}
