package org.karush.nlp.strategy;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Routine;
import org.karush.nlp.numeric.Algorithm;
import org.karush.nlp.numeric.Errors;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.problem.Discrete;
import org.karush.nlp.problem.Problem;

/** Refuses a model that the chosen method cannot handle, and names a method that can. */
final class Suitability {
    /** The dense matrix of BFGS takes 200 MB at this size. */
    private static final int MOST_FOR_BFGS = 5000;

    /**
     * If users' routines leave more second derivatives than this to be learnt, one model of low rank stands for all.
     */
    private static final long MOST_LEARNT = 2_000_000;

    /** Slopes from quick differences are too noisy for a tighter aim, which would only spend runs. */
    private static final double ESTIMATED_TOLERANCE = Errors.ACCEPTABLE / 2;

    private Suitability() {}

    /** Returns the settings, with no more asked of the derivatives than the model's routines can give. */
    static Settings adapted(Settings settings, List<Routine> routines) {
        boolean estimated = false;
        long learnt = 0;
        for (Routine routine : routines) {
            estimated |= !routine.hasGradient();
            learnt += routine.hasHessian() ? 0 : routine.hessianSize();
        }
        return settings.relaxed(estimated ? ESTIMATED_TOLERANCE : 0, learnt > MOST_LEARNT);
    }

    /** {@code nonlinear} is a function that is not affine, or -1 if there is none. */
    static void check(Problem model, int nonlinear, Settings settings) {
        Algorithm method = settings.algorithm();
        String discrete = Discrete.describe(model);
        if (discrete != null && !(model.hasChoices() ? method.allowsSearch() : method.allowsSimplex())) {
            throw new IllegalArgumentException(discrete + ", which " + name(settings) + " cannot handle; use auto");
        }
        if (method == Algorithm.SIMPLEX && nonlinear >= 0) {
            throw new IllegalArgumentException(model.describeFunction(nonlinear)
                    + " is not linear, which the method simplex cannot handle; use barrier or lagrange-newton");
        }
        String restriction = settings.algorithm().isDescent() ? restriction(model) : null;
        if (restriction != null) {
            throw new IllegalArgumentException(
                    name(settings) + " cannot handle " + restriction + "; use barrier or lagrange-newton");
        }
        if (method == Algorithm.BFGS && model.variableCount() > MOST_FOR_BFGS) {
            throw new IllegalArgumentException("the method bfgs keeps a dense matrix, which is too large for "
                    + model.variableCount() + " variables; use lbfgs");
        }
    }

    /** Describes a constraint or a bound of the model; null if it has none. */
    static @Nullable String restriction(Problem model) {
        if (model.constraintCount() > 0) {
            return model.describeFunction(0);
        }
        for (int j = 0; j < model.variableCount(); j++) {
            if (model.variableBounds.lower[j] > Double.NEGATIVE_INFINITY
                    || model.variableBounds.upper[j] < Double.POSITIVE_INFINITY) {
                return "the bounds of '" + model.variableNames.get(j) + "'";
            }
        }
        return null;
    }

    private static String name(Settings settings) {
        return settings.algorithm() == Algorithm.DESCENT ? "a descent method" : "the method " + settings.algorithm();
    }
}
