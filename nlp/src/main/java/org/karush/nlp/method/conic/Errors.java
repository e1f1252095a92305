package org.karush.nlp.method.conic;

import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.problem.conic.Block;
import org.karush.nlp.problem.conic.Cone;

/**
 * How far an iterate is from each of the three ways in which a solve can end.
 *
 * @param violation the relative residual of the constraints, in the problem's own units
 * @param stationarity the same for the dual constraints and the duality gap
 * @param scaled the gap and the residuals in the solver's units, lest a problem in tiny units be taken as solved from
 *     the start
 * @param infeasibility how far z is from proving that there is no feasible point
 * @param unboundedness how far x is from being a ray of improvement
 */
record Errors(double violation, double stationarity, double scaled, double infeasibility, double unboundedness) {
    /** A sum that cancels to less than this share of its terms has no sign to rely on. */
    private static final double LEAST_MARGIN = 1e-9;

    static Errors of(StandardForm form, Iterate point) {
        double tau = point.tau;
        double unit = form.primalUnit * form.dualUnit;
        double value = point.primalValue / tau;
        double gap = Math.max(
                Math.abs(point.primalValue + point.dualValue) / tau,
                Math.max(
                                point.complementarity,
                                Math.abs(point.complementarity - Vectors.dot(point.z, point.primalResidual)))
                        / (tau * tau));
        double objective = value * unit + form.problem.sense.sign() * form.problem.constant;
        return new Errors(
                violation(form, point),
                Math.max(dualViolation(form, point), gap * unit / Math.max(1, Math.abs(objective))),
                Math.max(gap / Math.max(1, Math.abs(value)), scaledResidual(form, point)),
                certificate(form.h, point.z, point.dualResidual, -tau, form.c),
                certificate(form.c, point.x, point.primalResidual, tau, form.h));
    }

    /** Returns the error that the status {@code optimal} speaks of. */
    double optimality() {
        return Math.max(violation, stationarity);
    }

    /** Bounds how far each linear row and each curved block lies outside its cone, against its constant terms. */
    private static double violation(StandardForm form, Iterate point) {
        double[] offsets = form.problem.offsets;
        double[] rows = null;
        double worst = 0;
        for (Block block : form.blocks) {
            double squares = 0;
            for (int i = block.start(); i < block.end(); i++) {
                double residual = point.primalResidual[i] * form.primalUnit / (form.rowFactors[i] * point.tau);
                if (block.cone().isLinear()) {
                    worst = Math.max(worst, Math.abs(residual) / Math.max(1, Math.abs(offsets[i])));
                } else {
                    squares += residual * residual;
                }
            }
            double outside = Math.sqrt(2 * squares);
            int sizeEnd = block.end();
            if (block.cone() == Cone.ROTATED) {
                sizeEnd = block.start() + 2;
                rows = rows != null ? rows : form.problem.rowsAt(form.ownPoint(point.x, point.tau));
                outside = outsideRotated(block, rows);
            }
            worst = Math.max(worst, outside / Math.max(1, Vectors.maxNorm(offsets, block.start(), sizeEnd)));
        }
        return worst;
    }

    /** Here the residual would say too little, since a may be so much larger than b that its own is of no account. */
    private static double outsideRotated(Block block, double[] rows) {
        double a = rows[block.start()];
        double b = rows[block.start() + 1];
        double squares = 0;
        for (int i = block.start() + 2; i < block.end(); i++) {
            squares += rows[i] * rows[i];
        }
        double axis = (a + b) / StandardForm.ROOT_TWO;
        double radius = Math.sqrt((a - b) * (a - b) / 2 + squares);
        return axis > 0 ? (squares - 2 * a * b) / (radius + axis) : radius - axis;
    }

    private static double dualViolation(StandardForm form, Iterate point) {
        double worst = 0;
        for (int j = 0; j < form.variables; j++) {
            worst = Math.max(worst, Math.abs(point.dualResidual[j]) / form.columnFactors[j]);
        }
        return worst * form.dualUnit / (point.tau * form.ownCostSize);
    }

    private static double scaledResidual(StandardForm form, Iterate point) {
        return Math.max(relative(point.primalResidual, form.h), relative(point.dualResidual, form.c)) / point.tau;
    }

    private static double relative(double[] residual, double[] data) {
        double worst = 0;
        for (int k = 0; k < data.length; k++) {
            worst = Math.max(worst, Math.abs(residual[k]) / Math.max(1, Math.abs(data[k])));
        }
        return worst;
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
