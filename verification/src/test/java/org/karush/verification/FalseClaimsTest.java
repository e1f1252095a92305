package org.karush.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.karush.verification.testing.KarushAssertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.karush.core.Status;
import org.karush.nlp.Model;
import org.karush.nlp.Solution;
import org.karush.verification.TextbookTest.Json;

/** Models on which release 0.1.0 gave a false verdict. Each file says why. */
class FalseClaimsTest {
    private static final Path FOLDER = Path.of("src/test/resources/claims");

    @TestFactory
    Stream<DynamicTest> noWrongClaimIsConfirmed() throws IOException {
        return read("expected.json").members().entrySet().stream()
                .filter(entry -> entry.getValue().has("wrong_claim"))
                .map(entry -> DynamicTest.dynamicTest(entry.getKey(), () -> {
                    Model model = Model.read(FOLDER.resolve(entry.getKey()));
                    Claim claim = claim(
                            model, read(entry.getValue().get("wrong_claim").text()));
                    for (VerifierOptions options : List.of(VerifierOptions.defaults(), Models.RIGOROUS)) {
                        Certificate certificate = Verifier.verify(model, claim, options);
                        assertFalse(
                                certificate.isOptimal() || misjudgesTheOutcome(certificate, entry.getValue()),
                                certificate::toString);
                    }
                }));
    }

    @TestFactory
    Stream<DynamicTest> theVerdictOnOurOwnAnswerIsTrue() throws IOException {
        return read("expected.json").members().entrySet().stream()
                .map(entry -> DynamicTest.dynamicTest(entry.getKey(), () -> {
                    Json expected = entry.getValue();
                    Solution solution =
                            Model.read(FOLDER.resolve(entry.getKey())).solve();
                    boolean onlyProofs = expected.get("excuse").text().equals("unproved");
                    Certificate certificate =
                            Verifier.verify(solution, onlyProofs ? Models.RIGOROUS : VerifierOptions.defaults());
                    assertFalse(
                            misjudgesTheOutcome(certificate, expected) && (!onlyProofs || certificate.isProved()),
                            certificate::toString);
                    double best = Double.parseDouble(expected.get("objective").text());
                    if (certificate.verdict() == Verdict.GLOBAL_OPTIMUM) {
                        assertEquals("optimal", expected.get("status").text());
                        assertEquals(
                                best,
                                solution.objective(),
                                Math.min(best == 0 ? 1e-9 : 1e-6 * Math.abs(best), expected.has("excuse") ? 1 : 1e3));
                    }
                    if (entry.getKey().startsWith("big-m-t")) {
                        assertThat(certificate).isGlobalOptimum();
                    }
                }));
    }

    private static boolean misjudgesTheOutcome(Certificate certificate, Json expected) {
        String verdict = certificate.verdict().toString();
        return Set.of("infeasible", "unbounded").contains(verdict)
                && !verdict.equals(expected.get("status").text());
    }

    private static Claim claim(Model model, Json json) {
        Claim claim = Claim.at(json.get("x").numbers(model.variables()));
        claim = json.has("duals") ? claim.withDuals(json.get("duals").numbers(model.constraints())) : claim;
        claim = json.has("ray") ? claim.withRay(json.get("ray").numbers(model.variables())) : claim;
        return json.has("status")
                ? claim.withStatus(Status.valueOf(json.get("status").text().toUpperCase(Locale.ROOT)))
                : claim;
    }

    private static Json read(String file) throws IOException {
        try (JsonParser parser =
                new JsonFactory().createParser(FOLDER.resolve(file).toFile())) {
            parser.nextToken();
            return Json.read(parser);
        }
    }
}
