package org.karush.nlp.method.fit;

import org.karush.core.internal.Deadline;

/**
 * The symmetric matrix M of a quadratic model of the misfit. It is stored with each variable in a unit that brings the
 * diagonal to 1, so that neither its range nor its tests of rank depend on the user's units.
 */
abstract class Curvature {
    /** The root of each diagonal entry, as last loaded. */
    final double[] norms;

    Curvature(int size) {
        norms = new double[size];
    }

    /** Returns M = JᵀWJ, in the form that suits the Jacobian's pattern. */
    static Curvature gaussNewton(Residuals residuals, int threads, Deadline deadline) {
        if (residuals.variableCount <= Misfit.FEW) {
            return new DenseCurvature(residuals);
        }
        SparseCurvature product = SparseCurvature.product(residuals, threads, deadline);
        return NormalMatrix.isFull(residuals.pattern, residuals.variableCount)
                ? new WideCurvature(residuals, product)
                : product;
    }

    /** Takes in the matrix at the point last differentiated. */
    abstract void load();

    /**
     * Factors M + diag(damping)² on the variables that are not held, and says whether that is positive semidefinite. A
     * variable that depends on the others to within rounding takes no part in the solves.
     */
    abstract boolean factor(boolean[] held, double[] damping);

    /** Overwrites a right-hand side with the solution, which is 0 for held variables. */
    abstract void solve(double[] vector);

    /** Sets {@code product} to Md, and returns dᵀMd. */
    abstract double multiply(double[] d, double[] product);

    /** Returns the least damping, as a share of a norm, that stands clear of the rounding in the factors. */
    abstract double resolution();

    /** Returns what a variable is multiplied by to be in the stored unit. */
    final double unit(int variable) {
        return norms[variable] >= Double.MIN_NORMAL ? norms[variable] : 1;
    }
}
