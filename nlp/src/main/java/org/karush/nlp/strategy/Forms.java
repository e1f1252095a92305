package org.karush.nlp.strategy;

import java.util.Arrays;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Interpreter;
import org.karush.core.Status;
import org.karush.core.internal.Tolerance;
import org.karush.nlp.numeric.Algorithm;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.IterationRecord;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.problem.Solved;

/** Solves the smooth forms of one model on one clock and one count of iterations, and compares their answers. */
final class Forms {
    /** The simplex method ends exactly on the kinks, but takes a pivot or more for each of these new rows. */
    private static final int MOST_ROWS_FOR_SIMPLEX = 2000;

    /** Their listener sees the model's own variables, without the new ones that follow them. */
    final Settings settings;

    private final Problem model;
    private final Monitor monitor;
    private int pivots;

    /** The limit that ended a linear form, whose method keeps its own count and listener. */
    private @Nullable Status stopped;

    Forms(Problem model, Settings given) {
        this.model = model;
        settings = given.with(given.algorithm(), showingOnly(model.variableCount(), given.listener()));
        monitor = new Monitor(settings);
    }

    Dispatch dispatch(ProblemBuilder builder, Problem form) {
        return new Dispatch(
                builder,
                isSparedTheSimplexMethod(form) ? settings.with(Algorithm.BARRIER, settings.listener()) : settings);
    }

    /** Whether a form goes to the barrier method even if it is linear. */
    boolean isSparedTheSimplexMethod(Problem form) {
        return settings.algorithm() == Algorithm.AUTO
                && form.constraintCount() - model.constraintCount() > MOST_ROWS_FOR_SIMPLEX;
    }

    /** Solves a form. One that needs more than so many iterations has stalled. */
    Answer solve(Dispatch dispatch, Problem form, int most, boolean warm) {
        monitor.pauseAfter(most);
        Solved solved = dispatch.solveSmooth(form, monitor, warm);
        monitor.pauseAfter(Integer.MAX_VALUE);
        Answer answer = solved.answer();
        if (solved.linear() != null) {
            pivots += solved.iterations();
            stopped = answer.status == Status.CANCELLED || answer.status == Status.ITERATION_LIMIT
                    ? answer.status
                    : stopped;
        }
        return answer.status == Status.ITERATION_LIMIT && limit() == null ? answer.withStatus(Status.STALLED) : answer;
    }

    int iterations() {
        return pivots + monitor.iterations();
    }

    boolean isSettled(Answer answer) {
        return isDecided(answer) || limit() != null;
    }

    /** Returns the answer with the limit that cut the work short, if one did. */
    Answer finished(Answer answer) {
        Status limit = limit();
        return limit == null || isDecided(answer) ? answer : answer.withStatus(limit);
    }

    static boolean isOptimal(Answer answer) {
        return answer.status == Status.OPTIMAL;
    }

    static boolean isConflict(Answer answer) {
        return answer.status == Status.INFEASIBLE || answer.status == Status.LOCALLY_INFEASIBLE;
    }

    /** Returns the answer to a problem that is worth more, and the later on a tie. */
    static Answer better(Problem problem, Answer earlier, @Nullable Answer later) {
        if (later == null) {
            return earlier;
        }
        int order = Integer.compare(rank(problem, earlier), rank(problem, later));
        return order > 0 || (order == 0 && isLower(problem, earlier, later) && isFeasible(problem, earlier))
                ? earlier
                : later;
    }

    /** Whether one answer has a better objective than another. */
    static boolean isLower(Problem problem, Answer one, Answer other) {
        return problem.sense.sign() * (one.objective - other.objective) < 0;
    }

    private @Nullable Status limit() {
        return stopped != null ? stopped : monitor.limitReached();
    }

    private static boolean isDecided(Answer answer) {
        return isOptimal(answer) || answer.status == Status.UNBOUNDED || answer.status == Status.INFEASIBLE;
    }

    private static int rank(Problem problem, Answer answer) {
        return switch (answer.status) {
            case OPTIMAL, UNBOUNDED, INFEASIBLE -> 5;
            case NO_MULTIPLIERS -> 4;
            case LOCALLY_INFEASIBLE -> 2;
            case EVALUATION_ERROR -> 0;
            default -> isFeasible(problem, answer) ? 3 : 1;
        };
    }

    /** Whether each row is met within a small share of its terms. No status rests on it. */
    static boolean isFeasible(Problem problem, Answer answer) {
        Interpreter interpreter = problem.interpreter();
        double[] values = interpreter.evaluate(answer.x, problem.parameters);
        for (int i = 0; i < problem.constraintCount(); i++) {
            double[] terms = {Math.abs(values[i])};
            interpreter.sparseGradient(i, (j, slope) -> terms[0] += Math.abs(slope * answer.x[j]));
            double off = Math.max(
                    problem.constraintBounds.lower[i] - values[i], values[i] - problem.constraintBounds.upper[i]);
            if (!(off <= 0 || off <= Tolerance.PROMISED * terms[0])) {
                return false;
            }
        }
        return true;
    }

    private static @Nullable Predicate<IterationRecord> showingOnly(
            int variables, @Nullable Predicate<IterationRecord> listener) {
        return listener == null
                ? null
                : state -> listener.test(new IterationRecord(
                                state.iteration(),
                                state.phase(),
                                state.objective(),
                                state.violation(),
                                state.stationarity(),
                                state.stepLength(),
                                state.barrierParameter(),
                                Arrays.copyOf(state.x(), variables))
                        .inAttempt(state.attempt()));
    }
}
