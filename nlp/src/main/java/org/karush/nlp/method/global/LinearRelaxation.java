package org.karush.nlp.method.global;

import java.util.Arrays;
import java.util.BitSet;
import org.karush.core.Status;
import org.karush.core.internal.Deadline;
import org.karush.lp.problem.Matrix;
import org.karush.lp.problem.Problem;
import org.karush.lp.simplex.Control;
import org.karush.lp.simplex.Engine;
import org.karush.lp.simplex.Outcome;
import org.karush.nlp.numeric.Vectors;

/**
 * Solves linear relaxations by the dual simplex method.
 *
 * <p>Each column is measured from its bound nearest to zero, in a unit that is no larger than its width. The method's
 * tolerances therefore shrink with the box, and do not depend on the user's units.
 */
final class LinearRelaxation {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** A column is measured by its width, unless that is more than so many times its size. */
    private static final double WIDE = 1e2;

    /** A bound that is so many units away is left out. */
    private static final double FAR = 1e9;

    /** If the cost has no bound, the columns are kept within so many units, to give a point to cut off. */
    private static final double HORIZON = 1e4;

    /** A row is never measured in less than this share of its terms, so its tolerance stays above their rounding. */
    private static final double FINEST = 1e-5;

    /** A column this narrow beside its value is taken as fixed, and its rows are widened to match. */
    private static final double FIXED = 1e-10;

    /**
     * A row is widened by its rounding if that is this much of its unit, so that no conflict is too slight to prove.
     */
    private static final double UNSEEN = 1e-10;

    /** A multiplier under this share of the largest is rounding. */
    private static final double NOISE = 1e-13;

    private final Formulation model;
    private final Deadline deadline;
    private final int[] columns;
    private final int[] places;
    private Sizes sizes;
    private long solves;

    LinearRelaxation(Formulation model, Sizes sizes, Deadline deadline) {
        this.model = model;
        this.sizes = sizes;
        this.deadline = deadline;
        BitSet used = (BitSet) model.live.clone();
        model.rows.forEach(row -> Arrays.stream(row.columns).forEach(used::set));
        columns = used.stream().toArray();
        places = new int[model.columns];
        for (int k = 0; k < columns.length; k++) {
            places[columns[k]] = k;
        }
    }

    Sizes sizes() {
        return sizes;
    }

    void resize(Sizes newSizes) {
        sizes = newSizes;
    }

    boolean isOutOfTime() {
        return deadline.hasPassed();
    }

    long solves() {
        return solves;
    }

    double unit(Box box, int column) {
        double size = Math.max(sizes.of(column), Math.abs(box.clamp(column, 0)));
        return Math.min(box.width(column), WIDE * size) == box.width(column) ? box.width(column) : size;
    }

    /** Returns the change in a row's sum that counts as 1. */
    double unit(Box box, Row row) {
        double largest = 0;
        double terms = 0;
        for (int k = 0; k < row.columns.length; k++) {
            double weight = Math.abs(row.weights[k]);
            largest = Math.max(largest, weight * unit(box, row.columns[k]));
            terms += weight * Math.abs(box.clamp(row.columns[k], 0));
        }
        double unit = Math.max(largest, FINEST * terms);
        return unit > 0 ? unit : 1;
    }

    /** Minimises the sum of a row. An exact solve takes longer, and leaves no slope of the wrong sign. */
    Relaxed solve(Box box, Basis basis, Row goal, boolean exact) {
        solves++;
        Row[] rows = basis.rows();
        double[] origins = new double[columns.length];
        double[] units = new double[columns.length + rows.length];
        for (int k = 0; k < columns.length; k++) {
            origins[k] = box.clamp(columns[k], 0);
            boolean fixed = box.width(columns[k]) <= FIXED * Math.abs(origins[k]);
            units[k] = fixed ? 0 : powerOfTwo(unit(box, columns[k]));
        }
        double goalUnit = powerOfTwo(unit(box, goal));
        Problem program = program(box, rows, origins, units);
        for (int k = 0; k < goal.columns.length; k++) {
            program.cost[places[goal.columns[k]]] = goal.weights[k] * units[places[goal.columns[k]]] / goalUnit;
        }
        Engine engine = Engine.prescaled(program.matrix);
        if (basis.states().length > 0) {
            engine.startFrom(basis.states());
        }
        Control control = new Control(false, Control.Rule.EDGE, 1000 + 20L * units.length, deadline, null);
        Outcome outcome = exact ? engine.solve(program, control) : engine.solveRoughly(program, control);
        Status status = outcome.status;
        if (status == Status.UNBOUNDED) {
            for (int k = 0; k < columns.length; k++) {
                program.lower[k] = Math.max(program.lower[k], -HORIZON);
                program.upper[k] = Math.min(program.upper[k], HORIZON);
            }
            outcome = engine.solveRoughly(program, control);
            status = outcome.status == Status.OPTIMAL ? status : Status.STALLED;
        }
        double[] point = new double[model.columns];
        for (int k = 0; k < columns.length; k++) {
            point[columns[k]] = box.clamp(columns[k], origins[k] + units[k] * outcome.values[k]);
        }
        double[] multipliers = status == Status.INFEASIBLE
                ? outcome.evidence.clone()
                : Arrays.copyOfRange(outcome.reducedCosts, columns.length, units.length);
        double noise = NOISE * Vectors.maxNorm(multipliers);
        for (int i = 0; i < rows.length; i++) {
            multipliers[i] =
                    Math.abs(multipliers[i]) > noise ? multipliers[i] * goalUnit / units[columns.length + i] : 0;
        }
        return new Relaxed(status, point, multipliers, goal.activity(point), basis.at(outcome.states));
    }

    /** Fills in the rows' units, and returns the program with no costs yet. */
    private Problem program(Box box, Row[] rows, double[] origins, double[] units) {
        double[] lower = new double[units.length];
        double[] upper = new double[units.length];
        int[] starts = new int[columns.length + 1];
        for (Row row : rows) {
            for (int j : row.columns) {
                starts[places[j] + 1] += units[places[j]] > 0 ? 1 : 0;
            }
        }
        for (int k = 0; k < columns.length; k++) {
            starts[k + 1] += starts[k];
            lower[k] = units[k] == 0 ? 0 : near((box.lower[columns[k]] - origins[k]) / units[k], -1);
            upper[k] = units[k] == 0 ? 0 : near((box.upper[columns[k]] - origins[k]) / units[k], 1);
        }
        int[] next = starts.clone();
        int[] indices = new int[starts[columns.length]];
        double[] entries = new double[indices.length];
        for (int i = 0; i < rows.length; i++) {
            Row row = rows[i];
            double largest = 0;
            double terms = 0;
            double shift = 0;
            double slack = row.slack;
            for (int k = 0; k < row.columns.length; k++) {
                int place = places[row.columns[k]];
                largest = Math.max(largest, Math.abs(row.weights[k]) * units[place]);
                terms += Math.abs(row.weights[k] * origins[place]);
                slack += units[place] == 0 ? Math.abs(row.weights[k]) * box.width(row.columns[k]) : 0;
                shift += row.weights[k] * origins[place];
            }
            double unit = largest + terms > 0 ? powerOfTwo(Math.max(largest, FINEST * terms)) : 1;
            for (int k = 0; k < row.columns.length; k++) {
                int place = places[row.columns[k]];
                if (units[place] > 0) {
                    indices[next[place]] = i;
                    entries[next[place]++] = row.weights[k] * units[place] / unit;
                }
            }
            units[columns.length + i] = unit;
            slack += 2 * Margin.ARITHMETIC * terms;
            slack = slack > UNSEEN * unit ? slack : 0;
            lower[columns.length + i] = near((row.lower - shift - slack) / unit, -1);
            upper[columns.length + i] = near((row.upper - shift + slack) / unit, 1);
        }
        Matrix matrix = new Matrix(rows.length, starts, indices, entries);
        return new Problem(matrix, new double[columns.length], lower, upper);
    }

    private static double near(double bound, int side) {
        return side * bound > FAR ? side * INFINITY : bound;
    }

    private static double powerOfTwo(double unit) {
        return unit < Double.MIN_NORMAL ? 0 : Math.scalb(1.0, Math.getExponent(unit));
    }
}
