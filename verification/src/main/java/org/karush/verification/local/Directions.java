package org.karush.verification.local;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.lp.LinearProgram;
import org.karush.lp.LpOptions;
import org.karush.lp.LpSolution;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Outcome;
import org.karush.verification.evidence.Point;
import org.karush.verification.evidence.Vectors;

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

    private final Point point;
    private final LinearProgram program = new LinearProgram();

    /** The program's row for each condition, or -1. */
    private final int[] rows;

    private Directions(Point point) {
        this.point = point;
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
        double unit = point.gradientScale() / COST_SCALE;
        if (point.rows == 0 || !Double.isFinite(unit)) {
            return new double[point.rows];
        }
        Directions descent = new Directions(point);
        for (int k = 0; k < point.conditions; k++) {
            double down = point.gap(k, 1);
            double up = point.gap(k, -1);
            if (k >= point.rows) {
                descent.program.setBounds(k - point.rows, -down, up);
                descent.program.setCost(k - point.rows, point.gradient[k - point.rows] / unit);
            } else if (Math.min(down, up) < 1) {
                descent.addRow(k, down < 1 ? -down : -INFINITY, up < 1 ? up : INFINITY);
            }
        }
        LpSolution solution = descent.solve();
        if (solution == null) {
            inquiry.findings.add("multiplier-search", Outcome.UNDECIDED, "it did not finish; give the duals");
            return new double[point.rows];
        }
        return Vectors.times(unit, descent.duals(solution));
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
        return solution == null ? null : point.moved(point.x, 1, solution.values());
    }

    private static @Nullable Directions repair(Point point) {
        Directions repair = new Directions(point);
        for (int k = 0; k < point.conditions; k++) {
            double lower = point.lower[k] - point.values[k];
            double upper = point.upper[k] - point.values[k];
            if (!Double.isFinite(point.values[k])) {
                return null;
            } else if (k >= point.rows) {
                repair.program.setBounds(k - point.rows, lower, upper);
            } else if (repair.addRow(k, lower, upper)) {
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
        Directions search = new Directions(point);
        int depth = search.program.addVariable("depth", 0, 1, -COST_SCALE);
        boolean defined = true;
        for (int k = 0; k < point.conditions; k++) {
            int side = active.side(k);
            if (side != 0) {
                defined &= search.addRow(k, level[k] || side > 0 ? 0 : -INFINITY, level[k] || side < 0 ? 0 : INFINITY);
                if (defined && !level[k] && !loose[k]) {
                    double steepness = point.steepness(k);
                    search.program.setCoefficient(search.rows[k], depth, -side * (steepness > 0 ? steepness : 1));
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

    /** Bounds a condition's rate of change, and returns true, unless its gradient is undefined. */
    private boolean addRow(int k, double lower, double upper) {
        if (Double.isFinite(point.steepness(k))) {
            int from = point.starts[k];
            int to = point.starts[k + 1];
            rows[k] = program.addRow(
                    "c" + k,
                    lower,
                    upper,
                    Arrays.copyOfRange(point.columns, from, to),
                    Arrays.copyOfRange(point.slopes, from, to));
        }
        return rows[k] >= 0;
    }

    private void addSlack(String name, int k, double coefficient) {
        program.setCoefficient(rows[k], program.addVariable(name, 0, INFINITY, COST_SCALE), coefficient);
    }

    private @Nullable LpSolution solve() {
        long pivots = (long) Math.min(1000 + 50.0 * point.conditions, MOST_WORK / (point.columns.length + 1));
        LpSolution solution =
                program.solve(LpOptions.builder().iterationLimit(pivots).build());
        return solution.status() == Status.OPTIMAL ? solution : null;
    }

    private double[] duals(LpSolution solution) {
        double[] duals = new double[point.rows];
        for (int i = 0; i < duals.length; i++) {
            duals[i] = rows[i] < 0 ? 0 : solution.dual(rows[i]);
        }
        return duals;
    }
}
