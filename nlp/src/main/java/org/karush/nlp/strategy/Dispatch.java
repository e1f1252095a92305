package org.karush.nlp.strategy;

import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.karush.ad.batch.CompiledFunctions;
import org.karush.ad.batch.Evaluator;
import org.karush.core.Status;
import org.karush.core.internal.Deadline;
import org.karush.lp.LpOptions;
import org.karush.lp.LpSolution;
import org.karush.nlp.method.fit.Misfit;
import org.karush.nlp.method.simplex.SimplexRoute;
import org.karush.nlp.numeric.Algorithm;
import org.karush.nlp.numeric.Answers;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Discrete;
import org.karush.nlp.problem.IterationRecord;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.problem.Solved;
import org.karush.nlp.transform.ForcingRows;

/** Compiles a model and takes it to the solver that its form and the options call for, as often as asked. */
public final class Dispatch {
    private final ProblemBuilder model;
    private final Settings settings;
    private final KinkRoute kinks;
    private final LiftRoute lifts;
    private @Nullable Compilation compilation;
    /** The problem last found not to be a fit. */
    private @Nullable Problem noFit;

    /** What lasts for as long as only the model's numbers change. */
    private static final class Compilation {
        final Problem original;
        final Evaluator functions;
        final Memory memory;

        @Nullable
        LpSolution lastBasis;

        Compilation(Problem problem, @Nullable Misfit misfit, int threads, Deadline deadline) {
            original = problem;
            memory = new Memory(misfit);
            functions = misfit != null
                    ? misfit
                    : new CompiledFunctions(
                                    problem.graph,
                                    problem.functions,
                                    problem.variableCount(),
                                    problem.parameters,
                                    deadline)
                            .onThreads(threads);
        }

        boolean fits(Problem problem) {
            return problem.variableCount() == original.variableCount()
                    && problem.sense == original.sense
                    && Arrays.equals(problem.functions, original.functions)
                    && (memory.misfit == null || memory.misfit.follow(problem));
        }
    }

    public Dispatch(ProblemBuilder model, Settings settings) {
        this.model = model;
        this.settings = settings;
        kinks = new KinkRoute(model, settings);
        lifts = new LiftRoute(model, settings);
    }

    /** Solves the model as it now stands; if {@code warm}, from the last optimum. */
    public Solved solve(boolean warm) {
        Problem problem = model.build();
        Monitor monitor = new Monitor(settings);
        Solved kinked = isRobustFit(problem, monitor.deadline()) ? null : kinks.solve(problem, warm);
        Solved restated = kinked != null ? kinked : lifts.solve(problem, warm);
        return restated != null ? restated : solveSmooth(problem, monitor, warm);
    }

    /**
     * Whether the problem is a fit whose only switches and norms are those of its loss. A fit is compiled on the way.
     */
    private boolean isRobustFit(Problem problem, Deadline deadline) {
        try {
            if (compilation == null || !compilation.fits(problem)) {
                Misfit misfit = misfit(problem, deadline);
                compilation = misfit == null ? null : new Compilation(problem, misfit, settings.threads(), deadline);
            }
        } catch (Deadline.Passed passed) {
            return true; // Nothing is gained by looking for kinks.
        }
        return compilation != null && compilation.memory.misfit != null && compilation.memory.misfit.onlySeemsKinked();
    }

    /** Solves a problem of this model as it is written, whatever kinks it has. */
    Solved solveSmooth(Problem problem, Monitor monitor, boolean warm) {
        try {
            return solve(problem, compile(problem, monitor.deadline()), monitor, warm);
        } catch (Deadline.Passed passed) {
            return new Solved(model, problem, Answers.atStart(problem, passed.reason()), monitor.iterations(), null);
        }
    }

    private Solved solve(Problem problem, Compilation compiled, Monitor monitor, boolean warm) {
        Predicate<IterationRecord> listener = settings.listener();
        Settings chosen = Suitability.adapted(settings, compiled.functions.beginSearch(problem.graph));
        SmoothProblem smooth = new SmoothProblem(problem, compiled.functions);
        int nonlinear = SimplexRoute.nonlinearFunction(smooth);
        Problem continuous = Discrete.describe(problem) == null ? problem : Discrete.settled(problem, problem.start);
        Suitability.check(continuous != null ? continuous : problem, nonlinear, settings);
        if (problem.variableBounds.firstEmpty() >= 0 || problem.constraintBounds.firstEmpty() >= 0) {
            return unsolved(problem, smooth, Status.INFEASIBLE);
        }
        if (needsSearch(problem, continuous != null, nonlinear >= 0)) {
            return new GlobalRoute(problem, compiled.functions, chosen, monitor.deadline()).search(model);
        }
        if (continuous != null && Discrete.describe(problem) != null) {
            smooth = new SmoothProblem(continuous, compiled.functions);
        }
        int uncounted = 0;
        if (nonlinear < 0 && settings.algorithm().allowsSimplex()) {
            LpOptions.Builder limits = SimplexRoute.timed(monitor);
            if (settings.hasIterationLimit()) {
                limits.iterationLimit(settings.iterationLimit());
            }
            LpSolution linear = SimplexRoute.solve(problem, smooth, limits, listener, warm ? compiled.lastBasis : null);
            if (linear == null) {
                return unsolved(problem, smooth, Status.EVALUATION_ERROR);
            }
            int pivots = (int) Math.min(linear.iterations(), Integer.MAX_VALUE / 2);
            if (linear.status() != Status.STALLED
                    || settings.algorithm() != Algorithm.AUTO
                    || !problem.integer.isEmpty()) {
                compiled.lastBasis = linear.status() == Status.OPTIMAL ? linear : compiled.lastBasis;
                return new Solved(model, problem, SimplexRoute.answer(problem, smooth, linear), pivots, linear);
            }
            uncounted = settings.hasIterationLimit() ? 0 : pivots;
            monitor.countIterations(pivots - uncounted);
        }

        ForcingRows forcing = ForcingRows.of(smooth, compiled.functions);
        SmoothProblem settled = forcing == null ? smooth : forcing.settled();
        Scheduler scheduler = new Scheduler(settled, chosen, monitor, compiled.memory);
        Outcome outcome = scheduler.solve(warm);
        Answer answer = Answers.of(problem, smooth, forcing == null ? outcome : forcing.back(outcome));
        return new Solved(model, problem, answer, uncounted + monitor.iterations(), null, null, scheduler.hint());
    }

    /** Branch and cut takes the integers of a linear model, but not lists. */
    private boolean needsSearch(Problem problem, boolean continuous, boolean nonlinear) {
        return continuous ? nonlinear && settings.algorithm() == Algorithm.GLOBAL : nonlinear || problem.hasChoices();
    }

    private Compilation compile(Problem problem, Deadline deadline) {
        if (compilation != null && compilation.fits(problem)) {
            compilation.functions.setParameters(problem.parameters);
        } else {
            compilation = new Compilation(problem, misfit(problem, deadline), settings.threads(), deadline);
        }
        return compilation;
    }

    private @Nullable Misfit misfit(Problem problem, Deadline deadline) {
        Misfit misfit = problem.equals(noFit) ? null : Misfit.of(problem, settings.threads(), deadline);
        noFit = misfit == null ? problem : null;
        return misfit;
    }

    private Solved unsolved(Problem problem, SmoothProblem smooth, Status status) {
        Outcome outcome = Outcome.without(status, problem.start, problem.constraintCount());
        return new Solved(model, problem, Answers.of(problem, smooth, outcome), 0, null);
    }
}
