package org.karush.linalg.ldl;

/**
 * Iterative refinement. The residual is measured in the scaled system, where rows are comparable, as ‖r‖ / (‖b‖ + ‖x‖)
 * in the maximum norm. The part of ‖x‖ is capped, so that a wildly large solution does not excuse its own residual.
 */
public final class Refinement {
    private static final double TARGET = 1e-10;
    private static final double LARGEST_AMPLIFICATION = 1e6;
    /** A step that leaves more of the residual than this is the last. */
    private static final double STAGNATION = 0.5;

    private static final int MOST_STEPS = 10;

    private final Multifrontal factorisation;
    private final double[] rhs;
    private final double[] residual;
    private double[] best;
    private double[] trial;

    /** Makes room to refine the solutions of a factorisation. */
    public Refinement(Multifrontal factorisation) {
        this.factorisation = factorisation;
        int size = factorisation.plan.size;
        rhs = new double[size];
        residual = new double[size];
        best = new double[size];
        trial = new double[size];
    }

    /** Solves, and returns the relative residual, infinite if it is not a number. */
    public double solve(double[] rightHandSide, double[] solution) {
        int[] rows = factorisation.plan.tree.rowOfVariable;
        for (int v = 0; v < rows.length; v++) {
            rhs[v] = rightHandSide[rows[v]];
        }
        factorisation.solvePermuted(rhs, best);
        double error = measure(best);
        for (int step = 0; step < MOST_STEPS && error > TARGET && error < Double.POSITIVE_INFINITY; step++) {
            factorisation.solvePermuted(residual, trial);
            for (int v = 0; v < rows.length; v++) {
                trial[v] += best[v];
            }
            double previous = error;
            double trialError = measure(trial);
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

    private double measure(double[] x) {
        factorisation.matrix.residual(rhs, x, residual);
        double[] scales = factorisation.matrix.scales;
        double residualNorm = 0;
        double rhsNorm = 0;
        double solutionNorm = 0;
        for (int v = 0; v < x.length; v++) {
            double r = Math.abs(residual[v]) * scales[v];
            if (!(r <= residualNorm)) {
                if (!(r < Double.POSITIVE_INFINITY)) {
                    return Double.POSITIVE_INFINITY;
                }
                residualNorm = r;
            }
            if (Math.abs(rhs[v]) * scales[v] > rhsNorm) {
                rhsNorm = Math.abs(rhs[v]) * scales[v];
            }
            if (Math.abs(x[v]) > solutionNorm * scales[v]) {
                solutionNorm = Math.abs(x[v]) / scales[v];
            }
        }
        return residualNorm == 0
                ? 0
                : residualNorm / (rhsNorm + Math.min(solutionNorm, LARGEST_AMPLIFICATION * rhsNorm));
    }
}
