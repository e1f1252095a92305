package org.karush.nlp;

import java.util.Locale;
import org.karush.nlp.numeric.Algorithm;

/** The algorithm that solves a model. */
public enum Method {
    /** Chooses by the model's form, and after a failure goes on with another strategy within the same limits. */
    AUTO(Algorithm.AUTO),
    /** A primal-dual interior-point method, for any smooth model. */
    BARRIER(Algorithm.BARRIER),
    /**
     * Newton's method on the KKT equations of an active set that a linear program picks, for any smooth model. It is at
     * its best from a good start, and its answer rests exactly on its active bounds.
     */
    LAGRANGE_NEWTON(Algorithm.LAGRANGE_NEWTON),
    /** Newton's method with a line search, for a model without constraints or bounds. It leaves saddles and maxima. */
    NEWTON(Algorithm.NEWTON),
    /** A quasi-Newton method that keeps a dense matrix, for a model without constraints or bounds. */
    BFGS(Algorithm.BFGS),
    /** A quasi-Newton method that keeps only its last ten steps, for a large model without constraints or bounds. */
    LBFGS(Algorithm.LBFGS),
    /** Steepest descent, for a model without constraints or bounds. */
    GRADIENT(Algorithm.GRADIENT),
    /** Descent along one variable in each iteration, in turn, for a model without constraints or bounds. */
    COORDINATE(Algorithm.COORDINATE),
    /** The simplex method, for a linear model. It proves infeasibility, and gives a basis and ranging. */
    SIMPLEX(Algorithm.SIMPLEX),

    /**
     * Spatial branch and bound, which finds the global optimum, with integers or without, and a proof for the verifier
     * to replay. It is for small models, since its work can double with each variable.
     */
    GLOBAL(Algorithm.GLOBAL);

    final Algorithm algorithm;

    Method(Algorithm algorithm) {
        this.algorithm = algorithm;
    }

    /** Returns the name used on the command line, such as {@code barrier}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
