package org.karush.lp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.lp.RandomPrograms.INFINITY;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.karush.core.Sense;
import org.karush.core.Status;

class LinearProgramTest {
    private final LinearProgram plan = LinearProgram.of(
            Sense.MAXIMIZE,
            new double[] {3, 5},
            new double[][] {{1, 0}, {0, 2}, {3, 2}},
            new double[] {-INFINITY, -INFINITY, -INFINITY},
            new double[] {4, 12, 18});

    @Test
    void solvesAProgramBuiltByName() {
        LinearProgram named = new LinearProgram();
        named.setSense(Sense.MAXIMIZE);
        named.addVariable("doors", 0, 4, 3);
        named.addVariable("windows", 0, 6, 5);
        named.addRow("hours", -INFINITY, 18, Map.of("doors", 3, "windows", 2));
        LpSolution best = named.solve();
        assertArrayEquals(
                new double[] {36, 2, 1, 3, 18, 36, 0},
                new double[] {
                    best.objective(),
                    best.value("doors"),
                    best.dual("hours"),
                    best.reducedCost("windows"),
                    best.activity("hours"),
                    best.bound(),
                    best.gap()
                },
                1e-12);
    }

    @Test
    void tripletsAddUpAndKeepTheirZeros() {
        double[] zeros = {0, 0};
        LinearProgram program = LinearProgram.ofTriplets(
                Sense.MINIMIZE,
                zeros,
                new int[] {1, 0, 1, 0},
                new int[] {0, 0, 0, 1},
                new double[] {2, 0, 3, 7},
                zeros,
                zeros);
        assertEquals(3, program.entryCount());
        assertEquals(5, program.coefficient(1, 0));
        program.setCoefficients(new double[] {1, 2, 3});
        program.setCoefficient(1, 1, 8);
        program.setCoefficient(1, 1, 4);
        double[] entries = IntStream.range(0, 4)
                .mapToDouble(k -> program.coefficient(k % 2, k / 2))
                .toArray();
        assertArrayEquals(new double[] {1, 2, 3, 4}, entries);
    }

    @Test
    void aSolutionOutlivesChangesToItsProgram() {
        LpSolution best = plan.solve();
        plan.setCost(0, 100);
        plan.setCoefficient(2, 0, 9);
        plan.addVariable("more", 0, 1, 1);
        best.values()[0] = -1;
        assertEquals(2, best.program().variableCount());
        assertEquals(3, best.program().coefficient(2, 0));
        assertEquals(2, best.value(0), 1e-12);
        assertEquals(7.5, best.costRange(0).upper(), 1e-12);
        assertThrows(IllegalArgumentException.class, () -> best.value("more"));
        assertThrows(IllegalStateException.class, () -> best.program().setCost(0, 1));
    }

    @Test
    void badDataIsRefusedByName() {
        assertRefused("'x2'", () -> plan.setCost(1, Double.NaN));
        assertRefused("'x1' in 'r3'", () -> plan.setCoefficient(2, 0, INFINITY));
        assertRefused("'r1'", () -> plan.setRowBounds(0, INFINITY, INFINITY));
        assertRefused("already a variable 'x1'", () -> plan.addVariable("x1", 0, 1, 0));
        assertRefused("no variable 'y'", () -> plan.addRow("new", 0, 1, Map.of("y", 1)));
        assertRefused("length 1 where 4", () -> plan.setCoefficients(new double[1]));
        assertEquals("linear program with 2 variables and 3 rows", plan.toString());
    }

    @Test
    void crossedBoundsAreTheirOwnConflict() {
        plan.setBounds(1, 2, 1);
        assertEquals(
                "[variable x2 >= 2.0, variable x2 <= 1.0]",
                plan.solve().conflict().toString());
    }

    @Test
    void anEmptyProgramHasItsConstant() {
        LinearProgram empty = new LinearProgram();
        empty.setConstant(7);
        assertEquals(7, Evidence.checked(empty.solve()).objective());
    }

    @Test
    void stopsAtEachLimitAndGoesOnAfterwards() {
        Map<LpOptions.Builder, Status> stops = Map.of(
                LpOptions.builder().iterationLimit(1), Status.ITERATION_LIMIT,
                LpOptions.builder().timeLimit(Duration.ZERO), Status.TIME_LIMIT,
                LpOptions.builder().listener(pivot -> false), Status.CANCELLED);
        stops.forEach((options, status) -> {
            LpSolver solver = new LpSolver(plan);
            LpSolution stopped =
                    solver.solve(options.pricing(LpOptions.Pricing.DANTZIG).build());
            assertEquals(List.of(status, INFINITY), List.of(stopped.status(), stopped.bound()));
            assertEquals(36, solver.solve().objective(), 1e-12);
        });
    }

    @Test
    void anInterruptCancels() {
        Thread.currentThread().interrupt();
        Status status = plan.solve().status();
        assertTrue(Thread.interrupted());
        assertEquals(Status.CANCELLED, status);
    }

    @Test
    void threadsCanShareAProgram() {
        assertTrue(IntStream.range(0, 200)
                .parallel()
                .allMatch(k -> Math.abs(plan.solve().objective() - 36) < 1e-12));
    }

    private static void assertRefused(String words, Executable change) {
        String message = assertThrows(IllegalArgumentException.class, change).getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void aListenerDoesNotChangeThePivotsOfAPresolvedProgram() {
        LinearProgram chain = new LinearProgram();
        for (int j = 0; j < 60; j++) {
            chain.addVariable("fixed" + j, 1, 1, 0);
            chain.addRow("idle" + j, 0, 9, Map.of("fixed" + j, 1));
        }
        for (int j = 0; j < 60; j++) {
            chain.addVariable("x" + j, 0, 9, 1 + j % 7);
        }
        for (int j = 0; j < 60; j++) {
            chain.addRow("link" + j, 2 + j % 3, 99, Map.of("x" + j, 1, "x" + (j + 1) % 60, 2, "x" + (j + 7) % 60, 1));
        }
        List<Pivot> pivots = new ArrayList<>();
        chain.solve(LpOptions.builder().listener(pivots::add).build());
        assertEquals(chain.solve().iterations(), pivots.size());
        assertTrue(pivots.get(0).isPhaseOne());
        pivots.forEach(pivot -> assertTrue((pivot.entering() + pivot.leaving()).matches("((x|link)\\d+){2}")));
    }
}
