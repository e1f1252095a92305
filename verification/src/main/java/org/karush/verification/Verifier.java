package org.karush.verification;

import org.karush.core.Status;
import org.karush.lp.LinearProgram;
import org.karush.lp.LpSolution;
import org.karush.lp.game.Equilibrium;
import org.karush.lp.network.Matching;
import org.karush.lp.network.MaximumFlow;
import org.karush.lp.network.MinimumCostFlow;
import org.karush.lp.network.ShortestPaths;
import org.karush.lp.network.Transport;
import org.karush.nlp.Model;
import org.karush.nlp.Solution;
import org.karush.nlp.access.Problems;
import org.karush.nlp.cone.ConeProgram;
import org.karush.nlp.cone.ConeSolution;
import org.karush.nlp.cone.SumOfSquares;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Search;
import org.karush.nlp.problem.conic.ConeProblem;
import org.karush.verification.cone.ConeExamination;
import org.karush.verification.cone.SquaresExamination;
import org.karush.verification.discrete.Flows;
import org.karush.verification.discrete.Games;
import org.karush.verification.discrete.Matchings;
import org.karush.verification.discrete.Paths;
import org.karush.verification.evidence.Findings;
import org.karush.verification.evidence.Offer;
import org.karush.verification.examine.Challenge;
import org.karush.verification.examine.Examination;
import org.karush.verification.examine.LinearPrograms;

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
        Search search = Problems.search(solution);
        byte[] proof = search == null || search.proof().length == 0 ? null : search.proof();
        return new Certificate(Examination.of(
                Problems.problem(solution),
                new Offer(answer.status, answer.x, answer.duals, answer.ray, proof, Problems.hint(solution)),
                solution.linear().orElse(null),
                search == null ? options.settings() : options.settings(search.gapAllowed())));
    }

    /** Verifies a claim about a model. */
    public static Certificate verify(Model model, Claim claim) {
        return verify(model, claim, VerifierOptions.defaults());
    }

    /** Verifies a claim about a model. */
    public static Certificate verify(Model model, Claim claim, VerifierOptions options) {
        return new Certificate(
                Examination.of(Problems.builder(model).build(), claim.offer(), null, options.settings()));
    }

    /**
     * Asks whether a point from any solver is the global optimum, as {@link #verifyGlobal(Model, Claim,
     * VerifierOptions)}.
     */
    public static Certificate verifyGlobal(Model model, Claim claim) {
        return verifyGlobal(model, claim, VerifierOptions.defaults());
    }

    /**
     * Verifies a claim, and if that does not settle whether it is global, has the global method search for a proof or a
     * better point, either of which is then checked. The verdict is {@code global-optimum}, or {@code not-optimal} with
     * the evidence {@code better-point}. If 20,000 nodes decide nothing, the claim's own verdict stands.
     */
    public static Certificate verifyGlobal(Model model, Claim claim, VerifierOptions options) {
        return new Certificate(Challenge.of(Problems.builder(model), claim.offer(), options.settings()));
    }

    /** Verifies a solution against the cone program as it was when solved. */
    public static Certificate verify(ConeSolution solution) {
        return verify(solution, VerifierOptions.defaults());
    }

    /** Verifies a solution against the cone program as it was when solved. Only the options' tolerance applies. */
    public static Certificate verify(ConeSolution solution, VerifierOptions options) {
        return new Certificate(
                ConeExamination.of(ConeProblem.of(solution), ConeExamination.claim(solution), options.settings()));
    }

    /** Verifies a claim about a cone program. It needs duals, as {@link ConeSolution#duals()} orders them. */
    public static Certificate verify(ConeProgram program, Claim claim) {
        return verify(program, claim, VerifierOptions.defaults());
    }

    /** Verifies a claim about a cone program. Only the options' tolerance applies. */
    public static Certificate verify(ConeProgram program, Claim claim, VerifierOptions options) {
        return new Certificate(ConeExamination.of(ConeProblem.of(program), claim.offer(), options.settings()));
    }

    /** Verifies that squares prove their bound on a model's objective. If they do, the verdict is {@code feasible}. */
    public static Certificate verify(Model model, SumOfSquares squares) {
        return new Certificate(SquaresExamination.of(
                Problems.builder(model).build(),
                squares,
                VerifierOptions.defaults().settings()));
    }

    /** Verifies a solution against the linear program as it was when solved. */
    public static Certificate verify(LpSolution solution) {
        return verify(solution, VerifierOptions.defaults());
    }

    /** Verifies a solution against the linear program as it was when solved. A proof starts from its basis. */
    public static Certificate verify(LpSolution solution, VerifierOptions options) {
        return new Certificate(Examination.of(
                LinearPrograms.problem(solution.program()),
                LinearPrograms.claim(solution),
                solution,
                options.settings()));
    }

    /** Verifies a claim about a linear program. */
    public static Certificate verify(LinearProgram program, Claim claim) {
        return verify(program, claim, VerifierOptions.defaults());
    }

    /** Verifies a claim about a linear program. */
    public static Certificate verify(LinearProgram program, Claim claim, VerifierOptions options) {
        return new Certificate(
                Examination.of(LinearPrograms.problem(program), claim.offer(), null, options.settings()));
    }

    /** Verifies that each strategy secures the game's value against every reply. */
    public static Certificate verify(Equilibrium play) {
        return new Certificate(
                Games.equilibrium(play.game(), play.value(), play.rowStrategy(), play.columnStrategy(), findings()));
    }

    /** Verifies a flow by its node potentials, or any other outcome as that of a linear program. */
    public static Certificate verify(MinimumCostFlow flow) {
        return flow.status() == Status.OPTIMAL
                ? new Certificate(Flows.minimumCost(flow.network(), flow.flows(), flow::potential, findings()))
                : verify(flow.solution());
    }

    /** Verifies a transport plan or an assignment as a minimum-cost flow. */
    public static Certificate verify(Transport plan) {
        return verify(plan.asFlow());
    }

    /** Verifies a flow by its minimum cut, or any other outcome as that of a linear program. */
    public static Certificate verify(MaximumFlow flow) {
        if (flow.status() != Status.OPTIMAL) {
            return verify(flow.solution());
        }
        return new Certificate(Flows.maximum(
                flow.network(), flow.source(), flow.sink(), flow.value(), flow.flows(), flow.sourceSide(), findings()));
    }

    /** Verifies a matching by its vertex cover. */
    public static Certificate verify(Matching matching) {
        return new Certificate(Matchings.maximum(
                matching.neighbours(), matching.pairs(), matching.leftCover(), matching.rightCover(), findings()));
    }

    /** Verifies the paths to all nodes, or the negative cycle that rules them out. */
    public static Certificate verify(ShortestPaths paths) {
        return new Certificate(Paths.of(paths, findings()));
    }

    private static Findings findings() {
        return new Findings(VerifierOptions.defaults().tolerance());
    }
}
