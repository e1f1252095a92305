package org.karush.lp.integer;

/**
 * The objective as the search compares it: with each variable measured from the value nearest zero that its bounds
 * allow. A dear variable that is fixed, or rests at such a bound, then adds nothing, and so cannot drown the others.
 */
final class Objective {
    /** A cost under this share of its terms is rounding error. */
    private static final double CANCELLATION = 1e-14;

    /** What must be added to {@link #at} to give the true cost. */
    final double constant;

    private final double[] costs;
    private final double[] origin;

    Objective(double[] costs, double[] lower, double[] upper) {
        this.costs = costs;
        origin = new double[costs.length];
        double sum = 0;
        for (int j = 0; j < costs.length; j++) {
            origin[j] = Math.max(lower[j], Math.min(0, upper[j]));
            sum += costs[j] * origin[j];
        }
        constant = sum;
    }

    double at(double[] point) {
        double sum = 0;
        for (int j = 0; j < costs.length; j++) {
            sum += costs[j] * (point[j] - origin[j]);
        }
        return Math.abs(sum) <= CANCELLATION * terms(point) ? 0 : sum;
    }

    /** Returns the size of the terms whose rounding is in {@link #at}. */
    double terms(double[] point) {
        double sum = 0;
        for (int j = 0; j < costs.length; j++) {
            sum += point[j] == origin[j] ? 0 : Math.abs(costs[j] * point[j]);
        }
        return sum;
    }
}
