package org.karush.verification.kink;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.verification.Models.numbers;
import static org.karush.verification.testing.KarushAssertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.ad.Expr;
import org.karush.ad.LookupTable;
import org.karush.core.Status;
import org.karush.nlp.CompiledModel;
import org.karush.nlp.Model;
import org.karush.nlp.Options;
import org.karush.nlp.Parameter;
import org.karush.nlp.Solution;
import org.karush.nlp.Variable;
import org.karush.verification.Claim;
import org.karush.verification.Models;
import org.karush.verification.Verifier;

/** Solving and verifying together. */
class ModelsWithKinksTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "depot-at-a-customer",
                "entropy-fixed-zero",
                "error-function",
                "huber-at-zero",
                "least-absolute-slope",
                "minimax-regression",
                "mixing-entropy-fixed-zero",
                "norm-to-a-point",
                "peak-shaving-max",
                "piecewise-term",
                "table-at-breakpoint",
                "max-of-two-powers",
                "pipe-bridge-zero-flow"
            })
    void aFieldCaseIsConfirmed(String name) {
        assertThat(Model.read(Path.of("../nlp/src/test/resources/field-cases", name + ".mod"))
                        .solve())
                .isGlobalOptimum();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # Terms and tables as a file writes them.
            minimize f: <<{k in 1..2} k; {k in 1..2} 2*k - 5, 7>> (x + 1, 4) + y^2; | 1 0 | -14
            minimize f: <<-3, -1; -2, -1, 4>> x + y^2; | -1 0 | -4
            minimize f: interpolate {i in {2, 0, 1}, j in 0..2} (i, j, abs(i - 1) + (j - 1)^2) at (x, y); | 1 1 | 0
            minimize f: sum {i in 0..1} i * log(i) + sum {i in 0..1} i * (log(i) - log(x + 1)) + x + y^2; | 0 0 | 0
            # In an equation, where nothing can be rewritten.
            minimize f: y - 4*x; s.t. c: y = interpolate {i in 0..4} (i, i^2) at (x); | 2 4 | -4
            minimize f: y + x/2; s.t. c: y = abs(x - 3); | 3 0 | 1.5
            # Before a jump, and on the far side of a concave kink at the start.
            minimize f: (if x <= 1 then 0 else 500) + (x - 2)^2 + y^2; | 1 0 | 1
            minimize f: min(0, x) + x^2 + y^2; | -0.5 0 | -0.25
            minimize f: x * abs(x) + y^2; s.t. c: -1 <= x <= 1; | -1 0 | -1
            # Under a monotone function, and beside a factor of known sign.
            maximize f: log(min(x + 1, 3 - x)) - y^2; | 1 0 | 0.6931471805599453
            minimize f: (1 + y^2) * (1 + abs(x - 2)) - x/2; | 2 0 | 0
            """)
    void findsAndConfirmsTheOptimum(String model, String point, double objective) {
        Solution solution = Models.parse("var x; var y; " + model).solve();
        assertEquals(Status.OPTIMAL, solution.status());
        assertArrayEquals(numbers(point), solution.values(), 1e-6);
        assertThat(solution).isOptimal().hasObjective(objective, 1e-6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"minimize f: max(exp(-x), exp(-2*x)) + y^2;", "maximize f: min(tanh(x), 2) - y^2;"})
    void anAsymptoteUnderAKinkIsNoOptimum(String model) {
        assertEquals(
                Status.STALLED, Models.parse("var x; var y; " + model).solve().status());
    }

    /** The start is so far above the data that the first solve overshoots to where the curve is 0. */
    @Test
    void aFitOfAbsoluteErrorsLeavesAPlateau() {
        Solution fit = Models.parse("var a := 1.1e-40; var b := 0.055; minimize f: sum {t in 2000..2029}"
                        + " abs(a * exp(b * t) - 1e-40 * exp(0.05 * t) - 30 * sin(7 * t));")
                .solve();
        assertTrue(fit.objective() < 30 * 30, fit::toString);
        assertThat(fit).isOptimal();
    }

    /** Each group's answer is its data shrunk by the penalty, or zero. */
    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e7})
    void aGroupLassoDropsWholeGroups(double unit) {
        double[] data = {3, 4, 0.3, -0.4, -6, 8, 0.6, 0.6};
        Model model = new Model("groups");
        Variable[] x = model.variables("x", data.length);
        model.minimize(Expr.sum(data.length, j -> x[j].minus(unit * data[j]).squared())
                .plus(Expr.sum(4, g -> Expr.hypot(x[2 * g], x[2 * g + 1])).times(2 * unit)));
        Solution solution = model.solve();
        double[] shrunk = {2.4, 3.2, 0, 0, -5.4, 7.2, 0, 0};
        for (int j = 0; j < x.length; j++) {
            assertEquals(shrunk[j], solution.value(x[j]) / unit, 1e-6);
        }
        assertThat(solution).isGlobalOptimum();
    }

    /** Every unit rests on a breakpoint and the total is fixed, so only a trade between two of them can gain. */
    @Test
    void aDegenerateVertexOfATariffIsLeftOrPriced() {
        Model model = new Model("units");
        Variable[] q = model.variables("q", 40);
        Variable[] cost = model.variables("cost", q.length);
        for (int k = 0; k < q.length; k++) {
            double[] costs = k % 2 == 0 ? new double[] {0, 1, 3, 9} : new double[] {0, 3, 10, 20};
            q[k].between(0, 3).start(1);
            model.subjectTo(cost[k].eq(
                    LookupTable.linear(new double[] {0, 1, 2, 3}, costs).at(q[k])));
        }
        model.subjectTo(Expr.sum(q).eq(q.length));
        model.minimize(Expr.sum(cost));
        assertThat(model.solve()).isGlobalOptimum().hasObjective(60, 1e-6);
    }

    @Test
    void aLargeHuberFitIsConvex() {
        Random random = new Random(1);
        Model model = new Model("huber");
        Variable level = model.variable("level");
        Variable trend = model.variable("trend");
        model.minimize(Expr.sum(8000, i -> {
            Expr residual = level.plus(trend.times(i / 8000.0)).minus(random.nextGaussian());
            Expr size = residual.abs();
            return Expr.ifThenElse(size.le(1), residual.squared(), size.times(2).minus(1));
        }));
        assertThat(model.solve()).isGlobalOptimum();
    }

    @Test
    void sensitivitiesKnowThatAKinkHolds() {
        Model model = Models.parse("var x; var y;");
        Parameter target = model.parameter("target", 0.3);
        model.minimize("(x - target)^2 + abs(x) + (y - target - 2)^2 + abs(y)");
        Solution solution = model.solve();
        assertEquals(0, solution.sensitivity(target).of("x"), 1e-9);
        assertEquals(1, solution.sensitivity(target).of("y"), 1e-9);
        assertEquals(0.5, solution.sensitivity(target).upperLimit(), 1e-6);
        assertEquals(2, solution.errors().length);
    }

    @Test
    void anIdleKinkLeavesTheSensitivitiesAlone() {
        Model model = Models.parse("var x; s.t. idle: abs(x) <= 5;");
        Parameter target = model.parameter("target", 1);
        model.minimize("(x - target)^2");
        assertEquals(1, model.solve().sensitivity(target).of("x"), 1e-9);
        assertEquals(5, model.solve().sensitivity(target).upperLimit(), 1e-6);
    }

    @Test
    void aParameterThatChangesSignChangesTheSideOfItsKink() {
        Model model = Models.parse("var x;");
        Parameter weight = model.parameter("weight", 4);
        model.minimize("(x - 1)^2 + weight * abs(x)");
        CompiledModel compiled = CompiledModel.of(model);
        for (double[] step : new double[][] {{4, 0}, {1, 0.5}, {-1, 1.5}, {3, 0}}) {
            weight.set(step[0]);
            assertEquals(step[1], compiled.resolve().value("x"), 1e-6);
        }
    }

    @Test
    void aListenerSeesTheModelsOwnVariablesAndCanStopTheSolve() {
        Model model = Models.parse("var x; minimize f: abs(x - 1) + exp(x / 9);");
        Solution stopped = model.solve(Options.builder()
                .listener(progress -> progress.values().length == 1 && progress.iteration() < 2)
                .build());
        assertEquals(Status.CANCELLED, stopped.status());
        assertEquals(2, stopped.iterations());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "interpolate {i in 1..5} (i, sin(i)) at (x + y)",
                "interpolate {i in 1..2} (i, sin(i)) at (x + y)",
                "spline {i in 1..5} (i, sin(i)) at (x * y)",
                "interpolate {i in 1..4, j in 1..3} (i, j^2, sin(i * j)) at (x, 2 * y)",
                "spline {i in 1..4, j in 1..3} (i, j^2, sin(i * j)) at (x - y, y)",
                "<<-1, 2; 3, -1, 4>> x + y"
            })
    void aWrittenFileHasTheSameFunction(String formula, @TempDir Path folder) throws IOException {
        Model model = Models.parse("var x; var y; minimize f: " + formula + ";");
        model.write(folder.resolve("table.nl"));
        Model read = Model.read(folder.resolve("table.nl"));
        Random random = new Random(1);
        for (int k = 0; k < 30; k++) {
            Claim claim = Claim.at(random.doubles(2, -2, 7).toArray());
            double expected = Verifier.verify(model, claim).objective().orElseThrow();
            assertEquals(expected, Verifier.verify(read, claim).objective().orElseThrow(), 1e-12);
        }
    }

    @Test
    void anOptimumInsideACellOfASplineIsProved() {
        Solution solution = Models.parse("var x := 2; minimize f: spline {i in 0..6} (i, cos(i)) at (x);")
                .solve();
        assertTrue(Verifier.verify(solution, Models.RIGOROUS).isProved());
    }
}
