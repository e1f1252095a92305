package org.karush.lp.simplex;

import java.util.Arrays;
import org.karush.linalg.lu.SparseVector;
import org.karush.lp.simplex.Control.Rule;

/**
 * Chooses the variable that leaves in the dual simplex method, by dual steepest edge (Forrest and Goldfarb 1992) or a
 * textbook rule. It keeps a list of the infeasible rows, so a sparse pivot does not pay for the whole basis.
 */
final class RowPricing {
    private static final double SMALLEST_WEIGHT = 1e-4;

    /** With more infeasible rows than this, a {@link Shortlist} of them repays its upkeep. */
    private static final int MANY = 4000;

    private final Vertex vertex;
    /** The squared norm of each row of the inverse basis: exact from a logical basis on, otherwise an estimate. */
    private final double[] weights;
    /** Squared violations; positive only for listed rows. */
    private final double[] violations;

    private final int[] listed;
    private final byte[] unlisted;
    private final SparseVector products;
    private final Shortlist shortlist;
    private int count;

    RowPricing(Vertex vertex) {
        this.vertex = vertex;
        weights = new double[vertex.rowCount];
        violations = new double[vertex.rowCount];
        listed = new int[vertex.rowCount + 1];
        unlisted = new byte[vertex.rowCount];
        products = new SparseVector(vertex.rowCount);
        shortlist = new Shortlist(violations, weights);
        resetWeights();
    }

    void resetWeights() {
        Arrays.fill(weights, 1);
    }

    void reviewAll() {
        shortlist.clear();
        count = 0;
        Arrays.fill(unlisted, (byte) 1);
        for (int place = 0; place < weights.length; place++) {
            review(place);
        }
    }

    /** Takes note of a change to one basic value. */
    void review(int place) {
        double value = vertex.basicValue[place];
        double below = vertex.basicLower[place] - value;
        double above = value - vertex.basicUpper[place];
        long isBelow = -Branchless.exceeds(below, vertex.primalTolerance);
        long isAbove = -Branchless.exceeds(above, vertex.primalTolerance);
        double violation = Double.longBitsToDouble(
                (Double.doubleToRawLongBits(below) & isBelow) | (Double.doubleToRawLongBits(above) & isAbove));
        violations[place] = violation * violation;
        int isNew = (int) (isBelow | isAbove) & unlisted[place];
        listed[count] = place;
        count += isNew;
        unlisted[place] = (byte) (unlisted[place] - isNew);
        if (shortlist.isInUse()) {
            shortlist.offer(place);
        }
    }

    /** Subtracts a multiple of a vector from the basic values. */
    void stepPrimal(SparseVector change, double step) {
        for (int k = 0; k < change.count; k++) {
            int place = change.indices[k];
            vertex.basicValue[place] -= step * change.values[place];
            review(place);
        }
    }

    /** Returns the position of the variable to leave, or -1 if the basis is feasible. */
    int choose(Rule rule) {
        int best = rule == Rule.EDGE ? shortlist.best() : -1;
        if (best >= 0) {
            return best;
        }
        double bestMerit = 0;
        int kept = 0;
        for (int k = 0; k < count; k++) {
            int place = listed[k];
            double violation = violations[place];
            int stays = Branchless.exceeds(violation, 0);
            listed[kept] = place;
            kept += stays;
            unlisted[place] = (byte) (1 - stays);
            if (violation > bestMerit * weights[place]) {
                bestMerit = violation / weights[place];
                best = place;
            }
        }
        count = kept;
        if (count > MANY && rule == Rule.EDGE) {
            shortlist.fill(listed, count);
        }
        return rule == Rule.EDGE ? best : chooseByTextbook(rule);
    }

    private int chooseByTextbook(Rule rule) {
        int best = -1;
        double bestMerit = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < count; k++) {
            int variable = vertex.basic[listed[k]];
            double merit =
                    rule == Rule.BLAND ? -variable : vertex.primalViolation(listed[k]) * vertex.problem.unit[variable];
            if (merit > bestMerit) {
                bestMerit = merit;
                best = listed[k];
            }
        }
        return best;
    }

    /**
     * Sets a weight from the row just computed, and returns whether the estimate was fair enough to keep the choice.
     */
    boolean confirmWeight(int place) {
        double estimate = weights[place];
        weights[place] = Math.max(vertex.inverseRow.squaredNorm(), SMALLEST_WEIGHT);
        return !(estimate < 0.25 * weights[place]);
    }

    /** Updates the weights for the coming pivot. */
    void updateWeights(int pivotPlace) {
        products.copyFrom(vertex.inverseRow);
        vertex.factors.solve(products);
        SparseVector column = vertex.column;
        double pivot = column.values[pivotPlace];
        double pivotWeight = weights[pivotPlace] / (pivot * pivot);
        double cross = -2 / pivot;
        for (int k = 0; k < column.count; k++) {
            int place = column.indices[k];
            double entry = column.values[place];
            double weight = weights[place] + entry * (pivotWeight * entry + cross * products.values[place]);
            weights[place] = weight > SMALLEST_WEIGHT ? weight : SMALLEST_WEIGHT;
        }
        weights[pivotPlace] = Math.max(pivotWeight, SMALLEST_WEIGHT);
    }
}
