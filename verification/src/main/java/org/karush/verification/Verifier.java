package org.karush.verification;

import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.lp.LinearProgram;
import org.karush.lp.LpSolution;
import org.karush.nlp.Model;
import org.karush.nlp.Solution;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Problems;
import org.karush.verification.internal.Examination;
import org.karush.verification.internal.LinearPrograms;

/**
 * Gives a claimed answer the strongest verdict that can be established from the problem itself.
 *
 * <pre>{@code
 * Certificate ours = Verifier.verify(model.solve());
 * Certificate theirs = Verifier.verify(model, Claim.at(x).withDuals(y));
 * }</pre>
 *
 * <p>A wrong answer gets a verdict, not an exception. Only a claim whose vectors do not fit the problem is refused, by
 * {@link IllegalArgumentException}. Work is bounded by counting, never by the clock, so a verdict can be repeated.
 */
public final class Verifier {
    private Verifier() {}

    /** Verifies a solution against the model as it was when solved. */
    public static Certificate verify(Solution solution) {
        return verify(solution, VerifierOptions.defaults());
    }

    /** Verifies a solution against the model as it was when solved. */
    public static Certificate verify(Solution solution, VerifierOptions options) {
        Answer answer = Problems.answer(solution);
        Claim claim = Claim.at(answer.x).withDuals(answer.duals).withStatus(answer.status);
        LpSolution linear = solution.linear().orElse(null);
        return Examination.of(
                Problems.problem(solution),
                answer.ray == null ? claim : claim.withRay(answer.ray),
                linear == null ? null : basis(linear, options),
                options);
    }

    /** Verifies a claim about a model. */
    public static Certificate verify(Model model, Claim claim) {
        return verify(model, claim, VerifierOptions.defaults());
    }

    /** Verifies a claim about a model. */
    public static Certificate verify(Model model, Claim claim, VerifierOptions options) {
        return Examination.of(Problems.builder(model).build(), claim, null, options);
    }

    /** Verifies a solution against the linear program as it was when solved. */
    public static Certificate verify(LpSolution solution) {
        return verify(solution, VerifierOptions.defaults());
    }

    /** Verifies a solution against the linear program as it was when solved. A proof starts from its basis. */
    public static Certificate verify(LpSolution solution, VerifierOptions options) {

        return Examination.of(
                LinearPrograms.problem(solution.program()),
                LinearPrograms.claim(solution),
                basis(solution, options),
                options);
    }

    /** Verifies a claim about a linear program. */
    public static Certificate verify(LinearProgram program, Claim claim) {
        return verify(program, claim, VerifierOptions.defaults());
    }

    /** Verifies a claim about a linear program. */
    public static Certificate verify(LinearProgram program, Claim claim, VerifierOptions options) {
        return Examination.of(LinearPrograms.problem(program), claim, null, options);
    }

    private static int @Nullable [] basis(LpSolution solution, VerifierOptions options) {
        return options.rigorous() && solution.status() == Status.OPTIMAL ? LinearPrograms.basis(solution) : null;
    }
}
