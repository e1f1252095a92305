package org.karush.lp;

/**
 * One iteration of the simplex method, as a {@link PivotListener} sees it. The slack of a row goes by the row's name.
 * When a variable only moves to its other bound, it both enters and leaves.
 */
public final class Pivot {
    private final LinearProgram program;
    private final long iteration;
    private final boolean phaseOne;
    private final int entering;
    private final int leaving;
    private final double objective;

    Pivot(LinearProgram program, long iteration, boolean phaseOne, int entering, int leaving, double objective) {
        this.program = program;
        this.iteration = iteration;
        this.phaseOne = phaseOne;
        this.entering = entering;
        this.leaving = leaving;
        this.objective = objective;
    }

    /** Returns the number of this iteration, from 1. */
    public long iteration() {
        return iteration;
    }

    /** Returns whether the method is still seeking a basis to start from: a feasible or a presolved one. */
    public boolean isPhaseOne() {
        return phaseOne;
    }

    /** Returns the name of the variable or row that became basic. */
    public String entering() {
        return name(entering);
    }

    /** Returns the name of the variable or row that became nonbasic. */
    public String leaving() {
        return name(leaving);
    }

    /** Returns the objective at the new basis, which need not be feasible, or NaN in phase one. */
    public double objective() {
        return phaseOne ? Double.NaN : program.sense().sign() * objective + program.constant();
    }

    private String name(int index) {
        int n = program.variableCount();
        if (index >= n + program.rowCount()) {
            return "cut " + (index - n - program.rowCount() + 1);
        }
        return index < n ? program.variableName(index) : program.rowName(index - n);
    }

    @Override
    public String toString() {
        return iteration + ": " + entering() + " enters, " + leaving() + " leaves"
                + (phaseOne ? " in phase one" : ", objective " + objective());
    }
}
