package org.karush.nlp.method.conic;

import static org.karush.nlp.numeric.Vectors.copy;
import static org.karush.nlp.numeric.Vectors.dot;

import java.util.Arrays;
import org.karush.core.internal.Deadline;

/**
 * Newton's equations for the embedding. With ds and dκ eliminated they are
 *
 * <pre>
 * Gᵀdz + c dτ = p,   W⁻ᵀ(G dx − h dτ) − W dz = q,   cᵀdx + hᵀdz − (κ/τ) dτ = r.
 * </pre>
 *
 * <p>The KKT factorisation solves them only roughly near a solution, so it serves as the preconditioner of a conjugate
 * residual iteration on these equations themselves. Each is weighted by the size that its right-hand side has on the
 * central path: √μ for a row in a cone, μ/τ for the last, and μ for the others.
 */
final class NewtonSystem {
    private static final int MOST_REFINEMENTS = 20;
    private static final double TARGET = 1e-6;

    /** A relative error above this asks for a more careful factorisation. */
    private static final double POOR = 1e-2;

    private final double[] dx;
    private final double[] ds;
    private final double[] dz;
    private double dTau;

    /** W⁻ᵀ ds and W dz. */
    private final double[] scaledDs;

    private final double[] scaledDz;

    private final StandardForm form;
    private final Cones cones;
    private final Iterate point;
    private final KktSystem kkt;
    private final int n;
    private final int m;

    /** How dx and dz change with dτ, and the pivot of dτ. */
    private final double[] xPerTau;

    private final double[] zPerTau;
    private double tauPivot;

    /** W⁻ᵀ times the primal residual. */
    private final double[] scaledResidual;

    // These stack the parts for x, z and τ.
    private final double[] rightSide;
    private final double[] residual;
    private final double[] solution;
    private final double[][] corrections = new double[MOST_REFINEMENTS][0];
    private final double[][] images = new double[MOST_REFINEMENTS][0];

    NewtonSystem(StandardForm form, Cones cones, Iterate point, int threads, Deadline deadline) {
        this.form = form;
        this.cones = cones;
        this.point = point;
        kkt = new KktSystem(form, cones, threads, deadline);
        n = form.variables;
        m = form.rows;
        dx = new double[n];
        ds = new double[m];
        dz = new double[m];
        scaledDs = new double[m];
        scaledDz = new double[m];
        xPerTau = new double[n];
        zPerTau = new double[m];
        scaledResidual = new double[m];
        rightSide = new double[n + m + 1];
        residual = new double[n + m + 1];
        solution = new double[n + m + 1];
    }

    /** Factors at the current point, to which the cones must be scaled. */
    void factor() {
        copy(point.primalResidual, scaledResidual);
        cones.scalePrimal(scaledResidual, scaledResidual);
        kkt.factor(point.barrierParameter);
        solveForTau();
    }

    /**
     * Finds the direction that removes a share of the residuals.
     *
     * @param scaledSum what W⁻ᵀds + W dz must be; zero in the rows of equations
     * @param tauKappaChange what κ dτ + τ dκ must be
     */
    Direction solve(double share, double[] scaledSum, double tauKappaChange) {
        for (int j = 0; j < n; j++) {
            rightSide[j] = -share * point.dualResidual[j];
        }
        for (int i = 0; i < m; i++) {
            rightSide[n + i] = -share * scaledResidual[i] - scaledSum[i];
        }
        rightSide[n + m] = -share * point.gapResidual - tauKappaChange / point.tau;
        weigh(rightSide, true);
        while (!(refine() <= POOR) && kkt.factorMoreStably()) {
            solveForTau();
        }
        split(solution);
        double dKappa = (tauKappaChange - point.kappa * dTau) / point.tau;
        // Taking ds from the linear equation leaves any error in centrality, which later steps mend.
        form.g.multiply(dx, ds);
        for (int i = 0; i < m; i++) {
            ds[i] = cones.isEquation[i] ? 0 : form.h[i] * dTau - ds[i] - share * point.primalResidual[i];
        }
        cones.scalePrimal(ds, scaledDs);
        cones.scaleDual(dz, scaledDz);
        return new Direction(dx, ds, dz, dTau, dKappa, scaledDs, scaledDz);
    }

    /**
     * Solves the KKT system for (−c, h). The answer is close to (x, z) / τ, so only the difference is solved for: its
     * right-hand side shrinks with μ, and so does its error.
     */
    private void solveForTau() {
        double tau = point.tau;
        for (int j = 0; j < n; j++) {
            xPerTau[j] = -point.dualResidual[j] / tau;
        }
        for (int i = 0; i < m; i++) {
            zPerTau[i] = (2 * cones.lambda[i] - scaledResidual[i]) / tau;
        }
        kkt.solve(xPerTau, zPerTau);
        tauPivot = dot(form.c, xPerTau) + dot(form.h, zPerTau) + (point.gapResidual - 2 * point.kappa) / tau;
        Dense.add(1 / tau, point.x, xPerTau);
        Dense.add(1 / tau, point.z, zPerTau);
    }

    /**
     * Solves by generalised conjugate residuals (Eisenstat, Elman and Schultz 1983), and returns the relative error.
     */
    private double refine() {
        copy(rightSide, residual);
        Arrays.fill(solution, 0);
        double size = norm(rightSide);
        double error = size;
        for (int k = 0; k < MOST_REFINEMENTS && error > TARGET * size; k++) {
            if (images[k].length == 0) {
                corrections[k] = new double[solution.length];
                images[k] = new double[solution.length];
            }
            double[] correction = corrections[k];
            double[] image = images[k];
            precondition(residual, correction);
            multiply(correction, image);
            for (int earlier = 0; earlier < k; earlier++) {
                double overlap = dot(image, images[earlier]);
                Dense.add(-overlap, images[earlier], image);
                Dense.add(-overlap, corrections[earlier], correction);
            }
            double length = norm(image);
            if (!(length > 0 && length < Double.POSITIVE_INFINITY)) {
                break;
            }
            Dense.scale(1 / length, image);
            Dense.scale(1 / length, correction);
            double amount = dot(residual, image);
            Dense.add(amount, correction, solution);
            Dense.add(-amount, image, residual);
            error = norm(residual);
        }
        return size == 0 ? 0 : error / size;
    }

    private void precondition(double[] weighted, double[] result) {
        copy(weighted, result);
        weigh(result, false);
        split(result);
        kkt.solve(dx, dz);
        dTau = (dTau - dot(form.c, dx) - dot(form.h, dz)) / tauPivot;
        Dense.add(dTau, xPerTau, dx);
        Dense.add(dTau, zPerTau, dz);
        System.arraycopy(dx, 0, result, 0, n);
        System.arraycopy(dz, 0, result, n, m);
        result[n + m] = dTau;
    }

    /** Computes the weighted left-hand sides. */
    private void multiply(double[] direction, double[] result) {
        split(direction);
        for (int j = 0; j < n; j++) {
            result[j] = form.g.dotColumn(j, dz) + form.c[j] * dTau;
        }
        form.g.multiply(dx, ds);
        Dense.add(-dTau, form.h, ds);
        cones.scalePrimal(ds, ds);
        cones.scaleDual(dz, scaledDz);
        for (int i = 0; i < m; i++) {
            result[n + i] = ds[i] - scaledDz[i];
        }
        result[n + m] = dot(form.c, dx) + dot(form.h, dz) - point.kappa / point.tau * dTau;
        weigh(result, true);
    }

    /** Applies the equations' weights, or takes them off. */
    private void weigh(double[] stacked, boolean apply) {
        double weight = apply ? 1 / point.barrierParameter : point.barrierParameter;
        double root = Math.sqrt(weight);
        for (int k = 0; k < n + m; k++) {
            stacked[k] *= k < n || cones.isEquation[k - n] ? weight : root;
        }
        stacked[n + m] *= apply ? weight * point.tau : weight / point.tau;
    }

    private void split(double[] stacked) {
        System.arraycopy(stacked, 0, dx, 0, n);
        System.arraycopy(stacked, n, dz, 0, m);
        dTau = stacked[n + m];
    }

    private static double norm(double[] v) {
        return Math.sqrt(dot(v, v));
    }
}
