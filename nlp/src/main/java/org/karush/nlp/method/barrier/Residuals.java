package org.karush.nlp.method.barrier;

import org.karush.nlp.numeric.Vectors;

/** How far an iterate is from solving the barrier problem, in scaled terms (Wächter and Biegler 2006, equation 5). */
final class Residuals {
    /** Multipliers whose average size is beyond this scale the dual errors down. */
    private static final double ORDINARY_MULTIPLIER = 100;

    /** The relative errors at which a point counts as on the central path. */
    private static final double CENTRED_ERROR = 1e-10;

    private static final double CENTRED_PRODUCTS = 1e-9;

    /** ∇f − Aᵀy. */
    final double[] gradient;

    private final StandardForm form;
    private final double[] stationarity;
    private double primal;
    private double dual;
    private double dualScale;
    private double leastProduct;
    private double largestProduct;

    Residuals(StandardForm form) {
        this.form = form;
        gradient = new double[form.size];
        stationarity = new double[form.size];
    }

    /** Measures an iterate where the problem has been differentiated. */
    void measure(Iterate point, double objectiveWeight) {
        form.lagrangianGradient(objectiveWeight, point.y, gradient);
        Vectors.copy(gradient, stationarity);
        double least = Double.POSITIVE_INFINITY;
        double largest = 0;
        double total = Vectors.sumNorm(point.y);
        for (int b = 0; b < form.boundCount; b++) {
            double z = point.z[b];
            double product = z * point.gaps[b];
            stationarity[form.boundVariables[b]] -= form.sides[b] * z;
            total += z;
            if (product < least) {
                least = product;
            }
            if (product > largest) {
                largest = product;
            }
        }
        leastProduct = least;
        largestProduct = largest;
        dualScale = Math.max(1, total / (ORDINARY_MULTIPLIER * Math.max(1, form.rowCount + form.boundCount)));
        primal = Vectors.maxNorm(point.residuals);
        dual = Vectors.maxNorm(stationarity) / dualScale;
    }

    /** Returns the largest residual of a row. */
    double primal() {
        return primal;
    }

    /** Returns ∇f − Aᵀy, less the bounds' multipliers. */
    double[] stationarity() {
        return stationarity;
    }

    /** Returns the largest error in stationarity. */
    double dual() {
        return dual;
    }

    double complementarity(double barrierParameter) {
        return Math.max(0, Math.max(largestProduct - barrierParameter, barrierParameter - leastProduct)) / dualScale;
    }

    /** Whether the iterate solves the barrier problem to about nine digits, however small its multipliers are. */
    boolean isCentred(Iterate point, double barrierParameter) {
        double size =
                form.boundCount == 0 ? 1 : Math.max(Vectors.maxNorm(point.z), Vectors.maxNorm(form.problem.gradient));
        return primal <= CENTRED_ERROR * Math.max(1, Vectors.maxNorm(point.v))
                && dual <= CENTRED_ERROR * size
                && complementarity(barrierParameter) <= CENTRED_PRODUCTS * barrierParameter;
    }

    double error(double barrierParameter) {
        return Math.max(Math.max(primal, dual), complementarity(barrierParameter));
    }
}
