package org.karush.nlp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.karush.ad.UserFunction;
import org.karush.core.Status;
import org.karush.nlp.access.Problems;

class LagrangeNewtonTest {
    private final Model model = new Model("plane");
    private final Variable x = model.variable("x");
    private final Variable y = model.variable("y");

    private static Options.Builder options() {
        return Options.builder().method(Method.LAGRANGE_NEWTON);
    }

    static List<?> runs() {
        return (List<?>) Worked.example("lagrange_newton").get("runs");
    }

    @ParameterizedTest
    @MethodSource("org.karush.nlp.CasebookTest#cases")
    void solvesTheCasebook(Casebook known) {
        known.check(Model.read(known.file()).solve(options().build()));
    }

    @ParameterizedTest
    @MethodSource("runs")
    void takesTheTextbooksFullStepsAndConvergesQuadratically(Map<String, Object> run) {
        Model circle = Worked.model(Worked.example("lagrange_newton").get("model"));
        if (run.get("converges_to").equals("max")) {
            circle.maximize("x1 + x2");
        }
        double[] start = Worked.vector(run.get("start"));
        Worked.startAt(circle, start);
        Problems.builder(circle).dualStart.set(0, start[2]);
        List<Progress> trace = Worked.trace(circle, options().tolerance(1e-14));
        List<?> iterates = (List<?>) run.get("iterates");
        for (int k = 0; k < iterates.size(); k++) {
            assertArrayEquals(
                    Arrays.copyOf(Worked.vector(iterates.get(k)), 2),
                    trace.get(k + 1).values(),
                    1e-13);
        }
        double[] limit = Worked.vector(iterates.get(iterates.size() - 1));
        assertEquals(limit[2], circle.solve(options().build()).duals()[0], 1e-10);
        double[] errors = Worked.errors(trace, limit);
        for (int k = 1; k < errors.length; k++) {
            assertTrue(errors[k] <= 2 * errors[k - 1] * errors[k - 1], Arrays.toString(errors));
        }
    }

    /** Powell's example, where every full step from the circle raises both the objective and the violation. */
    @Test
    void avoidsTheMaratosEffect() {
        model.minimize("20 * (x^2 + y^2 - 1) - x");
        model.subjectTo("circle", "x^2 + y^2 = 1");
        Worked.startAt(model, Math.cos(0.3), Math.sin(0.3));
        Problems.builder(model).dualStart.set(0, 19.5);
        List<Progress> trace = Worked.trace(model, options());
        assertTrue(trace.size() <= 5, trace.size() + " iterates");
        assertTrue(trace.stream().skip(1).allMatch(step -> step.stepLength() == 1));
        assertArrayEquals(new double[] {1, 0}, trace.get(trace.size() - 1).values(), 1e-8);
    }

    @Test
    void survivesAnInconsistentLinearisation() {
        x.between(-3, 3).start(0.1);
        model.subjectTo("far", "x^2 >= 4");
        model.minimize("(x - 1)^2 + y^2");
        assertArrayEquals(new double[] {2, 0}, solve().values(), 1e-8);
    }

    @Test
    void survivesDependentRows() {
        model.subjectTo("a", "x^2 + y^2 = 2");
        model.subjectTo("b", "3 * x^2 + 3 * y^2 = 6");
        model.subjectTo("c", "x^2 + y^2 <= 2");
        model.minimize("x + y");
        Worked.startAt(model, 1, -2);
        assertArrayEquals(new double[] {-1, -1}, solve().values(), 1e-8);
    }

    @Test
    void solvesASquareSystemWithNoObjective() {
        model.subjectTo("a", "atan(x - 1) = y - 2");
        model.subjectTo("b", "x + y^3 = 9");
        Worked.startAt(model, 40, -30);
        assertArrayEquals(new double[] {1, 2}, solve().values(), 1e-7);
    }

    @Test
    void theActiveSetIsExact() {
        x.atLeast(0.1).start(3.3);
        y.between(-7, 7);
        Constraint slack = model.subjectTo("slack", "x^2 + y^2 <= 9");
        model.minimize("exp(x) + (y - 1)^2 + x * y");
        Solution best = solve();
        assertEquals(0.1, best.value(x));
        assertEquals(0, best.dual(slack));
        assertEquals(0.95, best.value(y), 1e-12);
    }

    @Test
    void neverEvaluatesOutsideTheBounds() {
        UserFunction guarded = UserFunction.of("guarded", a -> {
                    assertTrue(a[0] >= 0.3 && a[0] <= 2, "evaluated at " + a[0]);
                    return a[0] * a[0];
                })
                .withGradient(a -> new double[] {2 * a[0]})
                .withHessian(a -> new double[][] {{2}});
        x.between(0.3, 2).start(9);
        model.subjectTo("curve", guarded.apply(x).eq(y));
        model.minimize("y + x");
        assertEquals(0.39, solve().objective(), 1e-9);
    }

    @Test
    void weighsTheRowsInConflict() {
        Constraint disc = model.subjectTo("disc", "x^2 + y^2 <= 1");
        Constraint line = model.subjectTo("line", "x + y >= 3");
        model.maximize("x");
        Solution none = model.solve(options().build());
        assertEquals(Status.LOCALLY_INFEASIBLE, none.status());
        assertTrue(none.dual(disc) < 0 && none.dual(line) > 0);
        assertEquals(0, 2 * none.value(x) * none.dual(disc) + none.dual(line), 1e-6);
        assertEquals(0, 2 * none.value(y) * none.dual(disc) + none.dual(line), 1e-6);
    }

    @Test
    void leavesAMaximumOnABoundThatCostsNothing() {
        x.between(2, 6);
        y.between(4, 8);
        model.minimize("8 * x - x^2 + 14 * y - x * y - y^2");
        assertEquals(12, solve().objective(), 1e-9);
    }

    @Test
    void findsARayAlongRepeatedRowsButNoneWhereACurveEndsIt() {
        x.atLeast(-4);
        y.atLeast(-1);
        model.subjectTo("a", "y - x <= 3");
        model.subjectTo("b", "y - x >= 3");
        model.subjectTo("c", "3 * x - 3 * y = -9");
        model.minimize("3 * y - 7 * x");
        Solution endless = model.solve(options().iterationLimit(50).build());
        assertEquals(Status.UNBOUNDED, endless.status());
        assertArrayEquals(new double[] {1, 1}, Problems.answer(endless).ray, 1e-12);
        model.minimize("3 * y - 7 * x + max(0, x - 1e5)^2");
        assertEquals(1e5 + 2, solve().value(x), 1e-4);
    }

    @Test
    void keepsToItsLimits() {
        model.minimize("100 * (y - x^2)^2 + (1 - x)^2");
        Solution early = model.solve(options().iterationLimit(3).build());
        assertEquals(Status.ITERATION_LIMIT, early.status());
        assertEquals(3, early.iterations());
        assertEquals(
                Status.TIME_LIMIT,
                model.solve(options().timeLimit(Duration.ZERO).build()).status());
        assertEquals(
                Status.CANCELLED,
                model.solve(options().listener(step -> step.iteration() < 2).build())
                        .status());
    }

    private Solution solve() {
        Solution solution = model.solve(options().build());
        assertEquals(Status.OPTIMAL, solution.status());
        return solution;
    }
}
