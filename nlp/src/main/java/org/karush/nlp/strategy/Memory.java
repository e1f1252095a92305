package org.karush.nlp.strategy;

import org.jspecify.annotations.Nullable;
import org.karush.nlp.method.fit.Misfit;
import org.karush.nlp.method.lagrange.LagrangeNewton;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.Scales;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.numeric.SmoothProblem;

/** What one solve of a compiled model leaves for the next. */
final class Memory {
    /**
     * An optimum to start from.
     *
     * @param byActiveSet whether Lagrange-Newton found it, and so still has its active set and factors
     */
    record Optimum(Outcome outcome, Scales scales, boolean byActiveSet) {}

    /** The objective, if the model is a curve fit. */
    final @Nullable Misfit misfit;

    private @Nullable Optimum optimum;
    private @Nullable LagrangeNewton lagrangeNewton;

    Memory(@Nullable Misfit misfit) {
        this.misfit = misfit;
    }

    @Nullable
    Optimum optimum() {
        return optimum;
    }

    void remember(@Nullable Optimum found) {
        optimum = found;
    }

    /** Drops the analysis and the factors, on which the last digits of an answer depend. */
    void forgetFactors() {
        lagrangeNewton = null;
    }

    LagrangeNewton lagrangeNewton(SmoothProblem problem, Settings settings, Monitor monitor) {
        if (lagrangeNewton == null) {
            lagrangeNewton = new LagrangeNewton(problem, settings, monitor);
        }
        return lagrangeNewton;
    }
}
