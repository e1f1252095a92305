package org.karush.nlp.method.barrier;

import org.karush.nlp.numeric.Vectors;

/** A primal-dual point of a {@link StandardForm}, with the values that the form found there. */
final class Iterate {
    /** How far a bound's multiplier may stray from the central path (Wächter and Biegler 2006, equation 16). */
    private static final double MULTIPLIER_RANGE = 1e10;

    /** A projected step leaves each variable a tenth of its gap, so that many can near their bounds at once. */
    private static final double PROJECTED_FRACTION = 0.9;

    final double[] v;
    final double[] y;
    final double[] z;

    final double[] gaps;
    final double[] residuals;
    double objective;

    /** The sum of the residuals' sizes. */
    double infeasibility;

    /** −Σ log gap, plus the damping. */
    double barrierSum;

    private final StandardForm form;

    Iterate(StandardForm form) {
        this.form = form;
        v = new double[form.size];
        y = new double[form.rowCount];
        z = new double[form.boundCount];
        gaps = new double[form.boundCount];
        residuals = new double[form.rowCount];
    }

    double barrierObjective(double barrierParameter) {
        return objective + barrierParameter * barrierSum;
    }

    double averageComplementarity() {
        return z.length == 0 ? 0 : Vectors.dot(gaps, z) / z.length;
    }

    /** Moves v to a step from another iterate, never past a bound, and says whether the functions are defined there. */
    boolean tryPrimal(Iterate from, Step step, double length) {
        for (int j = 0; j < v.length; j++) {
            v[j] = Vectors.clamp(from.v[j] + length * step.v[j], form.lower[j], form.upper[j]);
        }
        return form.evaluate(this);
    }

    /** As {@link #tryPrimal}, but each variable on its own stops after covering most of its gap. */
    boolean tryProjected(Iterate from, Step step, double length) {

        for (int j = 0; j < v.length; j++) {
            double start = from.v[j];
            double change = Vectors.clamp(
                    length * step.v[j],
                    PROJECTED_FRACTION * (form.lower[j] - start),
                    PROJECTED_FRACTION * (form.upper[j] - start));
            v[j] = Vectors.clamp(start + change, form.lower[j], form.upper[j]);
        }
        return form.evaluate(this);
    }

    /** Moves the multipliers to a step from another iterate's. */
    void moveDuals(Iterate from, Step step, double rowLength, double boundLength, double barrierParameter) {
        for (int i = 0; i < y.length; i++) {
            y[i] = from.y[i] + rowLength * step.y[i];
        }
        double least = barrierParameter / MULTIPLIER_RANGE;
        double most = barrierParameter * MULTIPLIER_RANGE;
        for (int b = 0; b < z.length; b++) {
            double multiplier = from.z[b] + boundLength * step.z[b];
            double product = multiplier * gaps[b];
            z[b] = product < least ? least / gaps[b] : product > most ? most / gaps[b] : multiplier;
        }
    }
}
