package org.karush.lp.simplex;

import java.util.Arrays;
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

    /** A residue of cancellation is a few units in the last place of numbers that had 53 bits. */
    private static final int RESIDUE_BITS = 8;

    private static final double LARGEST_RESIDUE = 0x1p-27;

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
            return clearsResidualBounds(rates);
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
            return clearsResidualCosts(ray);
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

    private boolean clearsResidualBounds(double[] rates) {
        double largest = Math.max(largestFinite(problem.lower), largestFinite(problem.upper));
        int before = changeCount;
        for (int j = problem.columnCount; j < rates.length; j++) {
            double[] side = rates[j] > 0 ? problem.upper : problem.lower;
            if (rates[j] * side[j] < 0 && isResidue(side[j], problem.unit[j], largest)) {
                side[j] = 0;
                changeCount++;
            }
        }
        return changeCount > before;
    }

    private boolean clearsResidualCosts(double[] ray) {
        double largest = largestFinite(problem.cost);
        int before = changeCount;
        for (int j = 0; j < problem.columnCount; j++) {
            if (ray[j] * problem.cost[j] < 0
                    && isResidue(problem.cost[j], problem.costUnit / problem.unit[j], largest)) {
                problem.cost[j] = 0;
                changeCount++;
            }
        }
        return changeCount > before;
    }

    /**
     * Whether a datum is what is left of 0.3 − 0.1 − 0.2, and so stands for zero. Its size alone cannot tell, since a
     * trace may be as small. But a residue is also a small multiple of a tiny power of two, and no decimal that a
     * person writes is that.
     */
    private static boolean isResidue(double scaled, double unit, double largest) {
        boolean fewBits = Long.numberOfTrailingZeros(Double.doubleToRawLongBits(scaled)) >= 53 - RESIDUE_BITS;
        return fewBits && Math.abs(scaled * unit) < LARGEST_RESIDUE && Math.abs(scaled) < Audit.CANCELLATION * largest;
    }

    private static double largestFinite(double[] data) {
        return Arrays.stream(data).filter(Double::isFinite).map(Math::abs).max().orElse(0);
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
            boolean exact = integers.get(j) || problem.lower[j] == problem.upper[j];
            if (rows.value[at] != 0) {
                sum += exact ? 0 : term;
                leastStep = exact ? Math.min(leastStep, term) : 0;
            }
        }
        return leastStep < Double.POSITIVE_INFINITY ? DOUBT * sum + Tolerance.PROMISED * leastStep : DOUBT * sum;
    }
}
