package org.karush.verification.examine;

import java.util.List;
import org.karush.core.internal.IntList;
import org.karush.core.internal.Tolerance;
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
     * Returns the rows' multipliers without those of curved rows whose gradients are only rounded zeros, as that of x·y
     * = 0 is at (1e-15, 1e-30). A multiplier of 1e30 would balance any slope there, though none does at (0, 0).
     */
    static double[] withoutLevelRows(Inquiry inquiry, double[] multipliers) {
        Point point = inquiry.point;
        double[] kept = multipliers.clone();
        for (int i = 0; i < point.rows; i++) {
            if (kept[i] == 0 || inquiry.degrees.isAffine(i)) {
                continue;
            }
            double change = 0;
            for (int p = point.starts[i]; p < point.starts[i + 1]; p++) {
                change += Math.abs(point.slopes[p]) * point.size(point.columns[p]);
            }
            kept[i] =
                    change > 0 && change <= Tolerance.PROMISED * point.scales().unit(i) ? 0 : kept[i];
        }
        return kept;
    }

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
