package org.karush.ad.difference;

import org.jspecify.annotations.Nullable;

/**
 * Learns each output's Hessian from the changes in its gradient: the partitioned form (Griewank and Toint 1982) of the
 * symmetric rank-one update (Nocedal and Wright 2006, section 6.2). Starting from 0, it owes nothing to the units, and
 * it allows the curvature of either sign that constraints have.
 */
final class SecantModel {
    /** An update whose divisor has cancelled to this share of its terms would be huge, and is left out. */
    private static final double LEAST_DIVISOR = 1e-3;

    /** A change in a slope means something from this multiple of the slope's error. */
    private static final double CLEAR = 30;

    private final Sparsity sparsity;
    private final Triangles hessians;
    private double[] lastPoint = {};
    private @Nullable Slopes last;

    SecantModel(Sparsity sparsity) {
        this.sparsity = sparsity;
        hessians = new Triangles(sparsity);
    }

    /** Learns from the move to a point, and returns the weighted Hessians in the order of {@link Sparsity#pairs}. */
    double[] hessian(double[] point, Slopes slopes, double[] weights) {
        for (int i = 0; last != null && i < weights.length; i++) {
            update(i, point, slopes, last);
        }
        lastPoint = point;
        last = slopes;
        return hessians.weighted(weights);
    }

    private void update(int output, double[] point, Slopes now, Slopes before) {
        int[] arguments = sparsity.arguments[output];
        double[] move = new double[arguments.length];
        for (int k = 0; k < move.length; k++) {
            move[k] = point[arguments[k]] - lastPoint[arguments[k]];
        }
        double[] surprise = new double[move.length];
        double divisor = 0;
        double terms = 0;
        double error = 0;
        for (int k = 0; k < move.length; k++) {
            surprise[k] = now.values()[output][k] - before.values()[output][k];
            for (int l = 0; l < move.length; l++) {
                surprise[k] -= hessians.get(output, k, l) * move[l];
            }
            divisor += surprise[k] * move[k];
            terms += Math.abs(surprise[k] * move[k]);
            error += (now.errors()[output][k] + before.errors()[output][k]) * Math.abs(move[k]);
        }
        if (Math.abs(divisor) > Math.max(LEAST_DIVISOR * terms, CLEAR * error) && Double.isFinite(divisor)) {
            for (int k = 0; k < move.length; k++) {
                for (int l = 0; l <= k; l++) {
                    hessians.add(output, k, l, surprise[k] / divisor * surprise[l]);
                }
            }
        }
    }
}
