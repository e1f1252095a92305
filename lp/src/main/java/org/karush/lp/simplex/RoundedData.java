package org.karush.lp.simplex;

import java.util.BitSet;
import org.karush.core.internal.Tolerance;
import org.karush.lp.problem.Matrix;

/**
 * Tells a real contradiction from one in the last digits of the data, as between x = 10.33333333 and 3x = 31, and moves
 * the data just enough to remove the second kind. Likewise for a ray along which the costs all but cancel.
 *
 * <p>Nothing is excused until a certificate shows that the data as given have no optimum, so a problem that has one is
 * solved as it stands.
 */
final class RoundedData {
    /** Data are trusted to this share of themselves: nine digits. */
    private static final double DOUBT = 1e-9;

    /** A change must outlast the rounding of the bound or cost that it is added to. */
    private static final double LEAST_CHANGE = Audit.ROUNDING / 8;

    private final Vertex vertex;
    private final ScaledProblem problem;
    private final BitSet integers;

    /** How far each row's bounds, or each column's cost, have been moved so far. */
    private final double[] moved;

    private int changeCount;

    RoundedData(Vertex vertex, BitSet integers) {
        this.vertex = vertex;
        this.integers = integers;
        problem = vertex.problem;
        moved = new double[vertex.size];
    }

    /** Returns how many times the data have been moved. */
    int changeCount() {
        return changeCount;
    }

    /** Widens the rows of a contradiction and returns true, unless it is a real one. See {@link Audit#farkasRates}. */
    boolean excusesConflict(double[] rates) {
        double[] point = pointOfConflict(rates);
        double[] doubts = new double[rates.length];
        double[] roundings = new double[rates.length];
        double margin = 0;
        double allowance = 0;
        double weight = 0;
        for (int j = 0; j < rates.length; j++) {
            if (rates[j] != 0) {
                margin -= rates[j] * (rates[j] > 0 ? problem.upper[j] : problem.lower[j]);
            }
            if (rates[j] != 0 && j >= problem.columnCount) {
                roundings[j] = terms(j - problem.columnCount, point);
                doubts[j] = Math.min(DOUBT * roundings[j], mostDoubt(j - problem.columnCount, point))
                        + Audit.ROUNDING * roundings[j];
                allowance += Math.abs(rates[j]) * (doubts[j] - moved[j]);
                weight += Math.abs(rates[j]) * doubts[j];
            }
        }
        if (margin > Math.max(allowance, 0)) {
            return false;
        }
        if (!(weight > 0 && weight < Double.MAX_VALUE)) {
            return true;
        }
        changeCount++;
        for (int j = problem.columnCount; j < rates.length; j++) {
            double change = Math.max(margin, 0) / weight * doubts[j] + LEAST_CHANGE * roundings[j];
            problem.upper[j] += rates[j] > 0 ? change : 0;
            problem.lower[j] -= rates[j] < 0 ? change : 0;
            moved[j] += change;
        }
        return true;
    }

    /** Changes the costs along a ray until it gains nothing and returns true, unless its gain is a real one. */
    boolean excusesRay(double[] ray) {
        double gain = 0;
        double terms = 0;
        double spent = 0;
        for (int j = 0; j < problem.columnCount; j++) {
            gain -= problem.cost[j] * ray[j];
            terms += Math.abs(problem.cost[j] * ray[j]);
            spent += moved[j] * Math.abs(ray[j]);
        }
        if (gain > Math.max(DOUBT * terms - spent, 0)) {
            return false;
        }
        if (!(terms > 0 && terms < Double.MAX_VALUE)) {
            return true;
        }
        changeCount++;
        for (int j = 0; j < problem.columnCount; j++) {
            double change = ray[j] == 0 ? 0 : (Math.max(gain, 0) / terms + LEAST_CHANGE) * Math.abs(problem.cost[j]);
            problem.cost[j] += Math.signum(ray[j]) * change;
            moved[j] += change;
        }
        return true;
    }

    /**
     * Returns the point that the bounds in the contradiction lead to by themselves. At the vertex, a variable with no
     * part in it may rest at a huge bound, and its terms would excuse anything.
     */
    private double[] pointOfConflict(double[] rates) {
        double[] point = new double[rates.length];
        for (int j = 0; j < point.length; j++) {
            if (rates[j] != 0 && vertex.position[j] < 0) {
                point[j] = rates[j] > 0 ? problem.upper[j] : problem.lower[j];
            }
        }
        vertex.completeAccurately(point);
        return point;
    }

    private double terms(int row, double[] point) {
        Matrix rows = problem.rows();
        double sum = 0;
        for (int at = rows.start[row]; at < rows.start[row + 1]; at++) {
            sum += Math.abs(rows.value[at] * point[rows.index[at]]);
        }
        return sum;
    }

    /**
     * Limits the doubt about a row. The terms of integer and fixed variables excuse nothing, being often a "big M" that
     * the right-hand side cancels exactly. A row with no others may miss by a sliver of the least step that one of them
     * makes.
     */
    private double mostDoubt(int row, double[] point) {
        Matrix rows = problem.rows();
        double sum = 0;
        double leastStep = Double.POSITIVE_INFINITY;
        for (int at = rows.start[row]; at < rows.start[row + 1]; at++) {
            int j = rows.index[at];
            double term = Math.abs(rows.value[at] * (integers.get(j) ? 1 / problem.unit[j] : point[j]));
            if (integers.get(j) || problem.lower[j] == problem.upper[j]) {
                leastStep = term > 0 ? Math.min(leastStep, term) : leastStep;
            } else if (rows.value[at] != 0) {
                sum += term;
                leastStep = 0;
            }
        }
        return leastStep < Double.POSITIVE_INFINITY ? DOUBT * sum + Tolerance.PROMISED * leastStep : DOUBT * sum;
    }
}
