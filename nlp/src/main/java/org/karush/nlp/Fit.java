package org.karush.nlp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.karush.ad.Expr;

/**
 * States the objective of a curve fit: residuals, their weights, and a loss.
 *
 * <pre>{@code
 * Fit decay = Fit.of(t.length, i -> a.times(k.times(-t[i]).exp()).minus(y[i])).withHuberLoss(0.5);
 * model.minimize(decay.objective());
 * double error = Estimates.of(model.solve()).standardError(k);
 * }</pre>
 *
 * <p>The objective is Σ ρ(√wᵢ rᵢ). The loss ρ(u) is u², or one that grows more slowly beyond some scale, so that
 * outliers pull less. An instance never changes.
 */
public final class Fit {
    private final Expr[] residuals;
    private final double[] weights;
    private final UnaryOperator<Expr> loss;

    private Fit(Expr[] residuals, double[] weights, UnaryOperator<Expr> loss) {
        this.residuals = residuals;
        this.weights = weights;
        this.loss = loss;
    }

    /** Returns the fit of these residuals by plain least squares. */
    public static Fit of(Expr... residuals) {
        return of(residuals.length, i -> residuals[i]);
    }

    /**
     * Returns the fit of {@code residual.apply(i)}, for i from 0 to {@code count - 1}, by plain least squares.
     *
     * @throws IllegalArgumentException if there are no residuals
     */
    public static Fit of(int count, IntFunction<? extends Expr> residual) {
        if (count < 1) {
            throw new IllegalArgumentException("a fit needs at least one residual, not " + count);
        }
        Expr[] residuals = new Expr[count];
        Arrays.setAll(residuals, residual);
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return new Fit(residuals, ones, Expr::squared);
    }

    /**
     * Returns this fit with a weight for each residual, usually 1/σ² for a measurement of standard deviation σ. A
     * weight of 0 leaves its residual out.
     *
     * @throws IllegalArgumentException unless there is one for each, and all are finite and not negative
     */
    public Fit withWeights(double[] newWeights) {
        if (newWeights.length != residuals.length) {
            throw new IllegalArgumentException(
                    "the fit has " + residuals.length + " residuals, but there are " + newWeights.length + " weights");
        }
        for (int i = 0; i < newWeights.length; i++) {
            if (!(newWeights[i] >= 0 && Double.isFinite(newWeights[i]))) {
                throw new IllegalArgumentException(
                        "weight " + i + " must be finite and not negative, but is " + newWeights[i]);
            }
        }
        return new Fit(residuals, newWeights.clone(), loss);
    }

    /**
     * Returns this fit with Huber's loss: u² up to the scale c, and 2c|u| − c² beyond it.
     *
     * @param scale in the unit of a weighted residual; 1.345 standard deviations of the good data is usual
     */
    public Fit withHuberLoss(double scale) {
        return withLoss(scale, u -> {
            Expr size = u.abs();
            return Expr.ifThenElse(
                    size.le(scale), u.squared(), size.times(2 * scale).minus(scale * scale));
        });
    }

    /** Returns this fit with the soft L1 loss 2c(√(u² + c²) − c), a smooth likeness of Huber's with the scale c. */
    public Fit withSoftL1Loss(double scale) {
        return withLoss(
                scale, u -> Expr.hypot(u, Expr.constant(scale)).minus(scale).times(2 * scale));
    }

    /**
     * Returns this fit with Cauchy's loss c² log(1 + u²/c²), for the scale c. Far outliers then hardly pull at all. It
     * is not convex, so even a straight line can have several local optima.
     */
    public Fit withCauchyLoss(double scale) {
        return withLoss(scale, u -> u.squared().div(scale * scale).log1p().times(scale * scale));
    }

    /** Returns the expression to minimise. */
    public Expr objective() {
        List<Expr> terms = new ArrayList<>(residuals.length);
        for (int i = 0; i < residuals.length; i++) {
            if (weights[i] > 0) {
                terms.add(loss.apply(weights[i] == 1 ? residuals[i] : residuals[i].times(Math.sqrt(weights[i]))));
            }
        }
        return Expr.sum(terms);
    }

    private Fit withLoss(double scale, UnaryOperator<Expr> newLoss) {
        if (!(scale > 0 && scale * scale > 0 && Double.isFinite(scale * scale))) {
            throw new IllegalArgumentException("the scale of a loss must be positive and finite, not " + scale);
        }
        return new Fit(residuals, weights, newLoss);
    }
}
