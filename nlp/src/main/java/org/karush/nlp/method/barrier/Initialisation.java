package org.karush.nlp.method.barrier;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.nlp.numeric.StartingPoints;

/** Completes a starting x to a full iterate (Wächter and Biegler 2006, section 3.6). */
final class Initialisation {
    /** λmax in section 3.6: a larger least-squares estimate of a multiplier is discarded. */
    private static final double LARGEST_ESTIMATE = 1e3;

    /** A distant bound starts with a small multiplier, lest it set the barrier parameter for all the others. */
    private static final double LARGEST_PRODUCT = 100;

    /**
     * A warm multiplier of a bound is at most this multiple of its central value, so that the start stays near the
     * path.
     */
    private static final double WARM_RANGE = 1e3;

    private Initialisation() {}

    /** Starts at the problem's current point, with the original problem's multipliers if some are known. */
    static Iterate start(StandardForm form, NewtonSystem newton, Tactics tactics, double @Nullable [] multipliers) {
        ReducedProblem problem = form.problem;
        Iterate point = new Iterate(form);
        int n = form.variableCount;
        for (int j = 0; j < n; j++) {
            point.v[j] = problem.original.x[problem.variables[j]];
        }
        for (int a = 0; a < form.slackCount; a++) {
            point.v[n + a] = StartingPoints.inside(
                    problem.body(form.auxiliaryRows[a]), form.lower[n + a], form.upper[n + a], tactics.push());
        }
        form.summarise(point);
        if (tactics.elasticPrice() > 0) {
            absorbResiduals(form, point, tactics.barrierParameter() / tactics.elasticPrice());
        }
        if (multipliers != null) {
            for (int i = 0; i < form.rowCount; i++) {
                point.y[i] = multipliers[problem.rows[i]];
            }
            fitBoundMultipliers(form, point, tactics.barrierParameter());
        } else if (tactics.elasticPrice() > 0) {
            for (int b = 0; b < form.boundCount; b++) {
                point.z[b] = tactics.barrierParameter() / point.gaps[b];
            }
        } else {
            for (int b = 0; b < form.boundCount; b++) {
                point.z[b] = Math.min(1, LARGEST_PRODUCT / point.gaps[b]);
            }
            estimateMultipliers(form, newton, point);
        }
        return point;
    }

    /** Gives a point that restoration has reached the multipliers to go on with. */
    static void resetMultipliers(StandardForm form, NewtonSystem newton, Iterate point, double barrierParameter) {
        for (int b = 0; b < form.boundCount; b++) {
            point.z[b] = Math.min(barrierParameter / point.gaps[b], LARGEST_ESTIMATE);
        }
        estimateMultipliers(form, newton, point);
    }

    /** The multipliers of affine rows do not shape the first step, so those alone are not worth a factorisation. */
    private static void estimateMultipliers(StandardForm form, NewtonSystem newton, Iterate point) {
        Arrays.fill(point.y, 0);
        for (int row : form.problem.rows) {
            if (!form.problem.original.isAffine(row)) {
                newton.estimateMultipliers(point, LARGEST_ESTIMATE);
                return;
            }
        }
    }

    /** Sets each bound's multiplier to what stationarity asks of it, and at least to its central value. */
    private static void fitBoundMultipliers(StandardForm form, Iterate point, double barrierParameter) {
        double[] gradient = new double[form.size];
        form.lagrangianGradient(1, point.y, gradient);
        for (int b = 0; b < form.boundCount; b++) {
            double central = barrierParameter / point.gaps[b];
            point.z[b] =
                    Math.max(central, Math.min(form.sides[b] * gradient[form.boundVariables[b]], WARM_RANGE * central));
        }
    }

    /** Gives each pair of elastic variables its central values (equation 33), so that every row is met. */
    private static void absorbResiduals(StandardForm form, Iterate point, double centre) {
        for (int i = 0; i < form.rowCount; i++) {
            double residual = Math.abs(point.residuals[i]);
            double smaller = (centre + centre * centre / (residual + Math.hypot(residual, centre))) / 2;
            int raising = form.variableCount + form.slackCount + 2 * i;
            point.v[raising] = point.residuals[i] < 0 ? smaller + residual : smaller;
            point.v[raising + 1] = point.residuals[i] < 0 ? smaller : smaller + residual;
        }
        form.summarise(point);
    }
}
