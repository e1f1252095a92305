package org.karush.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.lp.Evidence.assertClose;
import static org.karush.lp.RandomPrograms.INFINITY;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.core.Sense;
import org.karush.core.Status;
import org.karush.lp.LpOptions.IntegerMethod;

class IntegerTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"cargo-knapsack.mod", "gomory-packing.mod", "mixed-integer-small.mod", "perfect-matching-ip.mod"
            })
    void everyMethodSolvesTheTextbookModels(String name) throws IOException {
        Json expected = Textbook.EXPECTED.get(name);
        LinearProgram program = Textbook.read(name);
        assertClose(
                expected.get("relaxation_objective").number(),
                program.relaxation().solve().objective());
        for (IntegerMethod method : IntegerMethod.values()) {
            LpSolution best =
                    program.solve(LpOptions.builder().integerMethod(method).build());
            assertEquals(Status.OPTIMAL, best.status(), method::toString);
            assertClose(expected.get("objective").number(), best.objective());
            assertEquals(0, best.gap(), 1e-8);
            expected.get("x").members().forEach((x, value) -> assertClose(value.number(), best.value(x)));
        }
    }

    @Test
    void findsTheTextbookPerfectMatchingInAGraphThatIsNotBipartite() {
        Json expected = Textbook.OTHER.get("min_cost_perfect_matching");
        LinearProgram program = new LinearProgram();
        List.of("v1", "v2", "v3", "v4").forEach(vertex -> program.addRow(vertex, 1, 1));
        for (Json edge : expected.get("edges").items()) {
            List<String> ends = edge.texts().subList(0, 2);
            int chosen = program.addVariable(ends.toString(), 0, 1, edge.get(2).number());
            program.setInteger(chosen, true);
            ends.forEach(vertex -> program.setCoefficient(program.rowIndex(vertex), chosen, 1));
        }
        LpSolution best = program.solve();
        assertEquals(expected.get("cost").number(), best.objective());
        for (Json pair : expected.get("matching").items()) {
            assertEquals(1, best.value(pair.texts().toString()));
        }
    }

    @Property(seed = "1", tries = 600)
    void agreesWithEnumeration(@ForAll long seed, @ForAll IntegerMethod method) {
        Random random = new Random(seed);
        LinearProgram program = RandomPrograms.of(random, 1 + random.nextInt(5), 4 + random.nextInt(3));
        for (int j = 0; j < 4; j++) {
            program.setInteger(j, true);
            program.setBounds(j, Math.max(program.lower(j), -1.5), Math.min(program.upper(j), 2));
        }
        for (int i = 0; i < program.rowCount(); i++) {
            program.setRowBounds(
                    i, program.rowLower(i) - random.nextInt(8) / 2.0, program.rowUpper(i) + random.nextInt(8) / 2.0);
        }
        int sign = program.sense().sign();
        double least = enumerate(program.relaxation(), 0);
        LpSolution found =
                program.solve(LpOptions.builder().integerMethod(method).build());
        assertTrue(sign * found.bound() <= least + 1e-7, found::toString);
        if (method == IntegerMethod.CUTTING_PLANES && found.status() == Status.STALLED) {
            return;
        }
        assertEquals(
                least == INFINITY ? Status.INFEASIBLE : least == -INFINITY ? Status.UNBOUNDED : Status.OPTIMAL,
                found.status());
        if (found.status() != Status.INFEASIBLE) {
            assertClose(sign * least, least == -INFINITY ? found.bound() : found.objective());
            Evidence.assertFeasible(program, found.values());
            for (int j = 0; j < 4; j++) {
                assertEquals(Math.rint(found.value(j)), found.value(j));
            }
        }
    }

    private static double enumerate(LinearProgram program, int variable) {
        if (variable == 4) {
            return program.sense().sign() * program.solve().bound();
        }
        double lower = program.lower(variable);
        double upper = program.upper(variable);
        double least = INFINITY;
        for (double value = Math.ceil(lower); value <= upper; value++) {
            program.setBounds(variable, value, value);
            least = Math.min(least, enumerate(program, variable + 1));
        }
        program.setBounds(variable, lower, upper);
        return least;
    }

    @Test
    void aStoppedSearchReportsItsBoundAndGap() {
        Random random = new Random(5);
        LinearProgram knapsack = new LinearProgram();
        knapsack.setSense(Sense.MAXIMIZE);
        knapsack.addRow("weight", -INFINITY, 20_000);
        for (int j = 0; j < 30; j++) {
            int weight = 1000 + random.nextInt(1000);
            knapsack.setInteger(knapsack.addVariable("item" + j, 0, 1, weight + 100), true);
            knapsack.setCoefficient(0, j, weight);
        }
        LpOptions.Builder options = LpOptions.builder().integerMethod(IntegerMethod.BRANCH_AND_BOUND);
        LpSolution stopped = knapsack.solve(options.iterationLimit(300).build());
        double optimum = knapsack.solve().objective();
        assertEquals(Status.ITERATION_LIMIT, stopped.status());
        assertTrue(stopped.objective() <= optimum && optimum <= stopped.bound(), stopped::toString);
        assertClose(stopped.bound() / stopped.objective() - 1, stopped.gap());
    }

    @Test
    void parityMakesAnUnboundedRelaxationInfeasible() {
        LinearProgram program = new LinearProgram();
        program.setInteger(program.addVariable("x", -INFINITY, INFINITY, 1), true);
        program.setInteger(program.addVariable("y", -INFINITY, INFINITY, 0), true);
        program.addRow("odd", 1, 1, Map.of("x", 2, "y", -2));
        LpSolution solution = program.solve();
        assertEquals(Status.INFEASIBLE, solution.status());
        assertThrows(IllegalStateException.class, solution::conflict);
        assertThrows(IllegalStateException.class, program::dual);
    }

    @Test
    void aTinyFractionBesideAHugeCoefficientIsNotTakenForZero() {
        LinearProgram program = new LinearProgram();
        program.setInteger(program.addVariable("open", 0, 1, 50), true);
        program.addVariable("made", 0, INFINITY, 1);
        program.addVariable("bought", 0, INFINITY, 20);
        program.addRow("need", 5, INFINITY, Map.of("made", 1, "bought", 1));
        program.addRow("link", -INFINITY, 0, Map.of("made", 1, "open", -1e9));
        LpSolution best = program.solve();
        assertEquals(Status.OPTIMAL, best.status());
        assertClose(55, best.objective());
    }
}
