package org.karush.lp.presolve;

import static org.karush.lp.presolve.LinkedMatrix.NONE;
import static org.karush.lp.presolve.Postsolve.EITHER;
import static org.karush.lp.simplex.Outcome.AT_LOWER;
import static org.karush.lp.simplex.Outcome.AT_UPPER;

import org.jspecify.annotations.Nullable;
import org.karush.lp.problem.Problem;
import org.karush.lp.simplex.Control;
import org.karush.lp.simplex.Engine;
import org.karush.lp.simplex.Outcome;

/**
 * Finds a starting basis by solving a smaller problem, made by the reductions of Andersen and Andersen (1995): empty,
 * singleton, redundant and forcing rows; fixed and dominated columns; and columns that an equation can eliminate.
 *
 * <p>Only the basis comes back. The caller finishes on the whole problem, usually with no pivot, so every certificate
 * is computed from the user's own data, and a reduction that rounding has spoiled can cost time but not correctness.
 */
public final class Presolve {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double TOLERANCE = 1e-11;

    /** A reduced cost has a sure sign if it exceeds this share of the cost. */
    private static final double DOMINANCE = 1e-9;

    /** A pivot must be at least this share of the largest entry in its row. */
    private static final double STABLE = 0.01;

    private static final int FEWEST_ROWS = 40;
    private static final int MOST_PASSES = 30;
    private static final int MOST_FILL = 2;

    private final Reduced problem;
    private final LinkedMatrix matrix;
    private final Activities activities;
    private final double[] lower;
    private final double[] upper;
    private final int columnCount;
    /** Bounds on the duals, from the rows' senses and the columns with one entry. */
    private final double[] leastDual;

    private final double[] greatestDual;

    private Presolve(Problem whole) {
        problem = new Reduced(whole);
        matrix = problem.matrix;
        activities = problem.activities;
        lower = problem.lower;
        upper = problem.upper;
        columnCount = problem.columnCount;
        leastDual = new double[problem.rowCount];
        greatestDual = new double[problem.rowCount];
    }

    /** Returns the states of a basis that is optimal or nearly so, or null if presolve would not pay. */
    public static byte @Nullable [] findBasis(Problem whole, Control control) {
        if (whole.matrix.rowCount < FEWEST_ROWS || whole.crossedBound() >= 0) {
            return null;
        }
        Reduced reduced = new Presolve(whole).reduce(control);
        if (reduced.removedCount < 0.1 * whole.matrix.rowCount) {
            return null;
        }
        int[] origins = new int[whole.lower.length - reduced.removedCount];
        Problem small = reduced.extract(origins);
        control.setOrigins(origins);
        Outcome outcome = new Engine(small.matrix).solveRoughly(small, control);
        control.setOrigins(null);
        return reduced.expand(outcome, origins);
    }

    private Reduced reduce(Control control) {
        for (int pass = 0; pass < MOST_PASSES && control.reasonToStop() == null; pass++) {
            int before = problem.removedCount;
            for (int i = 0; i < problem.rowCount; i++) {
                if (takeChanged(columnCount + i)) {
                    reduceRow(i);
                }
            }
            boundDuals();
            for (int j = 0; j < columnCount; j++) {
                if (takeChanged(j)) {
                    reduceColumn(j);
                }
            }
            if (problem.removedCount - before <= problem.rowCount / 500) {
                break;
            }
        }
        return problem;
    }

    private boolean takeChanged(int variable) {
        boolean changed = problem.changed[variable] && !problem.removed[variable];
        problem.changed[variable] = false;
        return changed;
    }

    /** A row that cannot be met is left as it is, for the simplex method to prove. */
    private void reduceRow(int row) {
        double rowLower = lower[columnCount + row];
        double rowUpper = upper[columnCount + row];
        if (matrix.rowLength[row] == 1) {
            reduceSingletonRow(row);
            return;
        }
        double least = activities.least(row);
        double greatest = activities.greatest(row);
        if (atMost(rowLower, least) && atMost(greatest, rowUpper)) {
            problem.dropRow(row);
        } else if (atMost(rowUpper, least) && atMost(least, rowUpper)) {
            problem.force(row, AT_UPPER);
        } else if (atMost(greatest, rowLower) && atMost(rowLower, greatest)) {
            problem.force(row, AT_LOWER);
        } else if (rowLower == rowUpper && matrix.rowLength[row] == 2) {
            int first = matrix.firstInRow[row];
            int second = matrix.nextInRow[first];
            boolean shorter = matrix.columnLength[matrix.column[first]] <= matrix.columnLength[matrix.column[second]];
            problem.substitute(isStable(first) && (shorter || !isStable(second)) ? first : second, EITHER, false);
            reduceSingletonRow(row);
        } else {
            for (int e = matrix.firstInRow[row]; e != NONE && matrix.rowLength[row] <= 32; e = matrix.nextInRow[e]) {
                problem.changed[matrix.column[e]] = true;
            }
        }
    }

    private void reduceSingletonRow(int row) {
        int entry = matrix.firstInRow[row];
        int j = matrix.column[entry];
        double pivot = matrix.value[entry];
        double least = (pivot > 0 ? lower : upper)[columnCount + row] / pivot;
        double most = (pivot > 0 ? upper : lower)[columnCount + row] / pivot;
        double newLower = atMost(least, lower[j]) ? lower[j] : least;
        double newUpper = atMost(upper[j], most) ? upper[j] : most;
        if (atMost(newLower, newUpper) && newLower < INFINITY && newUpper > -INFINITY) {
            problem.replaceByBounds(row, newLower, newUpper, atMost(newUpper, newLower));
        }
        if (lower[j] == upper[j] && problem.removed[columnCount + row]) {
            problem.fixColumn(j, EITHER);
        }
    }

    private void boundDuals() {
        for (int i = 0; i < problem.rowCount; i++) {
            leastDual[i] = upper[columnCount + i] < INFINITY ? -INFINITY : 0;
            greatestDual[i] = lower[columnCount + i] > -INFINITY ? INFINITY : 0;
        }
        for (int j = 0; j < columnCount; j++) {
            if (matrix.columnLength[j] == 1) {
                int entry = matrix.firstInColumn[j];
                int i = matrix.row[entry];
                double limit = problem.cost[j] / matrix.value[entry];
                if (matrix.value[entry] > 0 ? upper[j] == INFINITY : lower[j] == -INFINITY) {
                    greatestDual[i] = Math.min(greatestDual[i], limit);
                }
                if (matrix.value[entry] > 0 ? lower[j] == -INFINITY : upper[j] == INFINITY) {
                    leastDual[i] = Math.max(leastDual[i], limit);
                }
            }
        }
    }

    private void reduceColumn(int column) {
        if (lower[column] == upper[column]) {
            problem.fixColumn(column, EITHER);
        } else if (!fixIfDominated(column)) {
            substituteIfSparse(column);
        }
    }

    /** Fixes a column that no row stops from going the cheap way, or whose reduced cost must have one sign. */
    private boolean fixIfDominated(int column) {
        double cost = problem.cost[column];
        boolean mayFall = cost >= 0;
        boolean mayRise = cost <= 0;
        double least = cost;
        double greatest = cost;
        for (int e = matrix.firstInColumn[column]; e != NONE; e = matrix.nextInColumn[e]) {
            int i = matrix.row[e];
            double entry = matrix.value[e];
            mayFall &= Double.isInfinite((entry > 0 ? lower : upper)[columnCount + i]);
            mayRise &= Double.isInfinite((entry > 0 ? upper : lower)[columnCount + i]);
            least -= entry * (entry > 0 ? greatestDual : leastDual)[i];
            greatest -= entry * (entry > 0 ? leastDual : greatestDual)[i];
            if (least == -INFINITY && greatest == INFINITY) {
                return false;
            }
        }
        double margin = DOMINANCE * Math.abs(cost);
        if (lower[column] > -INFINITY && (mayFall || least > margin)) {
            problem.fixColumn(column, AT_LOWER);
        } else if (upper[column] < INFINITY && (mayRise || greatest < -margin)) {
            problem.fixColumn(column, AT_UPPER);
        }
        return problem.removed[column];
    }

    private void substituteIfSparse(int column) {
        int length = matrix.columnLength[column];
        int best = NONE;
        long leastFill = MOST_FILL + 1L;
        for (int e = matrix.firstInColumn[column]; e != NONE; e = matrix.nextInColumn[e]) {
            int row = matrix.row[e];
            long fill = (matrix.rowLength[row] - 2L) * (length - 2) - 2;
            boolean usable = length == 1 || (isEquation(row) && activities.isCheap(row));
            if (fill < leastFill && usable && (length == 1 || isStable(e))) {
                leastFill = fill;
                best = e;
            }
        }
        if (best == NONE) {
            return;
        }
        int row = matrix.row[best];
        byte side = EITHER;
        if (!isEquation(row)) {
            double dual = problem.cost[column] / matrix.value[best];
            side = dual > 0 || (dual == 0 && lower[columnCount + row] > -INFINITY) ? AT_LOWER : AT_UPPER;
        }
        boolean implied =
                Double.isFinite((side == AT_UPPER ? upper : lower)[columnCount + row]) && isImpliedFree(column);
        if (implied || (length == 1 && side == EITHER && problem.cost[column] == 0)) {
            problem.substitute(best, side, implied);
            leastDual[row] = -INFINITY;
            greatestDual[row] = INFINITY;
        }
    }

    /** Returns whether the rows and the other columns' bounds keep a column within its own. */
    private boolean isImpliedFree(int column) {
        double least = -INFINITY;
        double most = INFINITY;
        for (int e = matrix.firstInColumn[column]; e != NONE; e = matrix.nextInColumn[e]) {
            if (activities.isCheap(matrix.row[e])) {
                double entry = matrix.value[e];
                double low = (lower[columnCount + matrix.row[e]] - activities.greatestWithout(e)) / entry;
                double high = (upper[columnCount + matrix.row[e]] - activities.leastWithout(e)) / entry;
                least = Math.max(least, entry > 0 ? low : high);
                most = Math.min(most, entry > 0 ? high : low);
            }
        }
        return atMost(lower[column], least) && atMost(most, upper[column]);
    }

    private boolean isEquation(int row) {
        return lower[columnCount + row] == upper[columnCount + row];
    }

    private boolean isStable(int entry) {
        return Math.abs(matrix.value[entry]) >= STABLE * activities.largestEntry(matrix.row[entry]);
    }

    private static boolean atMost(double first, double second) {
        return first <= second || first - second < TOLERANCE * Math.abs(second);
    }
}
