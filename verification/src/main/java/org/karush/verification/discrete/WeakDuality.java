package org.karush.verification.discrete;

import java.util.Arrays;
import org.karush.core.Status;
import org.karush.lp.Entries;
import org.karush.lp.LinearProgram;
import org.karush.lp.LpSolution;
import org.karush.verification.evidence.Vectors;

/**
 * Bounds a linear minimisation from below.
 *
 * <p>Why it is sound: the simplex method only proposes the multipliers. Any give a valid bound, so a fault in it can
 * weaken the result but not falsify it (Neumaier and Shcherbina 2004). Each reduced cost is charged up to its
 * variable's bound, and where there is none it must be the rounding of its own terms. Sums are kept to twice the
 * working precision, so that a big M cancels exactly.
 */
final class WeakDuality {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** A reduced cost this small beside its own terms counts as zero where its variable has no bound to price. */
    private static final double CANCELLED = 1e-12;

    /** A number that is not whole may be a rounded decimal, and the terms that it makes are this uncertain. */
    private static final double ROUNDING = 1e-14;

    /** If the multipliers give no bound, they are tried without those below this share of the largest. */
    private static final double NOISE = 1e-12;

    private WeakDuality() {}

    /** Returns a bound on the minimum, without the constant: infinite if no point is feasible. */
    static double bound(LinearProgram program, LpSolution proposal) {
        for (int j = 0; j < program.variableCount(); j++) {
            if (program.lower(j) > program.upper(j)) {
                return INFINITY;
            }
        }
        if (proposal.status() == Status.INFEASIBLE) {
            return boundOrRetry(program, 0, proposal.farkas()) > 0 ? INFINITY : -INFINITY;
        }
        return boundOrRetry(program, 1, proposal.duals());
    }

    private static double boundOrRetry(LinearProgram program, double costWeight, double[] multipliers) {
        double bound = bound(program, costWeight, multipliers);
        if (bound > -INFINITY) {
            return bound;
        }
        double least = NOISE * Vectors.largest(multipliers);
        return bound(
                program,
                costWeight,
                Arrays.stream(multipliers).map(y -> Math.abs(y) < least ? 0 : y).toArray());
    }

    /** Minimises costWeight × cᵀx − yᵀ(A x − r) over x and r within their bounds. */
    static double bound(LinearProgram program, double costWeight, double[] multipliers) {
        double[] y = multipliers.clone();
        LongSum sum = new LongSum();
        double doubt = 0;
        double dropped = 0;
        double size = 0;
        for (int i = 0; i < y.length; i++) {
            double side = y[i] > 0 ? program.rowLower(i) : program.rowUpper(i);
            y[i] = Double.isFinite(side) ? y[i] : 0;
            if (y[i] != 0) {
                sum.add(y[i], side);
                doubt += Math.abs(y[i]) * inexact(side);
                size += Math.abs(y[i] * side);
            }
        }
        LongSum reducedCost = new LongSum();
        for (int j = 0; j < program.variableCount(); j++) {
            reducedCost.clear();
            reducedCost.add(costWeight, program.cost(j));
            double terms = costWeight * Math.abs(program.cost(j));
            double inexactTerms = costWeight * inexact(program.cost(j));
            Entries column = program.column(j);
            for (int k = 0; k < column.size(); k++) {
                double weight = y[column.index(k)];
                reducedCost.add(-weight, column.value(k));
                terms += Math.abs(weight * column.value(k));
                inexactTerms += Math.abs(weight) * inexact(column.value(k));
            }
            double slope = reducedCost.value();
            double side = slope > 0 ? program.lower(j) : program.upper(j);
            if (Double.isFinite(side)) {
                sum.add(reducedCost.high, side);
                sum.add(reducedCost.low, side);
                doubt += inexactTerms * Math.abs(side) + Math.abs(slope) * inexact(side);
            } else if (!(Math.abs(slope) <= CANCELLED * terms)) {
                return -INFINITY;
            } else {
                double other = slope > 0 ? program.upper(j) : program.lower(j);
                sum.add(slope, Double.isFinite(other) ? other : 0);
                dropped = Math.max(dropped, slope == 0 ? 0 : Math.abs(slope) / terms);
            }
        }
        // A contradiction must also outweigh what the dropped slopes could make up at points of the constants' size.
        double bound =
                sum.value() - ROUNDING * (doubt + Math.abs(sum.value())) - (costWeight == 0 ? 10 * dropped * size : 0);
        return Double.isFinite(bound) ? bound : -INFINITY;
    }

    private static double inexact(double datum) {
        return datum == Math.rint(datum) ? 0 : Math.abs(datum);
    }

    /**
     * A sum of products, with the rounding of each step kept (Ogita, Rump and Oishi, SIAM J. Sci. Comput. 26, 2005).
     */
    private static final class LongSum {
        private double high;
        private double low;

        void add(double a, double b) {
            double product = a * b;
            double sum = high + product;
            double fromProduct = sum - high;
            low += Math.fma(a, b, -product) + ((high - (sum - fromProduct)) + (product - fromProduct));
            high = sum;
        }

        double value() {
            return high + low;
        }

        void clear() {
            high = 0;
            low = 0;
        }
    }
}
