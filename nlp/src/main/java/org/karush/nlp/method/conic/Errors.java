package org.karush.nlp.method.conic;

import org.karush.linalg.SparseMatrix;
import org.karush.nlp.numeric.Vectors;

/**
 * How far an iterate is from each of the three ways in which a solve can end. Each residual is measured against its own
 * terms (Oettli and Prager 1964). Where those vanish, as at the tip of a cone, a small constant or cost of the problem
 * stands in, taken in its natural {@link Units}. So only the yardstick depends on the user's units.
 *
 * @param violation the relative residual of the constraints
 * @param stationarity the same for the dual constraints and the duality gap
 * @param yardstick the residuals and the gap in the user's units, against the data or 1. No status rests on it, but
 *     users do look at such figures, so they too are made small where rounding allows.
 * @param infeasibility how far z is from proving that there is no feasible point
 * @param unboundedness how far x is from being a ray of improvement
 */
record Errors(double violation, double stationarity, double yardstick, double infeasibility, double unboundedness) {
    /** A sum that cancels to less than this share of its terms has no sign to rely on. */
    private static final double LEAST_MARGIN = 1e-9;

    /** Large terms excuse little more than their rounding, or an iterate could meet any row by drifting far enough. */
    private static final double EXCUSE = 1e-4;

    static Errors of(StandardForm form, Iterate point) {
        double[] residuals = point.primalResidual.clone();
        form.rotate(residuals);
        double gap = gap(point);
        double value = point.primalValue / point.tau;
        double gapSize = Math.abs(value) + form.smallConstant * form.smallCost;
        return new Errors(
                violation(form, point, residuals),
                form.hasCosts ? Math.max(dualViolation(form, point), gap / gapSize) : 0,
                yardstick(form, point, residuals, gap),
                certificate(form.h, point.z, point.dualResidual, -point.tau, form.c),
                certificate(form.c, point.x, point.primalResidual, point.tau, form.h));
    }

    /** Returns the error that the status {@code optimal} speaks of. */
    double optimality() {
        return Math.max(violation, stationarity);
    }

    /** Returns the duality gap, or if that is more, what the residuals buy at the iterate's prices. */
    private static double gap(Iterate point) {
        double bought = Math.abs(point.complementarity - Vectors.dot(point.z, point.primalResidual));
        return Math.max(
                Math.abs(point.primalValue + point.dualValue) / point.tau,
                Math.max(point.complementarity, bought) / (point.tau * point.tau));
    }

    /** A row of a curved cone may also be measured against its anchors, which limit it. */
    private static double violation(StandardForm form, Iterate point, double[] residuals) {
        double[] terms = form.rowTerms(point.x);
        for (int i = 0; i < form.rows; i++) {
            terms[i] = EXCUSE * terms[i] + Math.abs(form.problem.offsets[i]) / form.rowUnit(i) * point.tau;
        }
        double floor = form.smallConstant * point.tau;
        double worst = 0;
        for (int i = 0; i < form.rows; i++) {
            double anchored = Math.sqrt(terms[form.units.firstAnchors[i]] + floor)
                    * Math.sqrt(terms[form.units.secondAnchors[i]] + floor);
            worst = Math.max(worst, Math.abs(residuals[i]) / Math.max(terms[i], anchored));
        }
        return worst;
    }

    private static double dualViolation(StandardForm form, Iterate point) {
        SparseMatrix g = form.g;
        double worst = 0;
        for (int j = 0; j < form.variables; j++) {
            double terms = (Math.abs(form.c[j]) + form.smallCost) * point.tau;
            for (int p = g.start(j); p < g.end(j); p++) {
                terms += EXCUSE * Math.abs(g.value(p) * point.z[g.row(p)]);
            }
            worst = Math.max(worst, Math.abs(point.dualResidual[j]) / terms);
        }
        return worst;
    }

    private static double yardstick(StandardForm form, Iterate point, double[] residuals, double gap) {
        double worst = 0;
        for (int i = 0; i < form.rows; i++) {
            double residual = Math.abs(residuals[i]) * form.rowUnit(i) / point.tau;
            worst = Math.max(worst, residual / Math.max(1, Math.abs(form.problem.offsets[i])));
        }
        if (!form.hasCosts) {
            return worst;
        }
        double steepest = Math.max(1, Vectors.maxNorm(form.problem.costs));
        for (int j = 0; j < form.variables; j++) {
            worst = Math.max(worst, Math.abs(point.dualResidual[j]) * form.costUnit(j) / (point.tau * steepest));
        }
        double objective = form.problem.objective(form.ownPoint(point.x, point.tau));
        return Math.max(worst, gap * form.objectiveUnit() / Math.max(1, Math.abs(objective)));
    }

    /**
     * Measures a certificate v, which needs dataᵀv &lt; 0 and a residual of zero once τ's term is taken out. An error
     * of ε leaves room only for a solution 1/ε times the size of the data that v draws on.
     */
    private static double certificate(double[] data, double[] v, double[] residual, double tau, double[] tauColumn) {
        double margin = 0;
        double terms = 0;
        double size = 0;
        for (int k = 0; k < v.length; k++) {
            double term = data[k] * v[k];
            margin -= term;
            terms += Math.abs(term);
            size = term < 0 ? Math.max(size, Math.abs(data[k])) : size;
        }
        double worst = 0;
        for (int k = 0; k < residual.length; k++) {
            worst = Math.max(worst, Math.abs(residual[k] + tau * tauColumn[k]));
        }
        return margin > LEAST_MARGIN * terms ? worst * size / margin : Double.POSITIVE_INFINITY;
    }
}
