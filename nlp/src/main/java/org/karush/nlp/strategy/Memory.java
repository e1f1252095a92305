package org.karush.nlp.strategy;

import org.jspecify.annotations.Nullable;
import org.karush.nlp.method.descent.SumOfSquares;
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

    private @Nullable Optimum optimum;
    private @Nullable LagrangeNewton lagrangeNewton;
    private boolean searchedForSquares;
    private @Nullable SumOfSquares squares;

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

    /**
     * Returns the model's squares, at its present parameters, if it is a curve fit with no constraint or bound. A
     * linear fit needs none, since one Newton step solves it.
     */
    @Nullable
    SumOfSquares squares(SmoothProblem problem) {
        if (Suitability.restriction(problem.model) != null || problem.isQuadraticProgram()) {
            return null;
        }
        if (!searchedForSquares) {
            searchedForSquares = true;
            squares = SumOfSquares.ofFit(problem.model);
        } else if (squares != null) {
            squares.setParameters(problem.model.parameters);
        }
        return squares;
    }
}
