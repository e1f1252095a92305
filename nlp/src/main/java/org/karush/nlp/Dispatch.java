package org.karush.nlp;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.karush.ad.batch.CompiledFunctions;
import org.karush.core.Status;
import org.karush.nlp.barrier.BarrierSolver;
import org.karush.nlp.problem.IterationRecord;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.solver.Answers;
import org.karush.nlp.solver.Monitor;
import org.karush.nlp.solver.Outcome;
import org.karush.nlp.solver.SmoothProblem;

/** Takes a model to the solver that its form and the options call for. */
final class Dispatch {
    private Dispatch() {}

    static Solution solve(ProblemBuilder model, Options options) {
        Problem problem = model.build();
        Monitor monitor = new Monitor(options, problem.sense, relay(options));
        CompiledFunctions functions =
                new CompiledFunctions(problem.graph, problem.functions, problem.variableCount(), problem.parameters);
        SmoothProblem smooth = new SmoothProblem(problem, functions);
        if (!problem.integer.isEmpty()) {
            throw new IllegalArgumentException("variable '" + problem.variableNames.get(problem.integer.nextSetBit(0))
                    + "' is an integer, and only a linear model may have those");
        }
        Outcome outcome = problem.variableBounds.firstEmpty() >= 0 || problem.constraintBounds.firstEmpty() >= 0
                ? Outcome.without(Status.INFEASIBLE, problem.start, problem.constraintCount())
                : new BarrierSolver(smooth, options, monitor).solve(problem.start, null);
        return new Solution(model, problem, Answers.of(problem, smooth, outcome), monitor.iterations());
    }

    private static @Nullable Predicate<IterationRecord> relay(Options options) {
        Listener listener = options.listener().orElse(null);
        return listener == null ? null : state -> listener.onIteration(new Progress(state));
    }
}
