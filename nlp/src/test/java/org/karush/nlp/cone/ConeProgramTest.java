package org.karush.nlp.cone;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.ad.Expr;
import org.karush.core.Status;
import org.karush.nlp.Method;
import org.karush.nlp.Options;
import org.karush.nlp.Progress;

class ConeProgramTest {
    private final ConeProgram program = new ConeProgram("test");
    private final Expr x = program.variable("x");
    private final Expr y = program.variable("y");

    /** The best meeting place for a triangle with an angle over 120° is that corner, where its distance has a kink. */
    @Test
    void theTipOfAConeIsFoundAccurately() {
        double[][] corners = {{1, 2}, {6, 3}, {-4, 3}};
        Expr[] distances = program.variables("distance", 3);
        for (int k = 0; k < 3; k++) {
            program.secondOrder("to " + k, distances[k], x.minus(corners[k][0]), y.minus(corners[k][1]));
        }
        program.minimize(Expr.sum(distances));
        ConeSolution best = program.solve();
        assertEquals(1, best.value(x), 1e-8);
        assertEquals(2, best.value("y"), 1e-7);
        assertEquals(2 * Math.sqrt(26), best.value(Expr.sum(distances)), 1e-7);
    }

    @Test
    void dualsAreRatesOfChangeInEitherSense() {
        program.subjectTo("cap", x.le(3));
        program.subjectTo("floor", y.ge(1));
        program.maximize(x.times(2).minus(y.times(5)).plus(7));
        ConeSolution most = program.solve();
        program.minimize(y.times(5).minus(x.times(2)));
        ConeSolution least = program.solve();
        assertEquals(8, most.objective(), 1e-7);
        assertArrayEquals(new double[] {2, -5}, most.duals(), 1e-7);
        assertArrayEquals(new double[] {-2, 5}, least.duals(), 1e-7);
    }

    /** The relaxation of the largest cut of an odd cycle is n(1 + cos(π/n))/2. Here it has 1,891 variables. */
    @Test
    void aLargeMatrixOfVariablesIsSolvedThroughItsFewConstraints() {
        int n = 61;
        Expr[][] gram = program.symmetric("gram", n);
        program.semidefinite("psd", gram);
        for (int i = 0; i < n; i++) {
            program.subjectTo("unit " + i, gram[i][i].eq(1));
        }
        program.maximize(Expr.sum(
                n, i -> Expr.constant(1).minus(gram[i][(i + 1) % n]).div(2)));
        assertEquals(n * (1 + Math.cos(Math.PI / n)) / 2, program.solve().objective(), 1e-6);
    }

    @Test
    void aLongConeStaysSparse() {
        int n = 10_000;
        Expr[] v = program.variables("v", n);
        program.secondOrder("ball", Expr.constant(1), v);
        program.maximize(Expr.sum(v));
        assertEquals(100, program.solve().objective(), 1e-5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e9})
    void theSizeOfTheDataDoesNotMatter(double size) {
        program.secondOrder("disc", Expr.constant(size), x.minus(3 * size), y);
        program.subjectTo("far", y.le(1e20));
        program.minimize(x.times(size));
        ConeSolution best = program.solve();
        assertEquals(Status.OPTIMAL, best.status());
        assertEquals(2, best.value(x) / size, 1e-6);
    }

    @Test
    void aDistantSolutionIsNotTakenForNone() {
        program.subjectTo("reach", x.times(1e-9).plus(y).ge(1));
        program.subjectTo("cap", y.le(0));
        program.nonnegative("sign", x);
        program.minimize(x);
        ConeSolution best = program.solve();
        assertEquals(Status.OPTIMAL, best.status());
        assertEquals(1e9, best.objective(), 1e3);
    }

    @Test
    void equationsMayRepeatButNotContradict() {
        program.subjectTo("once", x.plus(y).eq(0.1 + 0.2));
        program.subjectTo("twice", x.plus(y).eq(0.3));
        program.minimize(x.plus(y));
        assertEquals(Status.OPTIMAL, program.solve().status());
        program.subjectTo("other", x.plus(y).eq(1));
        assertEquals(Status.INFEASIBLE, program.solve().status());
    }

    @Test
    void aRayWithoutAFeasiblePointIsInfeasibility() {
        program.minimize(x);
        ConeSolution free = program.solve();
        assertEquals(Status.UNBOUNDED, free.status());
        assertArrayEquals(new double[] {-1, 0}, free.ray(), 1e-9);
        program.secondOrder("none", Expr.constant(-1), y);
        ConeSolution empty = program.solve();
        assertEquals(Status.INFEASIBLE, empty.status());
        assertThrows(IllegalStateException.class, empty::ray);
    }

    /** Under a parabola the objective falls for ever, but along no ray. */
    @Test
    void aProgramWithNeitherOptimumNorCertificateIsNotCalledOptimal() {
        program.rotated("parabola", y, Expr.constant(0.5), x);
        program.minimize(x);
        Status status = program.solve().status();
        assertTrue(status == Status.STALLED || status == Status.UNBOUNDED, status::toString);
    }

    @Test
    void emptyProgramsAndConesAreSolved() {
        assertEquals(Status.OPTIMAL, new ConeProgram("nothing").solve().status());
        program.nonnegative("none");
        program.semidefinite("no matrix", new Expr[0][]);
        program.secondOrder("bare", x);
        program.semidefinite("single", new Expr[][] {{y.minus(1)}});
        program.minimize(x.plus(y));
        assertEquals(1, program.solve().objective(), 1e-7);
    }

    @Test
    void limitsAndListenersStopASolve() {
        program.secondOrder("disc", Expr.constant(1), x, y);
        program.minimize(x);
        ConeSolution cut = program.solve(Options.builder().iterationLimit(1).build());
        assertEquals(Status.ITERATION_LIMIT, cut.status());
        assertEquals(1, cut.iterations());
        assertEquals(
                Status.TIME_LIMIT,
                program.solve(Options.builder().timeLimit(Duration.ZERO).build())
                        .status());
        List<Progress> seen = new ArrayList<>();
        Options twoSteps = Options.builder()
                .listener(step -> seen.add(step) && step.iteration() < 2)
                .build();
        assertEquals(Status.CANCELLED, program.solve(twoSteps).status());
        assertEquals(List.of(0, 1, 2), seen.stream().map(Progress::iteration).toList());
    }

    @Test
    void aDeepSharedExpressionIsMultipliedOutOnce() {
        Expr deep = x;
        for (int k = 0; k < 50_000; k++) {
            deep = deep.plus(deep).div(2);
        }
        program.subjectTo("deep", deep.ge(4));
        program.minimize(x);
        assertEquals(4, program.solve().objective(), 1e-7);
    }

    @Test
    void mistakesAreNamedAndLeaveTheProgramAsItWas() {
        assertRefused("'area' is not linear", () -> program.nonnegative("area", x, x.times(y)));
        assertRefused("the objective is not linear", () -> program.minimize(x.squared()));
        assertRefused(
                "infinite or undefined", () -> program.subjectTo("c", x.div(0).le(1)));
        assertRefused("strict", () -> program.subjectTo("c", x.lt(1)));
        assertRefused("already a variable named 'x'", () -> program.variable("x"));
        assertRefused("[1,0] and [0,1] differ", () -> program.semidefinite("m", new Expr[][] {{x, x}, {y, x}}));
        assertRefused("neither square nor", () -> program.semidefinite("m", new Expr[][] {{x, y}, {y}}));
        assertRefused("another model", () -> program.nonnegative("c", new ConeProgram("other").variable("z")));
        assertRefused(
                "only by",
                () -> program.solve(Options.builder().method(Method.SIMPLEX).build()));

        program.nonnegative("area", x, y);
        ConeSolution solution = program.solve();
        assertEquals(2, solution.duals().length);
        assertTrue(Arrays.stream(solution.values()).allMatch(value -> value >= 0));
        assertRefused("has 2 duals", () -> solution.dual("area"));
        assertRefused("not a matrix", () -> solution.dualMatrix("area"));
        assertRefused("no constraint named 'm'", () -> solution.duals("m"));
        assertRefused("after the solve", () -> solution.value(program.variable("late")));
    }

    static void assertRefused(String phrase, Executable action) {
        String message = assertThrows(IllegalArgumentException.class, action).getMessage();
        assertTrue(message.contains(phrase), message);
    }
}
