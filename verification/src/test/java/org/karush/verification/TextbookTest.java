package org.karush.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.verification.testing.KarushAssertions.assertThat;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.karush.core.Status;
import org.karush.nlp.Model;

/** The textbook's own answers, with no solver involved. */
class TextbookTest {
    private static final Path FOLDER = Path.of("../nlp/src/test/resources/textbook");

    /** A JSON value: an object's or array's members by name or position, or the text of anything else. */
    record Json(Map<String, Json> members, String text) {
        static Json read(JsonParser parser) throws IOException {
            Map<String, Json> members = new LinkedHashMap<>();
            if (!parser.currentToken().isStructStart()) {
                return new Json(members, parser.getText());
            }
            while (!parser.nextToken().isStructEnd()) {
                String name = "" + members.size();
                if (parser.currentToken() == JsonToken.FIELD_NAME) {
                    name = parser.currentName();
                    parser.nextToken();
                }
                members.put(name, read(parser));
            }
            return new Json(members, "");
        }

        Json get(String name) {
            return members.getOrDefault(name, new Json(Map.of(), "0"));
        }

        boolean has(String name) {
            return members.containsKey(name);
        }

        double[] numbers(List<?> names) {
            return names.stream()
                    .mapToDouble(name -> Double.parseDouble(get(name.toString()).text))
                    .toArray();
        }
    }

    @TestFactory
    Stream<DynamicTest> everyKnownAnswerGetsItsVerdict() throws IOException {
        try (JsonParser parser =
                new JsonFactory().createParser(FOLDER.resolve("expected.json").toFile())) {
            parser.nextToken();
            return Json.read(parser).members.entrySet().stream()
                    .filter(entry -> !entry.getValue().get("kind").text.equals("ip"))
                    .map(entry -> DynamicTest.dynamicTest(
                            entry.getKey(), () -> check(Model.read(FOLDER.resolve(entry.getKey())), entry.getValue())));
        }
    }

    private static void check(Model model, Json expected) {
        Claim claim;
        switch (expected.get("status").text) {
            case "optimal" -> {
                List<Json> points =
                        new ArrayList<>(expected.get("optimal_points").members.values());
                if (expected.has("x")) {
                    points.add(expected.get("x"));
                }
                points.forEach(x -> checkOptimum(model, expected, Claim.at(x.numbers(model.variables()))));
            }
            case "infeasible" -> {
                claim = Claim.of(Status.INFEASIBLE)
                        .withDuals(expected.get("farkas").numbers(model.constraints()));
                if (expected.has("farkas")) {
                    assertThat(Verifier.verify(model, claim, Models.RIGOROUS))
                            .isInfeasible()
                            .isProved();
                    assertThat(model, Claim.of(Status.INFEASIBLE)).isInfeasible();
                }
            }
            case "unbounded" -> {
                claim = Claim.at(expected.get("feasible_point").numbers(model.variables()))
                        .withRay(expected.get("ray").numbers(model.variables()));
                Certificate certificate = Verifier.verify(model, claim, Models.RIGOROUS);
                assertThat(certificate).isUnbounded();
                assertEquals(expected.get("kind").text.equals("lp"), certificate.isProved());
            }
            default ->
                assertThat(model, Claim.at(expected.get("x").numbers(model.variables())))
                        .hasVerdict(Verdict.FRITZ_JOHN_POINT);
        }
        expected.get("other_kkt_points").members.values().forEach(other -> checkOtherPoint(model, other));
    }

    private static void checkOptimum(Model model, Json expected, Claim point) {
        Certificate certificate = Verifier.verify(model, point);
        assertThat(certificate).isOptimal().hasObjective(Double.parseDouble(expected.get("objective").text), 1e-7);
        if (expected.get("kind").text.equals("lp")) {
            assertThat(Verifier.verify(model, point, Models.RIGOROUS))
                    .isGlobalOptimum()
                    .isProved();
        }
        for (String qualification : List.of("licq", "mfcq")) {
            if (expected.has(qualification)) {
                assertEquals(
                        expected.get(qualification).text,
                        "" + Models.check(certificate, qualification).holds());
            }
        }
        if (expected.has("dual_intervals")) {
            assertEquals(
                    Check.Outcome.FAILS,
                    Models.check(certificate, "unique-multipliers").outcome());
        }
        for (Json weak : expected.get("weakly_active").members.values()) {
            assertTrue(Models.check(certificate, "strict-complementarity")
                    .subjects()
                    .contains(weak.text));
        }
        expected.get("duals")
                .members
                .forEach((row, dual) -> assertEquals(
                        Double.parseDouble(dual.text),
                        certificate.evidence().get("duals").getOrDefault(row, 0.0),
                        1e-6,
                        row));
    }

    private static void checkOtherPoint(Model model, Json other) {
        Claim point = Claim.at(other.get("x").numbers(model.variables()));
        Verdict right = other.get("type").text.equals("min") ? Verdict.STRICT_LOCAL_OPTIMUM : Verdict.NOT_OPTIMAL;
        assertThat(model, point).hasVerdict(right);
        assertThat(model, point.withDuals(other.get("duals").numbers(model.constraints())))
                .hasVerdict(right);
    }
}
