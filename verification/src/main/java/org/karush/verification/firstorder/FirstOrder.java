package org.karush.verification.firstorder;

import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Worst;

/**
 * The errors in the Karush-Kuhn-Tucker conditions.
 *
 * <p>A multiplier's error is its {@linkplain Balance#price price} times the {@linkplain Point#gap gap} to the bound
 * that its sign points to. Both are pure numbers of at most about 1. The bounds' multipliers are whatever balances the
 * gradient, so this one measure covers stationarity, signs and complementarity, and needs no decision on which
 * constraints are active.
 *
 * <p>Why it is sound: where the errors are within a tolerance, each multiplier either can be dropped by changing the
 * terms of each slope by a small share of themselves, or has its bound within a small share of its unit. So the point
 * is a KKT point of a problem that near, whatever the units. A small change in large terms may still be worth much, so
 * {@link #slackGain} and {@link #slopeGain} also say what the errors could be worth in the objective.
 */
public final class FirstOrder {
    /** A bound within this share of its unit is one that the point is meant to rest on. */
    private static final double NEAR = 1e-3;

    private final Point point;
    private final Worst stationarity = new Worst();
    private final Worst signs = new Worst();
    private final Worst complementarity = new Worst();
    private final Worst costliest = new Worst();
    private double slackGain;
    private double slopeGain;

    public FirstOrder(Balance balance) {
        point = balance.point;
        double[] given = balance.multipliers;
        for (int i = 0; i < point.rows; i++) {
            double room = point.room(i, given[i]);
            double error =
                    point.isEquation(i) && Double.isFinite(given[i]) ? 0 : balance.price(i) * point.gap(i, given[i]);
            if (balance.leverage(i) == 0) { // With no effect on the gradient, it is judged by that on the objective.
                error = Math.abs(given[i])
                        * (Double.isFinite(room) ? Math.max(0, room) : 1)
                        / point.scales().objective().whole();
            }
            (Double.isFinite(room) ? complementarity : signs).offer(i, error);
        }
        for (int j = 0; j < point.variables; j++) {
            int k = point.rows + j;
            for (int sign = -1; sign <= 1 && !point.isEquation(k); sign += 2) {
                stationarity.offer(k, balance.slopeAtMost(j, sign) * point.gap(k, sign) / balance.unit(j));
            }
        }
        double[] plausible = point.balanced(1, balance.plausibleMultipliers());
        for (int k = 0; k < point.conditions; k++) {
            double price = Math.abs(plausible[k]);
            double room = point.room(k, plausible[k]);
            if (price != 0 && (k < point.rows || point.gap(k, plausible[k]) <= NEAR)) {
                double gain =
                        price * Math.max(0, Math.abs(room) - point.scales().rounding(k));
                slackGain += gain;
                costliest.offer(k, gain);
            } else if (price != 0) {
                slopeGain += price * Math.min(room, point.size(k - point.rows));
            }
        }
    }

    /** Returns the least tolerance within which the conditions hold. */
    public double error() {
        return Math.max(largestResidual(), complementarityError());
    }

    /** Returns the largest error of one multiplier, whatever they are worth together. */
    public double largestResidual() {
        return Math.max(Math.max(stationarity.error(), signs.error()), complementarity.error());
    }

    /** Records the three residuals, and returns whether all are within the tolerance. */
    public boolean report(Findings findings) {
        boolean each = reportResiduals(findings);
        if (complementarityError() > complementarity.error()) {
            return costliest.withError(complementarityError()).report("complementarity", point, findings) && each;
        }
        return each;
    }

    /** As {@link #report}, but of each multiplier by itself, as in {@link #largestResidual}. */
    public boolean reportResiduals(Findings findings) {
        boolean stationary = stationarity.report("stationarity", point, findings);
        boolean signed = signs.report("dual-signs", point, findings);
        boolean complementary = complementarity.report("complementarity", point, findings);
        return stationary && signed && complementary;
    }

    /** Returns how much the objective changes, to first order, if the point moves onto the bounds that have prices. */
    public double slackGain() {
        return slackGain;
    }

    /** Returns the most that the other variables' slopes could gain over their sizes, if no curvature ended them. */
    public double slopeGain() {
        return slopeGain;
    }

    /**
     * A price of 1e9 on a variable 1e-7 from its bound is a small error in that variable, and a large one in the
     * objective. The sum has a term for every bound, so it is held to the root of the tolerance.
     */
    private double complementarityError() {
        double share = slackGain / point.scales().objective().whole();
        return Math.max(complementarity.error(), Math.min(share, share * share));
    }
}
