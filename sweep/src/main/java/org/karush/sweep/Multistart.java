package org.karush.sweep;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.karush.core.Status;
import org.karush.nlp.CompiledModel;
import org.karush.nlp.Model;
import org.karush.nlp.Options;
import org.karush.nlp.Solution;
import org.karush.nlp.Variable;
import org.karush.nlp.access.Problems;
import org.karush.nlp.problem.Problem;
import org.karush.sweep.internal.Attempt;
import org.karush.sweep.internal.Starts;
import org.karush.sweep.internal.Workers;
import org.karush.verification.Certificate;
import org.karush.verification.Verdict;
import org.karush.verification.VerifierOptions;

/**
 * Solves a nonconvex model from many starts, on all cores, and lists the distinct verified optima.
 *
 * <pre>{@code
 * MultistartResult found = Multistart.solve(model, 50);
 * found.best().value(x);
 * found.optima().forEach(System.out::println);
 * }</pre>
 *
 * <p>The first start is the model's own. If the simplex method solves the model, or it is shown to be infeasible, no
 * other is tried. The rest are spread over the variables' bounds and decided by a seed. The result does not depend on
 * the number of threads, unless a time limit is reached, and more starts never give a worse one. The best optimum found
 * need not be the best that there is.
 */
public final class Multistart {
    private final Model model;
    private final Problem problem;
    private final Basins basins;
    private final Map<String, Integer> failures = new TreeMap<>();

    /** The best of the answers that are no optimum. */
    private Attempt fallback;

    private int done;
    private int optimal;
    private long iterations;

    private Multistart(Model model, Attempt first) {
        this.model = model;
        problem = Problems.problem(solution(first));
        basins = new Basins(problem);
        fallback = first;
    }

    /** Solves from so many starts with the default options. */
    public static MultistartResult solve(Model model, int starts) {
        return solve(model, starts, MultistartOptions.defaults());
    }

    /**
     * Solves from so many starts. The model is left as it was, and its user functions are called from several threads.
     * After an interrupt, or if the listener cancels, the result covers the starts that were done.
     *
     * @throws IllegalArgumentException if there are no starts, or as {@link Model#solve(Options)} does
     */
    public static MultistartResult solve(Model model, int starts, MultistartOptions options) {
        if (starts < 1) {
            throw new IllegalArgumentException("the number of starts must be at least 1, not " + starts);
        }
        Attempt first = Attempt.of(model.solve(options.solver()), options.verifier());
        Multistart search = new Multistart(model, first);
        search.record(first);
        boolean settled =
                solution(first).linear().isPresent() || certificate(first).verdict() == Verdict.INFEASIBLE;
        if (search.report(settled ? 1 : starts, options)
                && !settled
                && solution(first).status() != Status.CANCELLED) {
            search.tryOthers(first.isOptimal() ? solution(first).values() : search.problem.start, starts, options);
        }
        return search.result();
    }

    private void tryOthers(double[] typical, int count, MultistartOptions options) {
        Starts starts = new Starts(
                problem.variableBounds.lower, problem.variableBounds.upper, problem.start, typical, options.seed());
        Model snapshot = model.copy();
        Options single = options.solver().toBuilder().threads(1).build();
        Iterator<Integer> indices = IntStream.range(0, count - 1).iterator();
        int size = 10 * (problem.variableCount() + problem.constraintCount());
        try (Workers<Integer, Attempt> workers = new Workers<>(
                indices,
                options.solver().threads(),
                size,
                () -> new Worker(snapshot, starts, single, options.verifier()))) {
            for (List<Attempt> batch = workers.next(); !batch.isEmpty(); batch = workers.next()) {
                for (Attempt attempt : batch) {
                    record(attempt);
                    if (!report(count, options)) {
                        return;
                    }
                }
            }
        }
    }

    private void record(Attempt attempt) {
        done++;
        Solution solution = attempt.solution();
        iterations += solution == null ? 0 : solution.iterations();
        if (solution != null && attempt.isOptimal()) {
            optimal++;
            basins.add(Problems.transfer(solution, model, solution.iterations()), certificate(attempt));
            return;
        }
        boolean refuted = solution != null && solution.status() == Status.OPTIMAL;
        failures.merge(refuted ? "unverified" : attempt.status(), 1, Integer::sum);
        fallback = solution != null && cost(attempt) < cost(fallback) ? attempt : fallback;
    }

    private double cost(Attempt attempt) {
        return switch (certificate(attempt).verdict()) {
            case UNBOUNDED -> Double.NEGATIVE_INFINITY;
            case INFEASIBLE, LOCALLY_INFEASIBLE, REJECTED -> Double.POSITIVE_INFINITY;
            default -> problem.sense.sign() * solution(attempt).objective();
        };
    }

    private boolean report(int total, MultistartOptions options) {
        return options.listener().onProgress(new SweepProgress(total, done, optimal));
    }

    private MultistartResult result() {
        List<Optimum> optima = basins.ranked();
        Solution best = optima.isEmpty() ? solution(fallback) : optima.get(0).solution();
        int allIterations = (int) Math.min(iterations, Integer.MAX_VALUE);
        return new MultistartResult(Problems.transfer(best, model, allIterations), optima, done, failures);
    }

    private static Solution solution(Attempt attempt) {
        return Objects.requireNonNull(attempt.solution());
    }

    private static Certificate certificate(Attempt attempt) {
        return Objects.requireNonNull(attempt.certificate());
    }

    /** Solves from the start of a given index, with a model of its own. */
    private static final class Worker implements Function<Integer, Attempt> {
        private final Model copy;
        private final Starts starts;
        private final Options options;
        private final VerifierOptions strictness;
        private CompiledModel compiled;

        Worker(Model model, Starts starts, Options options, VerifierOptions strictness) {
            this.strictness = strictness;
            copy = model.copy();
            this.starts = starts;
            this.options = options;
            compiled = CompiledModel.of(copy, options);
        }

        @Override
        public Attempt apply(Integer index) {
            try {
                double[] start = starts.point(index);
                for (Variable variable : copy.variables()) {
                    variable.start(start[variable.index()]);
                }
                return Attempt.of(compiled.solve(), strictness);
            } catch (RuntimeException e) {
                compiled = CompiledModel.of(copy, options); // It was left in the middle of something.
                return Attempt.failed(e);
            }
        }
    }
}
