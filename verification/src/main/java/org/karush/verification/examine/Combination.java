package org.karush.verification.examine;

import java.util.Arrays;
import org.karush.core.internal.IntList;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Vectors;
import org.karush.verification.evidence.Worst;

/**
 * A weighted sum of the conditions, with no objective, whose gradient is meant to vanish: Fritz John multipliers, a
 * Farkas vector, or the weights of a violation. The largest weight of a row is ±1. Scaling a row changes no residual
 * here, since each is measured against the size of the terms that should cancel, and how fast those terms change.
 */
public final class Combination {
    /** The weight of each condition; those of the bounds balance the rows. */
    public final double[] weights;

    /** For each variable, the sum of the sizes of the terms in its balance. */
    public final double[] terms;

    /** For each variable, about how far its balance moves when all the variables move by their own sizes. */
    public final double[] curvature;

    private final Point point;

    /** A weight that points to no bound is left out, as are those whose terms are below a fraction of the largest. */
    public Combination(Point point, double[] rowWeights, double negligible) {
        this.point = point;
        double[] kept = Arrays.copyOf(rowWeights, point.rows);
        double largest = 0;
        for (int i = 0; i < kept.length; i++) {
            kept[i] = Double.isFinite(point.bound(i, kept[i])) ? kept[i] : 0;
            largest = kept[i] == 0 ? largest : Math.max(largest, Math.abs(kept[i]) * influence(i));
        }
        for (int i = 0; i < kept.length; i++) {
            kept[i] = Math.abs(kept[i]) * influence(i) < negligible * largest ? 0 : kept[i];
        }
        weights = point.balanced(0, Vectors.normalized(kept));
        terms = point.termSizes(weights);
        curvature = point.interpreter.hessianProduct(point.weights(0, weights), point.genericMove(), null);
        for (int j = 0; j < curvature.length; j++) {
            curvature[j] = Double.isFinite(curvature[j]) ? Math.abs(curvature[j]) : 0;
        }
    }

    /** Whether no row has a weight, or a weight or gradient is undefined. */
    public boolean isVoid() {
        return !(Vectors.largest(weights) > 0 && Double.isFinite(Vectors.largest(weights)));
    }

    /** Returns the largest weight times its gap, with a row's weight in the units of its gradient, over a scale. */
    public Worst imbalance(double scale) {
        Worst worst = new Worst();
        for (int k = 0; k < point.conditions; k++) {
            double error = weights[k] == 0 ? 0 : Math.abs(weights[k]) * point.gap(k, weights[k]);
            if (error != 0) {
                worst.offer(k, k < point.rows ? Math.max(error, error * point.steepness(k) / scale) : error / scale);
            }
        }
        return worst;
    }

    /** Returns the conditions whose weights matter, and have a bound to point to. */
    public IntList involved(double tolerance) {
        IntList involved = new IntList();
        double scale = Vectors.largest(terms);
        for (int k = 0; k < point.conditions; k++) {
            boolean matters = Math.abs(weights[k]) > tolerance * (k < point.rows ? 1 : scale);
            if (matters && Double.isFinite(point.bound(k, weights[k]))) {
                involved.add(k);
            }
        }
        return involved;
    }

    private double influence(int row) {
        double violation = Math.max(point.lower[row] - point.values[row], point.values[row] - point.upper[row]);
        return Math.max(point.steepness(row), violation);
    }
}
