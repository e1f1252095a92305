package org.karush.nlp;

import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.karush.ad.batch.CompiledFunctions;
import org.karush.core.Status;
import org.karush.lp.LpOptions;
import org.karush.lp.LpSolution;
import org.karush.nlp.linear.SimplexRoute;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.IterationRecord;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.solver.Answers;
import org.karush.nlp.solver.Monitor;
import org.karush.nlp.solver.Outcome;
import org.karush.nlp.solver.SmoothProblem;

/** Compiles a model and takes it to the solver that its form and the options call for, as often as asked. */
final class Dispatch {
    private final ProblemBuilder model;
    private final Options options;
    private @Nullable Compilation compilation;

    /** What lasts for as long as only the model's numbers change. */
    private static final class Compilation {
        final Problem original;
        final CompiledFunctions functions;
        final Strategy strategy;

        @Nullable
        LpSolution lastBasis;

        Compilation(Problem problem, Options options) {
            original = problem;
            functions = new CompiledFunctions(
                    problem.graph, problem.functions, problem.variableCount(), problem.parameters);
            strategy = new Strategy(options);
        }

        boolean fits(Problem problem) {
            return problem.variableCount() == original.variableCount()
                    && problem.sense == original.sense
                    && Arrays.equals(problem.functions, original.functions);
        }
    }

    Dispatch(ProblemBuilder model, Options options) {
        this.model = model;
        this.options = options;
    }

    static Solution solve(ProblemBuilder model, Options options) {
        return new Dispatch(model, options).solve(false);
    }

    /** Solves the model as it now stands; if {@code warm}, from the last optimum. */
    Solution solve(boolean warm) {
        Problem problem = model.build();
        Predicate<IterationRecord> listener = relay();
        Monitor monitor = new Monitor(options, problem.sense, listener);
        Compilation compiled = compile(problem);
        SmoothProblem smooth = new SmoothProblem(problem, compiled.functions);
        int nonlinear = SimplexRoute.nonlinearFunction(smooth);
        Suitability.check(problem, nonlinear, options);
        if (problem.variableBounds.firstEmpty() >= 0 || problem.constraintBounds.firstEmpty() >= 0) {
            return unsolved(problem, smooth, Status.INFEASIBLE);
        }
        int uncounted = 0;
        if (nonlinear < 0 && options.allowsSimplex()) {
            LpOptions.Builder limits = SimplexRoute.timed(monitor);
            if (options.hasIterationLimit()) {
                limits.iterationLimit(options.iterationLimit());
            }
            LpSolution linear = SimplexRoute.solve(problem, smooth, limits, listener, warm ? compiled.lastBasis : null);
            if (linear == null) {
                return unsolved(problem, smooth, Status.EVALUATION_ERROR);
            }
            int pivots = (int) Math.min(linear.iterations(), Integer.MAX_VALUE / 2);
            if (linear.status() != Status.STALLED || options.method() == Method.SIMPLEX || !problem.integer.isEmpty()) {
                compiled.lastBasis = linear.status() == Status.OPTIMAL ? linear : compiled.lastBasis;
                return new Solution(model, problem, SimplexRoute.answer(problem, smooth, linear), pivots, linear);
            }
            uncounted = options.hasIterationLimit() ? 0 : pivots;
            monitor.countIterations(pivots - uncounted);
        }
        Answer answer = Answers.confirmed(problem, smooth, compiled.strategy.solve(problem, smooth, monitor, warm));
        return new Solution(model, problem, answer, uncounted + monitor.iterations());
    }

    private Compilation compile(Problem problem) {
        if (compilation != null && compilation.fits(problem)) {
            compilation.functions.setParameters(problem.parameters);
        } else {
            compilation = new Compilation(problem, options);
        }
        return compilation;
    }

    private Solution unsolved(Problem problem, SmoothProblem smooth, Status status) {
        Outcome outcome = Outcome.without(status, problem.start, problem.constraintCount());
        return new Solution(model, problem, Answers.of(problem, smooth, outcome), 0);
    }

    private @Nullable Predicate<IterationRecord> relay() {
        Listener listener = options.listener().orElse(null);
        return listener == null ? null : state -> listener.onIteration(new Progress(state));
    }
}
