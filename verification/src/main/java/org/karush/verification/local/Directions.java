package org.karush.verification.local;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.linalg.SparseMatrix;
import org.karush.lp.LinearProgram;
import org.karush.lp.LpOptions;
import org.karush.lp.LpSolution;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Vectors;
import org.karush.verification.firstorder.Balance;
import org.karush.verification.firstorder.FirstOrder;

/**
 * Linear programs over the directions from a point, whose duals are the multipliers and weights that a claim left out.
 * What they return is only a candidate, and goes through the same checks as a claimed vector.
 */
public final class Directions {
    /** Whether a direction enters the inequalities, and if none does, the rows' weights that show it. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Entry(Outcome outcome, double[] weights) {}

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** The most pivots, times the entries of the Jacobian. */
    private static final double MOST_WORK = 1e9;

    /** The costs are made this large, so that the simplex method's tolerance is well inside the verifier's. */
    private static final double COST_SCALE = 100;

    /** The program that {@link #enter} solves is as degenerate as any can be. */
    private static final int MOST_CONDITIONS = 1000;

    private static final double NO_ENTRY = 1e-9;

    /** Where a gradient vanishes, a violation takes the root of its size to mend. This many such roots are allowed. */
    private static final double REPAIR_REACH = 10;

    private final Point point;
    private final LinearProgram program = new LinearProgram();

    /** The program's row for each condition, or -1, and the unit that the row is written in. */
    private final int[] rows;

    private final double[] rowUnits;

    /** The unit of each variable's move. */
    private final double[] units;

    private Directions(Point point, IntToDoubleFunction unitOfMove) {
        this.point = point;
        units = new double[point.variables];
        Arrays.setAll(units, unitOfMove);
        rowUnits = new double[point.conditions];
        rows = new int[point.conditions];
        Arrays.fill(rows, -1);
        for (int j = 0; j < point.variables; j++) {
            program.addVariable("d" + j, -1, 1, 0);
        }
    }

    /**
     * Returns the rows' multipliers whose first-order errors have the least sum; zeros if none could be found. They are
     * the duals of steepest descent when each condition may move by its {@linkplain Point#gap gap}.
     */
    public static double[] multipliers(Inquiry inquiry) {
        Point point = inquiry.point;
        double[] found = new double[point.rows];
        // The errors are relative to terms that depend on the multipliers, so a second pass uses those of the first.
        for (int pass = 0; pass < 2 && point.rows > 0 && point.gradientFault(found) == null; pass++) {
            Balance balance = new Balance(point, found);
            if (pass > 0 && new FirstOrder(balance).error() <= inquiry.tolerance) {
                break;
            }
            double[] better = multipliers(balance);
            if (better == null) {
                inquiry.findings.add("multiplier-search", Outcome.UNDECIDED, "it did not finish; give the duals");
                break;
            }
            found = better;
        }
        return found;
    }

    private static double @Nullable [] multipliers(Balance balance) {
        Point point = balance.point;
        Directions descent = new Directions(point, j -> point.isEquation(point.rows + j) ? 0 : 1 / balance.unit(j));
        for (int k = 0; k < point.conditions; k++) {
            double down = point.gap(k, 1);
            double up = point.gap(k, -1);
            if (k >= point.rows) {
                int j = k - point.rows;
                descent.program.setBounds(j, -down, up);
                descent.program.setCost(j, COST_SCALE * (point.gradient[j] * descent.units[j]));
            } else if (Math.min(down, up) < 1) {
                descent.addRow(k, balance.leverage(k), down < 1 ? -down : -INFINITY, up < 1 ? up : INFINITY);
            }
        }
        LpSolution solution = descent.solve();
        return solution == null ? null : Vectors.times(1 / COST_SCALE, descent.duals(solution));
    }

    /** Returns the duals of the whole linearised problem, which leave no slope towards a missing bound; or null. */
    public static double @Nullable [] boundingMultipliers(Point point) {
        Directions whole = new Directions(point, point::size);
        double unit = point.scales().objective().whole() / COST_SCALE;
        for (int k = 0; k < point.conditions; k++) {
            double size = point.steepness(k);
            double down = -Math.max(0, point.room(k, 1)) / size;
            double up = Math.max(0, point.room(k, -1)) / size;
            if (k >= point.rows) {
                whole.program.setBounds(k - point.rows, down, up);
                double cost = point.gradient[k - point.rows] * size / unit;
                if (!Double.isFinite(cost)) {
                    return null; // The objective has underflowed.
                }
                whole.program.setCost(k - point.rows, cost);
            } else if (size > 0) {
                whole.addRow(k, size, down, up);
            }
        }
        LpSolution solution = whole.solve();
        return solution == null ? null : Vectors.times(unit, whole.duals(solution));
    }

    /** Returns the rows' weights where the sum of the linearised violations is least, or null. */
    public static double @Nullable [] leastViolation(Inquiry inquiry) {
        Directions repair = repair(inquiry.point);
        LpSolution solution = repair == null ? null : repair.solve();
        return repair == null || solution == null ? null : repair.duals(solution);
    }

    /** Returns a point where the sum of the linearised violations is least, or null. */
    public static double @Nullable [] leastViolated(Point point) {
        Directions repair = repair(point);
        LpSolution solution = repair == null ? null : repair.solve();
        return repair == null || solution == null ? null : point.moved(point.x, 1, repair.move(solution));
    }

    /**
     * Whether the linearised conditions, each met within its slack, are shown to conflict near the point. The program
     * is written in units of the violations allowed, so that the simplex method's own tolerance is far inside them.
     */
    public static boolean conflictNearby(Inquiry inquiry) {
        Point point = inquiry.point;
        double tolerance = inquiry.tolerance;
        Directions mend = new Directions(
                point,
                j -> inquiry.problem.integer.get(j)
                        ? 0
                        : tolerance * point.scales().unit(point.rows + j));
        double reach = REPAIR_REACH / Math.sqrt(tolerance);
        for (int k = 0; k < point.conditions; k++) {
            double unit = tolerance * point.scales().unit(k);
            double down = -(point.room(k, 1) + point.scales().slack(k)) / unit;
            double up = (point.room(k, -1) + point.scales().slack(k)) / unit;
            if (k >= point.rows) {
                mend.program.setBounds(
                        k - point.rows,
                        mend.units[k - point.rows] == 0 ? 0 : Math.max(-reach, down),
                        mend.units[k - point.rows] == 0 ? 0 : Math.min(reach, up));
            } else if (Math.min(-down, up) < reach) {
                mend.addRow(k, unit, -down < reach ? down : -INFINITY, up < reach ? up : INFINITY);
            }
        }
        return mend.attempt().status() == Status.INFEASIBLE;
    }

    /**
     * Returns a vector within a share of each entry of this one, whose products with the rows of a matrix have the
     * signs that they may have, to rounding; or null. It takes the noise out of a ray or a Farkas vector.
     *
     * @param byRow has the rows as its columns
     */
    public static double @Nullable [] sharpened(
            double[] vector, double share, SparseMatrix byRow, IntPredicate mayRise, IntPredicate mayFall) {
        LinearProgram changes = new LinearProgram();
        for (int j = 0; j < vector.length; j++) {
            changes.addVariable("t" + j, -1, 1, 0);
        }
        for (int i = 0; i < byRow.columnCount(); i++) {
            int[] columns = new int[byRow.end(i) - byRow.start(i)];
            double[] terms = new double[columns.length];
            double sum = 0;
            for (int p = 0; p < columns.length; p++) {
                columns[p] = byRow.row(byRow.start(i) + p);
                terms[p] = vector[columns[p]] == 0 ? 0 : byRow.value(byRow.start(i) + p) * vector[columns[p]];
                sum += terms[p];
            }
            double needed = -sum / Vectors.largest(terms) / share;
            if (Double.isFinite(needed)) {
                changes.addRow(
                        "r" + i,
                        mayFall.test(i) ? -INFINITY : needed,
                        mayRise.test(i) ? INFINITY : needed,
                        columns,
                        Vectors.normalized(terms));
            }
        }
        LpSolution solution = solve(changes, byRow.entryCount());
        if (solution.status() != Status.OPTIMAL) {
            return null;
        }
        double[] sharp = new double[vector.length];
        Arrays.setAll(sharp, j -> vector[j] + vector[j] * share * solution.value(j));
        return sharp;
    }

    private static @Nullable Directions repair(Point point) {
        Directions repair = new Directions(point, point::size);
        for (int k = 0; k < point.conditions; k++) {
            double lower = point.lower[k] - point.values[k];
            double upper = point.upper[k] - point.values[k];
            double unit = point.steepness(k) > 0
                    ? point.steepness(k)
                    : Math.max(point.scales().unit(k), Math.max(lower, -upper));
            if (!Double.isFinite(point.values[k])) {
                return null;
            } else if (k >= point.rows) {
                repair.program.setBounds(k - point.rows, lower / unit, upper / unit);
            } else if (repair.addRow(k, unit, lower / unit, upper / unit)) {
                repair.addSlack("short" + k, k, 1);
                repair.addSlack("over" + k, k, -1);
            }
        }
        return repair;
    }

    /**
     * Seeks a direction that keeps the level conditions level, leaves no loose one, and strictly enters every other
     * active condition.
     */
    static Entry enter(Inquiry inquiry, ActiveSet active, boolean[] level, boolean[] loose) {
        Point point = inquiry.point;
        if (inquiry.isLargerThan(MOST_CONDITIONS)) {
            return new Entry(Outcome.UNDECIDED, new double[point.rows]);
        }
        Directions search = new Directions(point, point::size);
        int depth = search.program.addVariable("depth", 0, 1, -COST_SCALE);
        boolean defined = true;
        for (int k = 0; k < point.conditions; k++) {
            int side = active.side(k);
            if (side != 0) {
                defined &= search.addRow(
                        k,
                        point.steepness(k),
                        level[k] || side > 0 ? 0 : -INFINITY,
                        level[k] || side < 0 ? 0 : INFINITY);
                if (defined && !level[k] && !loose[k]) {
                    search.program.setCoefficient(search.rows[k], depth, -side);
                }
            }
        }
        LpSolution solution = defined ? search.solve() : null;
        if (solution == null) {
            return new Entry(Outcome.UNDECIDED, new double[point.rows]);
        }
        double reached = solution.value(depth);
        return new Entry(
                reached > inquiry.tolerance ? Outcome.HOLDS : reached <= NO_ENTRY ? Outcome.FAILS : Outcome.UNDECIDED,
                search.duals(solution));
    }

    /** Bounds a condition's change, in a unit, and returns true, unless its gradient is undefined. */
    private boolean addRow(int k, double unit, double lower, double upper) {
        int from = point.starts[k];
        rowUnits[k] = unit > 0 ? unit : 1;
        double[] entries = new double[point.starts[k + 1] - from];
        Arrays.setAll(entries, p -> point.slopes[from + p] * units[point.columns[from + p]] / rowUnits[k]);
        if (Double.isFinite(Vectors.largest(entries))) {
            rows[k] = program.addRow(
                    "c" + k, lower, upper, Arrays.copyOfRange(point.columns, from, from + entries.length), entries);
        }
        return rows[k] >= 0;
    }

    private double[] move(LpSolution solution) {
        double[] move = new double[point.variables];
        Arrays.setAll(move, j -> units[j] * solution.value(j));
        return move;
    }

    private void addSlack(String name, int k, double coefficient) {
        program.setCoefficient(rows[k], program.addVariable(name, 0, INFINITY, COST_SCALE), coefficient);
    }

    private @Nullable LpSolution solve() {
        LpSolution solution = attempt();
        return solution.status() == Status.OPTIMAL ? solution : null;
    }

    private LpSolution attempt() {
        return solve(program, point.columns.length);
    }

    private static LpSolution solve(LinearProgram program, int entries) {
        double pivots =
                Math.min(1000 + 50.0 * (program.rowCount() + program.variableCount()), MOST_WORK / (entries + 1));
        return program.solve(LpOptions.builder().iterationLimit((long) pivots).build());
    }

    private double[] duals(LpSolution solution) {
        double[] duals = new double[point.rows];
        for (int i = 0; i < duals.length; i++) {
            duals[i] = rows[i] < 0 ? 0 : solution.dual(rows[i]) / rowUnits[i];
        }
        return duals;
    }
}
