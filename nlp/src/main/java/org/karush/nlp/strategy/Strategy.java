package org.karush.nlp.strategy;

import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.nlp.method.barrier.BarrierSolver;
import org.karush.nlp.method.descent.Descent;
import org.karush.nlp.method.descent.SumOfSquares;
import org.karush.nlp.method.lagrange.LagrangeNewtonSolver;
import org.karush.nlp.numeric.Algorithm;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.problem.Problem;

/** Which nonlinear methods are tried on one compiled model and in what order, and what a warm start takes over. */
final class Strategy {
    private final Settings settings;

    private boolean searchedForSquares;
    private @Nullable SumOfSquares squares;
    private @Nullable Outcome lastOptimum;
    private @Nullable LagrangeNewtonSolver lastWarmSolver;

    Strategy(Settings settings) {
        this.settings = settings;
    }

    Outcome solve(Problem model, SmoothProblem problem, Monitor monitor, boolean warm) {
        Outcome best = warm && lastOptimum != null ? solveNear(lastOptimum, model, problem, monitor) : null;
        if (best == null || !isFinal(best, monitor)) {
            if (lastWarmSolver != null) {
                lastWarmSolver.forgetActiveSet();
            }
            Outcome cold = solveFromStart(model, problem, monitor);
            best = best == null ? cold : cold.orBetter(best);
        }
        Status limit = monitor.limitReached();
        lastOptimum = best.status == Status.OPTIMAL ? best : lastOptimum;
        return limit == null || isDecided(best) ? best : best.withStatus(limit);
    }

    private Outcome solveNear(Outcome optimum, Problem model, SmoothProblem problem, Monitor monitor) {
        if (settings.algorithm().isDescent()) {
            return Descent.solve(problem, optimum.x, settings, monitor);
        }
        if (isBarrierOnly()) {
            return new BarrierSolver(problem, settings, monitor).solve(optimum.x, optimum.y);
        }
        SumOfSquares fit = settings.algorithm() == Algorithm.AUTO ? fit(model, problem) : null;
        if (fit != null) {
            return Descent.fit(problem, fit, optimum.x, settings, monitor);
        }
        LagrangeNewtonSolver earlier = lastWarmSolver;
        lastWarmSolver = new LagrangeNewtonSolver(problem, settings, monitor);
        return lastWarmSolver.solveNear(optimum, earlier);
    }

    private Outcome solveFromStart(Problem model, SmoothProblem problem, Monitor monitor) {
        if (settings.algorithm().isDescent()) {
            return Descent.solve(problem, model.start, settings, monitor);
        }
        if (settings.algorithm() == Algorithm.LAGRANGE_NEWTON) {
            return new LagrangeNewtonSolver(problem, settings, monitor).solve(model.start, dualStart(model));
        }
        if (isBarrierOnly()) {
            return new BarrierSolver(problem, settings, monitor).solve(model.start, null);
        }
        SumOfSquares fit = fit(model, problem);
        Outcome fitted = fit == null ? null : Descent.fit(problem, fit, model.start, settings, monitor);
        if (fitted != null && isFinal(fitted, monitor)) {
            return fitted;
        }
        Outcome best = new BarrierSolver(problem, settings, monitor).solve(model.start, null);
        best = fitted == null ? best : best.orBetter(fitted);
        if (isFinal(best, monitor) || best.status == Status.EVALUATION_ERROR || best.status == Status.INFEASIBLE) {
            return best;
        }
        return new LagrangeNewtonSolver(problem, settings, monitor).takeOver(best, model.start);
    }

    private boolean isBarrierOnly() {
        return settings.algorithm() == Algorithm.BARRIER
                || (settings.algorithm() == Algorithm.AUTO && settings.limitedMemoryHessian());
    }

    /**
     * Returns the model's squares, at its present parameters, if it is a curve fit with no constraint or bound. A
     * linear fit needs none, since one Newton step solves it.
     */
    private @Nullable SumOfSquares fit(Problem model, SmoothProblem problem) {
        if (Suitability.restriction(model) != null || problem.isQuadraticProgram()) {
            return null;
        }
        if (!searchedForSquares) {
            searchedForSquares = true;
            squares = SumOfSquares.ofFit(model);
        } else if (squares != null) {
            squares.setParameters(model.parameters);
        }
        return squares;
    }

    private static double @Nullable [] dualStart(Problem model) {
        double[] y = new double[model.constraintCount()];
        for (int i = 0; i < y.length; i++) {
            y[i] = model.sense.sign() * model.dualStart[i];
        }
        return Vectors.isFinite(y) && Vectors.maxNorm(y) > 0 ? y : null;
    }

    private static boolean isFinal(Outcome outcome, Monitor monitor) {
        return isDecided(outcome) || monitor.limitReached() != null;
    }

    private static boolean isDecided(Outcome outcome) {
        return outcome.status == Status.OPTIMAL || outcome.status == Status.UNBOUNDED;
    }
}
