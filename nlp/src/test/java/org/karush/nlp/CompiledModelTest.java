package org.karush.nlp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.karush.ad.Expr;
import org.karush.core.Status;

class CompiledModelTest {
    private final Model model = new Model("disc");
    private final Variable x = model.variable("x").atLeast(-0.5);
    private final Variable y = model.variable("y");
    private final Parameter target = model.parameter("target", 2);
    private final Parameter size = model.parameter("size", 1);

    CompiledModelTest() {
        model.subjectTo("disc", "x^2 + y^2 <= size");
        model.minimize("(x - target)^2 + cosh(y - 0.5)");
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "BARRIER", "LAGRANGE_NEWTON"})
    void warmEqualsColdAsTheActiveSetChanges(Method method) {
        CompiledModel compiled =
                CompiledModel.of(model, Options.builder().method(method).build());
        for (int k = 0; k <= 20; k++) {
            target.set(2 - 0.21 * k);
            y.atMost(k % 7 < 4 ? 0.1 : Double.POSITIVE_INFINITY);
            Solution warm = compiled.resolve();
            Solution cold = model.solve();
            assertEquals(Status.OPTIMAL, warm.status());
            assertArrayEquals(cold.values(), warm.values(), 1e-6);
            assertArrayEquals(cold.duals(), warm.duals(), 1e-6);
        }
    }

    @Test
    void aSmallChangeTakesAFewNewtonSteps() {
        CompiledModel compiled = CompiledModel.of(model);
        compiled.resolve();
        target.set(2.01);
        assertTrue(compiled.resolve().iterations() <= 2);
        assertEquals(0, compiled.resolve().iterations());
    }

    @Test
    void theLastSolvesFactorsDoNotHideThatAMinimumHasBecomeASaddle() {
        Model well = new Model("well");
        well.variable("u").start(1);
        well.variable("v");
        Parameter centre = well.parameter("centre", 1);
        Parameter bend = well.parameter("bend", 2);
        well.minimize("(u - centre)^2 + bend * v^2 + v^4");
        CompiledModel compiled = CompiledModel.of(well);
        for (int k = 1; k <= 3; k++) {
            centre.set(1 + 0.1 * k);
            assertEquals(0, compiled.resolve().objective(), 1e-12);
        }
        centre.set(1.4);
        bend.set(-2);
        assertEquals(-1, compiled.resolve().objective(), 1e-9);
    }

    @Test
    void aSolveFromTheStartDoesNotDependOnEarlierOnes() {
        CompiledModel compiled = CompiledModel.of(model);
        for (double value : new double[] {3, -2, 0.1, 3}) {
            target.set(value + 1);
            compiled.resolve();
            target.set(value);
            Solution again = compiled.solve();
            assertArrayEquals(model.solve().values(), again.values());
            assertEquals(model.solve().iterations(), again.iterations());
        }
    }

    @Test
    void recoversAfterACaseWithNoSolution() {
        CompiledModel compiled = CompiledModel.of(model);
        Solution first = compiled.resolve();
        size.set(-1);
        assertEquals(Status.LOCALLY_INFEASIBLE, compiled.resolve().status());
        size.set(1);
        assertArrayEquals(first.values(), compiled.resolve().values(), 1e-7);
    }

    @Test
    void goesBackToTheStartWhereTheLastOptimumIsUndefined() {
        model.minimize("y - log(y - target) + x^2");
        size.set(1e8);
        y.start(5000);
        CompiledModel compiled = CompiledModel.of(model);
        assertEquals(3, compiled.resolve().value(y), 1e-6);
        target.set(4000);
        assertEquals(4001, compiled.resolve().value(y), 1e-5);
    }

    @Test
    void noticesAChangeOfForm() {
        CompiledModel compiled = CompiledModel.of(model);
        compiled.resolve();
        model.subjectTo("cut", "x <= 0.25");
        assertEquals(0.25, compiled.resolve().value(x), 1e-7);
        model.minimize(x.plus(model.parameter("late", 0.3)).squared().plus(y.squared()));
        assertEquals(-0.3, compiled.resolve().value(x), 1e-7);
    }

    @Test
    void aFitFollowsItsData() {
        Model fit = new Model("fit");
        Variable rate = fit.variable("rate");
        Parameter truth = fit.parameter("truth", 0.5);
        fit.minimize(
                Expr.sum(4, t -> rate.times(t).exp().minus(truth.times(t).exp()).squared()));
        CompiledModel compiled = CompiledModel.of(fit);
        assertEquals(0.5, compiled.resolve().value(rate), 1e-10);
        truth.set(-0.7);
        assertEquals(-0.7, compiled.resolve().value(rate), 1e-10);
    }

    @Test
    void givesTheTextbooksAnswerForAChangedParameter() {
        Casebook known = Casebook.cases("textbook", "nlp").stream()
                .filter(candidate -> candidate.toString().equals("parametric-allocation.mod"))
                .findAny()
                .orElseThrow();
        Map<String, Object> variant =
                Casebook.object(((List<?>) known.expected().get("variants")).get(0));
        Model allocation = Model.read(known.file());
        CompiledModel compiled = CompiledModel.of(allocation);
        known.check(compiled.resolve());
        Casebook.object(variant.get("param"))
                .forEach((name, value) -> allocation.getParameter(name).set((Double) value));
        new Casebook(known.file(), variant).check(compiled.resolve());
    }
}
