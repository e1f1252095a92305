package org.karush.nlp;

import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.nlp.barrier.BarrierSolver;
import org.karush.nlp.descent.Descent;
import org.karush.nlp.descent.SumOfSquares;
import org.karush.nlp.lagrange.LagrangeNewtonSolver;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.solver.Monitor;
import org.karush.nlp.solver.Outcome;
import org.karush.nlp.solver.SmoothProblem;
import org.karush.nlp.solver.Threads;
import org.karush.nlp.solver.Vectors;

/** Which nonlinear methods are tried on one compiled model and in what order, and what a warm start takes over. */
final class Strategy {
    private final Options options;
    private final int threads;

    private boolean searchedForSquares;
    private @Nullable SumOfSquares squares;
    private @Nullable Outcome lastOptimum;
    private @Nullable LagrangeNewtonSolver lastWarmSolver;

    Strategy(Options options) {
        this.options = options;
        threads = Threads.allowedBy(options);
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
        if (options.isDescent()) {
            return Descent.solve(problem, optimum.x, options, monitor, threads);
        }
        if (isBarrierOnly()) {
            return new BarrierSolver(problem, options, monitor).solve(optimum.x, optimum.y);
        }
        SumOfSquares fit = options.method() == Method.AUTO ? fit(model, problem) : null;
        if (fit != null) {
            return Descent.fit(problem, fit, optimum.x, options, monitor);
        }
        LagrangeNewtonSolver earlier = lastWarmSolver;
        lastWarmSolver = new LagrangeNewtonSolver(problem, options, monitor, threads);
        return lastWarmSolver.solveNear(optimum, earlier);
    }

    private Outcome solveFromStart(Problem model, SmoothProblem problem, Monitor monitor) {
        if (options.isDescent()) {
            return Descent.solve(problem, model.start, options, monitor, threads);
        }
        if (options.method() == Method.LAGRANGE_NEWTON) {
            return new LagrangeNewtonSolver(problem, options, monitor, threads).solve(model.start, dualStart(model));
        }
        if (isBarrierOnly()) {
            return new BarrierSolver(problem, options, monitor).solve(model.start, null);
        }
        SumOfSquares fit = fit(model, problem);
        Outcome fitted = fit == null ? null : Descent.fit(problem, fit, model.start, options, monitor);
        if (fitted != null && isFinal(fitted, monitor)) {
            return fitted;
        }
        Outcome best = new BarrierSolver(problem, options, monitor).solve(model.start, null);
        best = fitted == null ? best : best.orBetter(fitted);
        if (isFinal(best, monitor) || best.status == Status.EVALUATION_ERROR || best.status == Status.INFEASIBLE) {
            return best;
        }
        return new LagrangeNewtonSolver(problem, options, monitor, threads).takeOver(best, model.start);
    }

    private boolean isBarrierOnly() {
        return options.method() == Method.BARRIER
                || (options.method() == Method.AUTO && options.limitedMemoryHessian());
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
