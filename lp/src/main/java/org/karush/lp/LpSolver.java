package org.karush.lp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.lp.integer.BranchAndCut;
import org.karush.lp.presolve.Presolve;
import org.karush.lp.problem.Problem;
import org.karush.lp.simplex.Control;
import org.karush.lp.simplex.Engine;
import org.karush.lp.simplex.Outcome;

/**
 * Solves one program again and again as it changes, each time from the last basis.
 *
 * <pre>{@code
 * LpSolver solver = new LpSolver(program);
 * solver.solve();
 * program.setRowBounds(hours, Double.NEGATIVE_INFINITY, 20);
 * solver.solve();  // a pivot or two
 * }</pre>
 *
 * <p>Every change to the program is allowed. New bounds and costs keep even the factorisation; new values of the matrix
 * keep the workspace; new entries, rows and variables keep the basis. A program with integer variables is solved from
 * scratch. A solver serves one thread at a time.
 */
public final class LpSolver {
    private final LinearProgram program;
    private @Nullable Engine engine;
    /** The basis to start from: the states of {@link #knownVariables} variables, then of rows. */
    private byte[] states = {};

    private int knownVariables;

    /** Attaches a solver to a program, which it reads afresh at each solve. */
    public LpSolver(LinearProgram program) {
        this.program = program;
    }

    /** Solves the program as it now is, with the default options. */
    public LpSolution solve() {
        return solve(LpOptions.defaults());
    }

    /** Solves the program as it now is. A solve that was stopped early goes on from where it was. */
    public LpSolution solve(LpOptions options) {
        LinearProgram snapshot = program.snapshot();
        Control control = options.start(snapshot);
        Problem problem = snapshot.toProblem();
        if (snapshot.hasIntegers()) {
            BranchAndCut.Result search = BranchAndCut.solve(problem, snapshot.integers(), options.plan(), control);
            return new LpSolution(snapshot, search.outcome(), control.iterations(), search);
        }
        Engine current = engine;
        engine = null; // If the listener throws, the engine is not used again.
        if (current == null || !current.fits(problem.matrix)) {
            current = new Engine(problem.matrix);
            byte[] start = states.length > 0
                    ? extendedStates()
                    : options.presolves() ? Presolve.findBasis(problem, control) : null;
            if (start != null) {
                current.startFrom(start);
            }
        }
        Outcome outcome = current.solve(problem, control);
        engine = current;
        states = outcome.states;
        knownVariables = snapshot.variableCount();
        return new LpSolution(snapshot, outcome, control.iterations(), null);
    }

    /**
     * Makes the next solve start from a given basis. One that is singular, or has too many or too few basic members, is
     * repaired.
     *
     * @param variables the status of each variable
     * @param rows the status of each row
     */
    public void startFrom(BasisStatus[] variables, BasisStatus[] rows) {
        if (variables.length != program.variableCount() || rows.length != program.rowCount()) {
            throw new IllegalArgumentException("the basis has " + variables.length + " variables and " + rows.length
                    + " rows, which does not fit a " + program);
        }
        knownVariables = variables.length;
        states = new byte[variables.length + rows.length];
        for (int k = 0; k < states.length; k++) {
            states[k] = switch (k < knownVariables ? variables[k] : rows[k - knownVariables]) {
                case AT_LOWER -> Outcome.AT_LOWER;
                case AT_UPPER -> Outcome.AT_UPPER;
                case BASIC -> Outcome.BASIC;
                case FREE -> Outcome.FREE;
            };
        }
        engine = null;
    }

    /** Returns the last basis with any new variables nonbasic and any new rows basic. */
    private byte[] extendedStates() {
        int n = program.variableCount();
        byte[] extended = new byte[n + program.rowCount()];
        Arrays.fill(extended, 0, n, Outcome.FREE);
        Arrays.fill(extended, n, extended.length, Outcome.BASIC);
        System.arraycopy(states, 0, extended, 0, knownVariables);
        System.arraycopy(states, knownVariables, extended, n, states.length - knownVariables);
        return extended;
    }
}
