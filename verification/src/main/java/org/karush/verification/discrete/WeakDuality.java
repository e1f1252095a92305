package org.karush.verification.discrete;

import org.karush.core.Status;
import org.karush.lp.Entries;
import org.karush.lp.LinearProgram;
import org.karush.lp.LpSolution;

/**
 * Bounds a linear minimisation from below. The simplex method only proposes the multipliers: any give a valid bound, so
 * a fault in it can weaken the result but not falsify it (Neumaier and Shcherbina 2004).
 */
final class WeakDuality {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** A reduced cost this small beside its terms counts as zero where its variable has no bound to price. */
    private static final double NOISE = 1e-9;

    private static final double ROUNDING = 1e-14;

    private WeakDuality() {}

    /** Returns a bound on the minimum, without the constant: infinite if no point is feasible. */
    static double bound(LinearProgram program, LpSolution proposal) {
        for (int j = 0; j < program.variableCount(); j++) {
            if (program.lower(j) > program.upper(j)) {
                return INFINITY;
            }
        }
        if (proposal.status() == Status.INFEASIBLE) {
            return bound(program, 0, proposal.farkas()) > 0 ? INFINITY : -INFINITY;
        }
        return bound(program, 1, proposal.duals());
    }

    /** Minimises costWeight × cᵀx − yᵀ(A x − r) over x and r within their bounds. */
    static double bound(LinearProgram program, double costWeight, double[] multipliers) {
        double[] y = multipliers.clone();
        double sum = 0;
        double size = 0;
        for (int i = 0; i < y.length; i++) {
            double side = y[i] > 0 ? program.rowLower(i) : program.rowUpper(i);
            y[i] = Double.isFinite(side) ? y[i] : 0;
            double term = y[i] == 0 ? 0 : y[i] * side;
            sum += term;
            size += Math.abs(term);
        }
        double largestCost = 0;
        for (int j = 0; j < program.variableCount(); j++) {
            largestCost = Math.max(largestCost, costWeight * Math.abs(program.cost(j)));
        }
        for (int j = 0; j < program.variableCount(); j++) {
            double reducedCost = costWeight * program.cost(j);
            double termSize = largestCost;
            Entries column = program.column(j);
            for (int k = 0; k < column.size(); k++) {
                double term = y[column.index(k)] * column.value(k);
                reducedCost -= term;
                termSize += Math.abs(term);
            }
            double side = reducedCost > 0 ? program.lower(j) : program.upper(j);
            if (Double.isFinite(side) || !(Math.abs(reducedCost) <= NOISE * termSize)) {
                sum += reducedCost * side;
                size += Math.abs(reducedCost * side);
            }
        }
        return Double.isFinite(size) ? sum - ROUNDING * size : -INFINITY;
    }
}
