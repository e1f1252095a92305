package org.karush.nlp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.karush.core.Status;
import org.karush.lp.LpSolution;
import org.karush.nlp.access.Problems;

class LinearModelTest {
    private final Model model = new Model("plant");
    private final Variable doors = model.variable("doors").between(0, 4);
    private final Variable windows = model.variable("windows").between(0, 6);
    private final Parameter profit = model.parameter("profit", 3);
    private final Constraint hours = model.subjectTo("hours", "3 * doors + 2 * (windows + 1) <= 20");

    LinearModelTest() {
        model.maximize("profit * doors + 5 * windows + 7");
    }

    static List<Casebook> cases() {
        return Casebook.cases("textbook", "lp");
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theSimplexSolvesALinearModelByDefault(Casebook known) {
        Solution solution = Model.read(known.file()).solve();
        known.check(solution);
        assertEquals(
                known.expected().get("status"),
                solution.linear().orElseThrow().status().toString());
    }

    @Test
    void constantsParametersAndSignsCarryOver() {
        Solution best = model.solve();
        assertEquals(43, best.objective());
        assertEquals(20, best.value(hours));
        assertEquals(1, best.dual(hours));
        assertEquals(0, best.boundDual(doors));
        assertEquals(3, best.boundDual(windows));
        LpSolution linear = best.linear().orElseThrow();
        assertEquals(43, linear.objective());
        assertEquals(2, linear.value("doors"));
        assertEquals(18, linear.activity("hours"));
    }

    @Test
    void constantsThatCancelLeaveNoConflict() {
        Model sums = new Model("sums");
        sums.variable("x").between(0, Double.POSITIVE_INFINITY);
        sums.subjectTo("parts", "x + 0.1 + 0.2 = 0.3");
        assertEquals(Status.OPTIMAL, sums.solve().status());
    }

    @Test
    void anotherMethodLeavesNoLinearSolution() {
        Solution best = model.solve(Options.builder().method(Method.BARRIER).build());
        assertEquals(43, best.objective(), 1e-6);
        assertFalse(best.linear().isPresent());
    }

    @Test
    void farkasWeightsArePositiveWhereABodyFallsShortEvenInAMaximisation() {
        Constraint demand = model.subjectTo("demand", "doors + windows >= 9");
        Solution none = model.solve();
        assertEquals(Status.INFEASIBLE, none.status());
        assertTrue(none.dual(demand) > 0 && none.dual(hours) < 0);
        assertEquals(0, 3 * none.dual(hours) + none.dual(demand) + none.boundDual(doors), 1e-12);
    }

    @Test
    void anUnboundedModelGivesItsRay() {
        doors.atLeast(Double.NEGATIVE_INFINITY);
        profit.set(-1);
        Solution solution = model.solve();
        assertEquals(Status.UNBOUNDED, solution.status());
        double[] ray = Problems.answer(solution).ray;
        assertTrue(ray[0] < 0);
        assertEquals(0, ray[1]);
    }

    @Test
    void limitsAndTheListenerCarryOver() {
        assertEquals(
                Status.ITERATION_LIMIT,
                model.solve(Options.builder().iterationLimit(0).build()).status());
        assertEquals(
                Status.TIME_LIMIT,
                model.solve(Options.builder().timeLimit(Duration.ZERO).build()).status());
        List<String> phases = new ArrayList<>();
        Solution watched = model.solve(
                Options.builder().listener(step -> phases.add(step.phase())).build());
        assertEquals(watched.iterations(), phases.size());
        assertEquals("simplex", phases.get(0));
        Model longer = Model.read(Path.of("src/test/resources/textbook/transport-redundant-row.mod"));
        assertEquals(
                Status.CANCELLED,
                longer.solve(Options.builder().listener(step -> false).build()).status());
    }

    @Test
    void anUndefinedCoefficientIsNamed() {
        model.subjectTo("odd", "log(profit - 4) * doors <= 1");
        Solution solution = model.solve();
        assertEquals(Status.EVALUATION_ERROR, solution.status());
        assertEquals("log(-1.0) is undefined in constraint 'odd'", solution.message());
    }

    @Test
    void aReSolveStartsFromTheLastBasis() {
        CompiledModel compiled = CompiledModel.of(model);
        assertTrue(compiled.resolve().iterations() > 0);
        profit.set(4);
        Solution again = compiled.resolve();
        assertEquals(45, again.objective());
        assertEquals(0, again.iterations());
    }

    @Test
    void whatAMethodCannotHandleIsRefusedByName() {
        doors.integer();
        assertRefused(Method.BARRIER, "variable 'doors' is an integer, which the method barrier cannot handle");
        model.subjectTo("area", "doors * windows <= 5");
        assertRefused(
                Method.LAGRANGE_NEWTON,
                "variable 'doors' is an integer, which the method lagrange-newton cannot handle");
    }

    @Test
    void theSimplexRefusesANonlinearModel() {
        model.subjectTo("area", "doors * windows <= 5");
        assertRefused(Method.SIMPLEX, "constraint 'area' is not linear, which the method simplex cannot handle");
    }

    private void assertRefused(Method method, String words) {
        Options options = Options.builder().method(method).build();
        String message = assertThrows(IllegalArgumentException.class, () -> model.solve(options))
                .getMessage();
        assertTrue(message.contains(words), message);
    }
}
