package org.karush.nlp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.karush.ad.Expr;
import org.karush.core.Status;

class DescentTest {
    private static final String VALLEY = "10 * (y - x^2)^2 + (1 - x)^2";

    private static Model model(String objective, double x, double y) {
        Model model = new Model("descent");
        model.variable("x").start(x);
        model.variable("y").start(y);
        model.minimize(objective);
        return model;
    }

    private static Options.Builder by(Method method) {
        return Options.builder().method(method);
    }

    @ParameterizedTest
    @EnumSource(names = {"NEWTON", "BFGS", "LBFGS", "GRADIENT", "COORDINATE"})
    void everyDirectionWorksWithEveryRule(Method method) {
        for (StepRule rule : List.of(
                StepRule.armijo(1e-4),
                StepRule.goldstein(0.25),
                StepRule.wolfe(1e-4, 0.9),
                StepRule.strongWolfe(1e-4, 0.1),
                StepRule.exact())) {
            Solution best =
                    model(VALLEY, -1.2, 1).solve(by(method).stepRule(rule).build());
            assertEquals(Status.OPTIMAL, best.status());
            assertArrayEquals(new double[] {1, 1}, best.values(), 1e-6);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"NEWTON", "BFGS", "LBFGS", "GRADIENT", "COORDINATE"})
    void copesWithUndefinedTrialsRoundingAndNoBottom(Method method) {
        Options options = by(method).build();
        Solution guarded = model("10 * x - log(x) + y - log(y)", 5, 30).solve(options);
        assertArrayEquals(new double[] {0.1, 1}, guarded.values(), 1e-6);

        Model high = model("0", -1.2, 1);
        high.maximize("1e9 - (" + VALLEY + ")");
        assertEquals(Status.OPTIMAL, high.solve(options).status());

        assertEquals(Status.UNBOUNDED, model("x + y^2", 1, 0).solve(options).status());
        assertEquals(
                Status.EVALUATION_ERROR,
                model("log(-1 - x^2) + y", 0, 0).solve(options).status());
        assertEquals(
                Status.ITERATION_LIMIT,
                model(VALLEY, -1.2, 1)
                        .solve(by(method).iterationLimit(2).build())
                        .status());
        assertEquals(
                Status.CANCELLED,
                model(VALLEY, -1.2, 1)
                        .solve(by(method).listener(step -> false).build())
                        .status());
    }

    @Test
    void aFixedStepIsShortenedOnlyWhereTheModelIsUndefined() {
        Options.Builder options =
                by(Method.GRADIENT).stepRule(StepRule.fixed(8)).iterationLimit(1);
        assertEquals(
                2, Worked.trace(model("x - log(x) + y^2", 2, 0), options).get(1).stepLength());
    }

    @Test
    void takesTheTextbooksDirections() {
        Map<String, Object> known = Worked.example("descent_directions");
        Model model = Worked.model(known.get("model"));
        Worked.startAt(model, Worked.vector(known.get("point")));
        assertArrayEquals(
                Worked.vector(known.get("steepest")),
                firstStep(model, Method.GRADIENT, StepRule.fixed(1)).values(),
                1e-14);
        assertArrayEquals(
                Worked.vector(known.get("newton")),
                firstStep(model, Method.NEWTON, StepRule.fixed(1)).values(),
                1e-14);
        assertEquals(
                (Double) known.get("exact_step_along_newton"),
                firstStep(model, Method.NEWTON, StepRule.exact()).stepLength(),
                1e-11);
    }

    @Test
    void gradientDescentZigzagsAtTheRateOfTheConditionNumber() {
        Map<String, Object> known = Worked.example("gradient_descent");
        Model model = Worked.model(known.get("model"));
        Worked.startAt(model, Worked.vector(known.get("start")));
        StepRule fixed = StepRule.fixed((Double) known.get("fixed_step"));
        assertIterates(
                known.get("fixed_step_iterates"),
                Worked.trace(model, by(Method.GRADIENT).stepRule(fixed)),
                1);
        List<Progress> exact = Worked.trace(model, by(Method.GRADIENT).stepRule(StepRule.exact()));
        assertIterates(known.get("exact_search_iterates"), exact, 1);

        // Kantorovich's bound holds from any start, and is attained from this one.
        double condition = (Double) known.get("condition_number");
        double bound = Math.pow((condition - 1) / (condition + 1), 2);
        Worked.startAt(model, 30, 7);
        List<Progress> other = Worked.trace(model, by(Method.GRADIENT).stepRule(StepRule.exact()));
        for (int k = 1; k < 20; k++) {
            assertEquals(bound, exact.get(k).objective() / exact.get(k - 1).objective(), 1e-9);
            assertTrue(other.get(k).objective() <= bound * other.get(k - 1).objective());
        }
    }

    @Test
    void coordinateDescentMakesTheTextbooksSweeps() {
        Map<String, Object> known = Worked.example("coordinate_descent");
        Model model = new Model("sweeps");
        model.variable("z1");
        model.variable("z2");
        model.minimize((String) known.get("function"));
        List<Progress> trace = Worked.trace(model, by(Method.COORDINATE));
        assertIterates(known.get("sweeps"), trace, 2);
        assertArrayEquals(
                Worked.vector(known.get("limit")), trace.get(trace.size() - 1).values(), 1e-8);
    }

    @Test
    void newtonConvergesQuadratically() {
        Model model = model("exp(x + y) - x - y + (x - y)^2 + x^4", 1, 0.5);
        double[] errors = Worked.errors(Worked.trace(model, by(Method.NEWTON).tolerance(1e-14)), 0, 0);
        assertTrue(errors.length >= 5 && errors[errors.length - 1] < 1e-6, Arrays.toString(errors));
        for (int k = 1; k < errors.length; k++) {
            assertTrue(errors[k] <= 2 * errors[k - 1] * errors[k - 1], Arrays.toString(errors));
        }
    }

    @Test
    void bfgsConvergesSuperlinearly() {
        double[] errors = Worked.errors(
                Worked.trace(model(VALLEY, -1.2, 1), by(Method.BFGS).tolerance(1e-13)), 1, 1);
        int last = errors.length - 1;
        double early = errors[last - 6] / errors[last - 9];
        double middle = errors[last - 3] / errors[last - 6];
        double late = errors[last] / errors[last - 3];
        assertTrue(middle < early / 3 && late < middle / 3 && late < 1e-4, Arrays.toString(errors));
    }

    @Test
    void newtonLeavesASaddleAndAMaximum() {
        Options newton = by(Method.NEWTON).build();
        assertEquals(-0.25, model("x^2 - y^2 + y^4", 1, 0).solve(newton).objective(), 1e-12);
        assertEquals(-2, model("cos(x) + cos(y)", 0, 0).solve(newton).objective(), 1e-12);
    }

    @ParameterizedTest
    @EnumSource(names = {"NEWTON", "LBFGS"})
    void solvesALargeSparseModel(Method method) {
        Model model = new Model("chain");
        Variable[] x = model.variables("x", 6000);
        model.minimize(Expr.sum(
                        x.length - 1,
                        i -> x[i].minus(x[i + 1].times(0.5)).minus(1).cosh())
                .plus(x[0].minus(2).squared())
                .plus(x[x.length - 1].minus(2).squared()));
        Solution best = model.solve(by(method).build());
        assertEquals(Status.OPTIMAL, best.status());
        assertEquals(2, best.value(x[3000]), 1e-6);
        assertTrue(refusal(model, Method.BFGS).endsWith("use lbfgs"));
    }

    @Test
    void followsASuppliedDirectionUnlessItLeadsUphill() {
        Model bowl = model("x^2 + 100 * y^2", 3, 4);
        Direction preconditioned = (point, gradient) -> new double[] {-gradient[0] / 2, -gradient[1] / 200};
        assertEquals(
                1,
                bowl.solve(Options.builder().direction(() -> preconditioned).build())
                        .iterations());
        Direction uphill = (point, gradient) -> gradient;
        assertEquals(
                Status.OPTIMAL,
                bowl.solve(Options.builder().direction(() -> uphill).build()).status());
        Options tooShort = Options.builder()
                .direction(() -> (point, gradient) -> new double[1])
                .build();
        assertThrows(IllegalArgumentException.class, () -> bowl.solve(tooShort));
    }

    @Test
    void refusesBoundsAndConstraintsAndNamesAnotherMethod() {
        Model model = model(VALLEY, 0, 0);
        model.getVariable("y").atMost(3);
        assertEquals(
                "the method bfgs cannot handle the bounds of 'y'; use barrier or lagrange-newton",
                refusal(model, Method.BFGS));
        model.subjectTo("ring", "x^2 + y^2 = 1");
        assertEquals(
                "the method newton cannot handle constraint 'ring'; use barrier or lagrange-newton",
                refusal(model, Method.NEWTON));
    }

    @Test
    void aFitGoesOnUntilItsCoefficientsSettle() {
        Model model = new Model("decay");
        Variable[] b = model.variables("b", 4);
        Worked.startAt(model, 1, 0.3, 5, 6);
        model.minimize(Expr.sum(
                        20,
                        i -> b[0].times(b[1].times(-0.05 * i).exp())
                                .plus(b[2].times(b[3].times(-0.05 * i).exp()))
                                .minus(0.1 * Math.exp(-0.05 * i) + 0.2 * Math.exp(-0.075 * i))
                                .squared())
                .div(2));
        assertEquals(
                "levenberg-marquardt",
                Worked.trace(model, Options.builder()).get(0).phase());
        assertArrayEquals(new double[] {0.1, 1, 0.2, 1.5}, model.solve().values(), 1e-7);
    }

    private static Progress firstStep(Model model, Method method, StepRule rule) {
        return Worked.trace(model, by(method).stepRule(rule).iterationLimit(1)).get(1);
    }

    private static String refusal(Model model, Method method) {
        Options options = by(method).build();
        return assertThrows(IllegalArgumentException.class, () -> model.solve(options))
                .getMessage();
    }

    private static void assertIterates(Object expected, List<Progress> trace, int stride) {
        List<?> points = (List<?>) expected;
        for (int k = 0; k < points.size(); k++) {
            assertArrayEquals(
                    Worked.vector(points.get(k)), trace.get(stride * (k + 1)).values(), 1e-9);
        }
    }
}
