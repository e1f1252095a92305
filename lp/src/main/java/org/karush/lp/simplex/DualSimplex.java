package org.karush.lp.simplex;

import org.karush.core.Status;
import org.karush.linalg.lu.SparseVector;
import org.karush.lp.simplex.Control.Rule;

/**
 * The bounded dual simplex method (Koberstein 2005). It keeps the reduced costs feasible, if need be by shifting the
 * working costs, so "optimal" from here means primal feasible; the {@link Engine} then looks at the true costs.
 */
final class DualSimplex {
    private static final double PERTURBATION = 5;

    private final Vertex vertex;
    private final RowPricing pricing;
    private final DualRatioTest ratioTest;
    private final Degeneracy degeneracy = new Degeneracy();
    private final SparseVector flips;
    private double[] farkasRates = {};

    DualSimplex(Vertex vertex) {
        this.vertex = vertex;
        pricing = new RowPricing(vertex);
        ratioTest = new DualRatioTest(vertex);
        flips = new SparseVector(vertex.rowCount);
    }

    /** Returns the {@linkplain Audit#farkasRates rates} that proved the last run infeasible. */
    double[] farkasRates() {
        return farkasRates;
    }

    void forgetWeights() {
        pricing.resetWeights();
    }

    /**
     * Seeks a dual feasible basis, by solving the problem with every variable in a small box around zero (Fourer 1994).
     * The optimum of that has the least sum of dual violations.
     */
    Status runPhaseOne(Control control) {
        boolean needed = false;
        for (int j = 0; j < vertex.size && !needed; j++) {
            needed = vertex.dualViolation(j) > vertex.dualTolerance && !vertex.isBoxed(j);
        }
        if (!needed) {
            return Status.OPTIMAL;
        }
        for (int j = 0; j < vertex.size; j++) {
            double reach = vertex.isFree(j) ? 1000 : 1;
            vertex.lower[j] = vertex.lower[j] == Double.NEGATIVE_INFINITY ? -reach : 0;
            vertex.upper[j] = vertex.upper[j] == Double.POSITIVE_INFINITY ? reach : 0;
        }
        vertex.boundsChanged();
        vertex.computePrimal(false);
        Status status = run(control, true);
        vertex.restoreBounds();
        vertex.computeDual(false);
        vertex.computePrimal(false);
        // Zero is feasible in the box, so a failure is numerical, and shifted costs will do instead.
        return status == Status.INFEASIBLE || status == Status.STALLED ? Status.OPTIMAL : status;
    }

    /** Pivots until the basis is primal feasible, or shows that none is. The vertex's solution must be current. */
    Status run(Control control, boolean phaseOne) {
        degeneracy.reset();
        if (makeDualFeasible()) {
            vertex.computePrimal(false);
        }
        pricing.reviewAll();
        for (long attempts = 1000 + 200L * vertex.size; attempts > 0; attempts--) {
            Rule rule = degeneracy.rule(control.rule);
            int place = pricing.choose(rule);
            if (place < 0) {
                return Status.OPTIMAL;
            }
            Status stop = control.reasonToStop();
            if (stop != null) {
                return stop;
            }
            vertex.factors.solveLeaving(place, vertex.inverseRow);
            if (!pricing.confirmWeight(place) && rule == Rule.EDGE) {
                continue;
            }
            vertex.pivotRow.compute(vertex.inverseRow);
            boolean fresh = vertex.factors.updateCount() == 0;
            int point = chooseEntering(place, rule, fresh ? 1e-9 : 1e-7);
            if (point < 0 && provesInfeasible(place)) {
                return Status.INFEASIBLE;
            }
            if (point < 0 && fresh) {
                point = chooseEntering(place, rule, 1e-13);
            }
            if (point >= 0 && confirmPivot(place, point, fresh)) {
                int leaving = vertex.basic[place];
                pivot(place, point, rule);
                control.pivoted(vertex, phaseOne, vertex.basic[place], leaving);
                if (vertex.needsFactoring()) {
                    renew();
                }
            } else if (fresh) {
                // The violation can be neither removed nor proved: it is rounding error.
                vertex.primalTolerance = Math.max(vertex.primalTolerance, 2 * vertex.primalViolation(place));
                pricing.reviewAll();
            } else {
                renew();
            }
        }
        return Status.STALLED;
    }

    /** Moves the cost of each nonbasic variable a little, and at random, to the feasible side. */
    void perturb() {
        for (int j = 0; j < vertex.size; j++) {
            if (vertex.direction[j] != 0) {
                double size = PERTURBATION * vertex.dualTolerance * (1 + Math.abs(vertex.cost[j]));
                shiftCost(j, vertex.direction[j] * size * degeneracy.nextRandom());
            }
        }
    }

    private void renew() {
        vertex.factor();
        vertex.computeDual(false);
        makeDualFeasible();
        vertex.computePrimal(false);
        pricing.reviewAll();
    }

    /** Flips boxed variables and shifts the costs of others, and returns whether any flipped. */
    private boolean makeDualFeasible() {
        boolean flipped = false;
        for (int j = 0; j < vertex.size; j++) {
            if (vertex.dualViolation(j) > vertex.dualTolerance) {
                if (vertex.isBoxed(j)) {
                    vertex.flip(j);
                    flipped = true;
                } else {
                    double margin = vertex.direction[j] * vertex.dualTolerance * degeneracy.nextRandom();
                    shiftCost(j, margin - vertex.reducedCost[j]);
                }
            }
        }
        return flipped;
    }

    private void shiftCost(int variable, double amount) {
        vertex.cost[variable] += amount;
        vertex.reducedCost[variable] += amount;
    }

    private boolean isAbove(int place) {
        return vertex.basicValue[place] > vertex.basicUpper[place];
    }

    private int chooseEntering(int place, Rule rule, double smallestPivot) {
        double excess = isAbove(place) ? vertex.primalViolation(place) : -vertex.primalViolation(place);
        return rule == Rule.EDGE
                ? ratioTest.choose(excess, smallestPivot)
                : ratioTest.chooseLowest(excess, smallestPivot);
    }

    /** Computes the entering column, and returns whether it agrees with the pivot row about the pivot. */
    private boolean confirmPivot(int place, int point, boolean fresh) {
        vertex.computeColumn(vertex.pivotRow.variables[point]);
        double pivot = vertex.column.values[place];
        return Math.abs(pivot - vertex.pivotRow.entries[point]) < (fresh ? 0.1 : 1e-7) * Math.abs(pivot);
    }

    private void pivot(int place, int point, Rule rule) {
        int entering = vertex.pivotRow.variables[point];
        boolean above = isAbove(place);
        if (!(vertex.direction[entering] * vertex.reducedCost[entering] > 0)) {
            shiftCost(entering, -vertex.reducedCost[entering]);
        }
        boolean progress = Math.abs(vertex.reducedCost[entering]) > 1e-3 * vertex.dualTolerance;
        double dualStep = vertex.reducedCost[entering] / vertex.pivotRow.entries[point];
        vertex.stepDual(dualStep);
        applyFlips();
        if (rule == Rule.EDGE) {
            pricing.updateWeights(place);
        }
        double bound = above ? vertex.basicUpper[place] : vertex.basicLower[place];
        double primalStep = (vertex.basicValue[place] - bound) / vertex.column.values[place];
        pricing.stepPrimal(vertex.column, primalStep);
        vertex.exchange(place, entering, primalStep, dualStep, above);
        pricing.review(place);
        if (degeneracy.isStuckAfter(progress)) {
            perturb();
        }
    }

    private void applyFlips() {
        if (ratioTest.flipCount() == 0) {
            return;
        }
        flips.clear();
        for (int k = 0; k < ratioTest.flipCount(); k++) {
            int j = ratioTest.flipped(k);
            vertex.addColumn(j, vertex.direction[j] * (vertex.upper[j] - vertex.lower[j]), flips);
            vertex.flip(j);
        }
        vertex.factors.solve(flips);
        pricing.stepPrimal(flips, 1);
    }

    /**
     * Tests the row of the inverse basis as a Farkas vector y, from the data alone: yᵀ(A x - r) must be negative, by
     * more than rounding error, everywhere within the bounds.
     */
    private boolean provesInfeasible(int place) {
        double[] rates = vertex.audit.farkasRates(place, isAbove(place) ? 1 : -1);
        if (rates == null) {
            return false;
        }
        double highest = 0;
        double magnitude = 0;
        for (int j = 0; j < vertex.size; j++) {
            double term = rates[j] == 0 ? 0 : rates[j] * (rates[j] > 0 ? vertex.upper[j] : vertex.lower[j]);
            highest += term;
            magnitude += Math.abs(term);
        }
        farkasRates = rates;
        return highest < -Math.max(Audit.ROUNDING * magnitude, 0.5 * vertex.primalTolerance);
    }
}
