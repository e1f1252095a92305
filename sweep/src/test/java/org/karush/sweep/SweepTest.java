package org.karush.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.sweep.Sweeps.CAN;
import static org.karush.sweep.Sweeps.assertRefused;
import static org.karush.sweep.Sweeps.column;
import static org.karush.sweep.Sweeps.radius;
import static org.karush.sweep.Sweeps.threads;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.karush.nlp.Model;
import org.karush.nlp.Solution;
import org.karush.nlp.Variable;

class SweepTest {
    private static final String LOADS = """
            param n := 2;
            param load {1..n} >= 0, default 5;
            param price > 0;
            param rate := 1 / price, <= 10;
            check: load[1] <= 2 * load[2];
            var x {1..n} >= -rate, := log(price);
            minimize cost: sum {i in 1..n} (x[i] - load[i] * rate)^2;
            """;

    @TempDir
    Path folder;

    @Test
    void matchesTheClosedFormInOrderOnAnyNumberOfThreads() throws IOException {
        String cases = IntStream.rangeClosed(1, 500)
                .mapToObj(k -> k % 100 == 0 ? "-1" : String.valueOf(k * k))
                .collect(Collectors.joining("\n", "area\n", ""));
        String results = run(CAN, cases, 1);
        assertEquals(results, run(CAN, cases, 3));
        List<String> radii = column(results, "radius");
        assertEquals(500, radii.size());
        for (int k = 1; k < 100; k++) {
            assertEquals(radius(k * k), Double.parseDouble(radii.get(k - 1)), 1e-7 * k);
        }
        assertEquals(
                495,
                column(results, "verdict").stream()
                        .filter("strict-local-optimum"::equals)
                        .count());
    }

    @Test
    void setsIndexedAndUndefinedParametersUnderTheirDeclaredChecks() throws IOException {
        Sweep loads = Sweep.read(Files.writeString(folder.resolve("loads.mod"), LOADS));
        String results = run(loads, "Load[1],price\n-1,1\n8,2\n11,1\n1,0.01\n1,0\n", 2);
        assertEquals(4, Double.parseDouble(column(results, "x[1]").get(1)), 1e-6);
        assertEquals(2.5, Double.parseDouble(column(results, "x[2]").get(1)), 1e-6);
        assertEquals(
                List.of(
                        "loads.mod:2: load[1] is -1, but is declared >= 0",
                        "",
                        "loads.mod:5: this check fails",
                        "loads.mod:4: rate is 100, but is declared <= 10",
                        "loads.mod:3: price is 0, but is declared > 0"),
                column(results, "message"));
    }

    @Test
    void refusesAParameterThatCannotVary() throws IOException {
        Sweep loads = Sweep.read(Files.writeString(folder.resolve("loads.mod"), LOADS));
        assertRefused("cannot sweep 'n'", () -> run(loads, "n,price\n3,1\n", 1));
        assertRefused("load[3] does not exist", () -> run(loads, "load[3],price\n3,1\n", 1));
        assertRefused("load[1] is named twice", () -> run(loads, "load[1],load[ 1 ],price\n3,3,1\n", 1));
        assertRefused("cannot sweep 'load'", () -> run(loads, "load,price\n3,1\n", 1));
        assertRefused("no data has been given for parameter price", () -> run(loads, "load[1]\n3\n", 1));
        assertRefused("only a .mod file", () -> Sweep.read(Path.of("grid.nl")));
    }

    @Test
    void solvesMapsForTheCallersOwnVariables() {
        Model model = new Model("m");
        Variable x = model.variable("x");
        model.parameter("a", 1);
        model.parameter("b", 10);
        model.minimize("(x - a - b)^2");
        List<Map<String, Number>> cases =
                List.of(Map.of("a", 2), Map.of("b", 20.0), Map.of("a", Double.NaN), Map.of("b", 30, "a", 3), Map.of());
        List<CaseResult> results = new ArrayList<>();
        Sweep.of(model).forEach(cases, threads(2), results::add);

        assertFalse(results.get(2).isOptimal());
        assertEquals("the value of parameter 'a' is NaN", results.remove(2).message());
        double[] expected = {12, 21, 33, 11};
        for (int k = 0; k < expected.length; k++) {
            Solution solution = results.get(k).solution().orElseThrow();
            assertTrue(results.get(k).isOptimal());
            assertEquals(2 * expected[k], solution.value(x.times(2)), 1e-7);
        }
        assertEquals(1, model.getParameter("a").value());
        assertRefused("no parameter named 'c'", () -> Sweep.of(model).forEach(List.of(Map.of("c", 1)), results::add));
    }

    @Test
    void readsOnlyABoundedWayAhead() {
        AtomicInteger read = new AtomicInteger();
        Iterable<Map<String, Integer>> endless =
                Stream.generate(() -> Map.of("area", read.incrementAndGet()))::iterator;
        assertThrows(
                CancellationException.class,
                () -> CAN.forEach(endless, threads(2), result -> {
                    throw new CancellationException();
                }));
        assertTrue(read.get() < 5000);
    }

    private String run(Sweep sweep, String cases, int threads) throws IOException {
        Path results = folder.resolve("results.csv");
        SweepOptions options = SweepOptions.builder().solver(threads(threads)).build();
        sweep.run(Files.writeString(folder.resolve("cases.csv"), cases), results, options);
        return Files.readString(results);
    }
}
