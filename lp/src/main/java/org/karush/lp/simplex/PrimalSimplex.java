package org.karush.lp.simplex;

import java.util.Arrays;
import org.karush.core.Status;
import org.karush.linalg.lu.SparseVector;
import org.karush.lp.simplex.Control.Rule;

/**
 * The bounded primal simplex method, with Devex pricing and the two-pass ratio test (both Harris 1973). It keeps the
 * basic values feasible, if need be by shifting the working bounds, so "optimal" from here means dual feasible; the
 * {@link Engine} then looks at the true bounds.
 */
final class PrimalSimplex {
    private static final int UNBLOCKED = -1;
    private static final int OWN_BOUND = -2;

    private final Vertex vertex;
    private final Degeneracy degeneracy = new Degeneracy();
    private final double[] weights;
    private double[] ray = {};

    PrimalSimplex(Vertex vertex) {
        this.vertex = vertex;
        weights = new double[vertex.size];
    }

    /** Returns the scaled direction that proved the last run unbounded. */
    double[] ray() {
        return ray;
    }

    /** Pivots until the basis is dual feasible or an edge has no end. The vertex's solution must be current. */
    Status run(Control control) {
        degeneracy.reset();
        Arrays.fill(weights, 1);
        for (long attempts = 1000 + 200L * vertex.size; attempts > 0; attempts--) {
            Rule rule = degeneracy.rule(control.rule);
            int entering = chooseEntering(rule);
            if (entering < 0) {
                return Status.OPTIMAL;
            }
            Status stop = control.reasonToStop();
            if (stop != null) {
                return stop;
            }
            double sign = vertex.reducedCost[entering] < 0 ? 1 : -1;
            vertex.computeColumn(entering);
            boolean fresh = vertex.factors.updateCount() == 0;
            int place = chooseLeaving(entering, sign, rule, fresh ? 1e-9 : 1e-7);
            if (place == UNBLOCKED && provesUnbounded(entering, sign)) {
                return Status.UNBOUNDED;
            }
            if (place == UNBLOCKED && fresh) {
                place = chooseLeaving(entering, sign, rule, 1e-13);
            }
            if (place == OWN_BOUND) {
                stepPrimal(sign * (vertex.upper[entering] - vertex.lower[entering]));
                vertex.flip(entering);
                control.pivoted(vertex, false, entering, entering);
            } else if (place >= 0 && confirmPivot(place, entering, fresh)) {
                int leaving = vertex.basic[place];
                pivot(place, entering, sign);
                control.pivoted(vertex, false, entering, leaving);
                if (vertex.needsFactoring()) {
                    renew();
                }
            } else if (fresh) {
                // The edge can be neither followed nor proved endless: its slope is rounding error.
                vertex.dualTolerance = Math.max(vertex.dualTolerance, 2 * vertex.dualViolation(entering));
            } else {
                renew();
            }
        }
        return Status.STALLED;
    }

    private void renew() {
        vertex.factor();
        vertex.computePrimal(false);
        vertex.computeDual(false);
    }

    private int chooseEntering(Rule rule) {
        int best = -1;
        double bestMerit = 0;
        for (int j = 0; j < vertex.size; j++) {
            double violation = vertex.dualViolation(j);
            if (violation > vertex.dualTolerance) {
                if (rule == Rule.BLAND) {
                    return j;
                }
                double merit =
                        rule == Rule.EDGE ? violation * violation / weights[j] : violation / vertex.problem.unit[j];
                if (merit > bestMerit) {
                    bestMerit = merit;
                    best = j;
                }
            }
        }
        return best;
    }

    /** Returns the position of the variable that blocks the edge, or {@link #OWN_BOUND} or {@link #UNBLOCKED}. */
    private int chooseLeaving(int entering, double sign, Rule rule, double smallestPivot) {
        SparseVector column = vertex.column;
        double slack = (rule == Rule.EDGE ? 0.5 : 1e-4) * vertex.primalTolerance;
        double longest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < column.count; k++) {
            int place = column.indices[k];
            double pivot = Math.abs(column.values[place]);
            if (pivot > smallestPivot) {
                longest = Math.min(longest, (Math.max(room(place, sign), 0) + slack) / pivot);
            }
        }
        if (vertex.upper[entering] - vertex.lower[entering] <= longest) {
            return vertex.isBoxed(entering) ? OWN_BOUND : UNBLOCKED;
        }
        int best = UNBLOCKED;
        double bestMerit = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < column.count; k++) {
            int place = column.indices[k];
            double pivot = Math.abs(column.values[place]);
            double merit = rule == Rule.BLAND ? -vertex.basic[place] : pivot;
            if (pivot > smallestPivot && merit > bestMerit && room(place, sign) / pivot <= longest) {
                bestMerit = merit;
                best = place;
            }
        }
        return best;
    }

    /** Returns the distance from a basic variable to the bound that it moves towards. */
    private double room(int place, double sign) {
        return sign * vertex.column.values[place] > 0
                ? vertex.basicValue[place] - vertex.basicLower[place]
                : vertex.basicUpper[place] - vertex.basicValue[place];
    }

    /** Computes the pivot row, and returns whether it agrees with the entering column about the pivot. */
    private boolean confirmPivot(int place, int entering, boolean fresh) {
        vertex.factors.solveLeaving(place, vertex.inverseRow);
        vertex.pivotRow.compute(vertex.inverseRow);
        double pivot = vertex.column.values[place];
        double fromRow = vertex.matrix.dot(entering, vertex.inverseRow.values);
        return Math.abs(pivot - fromRow) < (fresh ? 0.1 : 1e-7) * Math.abs(pivot);
    }

    private void pivot(int place, int entering, double sign) {
        double pivot = vertex.column.values[place];
        int leaving = vertex.basic[place];
        boolean toUpper = sign * pivot < 0;
        double room = room(place, sign);
        if (room < 0) {
            // Rather than step backwards, move the bound, or both if the variable is fixed, to where the variable is.
            boolean fixed = vertex.lower[leaving] == vertex.upper[leaving];
            vertex.lower[leaving] += toUpper && !fixed ? 0 : toUpper ? -room : room;
            vertex.upper[leaving] = fixed ? vertex.lower[leaving] : vertex.upper[leaving] - (toUpper ? room : 0);
        }
        double primalStep = sign * Math.max(room, 0) / Math.abs(pivot);
        double dualStep = vertex.reducedCost[entering] / pivot;
        stepPrimal(primalStep);
        vertex.stepDual(dualStep);
        updateWeights(entering, leaving, pivot);
        vertex.exchange(place, entering, primalStep, dualStep, toUpper);
        if (degeneracy.isStuckAfter(room > 1e-3 * vertex.primalTolerance)) {
            perturb();
        }
    }

    private void stepPrimal(double step) {
        SparseVector column = vertex.column;
        for (int k = 0; k < column.count; k++) {
            vertex.basicValue[column.indices[k]] -= step * column.values[column.indices[k]];
        }
    }

    private void updateWeights(int entering, int leaving, double pivot) {
        double reference = weights[entering] / (pivot * pivot);
        if (reference > 1e12) {
            Arrays.fill(weights, 1);
            return;
        }
        PivotRow row = vertex.pivotRow;
        for (int k = 0; k < row.count; k++) {
            int j = row.variables[k];
            weights[j] = Math.max(weights[j], reference * row.entries[k] * row.entries[k]);
        }
        weights[leaving] = Math.max(reference, 1);
    }

    /** Widens the bounds of each basic variable a little, and at random. */
    private void perturb() {
        for (int place = 0; place < vertex.rowCount; place++) {
            int j = vertex.basic[place];
            double size = 5 * vertex.primalTolerance * (1 + Math.abs(vertex.basicValue[place]));
            vertex.lower[j] -= size * degeneracy.nextRandom();
            vertex.upper[j] += size * degeneracy.nextRandom();
        }
        vertex.boundsChanged();
    }

    /** Tests the edge as a ray, from the data alone: no bound may stop it, and the cost must fall along it. */
    private boolean provesUnbounded(int entering, double sign) {
        double[] edge = vertex.audit.ray(entering, sign);
        if (edge == null) {
            return false;
        }
        double slope = 0;
        double magnitude = 0;
        for (int j = 0; j < vertex.size; j++) {
            slope += vertex.cost[j] * edge[j];
            magnitude += Math.abs(vertex.cost[j] * edge[j]);
        }
        ray = edge;
        return slope < -Math.max(Audit.ROUNDING * magnitude, 0.5 * vertex.dualTolerance);
    }
}
