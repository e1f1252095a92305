package org.karush.verification.firstorder;

import java.util.Arrays;
import org.karush.verification.evidence.Point;
import org.karush.verification.scale.Scales;

/**
 * The gradient of the Lagrangian at some multipliers, with the size of each variable's own terms in it. A variable is
 * stationary if its slope is a small share of those: a componentwise backward error (Oettli and Prager, Numerische
 * Mathematik 6, 1964). No variable's size depends on another's price.
 */
public final class Balance {
    /**
     * Multipliers can be made to cancel each other at any size, and would then excuse any slope. So their terms count
     * only up to this many times the slope that would move the objective by its whole scale over the variable's size.
     */
    private static final double MOST_CANCELLATION = 1e3;

    public final Point point;

    /** The multiplier of each condition: the rows' as given, and the bounds' as whatever balances the gradient. */
    public final double[] multipliers;

    private final double[] ofCost;
    private final double[] ofRows;
    private final double[] rowTerms;
    private final double mostCancellation;

    /** The multipliers are those of the rows, for an objective to minimise. */
    public Balance(Point point, double[] rowMultipliers) {
        this(point, rowMultipliers, MOST_CANCELLATION);
    }

    private Balance(Point point, double[] rowMultipliers, double mostCancellation) {
        this.point = point;
        this.mostCancellation = mostCancellation;
        multipliers = point.balanced(1, rowMultipliers);
        rowTerms = point.termSizes(multipliers);
        Scales scales = point.scales();
        ofCost = scales.slopeSizes(point.weights(1, new double[point.rows]));
        ofRows = scales.slopeSizes(point.weights(0, multipliers));
        for (int j = 0; j < point.variables; j++) { // Scales take a fixed or integer variable for a constant.
            ofCost[j] = Math.max(ofCost[j], Math.abs(point.gradient[j]));
            ofRows[j] = Math.max(ofRows[j], rowTerms[j]);
        }
        double[] least = scales.leastSlopeSizes(ofCost, ofRows, multipliers);
        Arrays.setAll(ofRows, j -> Math.max(ofRows[j], least[j]));
    }

    /** Returns a new array of the rows' multipliers. */
    public double[] rowMultipliers() {
        return Arrays.copyOf(multipliers, point.rows);
    }

    /** Returns the size of all the terms in a variable's slope. It is positive. */
    public double terms(int variable) {
        return Math.max(ofCost[variable] + ofRows[variable], Double.MIN_NORMAL);
    }

    /** Returns what a variable's slope is measured against: its {@link #terms}, less any that only cancel. */
    public double unit(int variable) {
        double most = mostCancellation * point.scales().objective().whole() / point.size(variable);
        return Math.max(ofCost[variable] + Math.min(ofRows[variable], most), Double.MIN_NORMAL);
    }

    /** Returns a balance with all the multipliers' terms counted, which shows whether only their size is at fault. */
    public static Balance credulous(Point point, double[] rowMultipliers) {
        return new Balance(point, rowMultipliers, Double.POSITIVE_INFINITY);
    }

    /** Returns how large a variable's slope of one sign may be, since large multipliers round a small one away. */
    public double slopeAtMost(int variable, int sign) {
        return Math.max(0, sign * multipliers[point.rows + variable] + Math.ulp(1.0) * rowTerms[variable]);
    }

    /** Returns the largest share that a condition's multiplier has in the slope of a variable that is not fixed. */
    public double price(int k) {
        return multipliers[k] == 0 ? 0 : Math.abs(multipliers[k]) * leverage(k);
    }

    /** Returns the {@link #price} of a multiplier of 1. */
    public double leverage(int k) {
        double largest = 0;
        for (int p = point.starts[k]; p < point.starts[k + 1]; p++) {
            if (!point.isEquation(point.rows + point.columns[p])) {
                largest = Math.max(largest, Math.abs(point.slopes[p]) / unit(point.columns[p]));
            }
        }
        return largest;
    }

    /** Returns the rows' multipliers, without those that point to no bound, or to one more than a unit away. */
    public double[] plausibleMultipliers() {
        double[] kept = rowMultipliers();
        Arrays.setAll(kept, i -> point.gap(i, kept[i]) < 1 ? kept[i] : 0);
        return kept;
    }
}
