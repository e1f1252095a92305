package org.karush.verification.global;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.karush.ad.LookupTable;
import org.karush.ad.UserFunction;
import org.karush.ad.graph.Op;
import org.karush.core.Status;
import org.karush.nlp.Method;
import org.karush.nlp.Model;
import org.karush.nlp.Options;
import org.karush.nlp.Progress;
import org.karush.nlp.Solution;
import org.karush.nlp.Variable;
import org.karush.nlp.problem.proof.Codes;
import org.karush.nlp.problem.proof.InvalidProof;
import org.karush.nlp.problem.proof.ProofOutput;
import org.karush.nlp.problem.proof.Term;
import org.karush.verification.Certificate;
import org.karush.verification.Claim;
import org.karush.verification.Verdict;
import org.karush.verification.Verifier;
import org.karush.verification.VerifierOptions;

class GlobalTest {
    private static final Options GLOBAL =
            Options.builder().method(Method.GLOBAL).build();

    /** Has a local minimum near 0.96, and its global one near −1.04. */
    private static Model wells() {
        Model model = new Model("wells");
        model.variable("x").between(-2, 2).start(1);
        model.minimize("(x^2 - 1)^2 + 0.3 * x");
        return model;
    }

    private static Solution proved(Model model, double objective) {
        Solution solution = model.solve(GLOBAL);
        Certificate certificate = Verifier.verify(solution);
        assertEquals(Status.OPTIMAL, solution.status(), solution::toString);
        assertEquals(objective, solution.objective(), 1e-6 * Math.abs(objective) + 1e-8);
        assertEquals(Verdict.GLOBAL_OPTIMUM, certificate.verdict(), certificate::toString);
        assertTrue(certificate.check("search-tree").orElseThrow().holds(), certificate::toString);
        return solution;
    }

    @Test
    void theExamplesHaveTheirPublishedOptima() {
        Model pooling = Model.read(Path.of("../examples/pooling.mod"));
        assertEquals(100, pooling.solve().objective(), 1e-4, "a local method stops short");
        proved(pooling, 400);
        Solution vessel = proved(Model.read(Path.of("../examples/catalogue-vessel.mod")), 6059.714335);
        assertEquals(0.8125, vessel.value("shell"));
        assertEquals(0.4375, vessel.value("head"));
    }

    @Test
    void aConstantOrAVariableAtItsBoundWidensNoGap() {
        Model model = wells();
        model.variable("idle").between(1, 2);
        model.minimize("(x^2 - 1)^2 + 0.3 * x + 1e6 + 1e6 * idle");
        Solution solution = proved(model, 2e6 - 0.305428);
        assertTrue(solution.value("x") < 0);
        assertEquals(solution.objective(), solution.bound().orElseThrow(), 1e-4);
    }

    @Test
    void anOptimumOfZeroIsProved() {
        Model model = wells();
        model.variable("y").between(-5, 5);
        model.minimize("100 * (y - x^2)^2 + (1 - x)^2");
        proved(model, 0);
    }

    @Test
    void aConflictAmongWholeNumbersIsProved() {
        Model model = new Model("no triple");
        model.variable("a").between(1, 9).integer();
        model.variable("b").between(1, 9).integer();
        model.subjectTo("a^2 + b^2 = 21");
        Solution none = model.solve();
        assertEquals(Status.INFEASIBLE, none.status());
        assertEquals(Verdict.INFEASIBLE, Verifier.verify(none).verdict());

        Model other = new Model("one pair");
        other.variable("a").between(1, 9).integer();
        other.variable("b").between(1, 9).integer();
        other.subjectTo("a^2 + b^2 = 25");
        Claim borrowed = Claim.of(Status.INFEASIBLE).withProof(none.proof().orElseThrow());
        assertNotEquals(Verdict.INFEASIBLE, Verifier.verify(other, borrowed).verdict());
        assertEquals(Verdict.GLOBAL_OPTIMUM, Verifier.verify(other.solve()).verdict());
    }

    @Test
    void roundedDataRuleOutNoWholeNumber() {
        Model model = new Model("tenths");
        model.variable("k").between(0, 9).integer();
        model.subjectTo("0.1 * k <= 0.3");
        model.maximize("k^2");
        assertEquals(0, proved(model, 9).gap().orElseThrow());
    }

    @Test
    void aPointOffItsListIsRejected() {
        Model model = new Model("pipe");
        model.variable("bore").oneOf(25e-9, 15e-9, 40e-9);
        model.subjectTo("bore >= 20e-9");
        model.minimize("bore");
        assertEquals(25e-9, proved(model, 25e-9).value("bore"));
        assertEquals(Verdict.REJECTED, Verifier.verify(model, Claim.at(20e-9)).verdict());
        assertEquals(Verdict.FEASIBLE, Verifier.verify(model, Claim.at(40e-9)).verdict());
        assertThrows(IllegalArgumentException.class, () -> model.write(Path.of("target", "pipe.nl")));
        assertThrows(
                IllegalArgumentException.class, () -> model.getVariable("bore").oneOf());
        model.getVariable("bore").between(26e-9, 39e-9);
        assertEquals(Verdict.INFEASIBLE, Verifier.verify(model.solve()).verdict());
    }

    @Test
    void integersThatAreFixedOrUnusedLeaveAContinuousModel() {
        Model model = wells();
        model.variable("spare").between(0.5, 7).integer();
        model.variable("pick").fix(1).integer();
        model.minimize("(x^2 - pick)^2 + 0.3 * x");
        Solution solution = model.solve(Options.builder().method(Method.BARRIER).build());
        assertEquals(1, solution.value("spare"));
        assertEquals(Verdict.STRICT_LOCAL_OPTIMUM, Verifier.verify(solution).verdict());
    }

    @Test
    void aUsersFunctionLeavesAGoodPointAndNoClaim() {
        Model model = new Model("own code");
        Variable k = model.variable("k").between(-5, 5).integer();
        Variable y = model.variable("y");
        model.minimize(UserFunction.of("drag", v -> Math.pow(v[0] - 1.3, 2) + Math.pow(v[1] - v[0], 2))
                .apply(k, y));
        Solution solution = model.solve();
        assertEquals(0.09, solution.objective(), 1e-6);
        assertEquals(Status.STALLED, solution.status());
        assertTrue(solution.message().contains("'drag' in the objective"), solution::message);
        assertTrue(solution.proof().isEmpty());
        assertEquals(Verdict.FEASIBLE, Verifier.verify(solution).verdict());
    }

    @Test
    void aTableIsRelaxedLikeAnyFunction() {
        Model model = new Model("table");
        Variable x = model.variable("x").between(0, 4).start(1);
        model.minimize(LookupTable.linear(new double[] {0, 1, 2, 3, 4}, new double[] {3, 2, 4, 1, 5})
                .at(x));
        Solution solution = model.solve(GLOBAL);
        assertEquals(1, solution.objective(), 1e-4);
        assertEquals(Verdict.GLOBAL_OPTIMUM, Verifier.verify(solution).verdict());
    }

    @Test
    void zeroTimesTheLogarithmOfZeroIsNotRuledOut() {
        for (String entropy : List.of("x * log(x)", "x * log(2 / x)")) {
            Model model = new Model("switch");
            model.variable("x").between(0, 3).integer();
            model.minimize("5 * x + 1 + " + entropy);
            assertTrue(model.solve().bound().orElseThrow() <= 1, entropy);
        }
    }

    @Test
    void aConvexFormInAnySpellingNeedsNoBounds() {
        for (String form : List.of("3*x^2 + 2*x*y + 2*y^2 - x - 2*y", "x * (3*x + y - 1) + (y - 1) * (x + 2*y) + x")) {
            Model model = new Model("bowl");
            model.variable("x");
            model.variable("y").integer();
            model.minimize(form);
            proved(model, -1.0 / 12);
        }
    }

    @Test
    void anObjectiveThatOnlyFadesHasNoOptimum() {
        for (String fading : List.of("1 / n", "1 + 1 / n")) {
            Model model = new Model("fading");
            model.variable("n").atLeast(1).integer();
            model.minimize(fading);
            Solution solution = model.solve();
            assertEquals(Status.STALLED, solution.status(), fading);
            assertTrue(solution.message().contains("finite bounds on 'n'"), solution::message);
            assertEquals(Verdict.FEASIBLE, Verifier.verify(solution).verdict());
        }
        Model model = new Model("far out");
        model.variable("n").atLeast(1).integer();
        model.minimize("1 / n");
        assertNotEquals(
                Verdict.GLOBAL_OPTIMUM,
                Verifier.verifyGlobal(model, Claim.at(2e102)).verdict());
    }

    @Test
    void aPenaltyThatIsNotPaidHidesNoBetterPoint() {
        Model model = wells();
        model.variable("y").between(0, 1).integer();
        model.minimize("1e6 * (1 - y) + (x^2 - 1)^2 + 0.3 * x");
        byte[] proof = proved(model, -0.3054285).proof().orElseThrow();
        assertEquals(
                Verdict.FEASIBLE,
                Verifier.verify(model, Claim.at(0.96, 1).withProof(proof)).verdict());
    }

    @Test
    void anEntropyIsBoundedDownToZero() {
        Model model = new Model("two liquids");
        model.variable("x").between(0, 1).start(0.9);
        model.minimize("x * log(x) + (1 - x) * log(1 - x) + 3 * x * (1 - x) + 0.01 * x");
        assertTrue(proved(model, -0.05763953).value("x") < 0.1);
    }

    @Test
    void theVariablesThatNeedBoundsAreNamed() {
        Model model = new Model("open");
        model.variable("x").start(1);
        model.variable("y").start(1);
        model.minimize("x^4 + y^4 - 4 * x * y");
        Solution solution = model.solve(GLOBAL);
        assertEquals(-2, solution.objective(), 1e-6);
        assertEquals(Status.STALLED, solution.status());
        assertTrue(solution.message().contains("finite bounds on 'x', 'y'"), solution::message);
    }

    @Test
    void aListenerSeesTheGapCloseAndMayCancel() {
        Model model = new Model("ripples");
        model.variable("k").between(0, 50).integer();
        model.variable("y").between(0, 50);
        model.minimize("sin(k * y) + cos(k + 2 * y) + (k - 20)^2 / 100 + (y - 20)^2 / 100");
        List<Progress> seen = new ArrayList<>();
        double best = model.solve(Options.builder().listener(seen::add).build()).objective();
        assertTrue(seen.get(0).gap() > 1e-4 && seen.get(seen.size() - 1).gap() <= 1e-4);
        Solution stopped =
                model.solve(Options.builder().listener(progress -> false).build());
        assertEquals(Status.CANCELLED, stopped.status());
        assertTrue(stopped.bound().orElseThrow() < best);
        assertEquals(Verdict.FEASIBLE, Verifier.verify(stopped).verdict());
        Certificate thorough = Verifier.verify(
                stopped, VerifierOptions.builder().thorough(true).build());
        assertEquals(
                stopped.bound().orElseThrow(),
                thorough.check("global-bound").orElseThrow().value().orElseThrow(),
                1e-6);
    }

    @Test
    void aProofServesOnlyPointsWithinTheGapThatTheVerifierAllows() {
        Model model = wells();
        Solution rough = model.solve(GLOBAL.toBuilder().gap(0.01).build());
        Claim claim = Claim.at(rough.values()).withProof(rough.proof().orElseThrow());
        assertEquals(Verdict.GLOBAL_OPTIMUM, Verifier.verify(rough).verdict());
        assertEquals(Verdict.STRICT_LOCAL_OPTIMUM, Verifier.verify(model, claim).verdict());
        VerifierOptions lenient = VerifierOptions.builder().gap(0.01).build();
        assertEquals(
                Verdict.GLOBAL_OPTIMUM, Verifier.verify(model, claim, lenient).verdict());
        Claim local = Claim.at(model.solve().values()).withProof(rough.proof().orElseThrow());
        assertEquals(
                Verdict.STRICT_LOCAL_OPTIMUM,
                Verifier.verify(model, local, lenient).verdict());
    }

    @Test
    void anotherSolversPointGetsAProofOrABetterPoint() {
        Model model = wells();
        Certificate local = Verifier.verifyGlobal(model, Claim.at(model.solve().values()));
        assertEquals(Verdict.NOT_OPTIMAL, local.verdict());
        double better = local.evidence().get("better-point").get("x");
        assertEquals(-1.0356, better, 1e-4);
        assertEquals(
                Verdict.GLOBAL_OPTIMUM,
                Verifier.verifyGlobal(model, Claim.at(better)).verdict());
    }

    /** log x as a term would quietly confine x to positive values. */
    @Test
    void aProofMayNotBringATermThatCouldBeUndefined() {
        Model model = new Model("line");
        model.variable("x").between(-2, -1);
        model.minimize("x");
        for (Term term : List.of(Term.of(Op.LOG, 0), Term.power(0, 0.5))) {
            ProofOutput forged = new ProofOutput().whole(Codes.VERSION).real(Double.POSITIVE_INFINITY);
            forged.whole(1).whole(0).whole(1).term(term);
            forged.whole(0).whole(Codes.NARROW_BY_TERM).whole(1).whole(Codes.CLOSE);
            InvalidProof fault =
                    assertThrows(InvalidProof.class, () -> GlobalPropertiesTest.replay(model, forged.toBytes()));
            assertTrue(fault.getMessage().contains("may be undefined"), fault::getMessage);
        }
    }

    @Test
    void hugeMultipliersThatCancelHideNoSlope() {
        Combination sum = new Combination(1);
        Row row = Row.zero(Affine.of(0));
        sum.add(1e15, row);
        sum.add(-1e15, row);
        sum.add(1, row);
        assertFalse(sum.waive(0));
    }
}
