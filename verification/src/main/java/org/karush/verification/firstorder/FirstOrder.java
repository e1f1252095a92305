package org.karush.verification.firstorder;

import java.util.Arrays;
import java.util.List;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalInterpreter;
import org.karush.core.internal.NumberText;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Worst;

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
        return worst.report("feasibility", point, findings) && survivesRounding(point, findings);
    }

    /** Whether each violation is within the tolerance, or no more than rounding makes of a row's terms. */
    public static boolean isFeasibleButForRounding(Point point, double tolerance) {
        for (int k = 0; k < point.conditions; k++) {
            double nearest = Math.max(point.lower[k], Math.min(point.upper[k], point.values[k]));
            double rounding = k < point.rows ? 1e-12 * point.termSize(k) : 0;
            if (point.violation(k, point.values[k]) > tolerance && !(Math.abs(point.values[k] - nearest) <= rounding)) {
                return false;
            }
        }
        return true;
    }

    /** Far from the origin, rounding can make any row look met. Where it might have, intervals decide. */
    private static boolean survivesRounding(Point point, Findings findings) {
        double roughly = Math.sqrt(findings.tolerance());
        IntervalInterpreter enclosures = null;
        for (int i = 0; i < point.rows; i++) {
            double rounding = Math.ulp(point.termSize(i));
            if (violation(point, i, point.values[i] - rounding, point.values[i] + rounding) > roughly) {
                enclosures = enclosures == null ? enclose(point) : enclosures;
                Interval value = enclosures.range(point.problem.functions[i]);
                double doubt = violation(point, i, value.lower(), value.upper());
                if (doubt > roughly) {
                    String detail = "rounding may hide a violation of " + NumberText.brief(doubt) + " in constraint '"
                            + point.name(i) + "'";
                    return findings.add("feasibility", Outcome.UNDECIDED, doubt, List.of(point.name(i)), detail);
                }
            }
        }
        return true;
    }

    private static double violation(Point point, int row, double least, double most) {
        return Math.max(
                least < point.lower[row] ? point.violation(row, least) : 0,
                most > point.upper[row] ? point.violation(row, most) : 0);
    }

    private static IntervalInterpreter enclose(Point point) {
        Interval[] box = new Interval[point.variables];
        Arrays.setAll(box, j -> Interval.of(point.x[j]));
        return new IntervalInterpreter(point.problem.graph, point.problem.functions, box, point.problem.parameters);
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
    public static Worst unexcusedError(Point point, double[] multipliers) {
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
