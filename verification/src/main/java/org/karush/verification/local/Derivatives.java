package org.karush.verification.local;

import org.jspecify.annotations.Nullable;
import org.karush.ad.batch.CompiledFunctions;
import org.karush.ad.batch.Pattern;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Point;
import org.karush.verification.firstorder.Balance;

/**
 * The sparse Jacobian and the Hessian of the Lagrangian, at or near a point. They come from the compiled kernels, since
 * the interpreter would need a sweep for each column, and are {@linkplain #agreeWithInterpreter checked} against it.
 */
public final class Derivatives {
    private static final double MOST_HESSIAN_ENTRIES = 2e7;
    private static final double AGREEMENT = 1e-7;

    final Pattern jacobianPattern;
    final Pattern hessianPattern;
    final double[] jacobian;
    final double[] hessian;

    private final Point point;
    private final CompiledFunctions functions;

    private Derivatives(Point point, int threads) {
        this.point = point;
        functions = new CompiledFunctions(
                        point.problem.graph, point.problem.functions, point.variables, point.problem.parameters)
                .onThreads(threads);
        jacobianPattern = functions.jacobianPattern();
        hessianPattern = functions.hessianPattern();
        jacobian = new double[jacobianPattern.entryCount()];
        hessian = new double[hessianPattern.entryCount()];
    }

    /** Compiles the derivatives, or returns null if the Hessian would be too large. */
    static @Nullable Derivatives of(Inquiry inquiry) {
        return inquiry.degrees.hessianSize() > MOST_HESSIAN_ENTRIES
                ? null
                : new Derivatives(inquiry.point, inquiry.hint.threads());
    }

    /** Moves to a point. A variable that a bound holds may have infinite curvature of its own, as x^1.5 has at 0. */
    void evaluate(double[] x, double[] multipliers, boolean[] held) {
        functions.evaluate(x, new double[point.rows + 1]);
        functions.jacobian(jacobian);
        functions.hessian(point.weights(1, multipliers), hessian);
        for (int i = 0; i < point.variables; i++) {
            for (int p = hessianPattern.start[i]; p < hessianPattern.start[i + 1]; p++) {
                if (hessianPattern.columns[p] == i && held[point.rows + i] && Double.isInfinite(hessian[p])) {
                    hessian[p] = 0;
                }
            }
        }
    }

    double[] hessianTimes(double[] vector) {
        return product(vector, false);
    }

    /** Compares a product with each matrix, over the conditions held and the variables that they leave free. */
    boolean agreeWithInterpreter(Balance balance, double[] multipliers, boolean[] held) {
        double[] probe = point.genericMove();
        for (int j = 0; j < point.variables; j++) {
            probe[j] = held[point.rows + j] ? 0 : probe[j];
        }
        double[] expected = point.interpreter.hessianProduct(point.weights(1, multipliers), probe, null);
        double[] actual = hessianTimes(probe);
        double[] terms = product(probe, true);
        boolean agree = true;
        for (int j = 0; j < point.variables; j++) {
            double allowed = AGREEMENT * (balance.terms(j) + terms[j]);
            agree &= held[point.rows + j] || (Double.isFinite(allowed) && Math.abs(actual[j] - expected[j]) <= allowed);
        }
        for (int i = 0; i < point.rows; i++) {
            double rate = 0;
            double size = point.scales().unit(i);
            for (int p = jacobianPattern.start[i]; p < jacobianPattern.start[i + 1] && held[i]; p++) {
                rate += jacobian[p] * probe[jacobianPattern.columns[p]];
                size += Math.abs(jacobian[p] * probe[jacobianPattern.columns[p]]);
            }
            agree &= !held[i] || Math.abs(rate - point.rate(i, probe)) <= AGREEMENT * size;
        }
        return agree;
    }

    private double[] product(double[] vector, boolean absolute) {
        double[] product = new double[vector.length];
        for (int i = 0; i < vector.length; i++) {
            for (int p = hessianPattern.start[i]; p < hessianPattern.start[i + 1]; p++) {
                int j = hessianPattern.columns[p];
                double ofRow = hessian[p] * vector[j];
                double ofColumn = i == j ? 0 : hessian[p] * vector[i];
                product[i] += absolute ? Math.abs(ofRow) : ofRow;
                product[j] += absolute ? Math.abs(ofColumn) : ofColumn;
            }
        }
        return product;
    }
}
