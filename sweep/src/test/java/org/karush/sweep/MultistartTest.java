package org.karush.sweep;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.sweep.Sweeps.assertRefused;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.karush.core.Status;
import org.karush.nlp.Model;
import org.karush.sweep.internal.Starts;

class MultistartTest {
    private static final String CAMEL = "(4 - 2.1 * x^2 + x^4 / 3) * x^2 + x * y + (4 * y^2 - 4) * y^2";

    @Test
    void findsAllSixMinimaOfTheCamelBestFirst() {
        Model model = plane(CAMEL, 2);
        MultistartResult found = Multistart.solve(model, 100);
        double[] known = {-1.0316284535, -1.0316284535, -0.2154638244, -0.2154638244, 2.1042503103, 2.1042503103};
        assertArrayEquals(known, objectives(found), 1e-8);
        assertEquals(100, found.optima().stream().mapToInt(Optimum::hits).sum());
        assertEquals(0.0898420, Math.abs(found.best().value(model.getVariable("x"))), 1e-6);

        model.maximize("-(" + CAMEL + ")");
        assertArrayEquals(
                Arrays.stream(known).map(value -> -value).toArray(), objectives(Multistart.solve(model, 100)), 1e-8);
    }

    @Test
    void dependsOnTheSeedAndNotOnTheThreads() {
        Model model = plane("sin(3 * x) * cos(5 * y) + (x^2 + y^2) / 50", 5);
        assertEquals(trace(model, 7, 1), trace(model, 7, 3));
        assertFalse(trace(model, 7, 1).equals(trace(model, 8, 1)));
    }

    @Test
    void findsEqualOptimaWithoutBounds() {
        Model himmelblau = plane("(x^2 + y - 11)^2 + (x + y^2 - 7)^2", Double.POSITIVE_INFINITY);
        assertArrayEquals(new double[4], objectives(Multistart.solve(himmelblau, 30)), 1e-10);
    }

    @Test
    void countsAFlatOptimumOnce() {
        assertEquals(
                2, Multistart.solve(plane("(x^2 - 1)^4 + y^4", 3), 30).optima().size());
        assertEquals(
                2, Multistart.solve(plane("((x + y)^2 - 1)^2", 3), 30).optima().size());
    }

    @Test
    void stopsForALinearModelOrWhenAsked() {
        assertEquals(1, Multistart.solve(plane("x + y", 3), 30).starts());
        MultistartOptions impatient =
                MultistartOptions.builder().listener(now -> now.done() < 5).build();
        assertEquals(5, Multistart.solve(plane(CAMEL, 2), 30, impatient).starts());
        assertRefused("at least 1", () -> Multistart.solve(plane(CAMEL, 2), 0));
    }

    @Test
    void listsNoOptimumWhereThereIsNone() {
        Model model = plane("x", 3);
        model.subjectTo("never", "sin(x) + cos(x) * cos(y) = 1.9");
        MultistartResult found = Multistart.solve(model, 4);
        assertEquals(List.of(), found.optima());
        assertEquals(Map.of("locally-infeasible", 4), found.failures());
        assertEquals(Status.LOCALLY_INFEASIBLE, found.best().status());
    }

    @Test
    void spreadsStartsAsALatinHypercubeAndEvenlyInThePlane() {
        double[] upper = new double[9];
        Arrays.fill(upper, 64);
        Starts starts = new Starts(new double[9], upper, new double[9], new double[9], 5);
        List<double[]> points = IntStream.range(0, 64).mapToObj(starts::point).toList();
        for (int j = 0; j < upper.length; j++) {
            int column = j;
            assertEquals(
                    64, points.stream().map(x -> (int) x[column]).distinct().count());
        }
        assertEquals(
                64,
                points.stream()
                        .map(x -> List.of((int) x[0] / 8, (int) x[1] / 8))
                        .distinct()
                        .count());
        assertTrue(points.stream()
                        .map(x -> List.of((int) x[0] / 8, (int) x[2] / 8))
                        .distinct()
                        .count()
                > 30);
    }

    private static Model plane(String objective, double reach) {
        Model model = new Model("plane");
        model.variable("x").between(-reach, reach).start(1.5);
        model.variable("y").between(-reach, reach).start(0.5);
        model.minimize(objective);
        return model;
    }

    private static double[] objectives(MultistartResult found) {
        return found.optima().stream()
                .mapToDouble(optimum -> optimum.solution().objective())
                .toArray();
    }

    private static List<String> trace(Model model, long seed, int threads) {
        MultistartOptions options = MultistartOptions.builder()
                .seed(seed)
                .solver(Sweeps.threads(threads))
                .build();
        return Multistart.solve(model, 40, options).optima().stream()
                .map(optimum -> optimum + Arrays.toString(optimum.solution().values()))
                .toList();
    }
}
