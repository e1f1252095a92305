package org.karush.verification.examine;

import java.util.List;
import org.karush.core.internal.IntList;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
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
        IntList involved = sum.involved(tolerance);
        boolean curved = false;
        for (int k = 0; k < involved.size(); k++) {
            curved |= !inquiry.degrees.isAffine(involved.get(k));
        }
        Worst worst = sum.imbalance(sum.worth(sum.terms) + 2 * sum.worth(sum.curvature) / Math.sqrt(tolerance));
        if (sum.isVoid() || !curved || worst.error() > tolerance) {
            return false;
        }
        List<String> names = point.names(involved);
        inquiry.findings.evidence(NAME, inquiry.problem.constraintNames, sum.weights);
        String detail = "the gradients of " + Findings.brief(names) + " cancel";
        return inquiry.findings.add(NAME, Outcome.HOLDS, worst.error(), names, detail);
    }
}
