package org.karush.linalg.ldl;

/** Iterative refinement, for as long as it is needed and gains. */
public final class Refinement {
    private static final double TARGET = 1e-10;
    /** A step that leaves more of the residual than this is the last. */
    private static final double STAGNATION = 0.5;

    private static final int MOST_STEPS = 10;

    private final Multifrontal factorisation;
    private final double[] rhs;
    private final Residual residual;
    private double[] best;
    private double[] trial;

    /** Makes room to refine the solutions of a factorisation. */
    public Refinement(Multifrontal factorisation) {
        this.factorisation = factorisation;
        rhs = new double[factorisation.plan.size];
        residual = factorisation.residual;
        best = factorisation.plan.standIns.newVector();
        trial = factorisation.plan.standIns.newVector();
    }

    /** Solves, and returns the relative residual, infinite if it is not a number. */
    public double solve(double[] rightHandSide, double[] solution) {
        int[] rows = factorisation.plan.tree.rowOfVariable;
        for (int v = 0; v < rows.length; v++) {
            rhs[v] = rightHandSide[rows[v]];
        }
        factorisation.solvePermuted(rhs, best);
        double error = residual.compute(rhs, best);
        for (int step = 0; step < MOST_STEPS && error > TARGET && error < Double.POSITIVE_INFINITY; step++) {
            factorisation.solvePermuted(residual.vector, trial);
            for (int v = 0; v < rows.length; v++) {
                trial[v] += best[v];
            }
            double previous = error;
            double trialError = residual.compute(rhs, trial);
            if (trialError < error) {
                double[] spare = best;
                best = trial;
                trial = spare;
                error = trialError;
            }
            if (error > STAGNATION * previous) {
                break;
            }
        }
        for (int v = 0; v < rows.length; v++) {
            solution[rows[v]] = best[v];
        }
        return error;
    }
}
