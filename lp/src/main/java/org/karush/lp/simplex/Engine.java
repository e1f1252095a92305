package org.karush.lp.simplex;

import java.util.Arrays;
import org.karush.core.Status;
import org.karush.core.internal.Tolerance;
import org.karush.lp.problem.Matrix;
import org.karush.lp.problem.Problem;

/**
 * Solves a series of problems on one pattern, each from the basis that the last one left.
 *
 * <p>The dual method reaches primal feasibility and the primal method reaches dual feasibility, each free to shift the
 * other side's data. They take turns until the accurately computed solution for the true data is feasible on both
 * sides. That is done first at a tolerance that allows quick progress, then at tighter ones, which usually take no
 * pivots.
 */
public final class Engine {
    private static final double[] TOLERANCES = {1e-7, 1e-10, 1e-13};
    /** The largest violation in the user's units, relative to the datum or to 1, that is called optimal. */
    private static final double ACCEPTED = Tolerance.PROMISED;
    /** With smaller violations than this in the user's units, the tightest tolerance is not tried. */
    private static final double CLEAN = 1e-10;

    private static final int MOST_TURNS = 30;
    /** Smaller problems are perturbed only when they get stuck. */
    private static final int PERTURBED_ROWS = 30;

    private final ScaledProblem scaled;
    private final Vertex vertex;
    private final DualSimplex dual;
    private final PrimalSimplex primal;
    private Matrix matrix;
    private boolean cold = true;

    /** Starts from the basis of all logicals. */
    public Engine(Matrix matrix) {
        this.matrix = matrix;
        scaled = new ScaledProblem(matrix);
        scaled.loadMatrix(matrix);
        vertex = new Vertex(scaled);
        dual = new DualSimplex(vertex);
        primal = new PrimalSimplex(vertex);
    }

    /** Returns whether a matrix shares this engine's pattern. */
    @SuppressWarnings("ReferenceEquality") // A pattern is shared, not copied, for as long as it stays the same.
    public boolean fits(Matrix other) {
        return other.index == matrix.index && other.start == matrix.start && other.rowCount == matrix.rowCount;
    }

    /** Starts the next solve from the given states of the columns and logicals. */
    public void startFrom(byte[] states) {
        vertex.setStates(states);
        dual.forgetWeights();
        cold = false;
    }

    /** Solves a problem whose matrix {@link #fits}, as accurately as floating point allows. */
    public Outcome solve(Problem problem, Control control) {
        return solve(problem, control, true);
    }

    /** Solves at the first tolerance only, for callers who want a good basis or bound rather than a certificate. */
    public Outcome solveRoughly(Problem problem, Control control) {
        return solve(problem, control, false);
    }

    /** Returns the tableau of a problem at a given basis. */
    public static Tableau tableau(Problem problem, byte[] states) {
        Engine engine = new Engine(problem.matrix);
        engine.startFrom(states);
        engine.load(problem);
        return new Tableau(engine.vertex);
    }

    private Outcome solve(Problem problem, Control control, boolean polished) {
        load(problem);
        if (problem.crossedBound() >= 0) {
            return outcome(Status.INFEASIBLE, new double[scaled.rowCount]);
        }
        Status status = optimize(TOLERANCES[0], control, true);
        cold = false;
        if (polished && status == Status.OPTIMAL) {
            status = polish(control);
        }
        return switch (status) {
            case INFEASIBLE -> outcome(status, unscaledFarkas());
            case UNBOUNDED -> outcome(status, unscaledRay());
            default -> outcome(status, new double[0]);
        };
    }

    @SuppressWarnings("ReferenceEquality") // Matrices never change, so the same one has the same values.
    private void load(Problem problem) {
        if (problem.matrix != matrix) {
            matrix = problem.matrix;
            scaled.loadMatrix(matrix);
            vertex.matrixChanged();
        }
        scaled.loadVectors(problem);
        vertex.restore();
    }

    /** Starts and ends with the vertex restored. */
    private Status optimize(double tolerance, Control control, boolean first) {
        vertex.primalTolerance = tolerance;
        vertex.dualTolerance = tolerance;
        for (int turn = 0; turn < MOST_TURNS; turn++) {
            boolean feasible = vertex.isPrimalFeasible(vertex.primalTolerance);
            if (feasible && vertex.isDualFeasible(vertex.dualTolerance)) {
                return Status.OPTIMAL;
            }
            Status status;
            if (first && turn == 0 && !control.primal && (cold || !feasible)) {
                status = runDualPhases(control);
            } else {
                status = feasible ? primal.run(control) : dual.run(control, control.primal);
            }
            vertex.restore();
            if (status == Status.UNBOUNDED) {
                return findPointForRay(control);
            }
            if (status != Status.OPTIMAL) {
                return status;
            }
        }
        return Status.STALLED;
    }

    private Status runDualPhases(Control control) {
        boolean perturbed = cold && scaled.rowCount >= PERTURBED_ROWS && control.rule == Control.Rule.EDGE;
        if (perturbed) {
            dual.perturb();
        }
        Status status = dual.runPhaseOne(control);
        return status == Status.OPTIMAL ? dual.run(control, false) : status;
    }

    /** A ray proves nothing without a feasible point, and the one at hand may have relied on shifted bounds. */
    private Status findPointForRay(Control control) {
        vertex.primalTolerance = Math.min(vertex.primalTolerance, TOLERANCES[1]);
        for (int turn = 0; turn < MOST_TURNS; turn++) {
            if (vertex.isPrimalFeasible(vertex.primalTolerance)) {
                return Status.UNBOUNDED;
            }
            Status status = dual.run(control, true);
            vertex.restore();
            if (status != Status.OPTIMAL) {
                return status;
            }
        }
        return Status.STALLED;
    }

    /** Tightens the tolerance. Where that fails, as it may for rounded data, an acceptable earlier answer stands. */
    private Status polish(Control control) {
        double error = unscaledError();
        for (int level = 1; level < TOLERANCES.length && (level == 1 || error > CLEAN); level++) {
            double tolerance = TOLERANCES[level];
            if (vertex.isPrimalFeasible(tolerance) && vertex.isDualFeasible(tolerance)) {
                continue;
            }
            byte[] before = vertex.states();
            Status status = optimize(tolerance, control, false);
            double newError = unscaledError();
            if (status != Status.OPTIMAL && !(error <= 0.1 * ACCEPTED)) {
                return status;
            }
            if (status != Status.OPTIMAL || !(newError <= Math.max(error, CLEAN))) {
                startFrom(before);
                vertex.restore();
                break;
            }
            error = newError;
        }
        return error <= ACCEPTED ? Status.OPTIMAL : Status.STALLED;
    }

    /** Returns the largest violation in the user's units, leaving out what rounding the solution must cause. */
    private double unscaledError() {
        double largestValue = 0;
        double largestDual = 0;
        for (int j = 0; j < scaled.size; j++) {
            largestValue = Math.max(largestValue, Math.abs(vertex.valueOf(j)));
            largestDual = Math.max(largestDual, j < scaled.columnCount ? 0 : Math.abs(vertex.reducedCost[j]));
        }
        double error = largestValue + largestDual < Double.POSITIVE_INFINITY ? 0 : Double.NaN;
        for (int j = 0; j < scaled.size; j++) {
            int place = vertex.position[j];
            double violation = place >= 0 ? vertex.primalViolation(place) : vertex.dualViolation(j);
            if (violation > 1e-15 * (place >= 0 ? largestValue : largestDual)) {
                double unit = place >= 0 ? scaled.unit[j] : scaled.costUnit / scaled.unit[j];
                double datum = Math.abs(place >= 0 ? vertex.basicValue[place] : scaled.cost[j]);
                error = Math.max(error, violation * unit / Math.max(1, datum * unit));
            }
        }
        return error;
    }

    private Outcome outcome(Status status, double[] evidence) {
        double[] values = new double[scaled.size];
        double[] reducedCosts = new double[scaled.size];
        for (int j = 0; j < scaled.size; j++) {
            values[j] = vertex.valueOf(j) * scaled.unit[j] + 0.0;
            boolean wrongSign = status == Status.OPTIMAL && vertex.dualViolation(j) > 0;
            reducedCosts[j] = wrongSign ? 0 : vertex.reducedCost[j] * scaled.costUnit / scaled.unit[j];
        }
        return new Outcome(status, values, reducedCosts, vertex.states(), evidence);
    }

    private double[] unscaledFarkas() {
        double[] weights = dual.farkas().clone();
        for (int i = 0; i < weights.length; i++) {
            int logical = scaled.columnCount + i;
            boolean bounded = Double.isFinite(weights[i] > 0 ? scaled.lower[logical] : scaled.upper[logical]);
            weights[i] = bounded ? weights[i] / scaled.unit[logical] : 0;
        }
        return normalized(weights);
    }

    private double[] unscaledRay() {
        double[] ray = Arrays.copyOf(primal.ray(), scaled.columnCount);
        for (int j = 0; j < ray.length; j++) {
            ray[j] *= scaled.unit[j];
        }
        return normalized(ray);
    }

    /** Scales by a power of two, so that the largest magnitude is at least 1 and under 2. */
    private static double[] normalized(double[] vector) {
        double largest = 0;
        for (double entry : vector) {
            largest = Math.max(largest, Math.abs(entry));
        }
        for (int k = 0; k < vector.length; k++) {
            vector[k] = Math.scalb(vector[k], -Math.getExponent(largest)) + 0.0;
        }
        return vector;
    }
}
