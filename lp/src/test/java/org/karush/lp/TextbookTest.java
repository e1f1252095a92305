package org.karush.lp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.lp.Evidence.assertClose;
import static org.karush.lp.Evidence.checked;
import static org.karush.lp.RandomPrograms.INFINITY;
import static org.karush.lp.Textbook.EXPECTED;
import static org.karush.lp.Textbook.OTHER;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.core.Status;

class TextbookTest {
    static Stream<String> linearModels() {
        return EXPECTED.members().keySet().stream()
                .filter(name -> EXPECTED.get(name).get("kind").text().equals("lp"));
    }

    @ParameterizedTest
    @MethodSource("linearModels")
    void answers(String name) throws IOException {
        Json expected = EXPECTED.get(name);
        LpSolution solution = Textbook.read(name).solve();
        assertAnswer(expected, solution);
        if (solution.status() == Status.OPTIMAL) {
            assertEquals(expected.members().containsKey("x"), solution.isUnique());
            assertTrue(expected.members().containsKey("duals") || solution.isDegenerate());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"foundry-degenerate-ranging.mod", "ranging-small.mod", "shoe-factory.mod", "wyndor-lp.mod"})
    void ranging(String name) throws IOException {
        Json expected = EXPECTED.get(name).get("ranging");
        LinearProgram program = Textbook.read(name);
        LpSolution solution = Textbook.solveFrom(program, expected.get("basis"));
        assertEquals(0, solution.iterations());
        assertEquals(name.contains("degenerate"), solution.isDegenerate());
        for (int i = 0; i < program.rowCount(); i++) {
            assertClose(expected.get("basis_duals").get(program.rowName(i)).number(), solution.dual(i));
            assertRange(expected.get("rhs").get(program.rowName(i)), solution.rightHandSideRange(i));
        }
        for (int j = 0; j < program.variableCount(); j++) {
            assertClose(
                    expected.get("reduced_costs").get(program.variableName(j)).number(), solution.reducedCost(j));
            assertRange(expected.get("cost").get(program.variableName(j)), solution.costRange(j));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"foundry-degenerate-ranging.mod", "ranging-small.mod"})
    void resolves(String name) throws IOException {
        assertFalse(EXPECTED.get(name).get("variants").items().isEmpty());
        for (Json variant : EXPECTED.get(name).get("variants").items()) {
            LinearProgram program = Textbook.read(name);
            LpSolver solver = new LpSolver(program);
            solver.solve();
            variant.get("rhs").members().forEach((row, side) -> {
                int i = program.rowIndex(row);
                double lower = program.rowLower(i) == -INFINITY ? -INFINITY : side.number();
                program.setRowBounds(i, lower, program.rowUpper(i) == INFINITY ? INFINITY : side.number());
            });
            variant.get("sense").members().forEach((row, relation) -> {
                assertEquals(">=", relation.text());
                int i = program.rowIndex(row);
                program.setRowBounds(i, program.rowUpper(i), INFINITY);
            });
            assertAnswer(variant, solver.solve());
        }
    }

    @Test
    void textbookRulesMakeTheTextbookPivots() throws IOException {
        int compared = 0;
        for (Json trace : OTHER.get("simplex_traces").get("cases").items()) {
            String rule = trace.get("rule").text();
            if (rule.equals("lexicographic") || trace.get("end").text().equals("cycle")) {
                continue;
            }
            List<Pivot> pivots = new ArrayList<>();
            LpOptions options = LpOptions.builder()
                    .algorithm(rule.equals("dual") ? LpOptions.Algorithm.DUAL : LpOptions.Algorithm.AUTO)
                    .pricing(rule.equals("bland") ? LpOptions.Pricing.BLAND : LpOptions.Pricing.DANTZIG)
                    .listener(pivots::add)
                    .build();
            LpSolution solution = Textbook.read(trace.get("model").text()).solve(options);
            assertEquals(trace.get("end").text(), solution.status().toString());
            assertEquals(trace.get("pivots").items().size(), pivots.size(), pivots::toString);
            for (int k = 0; k < pivots.size(); k++) {
                Json expected = trace.get("pivots").get(k);
                assertEquals(
                        expected.get("enter").text().replace("slack_", ""),
                        pivots.get(k).entering());
                assertEquals(
                        expected.get("leave").text().replace("slack_", ""),
                        pivots.get(k).leaving());
                assertClose(expected.get("objective").number(), pivots.get(k).objective());
            }
            compared++;
        }
        assertEquals(8, compared);
    }

    @Test
    void dantzigsRuleEscapesBealesCycle() throws IOException {
        LpOptions options =
                LpOptions.builder().pricing(LpOptions.Pricing.DANTZIG).build();
        assertAnswer(
                EXPECTED.get("beale-cycling.mod"),
                Textbook.read("beale-cycling.mod").solve(options));
    }

    @Test
    void roundedTableauRowsGiveGomorysCuts() throws IOException {
        Json example = OTHER.get("gomory_cuts");
        LinearProgram program = Textbook.read(example.get("model").text()).relaxation();
        LpSolution relaxed = Textbook.solveFrom(program, example.get("basis"));
        assertArrayEquals(example.get("relaxation_point").vector(), relaxed.values(), 1e-12);
        for (Json cut : example.get("cuts").items()) {
            String name = cut.get("row").text();
            boolean slack = name.startsWith("slack_");
            double[] row = slack
                    ? relaxed.slackTableauRow(program.rowIndex(name.substring(6)))
                    : relaxed.tableauRow(program.variableIndex(name));
            for (int k = 0; k < row.length; k++) {
                // A textbook's slack is the bound minus the activity.
                row[k] = Math.floor((slack == k >= 3 ? row[k] : -row[k]) + 1e-12);
            }
            assertArrayEquals(cut.get("floored_row").vector(), row, 1e-12);
            double[] terms = cut.get("coefficients").vector();
            program.addRow("cut " + name, -INFINITY, cut.get("rhs").number(), new int[] {0, 1, 2}, terms);
        }
        assertClose(
                example.get("objective_after_all_cuts").number(),
                program.solve().objective());
    }

    private static void assertAnswer(Json expected, LpSolution solution) {
        assertEquals(expected.get("status").text(), checked(solution).status().toString());
        if (solution.status() == Status.OPTIMAL) {
            assertClose(expected.get("objective").number(), solution.objective());
            for (Map.Entry<String, Json> value : expected.get("x").members().entrySet()) {
                assertClose(value.getValue().number(), solution.value(value.getKey()));
            }
            expected.get("duals").members().forEach((row, dual) -> assertClose(dual.number(), solution.dual(row)));
        }
    }

    private static void assertRange(Json expected, Range actual) {
        assertClose(expected.get(0).numberOr(-INFINITY), actual.lower());
        assertClose(expected.get(1).numberOr(INFINITY), actual.upper());
    }
}
