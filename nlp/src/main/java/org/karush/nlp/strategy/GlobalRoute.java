package org.karush.nlp.strategy;

import java.time.Duration;
import org.karush.ad.batch.Evaluator;
import org.karush.core.Status;
import org.karush.core.internal.Deadline;
import org.karush.nlp.method.global.GlobalSearch;
import org.karush.nlp.method.global.LocalSolver;
import org.karush.nlp.numeric.Algorithm;
import org.karush.nlp.numeric.Answers;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Hint;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.problem.Solved;

/** Runs the global search on a model, and lends it the local methods. */
final class GlobalRoute implements LocalSolver {
    private static final int BRIEF_ITERATIONS = 150;
    private static final int FULL_ITERATIONS = 2000;

    private final Problem problem;
    private final Evaluator functions;
    private final Settings settings;
    private final Deadline deadline;
    private long iterations;

    GlobalRoute(Problem problem, Evaluator functions, Settings settings, Deadline deadline) {
        this.problem = problem;
        this.functions = functions;
        this.settings = settings;
        this.deadline = deadline;
    }

    Solved search(ProblemBuilder origin) {
        GlobalSearch.Result result = new GlobalSearch(problem, settings, this, deadline).run();
        Answer plain = Answers.of(problem, new SmoothProblem(problem, functions), result.outcome());
        boolean searched = result.nodes() > 0
                || plain.message.isEmpty()
                || result.message().isEmpty();
        String message = searched && !result.message().isEmpty()
                ? result.message()
                : plain.message + (searched ? "" : "; " + result.message());
        Answer answer = new Answer(
                plain.status,
                message,
                plain.objective,
                plain.x,
                plain.bodies,
                plain.duals,
                plain.boundDuals,
                plain.ray);
        return new Solved(origin, problem, answer, result.nodes(), null, result.search(), Hint.NONE);
    }

    @Override
    public Outcome solve(double[] lower, double[] upper, double[] start, Effort effort) {
        Status limit = deadline.reason();
        Problem part = problem.continuous(lower, upper, start);
        if (limit != null) {
            return Outcome.without(limit, part.startInsideBounds(), problem.constraintCount());
        }
        double seconds = Math.max(0, deadline.secondsLeft());
        Settings own = new Settings(
                effort == Effort.NEARBY && !settings.limitedMemoryHessian()
                        ? Algorithm.LAGRANGE_NEWTON
                        : Algorithm.AUTO,
                settings.tolerance(),
                settings.gap(),
                effort == Effort.FULL ? FULL_ITERATIONS : BRIEF_ITERATIONS,
                seconds < 1e9 ? Duration.ofNanos((long) (1e9 * seconds)) : null,
                settings.threads(),
                settings.limitedMemoryHessian(),
                effort != Effort.FULL || settings.singleAttempt(),
                null,
                null,
                null);
        Monitor monitor = new Monitor(own);
        try {
            return new Scheduler(new SmoothProblem(part, functions), own, monitor, new Memory(null)).solve(false);
        } catch (Deadline.Passed passed) {
            return Outcome.without(passed.reason(), part.startInsideBounds(), problem.constraintCount());
        } finally {
            iterations += monitor.iterations();
        }
    }

    @Override
    public long iterations() {
        return iterations;
    }
}
