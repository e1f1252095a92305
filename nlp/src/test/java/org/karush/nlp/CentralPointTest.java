package org.karush.nlp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CentralPointTest {
    private final Model segment = Model.read(Path.of("src/test/resources/textbook/central-path-segment.mod"));
    private final Map<String, Object> known =
            Casebook.object(Casebook.json("textbook/other.json").get("central_path"));

    private static double[] numbers(Object list) {
        return ((List<?>) list).stream().mapToDouble(Double.class::cast).toArray();
    }

    @Test
    void followsTheTextbookPath() {
        List<?> points = (List<?>) known.get("points");
        assertEquals(5, points.size());
        for (Object entry : points) {
            Map<String, Object> expected = Casebook.object(entry);
            CentralPoint point =
                    CentralPoint.of(segment, (Double) expected.get("mu")).orElseThrow();
            assertArrayEquals(numbers(expected.get("x")), point.values(), 1e-9);
            assertEquals((Double) expected.get("dual"), point.duals()[0], 1e-7);
            assertArrayEquals(numbers(expected.get("reduced_costs")), point.boundDuals(), 1e-7);
            assertEquals((Double) expected.get("gap"), point.objective() - point.duals()[0], 1e-7);
        }
    }

    @Test
    void findsTheAnalyticCentre() {
        CentralPoint centre = CentralPoint.analyticCentre(segment).orElseThrow();
        assertArrayEquals(numbers(known.get("analytic_centre")), centre.values(), 1e-9);
    }

    @Test
    void theParameterIsInTheUsersUnitsWhateverTheScaling() {
        Model model = new Model("steep");
        model.variable("x");
        model.maximize("1e5 * x");
        model.subjectTo("disc", "1e6 * x^2 <= 1e6");
        assertEquals(Math.sqrt(2) - 1, CentralPoint.of(model, 1e5).orElseThrow().value("x"), 1e-8);
    }

    @Test
    void anUnboundedSetHasNoCentre() {
        Model model = new Model("ray");
        model.variable("x").atLeast(0);
        assertTrue(CentralPoint.analyticCentre(model).isEmpty());
    }
}
