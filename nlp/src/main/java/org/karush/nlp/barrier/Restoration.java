package org.karush.nlp.barrier;

import java.util.Arrays;
import org.karush.nlp.solver.Vectors;

/**
 * Feasibility restoration: a barrier method on half the sum of the squared residuals, with Levenberg-Marquardt damping.
 *
 * <p>Wächter and Biegler minimise the sum of the residuals' sizes, which takes two more variables for each row and a
 * line search that can fail in its turn. A sum of squares is smooth and has bounds as its only constraints, so Armijo's
 * rule always makes progress, and it ends either at a better point or at a stationary point of the violation.
 */
final class Restoration {
    /** How one step ended. */
    enum Result {
        MOVED,
        /** The violation cannot be reduced to first order. */
        STATIONARY,
        FAILED
    }

    private static final double MU = Tune.get("rmu", 1e-3);
    private static final double LM = Tune.get("lm", 1e-3);

    double stepLength;

    private final StandardForm form;
    private final NewtonSystem newton;
    private final Residuals residuals;
    private final Step step;
    private final double[] targets;
    private final double[] noResiduals;

    private double barrierParameter;

    /** The damping, per unit of the largest residual. */
    private double damping;

    private int crawling;

    Restoration(StandardForm form, KktMatrix matrix) {
        this.form = form;
        newton = new NewtonSystem(form, matrix);
        residuals = new Residuals(form);
        step = new Step(form);
        targets = new double[form.boundCount];
        noResiduals = new double[form.rowCount];
    }

    /** Replaces the iterate's multipliers with those of the least-squares problem. */
    void begin(Iterate point) {
        double largest = Vectors.maxNorm(point.residuals);
        barrierParameter = MU * largest * Math.min(largest, Tune.B == 0 ? 1e30 : 1);
        damping = LM;
        crawling = 0;
        for (int b = 0; b < form.boundCount; b++) {
            point.z[b] = Math.min(barrierParameter / point.gaps[b], 1e3 * largest);
        }
        priceResiduals(point);
    }

    /** Steps from a point where the problem has been differentiated, and leaves {@code trial} likewise. */
    Result step(Iterate point, Iterate trial) {
        residuals.measure(point, 0);
        double largest = residuals.primal;
        double floor = 1e-11 * largest * Math.min(largest, 1);
        barrierParameter = Math.min(barrierParameter, MU * largest * largest);
        if (Math.max(residuals.dual / largest, residuals.complementarity(0) / (largest * Math.min(largest, 1)))
                <= 1e-9) {
            return Result.STATIONARY;
        }
        if (!newton.factorLeastSquares(point, damping * largest * Math.min(1, largest))) {
            return Result.FAILED;
        }
        double merit = merit(point);
        double slope = findStep(point);
        // A Newton decrement no larger than the barrier's own effect means that this barrier problem is solved.
        while (-slope <= 2 * barrierParameter * Math.max(1, 0.1 * form.boundCount)
                && barrierParameter > floor
                && form.boundCount > 0
                && residuals.complementarity(barrierParameter) <= 100 * barrierParameter) {
            barrierParameter = Math.max(floor, barrierParameter / 10);
            merit = merit(point);
            slope = findStep(point);
        }
        double longest = step.primalLength(0.99);
        for (double length = longest; length > 1e-12 * longest; length /= 2) {
            if (trial.tryPrimal(point, step, length)
                    && merit(trial) <= merit + 1e-4 * length * slope + 10 * Vectors.EPSILON * Math.abs(merit)
                    && form.problem.differentiate()) {
                trial.moveDuals(point, step, 0, step.dualLength(0.99), barrierParameter);
                priceResiduals(trial);
                damping = Vectors.clamp(
                        length == longest ? damping / 4 : damping * Math.min(16, 2 * longest / length), 1e-12, 1e8);
                stepLength = length;
                crawling = merit - merit(trial) <= 1e-12 * largest * largest ? crawling + 1 : 0;
                return crawling < 10 ? Result.MOVED : verdict(largest);
            }
        }
        return verdict(largest);
    }

    private Result verdict(double largest) {
        return residuals.dual <= 1e-6 * largest ? Result.STATIONARY : Result.FAILED;
    }

    /** Sets the step, and returns the merit function's slope along it. */
    private double findStep(Iterate point) {
        Arrays.fill(targets, barrierParameter);
        newton.solve(point, residuals.gradient, noResiduals, targets, false, step);
        return Vectors.dot(residuals.gradient, step.v) + barrierParameter * form.barrierSlope(point, step.v);
    }

    private double merit(Iterate point) {
        return Vectors.dot(point.residuals, point.residuals) / 2 + barrierParameter * point.barrierSum;
    }

    private static void priceResiduals(Iterate point) {
        for (int i = 0; i < point.y.length; i++) {
            point.y[i] = -point.residuals[i];
        }
    }
}
