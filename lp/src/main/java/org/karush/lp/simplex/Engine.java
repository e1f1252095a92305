package org.karush.lp.simplex;

import java.util.Arrays;
import java.util.BitSet;
import org.karush.core.Status;
import org.karush.core.internal.Deadline;
import org.karush.lp.problem.Matrix;
import org.karush.lp.problem.Problem;

/**
 * Solves a series of problems on one pattern, each from the basis that the last one left.
 *
 * <p>The dual method reaches primal feasibility and the primal method reaches dual feasibility, each free to shift the
 * other side's data. They take turns until the solution for the true data is feasible on both sides, within a tolerance
 * that allows quick progress. {@link Finish} then makes the answer independent of that tolerance. If it cannot, the
 * work starts again under another {@link Scaling}.
 */
public final class Engine {
    private static final int MOST_TURNS = 30;
    /** Smaller problems are perturbed only when they get stuck. */
    private static final int PERTURBED_ROWS = 30;
    /** A wider {@linkplain ScaledProblem#spread spread} after local scaling suggests that the units are far off. */
    private static final double WIDE_SPREAD = 10;

    private final ScaledProblem scaled;
    private final Vertex vertex;
    private final DualSimplex dual;
    private final PrimalSimplex primal;
    private final BitSet integers;
    private Matrix matrix;
    private Scaling scaling = Scaling.LOCAL;
    private boolean loaded;
    private boolean cold = true;
    private boolean prescaled;

    /** Starts from the basis of all logicals. */
    public Engine(Matrix matrix) {
        this(matrix, new BitSet());
    }

    /** Serves the relaxations of an integer program. The marks matter only to {@link RoundedData}. */
    public Engine(Matrix matrix, BitSet integers) {
        this.matrix = matrix;
        this.integers = integers;
        scaled = new ScaledProblem(matrix);
        vertex = new Vertex(scaled);
        dual = new DualSimplex(vertex);
        primal = new PrimalSimplex(vertex);
    }

    /** Serves a caller who has chosen units in which the entries, costs and bounds are near 1. */
    public static Engine prescaled(Matrix matrix) {
        Engine engine = new Engine(matrix);
        engine.prescaled = true;
        return engine;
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

    /** Solves within absolute tolerances only, for callers who want a basis, an estimate, or multipliers to check. */
    public Outcome solveRoughly(Problem problem, Control control) {
        return solve(problem, control, false);
    }

    /** Returns the tableau of a problem at a given basis. A basis that is singular under every scaling is repaired. */
    public static Tableau tableau(Problem problem, byte[] states) {
        Engine engine = new Engine(problem.matrix);
        engine.startFrom(states);
        engine.load(problem);
        for (Scaling other : Scaling.values()) {
            if (!engine.scaled.isExact() || !engine.vertex.hasBasis(states)) {
                engine.rescale(problem, other);
                engine.startFrom(states);
                engine.load(problem);
            }
        }
        return new Tableau(engine.vertex);
    }

    private Outcome solve(Problem problem, Control control, boolean accurately) {
        vertex.factors.abandonAt(control.deadline);
        try {
            load(problem);
            if (problem.crossedBound() >= 0) {
                return Outcomes.infeasible(vertex, new double[scaled.size]);
            }
            if (accurately) {
                return solveUnderSomeScaling(problem, control);
            }
            Status status = optimize(control);
            return status == Status.INFEASIBLE
                    ? Outcomes.infeasible(vertex, dual.farkasRates())
                    : Outcomes.unfinished(vertex, status);
        } catch (Deadline.Passed passed) {
            vertex.abandon();
            return Outcomes.unfinished(vertex, passed.reason());
        }
    }

    private Outcome solveUnderSomeScaling(Problem problem, Control control) {
        Outcome outcome = attempt(control);
        Scaling first = scaling;
        for (Scaling other : Scaling.values()) {
            if (outcome.status == Status.STALLED && other != first) {
                rescale(problem, other);
                startFromLogicals();
                load(problem);
                outcome = attempt(control);
            }
        }
        return outcome;
    }

    private Outcome attempt(Control control) {
        return scaled.isExact()
                ? new Finish(vertex, dual, primal, integers, control).run(optimize(control))
                : Outcomes.unfinished(vertex, Status.STALLED);
    }

    @SuppressWarnings("ReferenceEquality") // Matrices never change, so the same one has the same values.
    private void load(Problem problem) {
        if (!loaded || problem.matrix != matrix) {
            rescale(problem, prescaled ? Scaling.NONE : Scaling.LOCAL);
            if (!prescaled && scaled.spread() > WIDE_SPREAD) {
                rescale(problem, Scaling.NATURAL);
            }
        }
        scaled.loadVectors(problem, scaling != Scaling.NONE);
        vertex.restore();
    }

    private void rescale(Problem problem, Scaling chosen) {
        matrix = problem.matrix;
        scaling = chosen;
        loaded = true;
        scaled.loadMatrix(matrix, chosen.units(problem));
        vertex.matrixChanged();
    }

    private void startFromLogicals() {
        byte[] states = new byte[scaled.size];
        Arrays.fill(states, 0, scaled.columnCount, Outcome.FREE);
        Arrays.fill(states, scaled.columnCount, scaled.size, Outcome.BASIC);
        startFrom(states);
        cold = true;
    }

    /** Starts and ends with the vertex restored. */
    private Status optimize(Control control) {
        boolean fromScratch = cold;
        cold = false;
        vertex.resetTolerances();
        for (int turn = 0; turn < MOST_TURNS; turn++) {
            boolean feasible = vertex.isPrimalFeasible();
            if (feasible && vertex.isDualFeasible()) {
                break;
            }
            Status status;
            if (turn == 0 && !control.primal && (fromScratch || !feasible)) {
                status = runDualPhases(control, fromScratch);
            } else {
                status = feasible ? primal.run(control) : dual.run(control, control.primal);
            }
            vertex.restore();
            if (status != Status.OPTIMAL) {
                return status;
            }
        }
        return Status.OPTIMAL;
    }

    private Status runDualPhases(Control control, boolean fromScratch) {
        if (fromScratch && scaled.rowCount >= PERTURBED_ROWS && control.rule == Control.Rule.EDGE) {
            dual.perturb();
        }
        Status status = dual.runPhaseOne(control);
        return status == Status.OPTIMAL ? dual.run(control, false) : status;
    }
}
