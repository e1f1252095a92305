package org.karush.verification.examine;

import java.util.Arrays;
import org.karush.core.internal.IntList;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Vectors;
import org.karush.verification.evidence.Worst;

/**
 * A weighted sum of the conditions, with no objective, whose gradient is meant to vanish: Fritz John multipliers, a
 * Farkas vector, or the weights of a violation. The largest weight of a row is ±1. Weights and slopes are compared by
 * their <em>worth</em>, the change in the sum over a variable's size, so no unit matters.
 */
final class Combination {
    /** The weight of each condition; those of the bounds balance the rows. */
    final double[] weights;

    /** For each variable, the sum of the sizes of the terms in its slope. */
    final double[] terms;

    /** For each variable, about how far its slope moves when all the variables move by their own sizes. */
    final double[] curvature;

    private final Point point;

    /** A weight that points to no bound is left out, as are those whose worth is below a fraction of the largest. */
    Combination(Point point, double[] rowWeights, double negligible) {
        this.point = point;
        double[] kept = Arrays.copyOf(rowWeights, point.rows);
        double largest = 0;
        for (int i = 0; i < kept.length; i++) {
            kept[i] = Double.isFinite(point.bound(i, kept[i])) ? kept[i] : 0;
            largest = kept[i] == 0 ? largest : Math.max(largest, Math.abs(kept[i]) * influence(point, i));
        }
        for (int i = 0; i < kept.length; i++) {
            kept[i] = Math.abs(kept[i]) * influence(point, i) < negligible * largest ? 0 : kept[i];
        }
        weights = point.balanced(0, Vectors.normalized(kept));
        terms = point.termSizes(weights);
        curvature = point.interpreter.hessianProduct(point.weights(0, weights), point.genericMove(), null);
        for (int j = 0; j < curvature.length; j++) {
            curvature[j] = Double.isFinite(curvature[j]) ? Math.abs(curvature[j]) : 0;
        }
    }

    /** Returns what a weight of 1 on a row is worth; 1 is assumed for a row that is empty. */
    static double influence(Point point, int k) {
        double violation = -Math.min(point.room(k, 1), point.room(k, -1));
        double influence =
                Math.max(Math.max(point.steepness(k), violation), point.scales().unit(k));
        return influence > Double.MIN_NORMAL ? influence : 1;
    }

    /** Whether no row has a weight, or a weight or gradient is undefined. */
    boolean isVoid() {
        return !(Vectors.largest(weights) > 0 && Double.isFinite(Vectors.largest(weights)));
    }

    /** Returns the greatest worth of slopes of these sizes, over the variables that are not fixed. */
    double worth(double[] slopes) {
        double largest = 0;
        for (int j = 0; j < slopes.length; j++) {
            largest = point.isEquation(point.rows + j) ? largest : Math.max(largest, slopes[j] * point.size(j));
        }
        return largest;
    }

    /** Returns the largest worth of a weight times its gap: a slope's over the worth given, a row's over the rows'. */
    Worst imbalance(double worth) {
        Worst worst = new Worst();
        double ofRows = largestWorthOfRow();
        for (int k = 0; k < point.conditions; k++) {
            double error = weights[k] == 0 ? 0 : worth(k) * point.gap(k, weights[k]);
            if (error != 0) {
                worst.offer(k, error / (k < point.rows ? ofRows : worth));
            }
        }
        return worst;
    }

    /** Returns the conditions whose weights matter, and have a bound to point to. */
    IntList involved(double tolerance) {
        IntList involved = new IntList();
        double least = tolerance * largestWorthOfRow();
        for (int k = 0; k < point.conditions; k++) {
            if (weights[k] != 0 && worth(k) > least && Double.isFinite(point.bound(k, weights[k]))) {
                involved.add(k);
            }
        }
        return involved;
    }

    private double largestWorthOfRow() {
        double largest = 0;
        for (int i = 0; i < point.rows; i++) {
            largest = weights[i] == 0 ? largest : Math.max(largest, worth(i));
        }
        return largest;
    }

    private double worth(int k) {
        return Math.abs(weights[k]) * (k < point.rows ? influence(point, k) : point.size(k - point.rows));
    }
}
