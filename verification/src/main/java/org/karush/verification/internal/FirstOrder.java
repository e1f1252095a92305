package org.karush.verification.internal;

/**
 * The Karush-Kuhn-Tucker conditions, on the user's own unscaled problem.
 *
 * <p>A multiplier's error is its size times the {@linkplain Point#gap gap} to the bound that its sign points to,
 * relative to the objective's gradient. The bound multipliers are whatever balances the gradient, so this one measure
 * covers stationarity, signs and complementarity, and needs no decision on which constraints are active.
 */
public final class FirstOrder {
    /** Large multipliers cancel with large rounding errors, so this share of their terms counts as the scale. */
    private static final double CANCELLATION = 1e-4;

    private FirstOrder() {}

    /** Records the largest violation of a constraint or bound, and returns whether it is within the tolerance. */
    public static boolean feasibility(Point point, Findings findings) {
        Worst worst = new Worst();
        for (int k = 0; k < point.conditions; k++) {
            worst.offer(k, point.violation(k, point.values[k]));
        }
        return worst.report("feasibility", point, findings);
    }

    /** Records the three residuals of the rows' multipliers, and returns whether all are within the tolerance. */
    public static boolean optimality(Point point, double[] multipliers, Findings findings) {
        double[] all = point.balanced(1, multipliers);
        double[] terms = point.termSizes(all);
        double scale = point.gradientScale();
        Worst stationarity = new Worst();
        Worst signs = new Worst();
        Worst complementarity = new Worst();
        for (int k = 0; k < point.conditions; k++) {
            double error = Math.abs(all[k]) * point.gap(k, all[k]);
            if (k >= point.rows) {
                stationarity.offer(k, error / Math.max(scale, CANCELLATION * terms[k - point.rows]));
            } else if (!point.isEquation(k) || !Double.isFinite(all[k])) {
                (Double.isFinite(point.bound(k, all[k])) ? complementarity : signs).offer(k, error / scale);
            }
        }
        boolean stationary = stationarity.report("stationarity", point, findings);
        boolean signed = signs.report("dual-signs", point, findings);
        boolean complementary = complementarity.report("complementarity", point, findings);
        return stationary && signed && complementary;
    }

    /**
     * Returns the stationarity error with no allowance for large multipliers, and with the rounding that they bring.
     * Huge multipliers on dependent rows cancel each other, and would excuse or swallow any gradient at all.
     */
    static Worst unexcusedError(Point point, double[] multipliers) {
        double[] all = point.balanced(1, multipliers);
        double[] terms = point.termSizes(all);
        double scale = point.gradientScale();
        Worst worst = new Worst();
        for (int k = point.rows; k < point.conditions; k++) {
            double rounding = Math.ulp(terms[k - point.rows]);
            double above = Math.max(0, all[k] + rounding) * point.gap(k, 1);
            double below = Math.max(0, rounding - all[k]) * point.gap(k, -1);
            worst.offer(k, Math.max(above, below) / scale);
        }
        return worst;
    }
}
