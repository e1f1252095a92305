package org.karush.nlp.method.conic;

import static org.karush.nlp.numeric.Vectors.dot;

/**
 * A point of the homogeneous self-dual embedding (Ye, Todd and Mizuno 1994), with the residuals of its equations:
 *
 * <pre>
 * Gᵀz + cτ = 0,   Gx + s − hτ = 0,   cᵀx + hᵀz + κ = 0,   s and z in the cones,   τ, κ ≥ 0.
 * </pre>
 *
 * <p>At a solution with τ > 0, x / τ and z / τ are optimal. With κ > 0, z proves infeasibility or x is a ray.
 */
final class Iterate {
    final double[] x;
    final double[] s;
    final double[] z;
    double tau = 1;
    double kappa = 1;

    final double[] dualResidual;
    final double[] primalResidual;
    double gapResidual;

    /** cᵀx, hᵀz and sᵀz. */
    double primalValue;

    double dualValue;
    double complementarity;

    /** The mean of the complementary products, τκ among them. */
    double barrierParameter;

    private final StandardForm form;
    private final int degree;

    /** Starts on the central path. A linear row with a distant bound starts with that much slack. */
    Iterate(StandardForm form, Cones cones) {
        this.form = form;
        degree = cones.degree;
        x = new double[form.variables];
        s = new double[form.rows];
        z = new double[form.rows];
        dualResidual = new double[form.variables];
        primalResidual = new double[form.rows];
        cones.addIdentity(1, s);
        cones.addIdentity(1, z);
        for (ScaledCone cone : cones.members) {
            for (int i = cone.start; i < cone.end && cone instanceof LinearCone; i++) {
                s[i] = Math.max(1, form.h[i]);
                z[i] = 1 / s[i];
            }
        }
        evaluate();
    }

    void advance(double stepLength, Direction step) {
        Dense.add(stepLength, step.x(), x);
        Dense.add(stepLength, step.s(), s);
        Dense.add(stepLength, step.z(), z);
        tau += stepLength * step.tau();
        kappa += stepLength * step.kappa();
        evaluate();
    }

    private void evaluate() {
        form.g.multiplyTransposed(z, dualResidual);
        Dense.add(tau, form.c, dualResidual);
        form.g.multiply(x, primalResidual);
        Dense.add(1, s, primalResidual);
        Dense.add(-tau, form.h, primalResidual);
        primalValue = dot(form.c, x);
        dualValue = dot(form.h, z);
        gapResidual = primalValue + dualValue + kappa;
        complementarity = dot(s, z);
        barrierParameter = (complementarity + tau * kappa) / (degree + 1);
    }
}
