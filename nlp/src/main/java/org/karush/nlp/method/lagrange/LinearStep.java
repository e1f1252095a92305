package org.karush.nlp.method.lagrange;

import static org.karush.nlp.numeric.active.ActiveSet.FREE;
import static org.karush.nlp.numeric.active.ActiveSet.LOWER;
import static org.karush.nlp.numeric.active.ActiveSet.UPPER;

import java.util.Arrays;
import org.karush.core.Sense;
import org.karush.core.Status;
import org.karush.lp.BasisStatus;
import org.karush.lp.LinearProgram;
import org.karush.lp.LpSolution;
import org.karush.lp.LpSolver;
import org.karush.nlp.method.simplex.SimplexRoute;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Rows;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.numeric.active.ActiveSet;

/**
 * Minimises the linear model of the merit function within a box, each time from the last basis, and reads the active
 * set off the answer.
 *
 * <p>Each row has two elastic variables that pay for its violation, so the program is feasible however inconsistent the
 * linearisation. It is stated in units of the box, so the simplex method's tolerances shrink with the steps.
 */
final class LinearStep {
    /** Coefficients this far below the largest in their row only upset the scaling. */
    private static final double NEGLIGIBLE = 1e-14;

    /** A row with no larger coefficient has no size of its own. */
    private static final double FLAT = 1e-100;

    /** Sums of costs must not overflow. */
    private static final double LARGEST_COST = 1e200;

    /** The simplex method's own accuracy, in units of the box. */
    private static final double ROW_MET = 1e-8;

    private static final double ROUNDING = 4 * Vectors.EPSILON;

    /** A linear program may take so many pivots, and so many more for each variable, before it is taken to cycle. */
    private static final int LEAST_PIVOTS = 1000;

    private static final int PIVOTS_PER_VARIABLE = 20;

    final double[] step;
    final double[] y;
    final ActiveSet set;

    /** The side that each row is left beyond, or {@code FREE} if it is met. */
    final byte[] beyond;

    private final PenaltyModel model;
    private final SmoothProblem problem;
    private final Monitor monitor;
    private final LinearProgram program;
    private final LpSolver solver;

    /** Where each entry of the Jacobian goes among the program's coefficients, which are in order of column. */
    private final int[] places;

    private final double[] coefficients;
    private final double[] rowUnits;
    private double radius;

    LinearStep(PenaltyModel model, Monitor monitor) {
        this.model = model;
        this.monitor = monitor;
        problem = model.problem;
        int n = problem.variableCount;
        int m = problem.constraintCount;
        int[] start = problem.jacobianPattern.start;
        int entries = start[m];
        int[] rows = new int[entries + 2 * m];
        int[] columns = Arrays.copyOf(problem.jacobianPattern.columns, rows.length);
        coefficients = new double[rows.length];
        for (int i = 0; i < m; i++) {
            Arrays.fill(rows, start[i], start[i + 1], i);
        }
        for (int elastic = 0; elastic < 2 * m; elastic++) {
            rows[entries + elastic] = elastic / 2;
            columns[entries + elastic] = n + elastic;
            coefficients[entries + elastic] = elastic % 2 == 0 ? 1 : -1;
        }
        y = new double[m];
        program = LinearProgram.ofTriplets(Sense.MINIMIZE, new double[n + 2 * m], rows, columns, coefficients, y, y);
        solver = new LpSolver(program);
        places = placesByColumn(columns, entries, n);
        step = new double[n];
        set = new ActiveSet(problem);
        beyond = new byte[m];
        rowUnits = new double[m];
    }

    /** Takes in the linearisation at the model's iterate. */
    void load(double newRadius) {
        radius = newRadius;
        int[] start = problem.jacobianPattern.start;
        int[] columns = problem.jacobianPattern.columns;
        for (int j = 0; j < step.length; j++) {
            double unit = radius * model.reach[j];
            program.setBounds(j, Math.max(-1, model.stepLower[j] / unit), Math.min(1, model.stepUpper[j] / unit));
        }
        for (int i = 0; i < y.length; i++) {
            double largest = 0;
            for (int k = start[i]; k < start[i + 1]; k++) {
                largest = Vectors.larger(largest, Math.abs(problem.jacobian[k]) * model.reach[columns[k]]);
            }
            rowUnits[i] = largest > FLAT ? largest : 1 / model.weights[i];
            double unreachable = 1;
            for (int k = start[i]; k < start[i + 1]; k++) {
                double entry = problem.jacobian[k] * model.reach[columns[k]] / rowUnits[i];
                coefficients[places[k]] = Math.abs(entry) > NEGLIGIBLE ? entry : 0;
                unreachable += Math.abs(entry);
            }
            // How far a bound lies beyond the box makes no difference to the step.
            double unit = radius * rowUnits[i];
            program.setRowBounds(
                    i,
                    Vectors.clamp(model.rowLower[i] / unit, -unreachable, unreachable),
                    Vectors.clamp(model.rowUpper[i] / unit, -unreachable, unreachable));
        }
        program.setCoefficients(coefficients);
    }

    /** Solves with the objective weighted by 1, or by 0 to see how feasible a step can be; false if that fails. */
    boolean solve(double objectiveWeight) {
        int n = step.length;
        double penalty = objectiveWeight == 0 ? 1 : model.penalty();
        for (int j = 0; j < n; j++) {
            program.setCost(j, capped(objectiveWeight * problem.gradient[j] * model.reach[j]));
        }
        for (int elastic = 0; elastic < 2 * y.length; elastic++) {
            program.setCost(n + elastic, capped(penalty * model.weights[elastic / 2] * rowUnits[elastic / 2]));
        }
        long pivots = LEAST_PIVOTS + (long) PIVOTS_PER_VARIABLE * program.variableCount();
        LpSolution answer =
                solver.solve(SimplexRoute.timed(monitor).iterationLimit(pivots).build());
        // Even a basis that is not quite optimal gives a step that the merit function can judge.
        if (answer.status() != Status.OPTIMAL && answer.status() != Status.STALLED) {
            return false;
        }
        readStep(answer);
        readRows(answer);
        return Vectors.isFinite(step) && Vectors.isFinite(y);
    }

    /** Whether the step meets every linearised row. */
    boolean isFeasible() {
        for (byte side : beyond) {
            if (side != FREE) {
                return false;
            }
        }
        return true;
    }

    private void readStep(LpSolution answer) {
        for (int j = 0; j < step.length; j++) {
            double unit = radius * model.reach[j];
            BasisStatus status = answer.variableStatus(j);
            boolean atLower = status == BasisStatus.AT_LOWER && model.stepLower[j] >= -unit;
            boolean atUpper = status == BasisStatus.AT_UPPER && model.stepUpper[j] <= unit;
            byte side = atLower || problem.lower[j] == problem.upper[j] ? LOWER : atUpper ? UPPER : FREE;
            set.variables[j] = side;
            step[j] = side == FREE
                    ? Vectors.clamp(unit * answer.value(j), model.stepLower[j], model.stepUpper[j])
                    : ActiveSet.bound(side, model.stepLower[j], model.stepUpper[j]);
        }
    }

    private void readRows(LpSolution answer) {

        for (int i = 0; i < y.length; i++) {
            y[i] = answer.dual(i) / rowUnits[i];
            double value = Rows.dot(problem, i, step);
            double room = ROW_MET * radius * rowUnits[i] + ROUNDING * Rows.termSizes(problem, i);
            double aboveLower = value - model.rowLower[i];
            double belowUpper = model.rowUpper[i] - value;
            beyond[i] = aboveLower < -room ? LOWER : belowUpper < -room ? UPPER : FREE;
            boolean binds = answer.rowStatus(i) != BasisStatus.BASIC || problem.rowLower[i] == problem.rowUpper[i];
            boolean held = binds && beyond[i] == FREE && Math.min(aboveLower, belowUpper) <= room;
            set.rows[i] = !held ? FREE : aboveLower <= belowUpper ? LOWER : UPPER;
        }
    }

    private static double capped(double cost) {
        return Vectors.clamp(cost, -LARGEST_COST, LARGEST_COST);
    }

    private static int[] placesByColumn(int[] columns, int entries, int columnCount) {
        int[] next = new int[columnCount + 1];
        for (int k = 0; k < entries; k++) {
            next[columns[k] + 1]++;
        }
        for (int j = 0; j < columnCount; j++) {
            next[j + 1] += next[j];
        }
        int[] places = new int[entries];
        for (int k = 0; k < entries; k++) {
            places[k] = next[columns[k]]++;
        }
        return places;
    }
}
