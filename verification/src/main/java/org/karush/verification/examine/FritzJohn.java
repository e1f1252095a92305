package org.karush.verification.examine;

import java.util.List;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Vectors;
import org.karush.verification.evidence.Worst;

/** Stationarity with a weight of zero on the objective: the active gradients cancel among themselves. */
final class FritzJohn {
    private static final String NAME = "fritz-john";

    private FritzJohn() {}

    /**
     * Records the check if these weights of the rows pass, and returns whether they do.
     *
     * <p>A point that meets x² = 0 within the tolerance may be the root of the tolerance away from where the gradient
     * vanishes. So the residual may be as large as the curvature makes it over the distance that the tolerance allows.
     * Weights on affine rows alone say nothing, since any optimum on those has KKT multipliers.
     */
    static boolean holds(Inquiry inquiry, double[] rowWeights) {
        Point point = inquiry.point;
        double tolerance = inquiry.tolerance;
        Combination sum = new Combination(point, rowWeights, 0);
        boolean curved = false;
        double total = 0;
        for (int i = 0; i < point.rows; i++) {
            curved |= Math.abs(sum.weights[i]) > tolerance && !inquiry.degrees.isAffine(i);
            total += Math.abs(sum.weights[i]);
        }
        double curvature = Vectors.largest(sum.curvature);
        double drift = 2 * Math.sqrt(tolerance * curvature * Math.min(total, curvature));
        Worst worst = sum.imbalance(Vectors.largest(sum.terms) + drift / tolerance);
        if (sum.isVoid() || !curved || worst.error() > tolerance) {
            return false;
        }
        List<String> names = point.names(sum.involved(tolerance));
        inquiry.findings.evidence(NAME, inquiry.problem.constraintNames, sum.weights);
        String detail = "the gradients of " + Findings.brief(names) + " cancel";
        return inquiry.findings.add(NAME, Outcome.HOLDS, worst.error(), names, detail);
    }
}
