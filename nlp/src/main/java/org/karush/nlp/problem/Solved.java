package org.karush.nlp.problem;

import org.jspecify.annotations.Nullable;
import org.karush.lp.LpSolution;

/**
 * The content of a {@code Solution}.
 *
 * @param origin the model whose variables and constraints the solution answers to
 * @param problem that model as it stood when it was solved
 * @param iterations the number over all attempts and phases
 * @param linear the simplex method's own answer, if that is what solved the model
 * @param search what the global search established, if that is what solved it
 * @param hint what may spare the verifier work
 */
public record Solved(
        ProblemBuilder origin,
        Problem problem,
        Answer answer,
        int iterations,
        @Nullable LpSolution linear,
        @Nullable Search search,
        Hint hint) {
    public Solved(ProblemBuilder origin, Problem problem, Answer answer, int iterations, @Nullable LpSolution linear) {
        this(origin, problem, answer, iterations, linear, null, Hint.NONE);
    }
}
