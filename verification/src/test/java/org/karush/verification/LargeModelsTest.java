package org.karush.verification;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.core.Status;
import org.karush.nlp.Model;
import org.karush.nlp.Options;
import org.karush.nlp.Solution;
import org.karush.nlp.access.Problems;
import org.karush.nlp.problem.Hint;
import org.karush.verification.convex.Convexity;
import org.karush.verification.evidence.Inquiry;
import org.karush.verification.evidence.Offer;
import org.karush.verification.evidence.Ruling;
import org.karush.verification.examine.Examination;

class LargeModelsTest {
    private static final String PLATE = """
            set I := 1..24;
            var y {I, I} <= 0.5; var u {I, I} >= 0, <= 12, := 1;
            minimize miss: sum {i in I, j in I} ((y[i,j] - sin(i / 8))^2 + 1e-3 * u[i,j]^2);
            subject to heat {i in I, j in I}: 4 * y[i,j]
                - sum {d in {-1, 1}} ((if i + d in I then y[i+d,j]) + (if j + d in I then y[i,j+d]))
                = (u[i,j] + sin(3 * y[i,j] * u[i,j])) / 600;
            """;

    @Test
    void theSolversOrderChangesNoVerdictAndAWrongOneDoesNoHarm() {
        Model model = Models.parse(PLATE);
        Solution best = model.solve();
        assertEquals(Verdict.STRICT_LOCAL_OPTIMUM, Verifier.verify(best).verdict());
        assertEquals(
                Verdict.STRICT_LOCAL_OPTIMUM,
                Verifier.verify(model, Claim.at(best.values()).withDuals(best.duals()))
                        .verdict());

        int conditions = best.values().length + best.duals().length;
        int[] shuffled =
                IntStream.range(0, conditions).map(k -> k * 5 % conditions).toArray();
        Hint wrong = new Hint(Problems.hint(best).order().renumbered(shuffled), 2);
        Offer offer = new Offer(Status.OPTIMAL, best.values(), best.duals(), null, null, wrong);
        assertEquals(
                Ruling.STRICT_LOCAL_OPTIMUM,
                Examination.of(
                                Problems.problem(best),
                                offer,
                                null,
                                VerifierOptions.defaults().settings())
                        .ruling());
    }

    /** Overlapping peaks make the product JᵀJ lose most of its digits, so the fit must turn to QR. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2.4})
    void aFitOfManyVariablesFindsThePlantedOnes(double width) {
        Model model = Models.parse("param width := " + width + ";" + """
                set K := 1..40;
                var a {K} := 1.5; var gain := 0.9;
                param peak {k in K, t in 1..400} := exp(-((t / 10 - k) / width)^2);
                minimize misfit: sum {t in 1..400} (sum {k in K} a[k] * peak[k,t] + exp(-gain * t / 4) * cos(3 * t)
                    - sum {k in K} (2 + sin(k)) * peak[k,t] - exp(-t / 4) * cos(3 * t))^2;
                """);
        Solution best = model.solve();
        assertEquals(Status.OPTIMAL, best.status());
        assertEquals(1, best.value("gain"), 1e-8);
        for (int k = 1; k <= 40; k++) {
            assertEquals(2 + Math.sin(k), best.value("a[" + k + "]"), 1e-6);
        }
        assertArrayEquals(
                best.values(), model.solve(Options.builder().threads(1).build()).values());
    }

    /** A term is not convex just because one of the same form was, with the other sign or over another range. */
    @ParameterizedTest
    @CsvSource({"1, 0, true", "-1, 0, false", "1, -9, false"})
    void aRepeatedTermIsExaminedAgainIfItsSignOrRangeDiffers(double weight, double least, boolean convex) {
        for (String order : List.of("x * exp(x) + %s * (y * exp(y))", "%s * (y * exp(y)) + x * exp(x)")) {
            Inquiry inquiry = Models.inquiry(
                    "var x >= 0, <= 2; var y >= " + least + ", <= 2; minimize f: " + order.formatted(weight) + ";",
                    1,
                    1);
            assertEquals(convex, new Convexity(inquiry).isConvex(new double[] {1}));
        }
    }

    /** Turning the sphere changes nothing, so the Hessian is nearly singular, and proposes leaps off the sphere. */
    @Test
    void noLeapOffTheRowsThrowsAwayANearSolution() {
        Solution best = Models.parse("""
                var x {i in 1..40, c in 1..3} := sin(i * c + i^2 / 7);
                minimize energy: sum {i in 1..40, j in i+1..40} (sum {c in 1..3} (x[i,c] - x[j,c])^2)^-0.5;
                subject to sphere {i in 1..40}: sum {c in 1..3} x[i,c]^2 = 1;
                """).solve();
        assertEquals(660.675279, best.objective(), 1e-6);
        assertTrue(best.iterations() < 100, best.iterations() + " iterations");
    }

    /**
     * Rounding keeps this point from looking optimal in the user's units, so further attempts must try to refute it.
     */
    @Test
    void aRoughOptimumIsNotClaimedWhenALimitCutsItsTrialShort() {
        Model model = Models.parse("""
                var x := 1; var y := 1;
                minimize f: 1e13 * (x^2 + y - 0.3)^2 + 1e13 * (x - 3 * y^3 - 0.1)^2 + x;
                """);
        Solution whole = model.solve();
        assertEquals(Status.OPTIMAL, whole.status());
        Solution cut = model.solve(Options.builder().iterationLimit(20).build());
        assertEquals(Status.ITERATION_LIMIT, cut.status());
        assertArrayEquals(whole.values(), cut.values(), 1e-9);
    }

    @Test
    void attemptsAreCountedOnAModelWithKinks() {
        Set<Integer> attempts = new HashSet<>();
        Models.parse("var x := 1; var y; minimize f: abs(x) + y^2; subject to never: x^2 + y^2 = -1;")
                .solve(Options.builder()
                        .listener(progress -> {
                            attempts.add(progress.attempt());
                            return true;
                        })
                        .build());
        assertTrue(attempts.containsAll(Set.of(1, 2)), attempts.toString());
    }
}
