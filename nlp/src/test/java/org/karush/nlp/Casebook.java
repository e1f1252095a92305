package org.karush.nlp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.karush.ad.graph.Interpreter;
import org.karush.core.Status;
import org.karush.nlp.access.Problems;
import org.karush.nlp.problem.Bounds;
import org.karush.nlp.problem.Problem;

/** Small models with checked answers, from the test resources. */
public record Casebook(Path file, Map<String, Object> expected) {
    private static final Path RESOURCES = Path.of("src/test/resources");

    /** Returns the cases of a folder whose kind is one of those given. */
    public static List<Casebook> cases(String folder, String... kinds) {
        List<Casebook> cases = new ArrayList<>();
        json(folder + "/expected.json").forEach((name, expected) -> {
            if (List.of(kinds).contains(object(expected).get("kind"))) {
                cases.add(new Casebook(RESOURCES.resolve(folder).resolve(name), object(expected)));
            }
        });
        return cases;
    }

    /** Reads a resource as nested maps and lists of doubles, strings, booleans and nulls. */
    public static Map<String, Object> json(String resource) {
        try (JsonParser parser =
                new JsonFactory().createParser(RESOURCES.resolve(resource).toFile())) {
            parser.nextToken();
            return object(read(parser));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @SuppressWarnings("unchecked")
    public static Map<String, Object> object(Object value) {
        return value == null ? Map.of() : (Map<String, Object>) value;
    }

    /** Checks the status, and the objective, point and duals where they are known. Another local minimum passes. */
    public void check(Solution solution) {
        String status = (String) expected.get("status");
        Set<String> accepted =
                switch (status) {
                    case "infeasible" -> Set.of("infeasible", "locally-infeasible");
                    case "no-multipliers" -> Set.of("no-multipliers", "optimal");
                    default -> Set.of(status);
                };
        assertTrue(accepted.contains(solution.status().toString()), solution + ", expected " + status);
        if (status.equals("no-multipliers") && solution.status() == Status.OPTIMAL) {
            assertKktPoint(solution);
        }
        if (status.equals("infeasible") || status.equals("unbounded") || isAnotherMinimum(solution.objective())) {
            return;
        }
        assertClose(
                expected.get("objective"), solution.objective(), status.equals("optimal") ? 1e-6 : 1e-2, "objective");
        if (status.equals("optimal")) {
            object(expected.get("x")).forEach((name, value) -> assertClose(value, solution.value(name), 1e-3, name));
            object(expected.get("duals")).forEach((name, value) -> assertClose(value, solution.dual(name), 1e-3, name));
        }
    }

    @Override
    public String toString() {
        return file.getFileName().toString();
    }

    /** Near a point that has no multipliers, huge ones can meet the tolerance. Then they must really do so. */
    private static void assertKktPoint(Solution solution) {
        Problem problem = Problems.problem(solution);
        Interpreter interpreter = problem.interpreter();
        double[] x = solution.values();
        double[] y = solution.duals();
        double[] bodies = interpreter.evaluate(x, problem.parameters);
        double[] reduced = new double[x.length];
        interpreter.sparseGradient(y.length, (j, slope) -> reduced[j] = slope);
        double allowed = 1e-6 * Arrays.stream(reduced).map(Math::abs).max().orElseThrow();
        for (int i = 0; i < y.length; i++) {
            double dual = y[i];
            interpreter.sparseGradient(i, (j, slope) -> reduced[j] -= dual * slope);
            assertPriced(problem.sense.sign() * dual, bodies[i], problem.constraintBounds, i, allowed);
        }
        for (int j = 0; j < x.length; j++) {
            assertPriced(problem.sense.sign() * reduced[j], x[j], problem.variableBounds, j, allowed);
        }
    }

    private static void assertPriced(double price, double value, Bounds bounds, int index, double allowed) {
        double gap = price > 0 ? value - bounds.lower[index] : bounds.upper[index] - value;
        assertTrue(
                value >= bounds.lower[index] - 1e-6 && value <= bounds.upper[index] + 1e-6,
                value + " is out of bounds");
        assertTrue(
                Math.abs(price) * Math.min(1, gap) <= allowed,
                "a price of " + price + " at " + gap + " from its bound");
    }

    boolean isAnotherMinimum(double objective) {
        for (Object point : (List<?>) expected.getOrDefault("other_kkt_points", List.of())) {
            if ("min".equals(object(point).get("type"))
                    && object(point).get("objective") instanceof Double other
                    && Math.abs(objective - other) <= 1e-6 * Math.max(1, Math.abs(other))) {
                return true;
            }
        }
        return false;
    }

    private static void assertClose(Object expected, double actual, double tolerance, String what) {
        double value = (Double) expected;
        assertEquals(value, actual, tolerance * Math.max(1, Math.abs(value)), what);
    }

    private static Object read(JsonParser parser) throws IOException {
        switch (parser.currentToken()) {
            case START_OBJECT -> {
                Map<String, Object> members = new LinkedHashMap<>();
                while (parser.nextToken() != JsonToken.END_OBJECT) {
                    String name = parser.currentName();
                    parser.nextToken();
                    members.put(name, read(parser));
                }
                return members;
            }
            case START_ARRAY -> {
                List<Object> items = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(read(parser));
                }
                return items;
            }
            case VALUE_STRING -> {
                return parser.getText();
            }
            case VALUE_TRUE, VALUE_FALSE -> {
                return parser.getBooleanValue();
            }
            case VALUE_NULL -> {
                return null;
            }
            default -> {
                return parser.getDoubleValue();
            }
        }
    }
}
