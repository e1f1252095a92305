package org.karush.verification.examine;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.NumberText;
import org.karush.core.internal.Triplets;
import org.karush.linalg.SparseMatrix;
import org.karush.verification.convex.Convexity;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.local.Directions;

/**
 * A contradiction among the constraints, from weights on them.
 *
 * <p>Why it is sound: with weights w of the right signs, Σ w (bound − value) is at most 0 at every feasible point. If
 * it is convex, it is at least its tangent plane. If that plane stays above 0 within the variable bounds, no point is
 * feasible; for linear constraints this is Farkas's lemma. Each leftover slope is charged over its variable's whole
 * range, however small it is, unless it is the rounding of its own terms. Weights and points may be improved by any
 * means before that test, which trusts neither.
 */
final class Farkas {
    static final String NAME = "farkas";

    private static final double ROUNDING = 1e-13;

    /** The weights are tried whole, and then without the small ones that an interior-point method leaves. */
    private static final double[] NEGLIGIBLE = {0, 1e-11, 1e-7};

    /** By this many tolerances a weight may change to cancel the slopes exactly. */
    private static final double SHARPENING = 100;

    private final Inquiry inquiry;
    private final Point point;
    private final Findings findings;
    private final boolean linear;
    private @Nullable Convexity convexity;

    Farkas(Inquiry inquiry) {
        this.inquiry = inquiry;
        point = inquiry.point;
        findings = inquiry.findings;
        linear = inquiry.degrees.hasAffineRows();
    }

    /** Records the check, and returns weights near these that contradict each other, or null. */
    @Nullable
    Combination find(double[] weights) {
        for (double negligible : NEGLIGIBLE) {
            Combination sum = new Combination(point, weights, negligible);
            if (sum.isVoid()) {
                findings.add(NAME, Outcome.FAILS, "no constraint has a weight of the right sign");
            } else if (linear || convexity().isConvex(point.weights(0, sum.weights))) {
                if (contradicts(point, sum.weights)) {
                    return sum;
                }
                Combination sharp = sharpened(sum);
                if (sharp != null) {
                    return sharp;
                }
            }
        }
        return null;
    }

    /** Cancels the slopes of the linear variables by the weights, and those of the others by moving the point. */
    private @Nullable Combination sharpened(Combination sum) {
        Triplets entries = new Triplets();
        for (int i = 0; i < point.rows; i++) {
            for (int p = point.starts[i]; p < point.starts[i + 1] && sum.weights[i] != 0; p++) {
                int j = point.columns[p];
                boolean cancels = Math.abs(sum.weights[point.rows + j]) <= inquiry.tolerance * sum.terms[j];
                if (sum.curvature[j] == 0 && cancels) {
                    entries.add(i, j, -point.slopes[p]);
                }
            }
        }
        double[] weights = Directions.sharpened(
                Arrays.copyOf(sum.weights, point.rows),
                Math.min(0.5, SHARPENING * inquiry.tolerance),
                SparseMatrix.fromTriplets(point.rows, point.variables, entries),
                j -> Double.isFinite(point.lower[point.rows + j]),
                j -> Double.isFinite(point.upper[point.rows + j]));
        if (weights == null) {
            return null;
        }
        Combination sharp = new Combination(point, weights, 0);
        if (linear) {
            return contradicts(point, sharp.weights) ? sharp : null;
        }
        boolean convex = convexity().isConvex(point.weights(0, sharp.weights));
        return convex
                        && contradicts(
                                Levelling.of(inquiry, point.weights(0, sharp.weights), j -> sharp.terms[j]),
                                sharp.weights)
                ? sharp
                : null;
    }

    /** Records whether the tangent plane of the weighted violation is positive throughout the variable bounds. */
    private boolean contradicts(Point at, double[] rowWeights) {
        double[] weights = at.balanced(0, rowWeights);
        double[] terms = at.termSizes(weights);
        double[] nearby = linear ? terms : point.scales().slopeSizes(point.weights(0, weights));
        double margin = 0;
        double doubt = 0;
        for (int k = 0; k < at.conditions; k++) {
            double weight = Math.abs(weights[k]);
            if (weight == 0) {
                continue;
            }
            int j = k - at.rows;
            double room = at.room(k, weights[k]);
            if (j >= 0 && weight <= ROUNDING * Math.max(terms[j], nearby[j]) && room > point.size(j)) {
                doubt += weight * point.size(j);
            } else if (!Double.isFinite(weight * room)) {
                String detail = "the weighted constraints leave " + NumberText.brief(-weights[k]) + " times variable '"
                        + at.name(k) + "', which has no bound on that side";
                return findings.add(NAME, Outcome.FAILS, weight, List.of(at.name(k)), detail);
            } else {
                margin -= weight * room;
                doubt += weight * point.scales().rounding(k) + ROUNDING * Math.abs(room) * (j < 0 ? weight : terms[j]);
            }
        }
        boolean holds = margin > 10 * doubt;
        String detail = holds
                ? "the weighted constraints fall short by at least " + NumberText.brief(margin) + " everywhere"
                : "the weighted constraints can be met, with a margin of " + NumberText.brief(-margin);
        return findings.add(NAME, holds ? Outcome.HOLDS : Outcome.FAILS, margin, List.of(), detail);
    }

    private Convexity convexity() {
        convexity = convexity == null ? new Convexity(inquiry) : convexity;
        return convexity;
    }
}
