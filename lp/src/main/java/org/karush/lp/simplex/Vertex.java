package org.karush.lp.simplex;

import java.util.Arrays;
import java.util.BitSet;
import org.karush.linalg.lu.SparseLu;
import org.karush.linalg.lu.SparseVector;
import org.karush.lp.problem.Matrix;

/**
 * A basis with its factors and its primal and dual solution: the state that both simplex methods move.
 *
 * <p>The costs and bounds here are working copies, which the methods shift and perturb; {@link #restore} brings back
 * the true ones. Arrays named {@code basic...} go by position in the basis, the others by variable.
 */
final class Vertex {
    /** The violation that the simplex methods ignore, in scaled units. No status rests on it; see {@link Audit}. */
    private static final double TOLERANCE = 1e-7;

    private static final int MOST_REPAIRS = 20;

    final ScaledProblem problem;
    final Matrix matrix;
    final int rowCount;
    final int size;
    final double[] cost;
    final double[] lower;
    final double[] upper;
    /** The value of a nonbasic variable, and zero for a basic one. */
    final double[] value;
    /** The way a variable may move: 1 from its lower bound, -1 from its upper, 0 if basic, fixed or free. */
    final double[] direction;
    /** Kept up to date by pivots only for variables that could enter. */
    final double[] reducedCost;
    /** Where a variable is in the basis, or -1. */
    final int[] position;

    final int[] basic;
    final double[] basicValue;
    final double[] basicLower;
    final double[] basicUpper;
    final SparseLu factors;
    /** The entering column in terms of the basis. */
    final SparseVector column;
    /** The leaving variable's row of the inverse basis. */
    final SparseVector inverseRow;

    final PivotRow pivotRow;
    final Audit audit;
    double primalTolerance;
    double dualTolerance;

    private final Refinement refinement;
    private final double[] rowWork;
    private boolean factored;

    /** While the problem is {@linkplain #magnify magnified}: the cost at its origin, and the factor on values. */
    private double originCost;

    private double magnifier = 1;

    /** Starts from the basis of all logicals. */
    Vertex(ScaledProblem problem) {
        this.problem = problem;
        matrix = problem.matrix;
        rowCount = problem.rowCount;
        size = problem.size;
        cost = new double[size];
        lower = new double[size];
        upper = new double[size];
        value = new double[size];
        direction = new double[size];
        reducedCost = new double[size];
        position = new int[size];
        basic = new int[rowCount];
        basicValue = new double[rowCount];
        basicLower = new double[rowCount];
        basicUpper = new double[rowCount];
        rowWork = new double[rowCount];
        factors = new SparseLu(rowCount);
        column = new SparseVector(rowCount);
        inverseRow = new SparseVector(rowCount);
        pivotRow = new PivotRow(matrix);
        refinement = new Refinement(matrix, factors, basic);
        audit = new Audit(this);
        Arrays.fill(position, -1);
        for (int i = 0; i < rowCount; i++) {
            basic[i] = problem.columnCount + i;
            position[basic[i]] = i;
        }
    }

    /** Adopts a basis. Surplus basic variables are dropped, and logicals make up for missing ones. */
    void setStates(byte[] states) {
        int count = 0;
        for (int j = 0; j < size; j++) {
            direction[j] = states[j] == Outcome.AT_UPPER ? -1 : states[j] == Outcome.AT_LOWER ? 1 : 0;
            position[j] = states[j] == Outcome.BASIC && count < rowCount ? count++ : -1;
        }
        for (int j = size - 1; j >= 0; j--) {
            if (position[j] < 0 && count < rowCount) {
                position[j] = count++;
            }
            if (position[j] >= 0) {
                basic[position[j]] = j;
            }
        }
        factored = false;
    }

    byte[] states() {
        byte[] states = new byte[size];
        for (int j = 0; j < size; j++) {
            boolean atUpper = lower[j] == upper[j] ? reducedCost[j] < 0 : direction[j] < 0;
            byte nonbasic = isFree(j) ? Outcome.FREE : atUpper ? Outcome.AT_UPPER : Outcome.AT_LOWER;
            states[j] = position[j] >= 0 ? Outcome.BASIC : nonbasic;
        }
        return states;
    }

    /** Returns whether just the variables that are basic in the given states are basic here. */
    boolean hasBasis(byte[] states) {
        for (int j = 0; j < size; j++) {
            if ((position[j] >= 0) != (states[j] == Outcome.BASIC)) {
                return false;
            }
        }
        return true;
    }

    void resetTolerances() {
        primalTolerance = TOLERANCE;
        dualTolerance = TOLERANCE;
    }

    void matrixChanged() {
        pivotRow.reload();
        factored = false;
    }

    /** Goes back to the true costs and bounds, and computes the solution for them accurately. */
    void restore() {
        originCost = 0;
        magnifier = 1;
        System.arraycopy(problem.cost, 0, cost, 0, size);
        restoreBounds();
        if (!factored) {
            factor();
        }
        computePrimal(true);
        computeDual(true);
    }

    /**
     * Makes the working problem one for the step from here: the bounds less the values, and the reduced costs, each
     * magnified. Violations by variables outside the given sets are dropped.
     */
    void magnify(double valueFactor, BitSet valueFaults, double costFactor, BitSet costFaults) {
        originCost = scaledObjective();
        magnifier = valueFactor;
        for (int j = 0; j < size; j++) {
            double origin = valueOf(j);
            double down = (lower[j] - origin) * valueFactor;
            double up = (upper[j] - origin) * valueFactor;
            double drop = valueFaults.get(j) ? 0 : Math.max(down, 0) + Math.min(up, 0);
            cost[j] = dualViolation(j) > 0 && !costFaults.get(j) ? 0 : reducedCost[j] * costFactor;
            lower[j] = down - drop;
            upper[j] = up - drop;
        }
        resetTolerances();
        boundsChanged();
        Arrays.fill(basicValue, 0);
        System.arraycopy(cost, 0, reducedCost, 0, size);
    }

    /** Goes back to the true bounds after a factorisation was given up, which leaves the basic values unknown. */
    void abandon() {
        restoreBounds();
        Arrays.fill(basicValue, 0);
    }

    void restoreBounds() {
        System.arraycopy(problem.lower, 0, lower, 0, size);
        System.arraycopy(problem.upper, 0, upper, 0, size);
        boundsChanged();
    }

    /** Puts each nonbasic variable on a bound, on the same side as before if that side has one. */
    void boundsChanged() {
        for (int j = 0; j < size; j++) {
            if (position[j] >= 0) {
                makeBasic(j, position[j]);
            } else {
                makeNonbasic(j, direction[j] == 0 ? Math.abs(upper[j]) < Math.abs(lower[j]) : direction[j] < 0);
            }
        }
    }

    private void makeBasic(int variable, int place) {
        basic[place] = variable;
        position[variable] = place;
        basicLower[place] = lower[variable];
        basicUpper[place] = upper[variable];
        value[variable] = 0;
        direction[variable] = 0;
        reducedCost[variable] = 0;
        pivotRow.include(variable, false);
    }

    private void makeNonbasic(int variable, boolean preferUpper) {
        boolean hasLower = lower[variable] > Double.NEGATIVE_INFINITY;
        boolean atUpper = upper[variable] < Double.POSITIVE_INFINITY && (preferUpper || !hasLower);
        boolean fixed = lower[variable] == upper[variable];
        position[variable] = -1;
        value[variable] = atUpper ? upper[variable] : hasLower ? lower[variable] : 0;
        direction[variable] = fixed ? 0 : atUpper ? -1 : hasLower ? 1 : 0;
        pivotRow.include(variable, !fixed);
    }

    /** Moves a nonbasic variable to its other bound, leaving the basic values to the caller. */
    void flip(int variable) {
        direction[variable] = -direction[variable];
        value[variable] = direction[variable] > 0 ? lower[variable] : upper[variable];
    }

    boolean isFree(int variable) {
        return lower[variable] == Double.NEGATIVE_INFINITY && upper[variable] == Double.POSITIVE_INFINITY;
    }

    boolean isBoxed(int variable) {
        return upper[variable] - lower[variable] < Double.POSITIVE_INFINITY;
    }

    /** Factors the basis afresh, putting logicals in place of any dependent columns. */
    void factor() {
        factored = false;

        for (int repairs = 0; !factors.factor(matrix.start, matrix.index, matrix.value, basic); repairs++) {
            if (repairs == MOST_REPAIRS) {
                makeLogicalsBasic();
                continue;
            }
            for (int place = 0; place < rowCount; place++) {
                if (!factors.usesColumn(place)) {
                    makeNonbasic(
                            basic[place],
                            basicUpper[place] - basicValue[place] < basicValue[place] - basicLower[place]);
                }
            }
            for (int place = 0, row = 0; place < rowCount; place++) {
                if (!factors.usesColumn(place)) {
                    while (factors.coversRow(row)) {
                        row++;
                    }
                    makeBasic(problem.columnCount + row++, place);
                }
            }
            factors.pivotMoreCarefully();
        }
        factored = true;
    }

    /** This basis is regular whatever the matrix. */
    private void makeLogicalsBasic() {
        for (int place = 0; place < rowCount; place++) {
            makeNonbasic(basic[place], false);
        }
        for (int place = 0; place < rowCount; place++) {
            makeBasic(problem.columnCount + place, place);
        }
    }

    boolean needsFactoring() {
        return factors.isWorn(2L * matrix.entryCount() + 6L * size);
    }

    void computePrimal(boolean refined) {
        refinement.solvePrimal(value, basicValue, refined);
    }

    void computeDual(boolean refined) {
        refinement.solveDual(cost, rowWork, refined);
        for (int j = 0; j < size; j++) {
            reducedCost[j] = position[j] >= 0 ? 0 : cost[j] - matrix.dot(j, rowWork);
        }
    }

    /** Returns a row of the inverse basis, as accurate as it can be stored. */
    double[] accurateInverseRow(int place) {
        double[] unit = new double[size];
        unit[basic[place]] = 1;
        double[] row = new double[rowCount];
        refinement.solveDual(unit, row, true);
        return row;
    }

    /**
     * Returns the change of every variable as a nonbasic one moves by {@code step}, as accurate as it can be stored.
     */
    double[] accurateEdge(int variable, double step) {
        double[] edge = new double[size];
        edge[variable] = step;
        completeAccurately(edge);
        return edge;
    }

    /** Fills in the basic values that go with any nonbasic ones. They must be zero on entry. */
    void completeAccurately(double[] point) {
        refinement.solvePrimal(point, rowWork, true);
        for (int place = 0; place < rowCount; place++) {
            point[basic[place]] = rowWork[place];
        }
    }

    void computeColumn(int variable) {
        column.clear();
        addColumn(variable, 1, column);
        factors.solveEntering(column);
    }

    void addColumn(int variable, double factor, SparseVector target) {
        for (int at = matrix.start[variable]; at < matrix.start[variable + 1]; at++) {
            target.add(matrix.index[at], factor * matrix.value[at]);
        }
    }

    /** Subtracts a multiple of the pivot row from the reduced costs. */
    void stepDual(double step) {
        int[] variables = pivotRow.variables;
        double[] entries = pivotRow.entries;
        for (int k = 0, count = step == 0 ? 0 : pivotRow.count; k < count; k++) {
            reducedCost[variables[k]] -= step * entries[k];
        }
    }

    /** Completes a pivot for which {@link #column} and {@link #inverseRow} were computed and both steps taken. */
    void exchange(int place, int entering, double primalStep, double dualStep, boolean leavesAtUpper) {
        int leaving = basic[place];
        basicValue[place] = value[entering] + primalStep;
        makeBasic(entering, place);
        makeNonbasic(leaving, leavesAtUpper);
        reducedCost[leaving] = -dualStep;
        factors.update(place, column.values[place]);
    }

    /** Returns by how much a basic variable is outside its bounds; not positive if it is inside. */
    double primalViolation(int place) {
        double below = basicLower[place] - basicValue[place];
        double above = basicValue[place] - basicUpper[place];
        return below > above ? below : above;
    }

    /** Returns how fast moving a variable would improve the objective; not positive if it would not. */
    double dualViolation(int variable) {
        if (direction[variable] != 0) {
            return -direction[variable] * reducedCost[variable];
        }
        return isFree(variable) ? Math.abs(reducedCost[variable]) : 0;
    }

    /** Returns whether all basic values are within the tolerance of their bounds. Not so if one is NaN. */
    boolean isPrimalFeasible() {
        for (int place = 0; place < rowCount; place++) {
            if (!(primalViolation(place) <= primalTolerance)) {
                return false;
            }
        }
        return true;
    }

    boolean isDualFeasible() {
        for (int j = 0; j < size; j++) {
            if (!(dualViolation(j) <= dualTolerance)) {
                return false;
            }
        }
        return true;
    }

    double valueOf(int variable) {
        return position[variable] >= 0 ? basicValue[position[variable]] : value[variable];
    }

    /** Returns the true, unscaled cost of the current point. */
    double objective() {
        return (originCost + scaledObjective() / magnifier) * problem.costUnit;
    }

    private double scaledObjective() {
        double sum = 0;
        for (int j = 0; j < problem.columnCount; j++) {
            sum += problem.cost[j] * valueOf(j);
        }
        return sum;
    }
}
