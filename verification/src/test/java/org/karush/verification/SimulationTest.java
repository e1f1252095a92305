package org.karush.verification;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.karush.ad.Expr;
import org.karush.ad.UserVectorFunction;
import org.karush.core.Status;
import org.karush.nlp.CompiledModel;
import org.karush.nlp.Method;
import org.karush.nlp.Model;
import org.karush.nlp.Options;
import org.karush.nlp.Solution;
import org.karush.nlp.Variable;

/** Models around code with many outputs. Each is compared with its twin, in which the code is written as formulas. */
class SimulationTest {
    enum Goal {
        /** The outputs can meet their targets. */
        MATCH,
        /** They cannot, since the inputs have a cost and some rest on bounds. */
        TRACK,
        /** The outputs are the constraints. */
        LIMIT;

        /** A sum of squares that is 0 can be no lower. */
        Verdict verdict() {
            return this == MATCH ? Verdict.GLOBAL_OPTIMUM : Verdict.STRICT_LOCAL_OPTIMUM;
        }
    }

    /** A row of heaters, each of which warms the zones near it, with losses that grow faster than the heat. */
    private static final class Oven {
        final int size;
        final double unit;
        final double[][] gains;
        final Set<List<Double>> points = new HashSet<>();
        DoubleUnaryOperator rounding = value -> value;
        int runs;

        Oven(int size, double unit) {
            this.size = size;
            this.unit = unit;
            SplittableRandom random = new SplittableRandom(size);
            gains = new double[size][size];
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    gains[i][j] = random.nextDouble(0.8, 1.2) * Math.pow(0.4, Math.abs(i - j));
                }
            }
        }

        double[] run(double[] power) {
            runs++;
            points.add(Arrays.stream(power).boxed().toList());
            double[] temperatures = new double[size];
            for (int i = 0; i < size; i++) {
                assertTrue(power[i] >= 0 && power[i] <= 5 * unit, "a run beyond the bounds");
                double heat = 0;
                for (int j = 0; j < size; j++) {
                    heat += gains[i][j] * power[j] / unit;
                }
                temperatures[i] = rounding.applyAsDouble(300 + 200 * Math.log1p(heat) - 5 * Math.sin(power[i] / unit));
            }
            return temperatures;
        }

        Model model(Goal goal, boolean formulas) {
            Model model = new Model("oven");
            Variable[] power = model.variables("power", size);
            Arrays.stream(power).forEach(p -> p.between(0, 5 * unit).start(unit));
            Expr[] out = UserVectorFunction.of("oven", size, this::run).apply(power);
            for (int i = 0; i < size && formulas; i++) {
                out[i] = Expr.dot(gains[i], power)
                        .div(unit)
                        .log1p()
                        .times(200)
                        .plus(300)
                        .minus(power[i].div(unit).sin().times(5));
            }
            Expr cost = Expr.sum(size, j -> power[j].div(unit).squared());
            Expr miss = Expr.sum(
                    size,
                    i -> out[i].minus(goal == Goal.MATCH ? 560 + 10 * Math.sin(i) : 520 + 90 * Math.sin(i))
                            .squared());
            model.minimize(goal == Goal.MATCH ? miss : goal == Goal.TRACK ? miss.plus(cost.times(100)) : cost);
            for (int i = 0; i < size && goal == Goal.LIMIT; i++) {
                model.subjectTo(out[i].ge(550 + 50 * Math.sin(i)));
            }
            return model;
        }
    }

    @ParameterizedTest
    @CsvSource({"MATCH, 1", "TRACK, 1", "LIMIT, 1", "MATCH, 1e6", "TRACK, 1e-7", "LIMIT, 1e6"})
    void solvesTwentyByTwentyInFewRuns(Goal goal, double unit) {
        Oven oven = new Oven(20, unit);
        Solution found = oven.model(goal, false).solve();
        assertEquals(Status.OPTIMAL, found.status());
        assertTrue(oven.runs <= 500, oven.runs + " runs");
        assertEquals(oven.points.size(), oven.runs, "a point was run twice");
        assertArrayEquals(oven.model(goal, true).solve().values(), found.values(), 1e-5 * unit);
        assertEquals(goal.verdict(), Verifier.verify(found).verdict());
    }

    @ParameterizedTest
    @EnumSource(Goal.class)
    void verifiesFiftyByFiftyInFewRuns(Goal goal) {
        Oven oven = new Oven(50, 1);
        Solution found = oven.model(goal, false).solve();
        oven.runs = 0;
        Certificate certificate = Verifier.verify(found);
        assertEquals(goal.verdict(), certificate.verdict(), certificate::toString);
        assertTrue(oven.runs <= 10_000, oven.runs + " runs");
    }

    @ParameterizedTest
    @EnumSource(Goal.class)
    void isNotMisledByASimulationInSinglePrecision(Goal goal) {
        Oven oven = new Oven(4, 1);
        oven.rounding = value -> (float) value;
        Solution found = oven.model(goal, false).solve();
        assertArrayEquals(oven.model(goal, true).solve().values(), found.values(), 2e-3);
    }

    @ParameterizedTest
    @EnumSource(names = {"BARRIER", "LAGRANGE_NEWTON"})
    void givesTheSameAnswerEachTime(Method method) {
        Options options = Options.builder().method(method).build();
        CompiledModel compiled = CompiledModel.of(new Oven(6, 1).model(Goal.LIMIT, false), options);
        Solution first = compiled.solve();
        assertEquals(Status.OPTIMAL, first.status());
        assertArrayEquals(first.values(), compiled.solve().values());
    }

    /** Rosenbrock's chain as residuals, with its sparsity, and so many orders of its derivatives. */
    @ParameterizedTest
    @CsvSource({"0, 400", "1, 400", "2, 400"})
    void solvesASparseProblemWrittenAsCallbacks(int order, int n) {
        int[] runs = {0};
        UserVectorFunction links = UserVectorFunction.of("links", n - 1, x -> {
            runs[0]++;
            return IntStream.range(0, n - 1)
                    .mapToDouble(i -> x[i] * x[i] + x[i] * x[i + 1] + Math.exp(x[i + 1]))
                    .toArray();
        });
        int[] rows = IntStream.range(0, 2 * n - 2).map(e -> e / 2).toArray();
        int[] columns = IntStream.range(0, 2 * n - 2).map(e -> e / 2 + e % 2).toArray();
        links = order == 0
                ? links.withSparsity(rows, columns)
                : links.withJacobian(
                        rows,
                        columns,
                        x -> IntStream.range(0, 2 * n - 2)
                                .mapToDouble(e ->
                                        e % 2 == 0 ? 2 * x[e / 2] + x[e / 2 + 1] : x[e / 2] + Math.exp(x[e / 2 + 1]))
                                .toArray());
        if (order == 2) {
            links = links.withHessian(
                    IntStream.range(0, 3 * n - 3).map(e -> e / 3 + e % 3 / 2).toArray(),
                    IntStream.range(0, 3 * n - 3)
                            .map(e -> e / 3 + (e % 3 + 1) / 2)
                            .toArray(),
                    (x, w) -> IntStream.range(0, 3 * n - 3)
                            .mapToDouble(e -> w[e / 3] * (e % 3 == 0 ? 2 : e % 3 == 1 ? 1 : Math.exp(x[e / 3 + 1])))
                            .toArray());
        }
        Solution found = chain(n, links).solve();
        assertEquals(Status.OPTIMAL, found.status());
        assertTrue(runs[0] < n, runs[0] + " runs");
        assertArrayEquals(chain(n, null).solve().values(), found.values(), 1e-6);

        Certificate certificate = Verifier.verify(found);
        assertEquals(Verdict.STRICT_LOCAL_OPTIMUM, certificate.verdict(), certificate::toString);
        assertTrue(certificate.check("supplied-derivatives").orElseThrow().holds(), certificate::toString);
        assertEquals(order < 2, certificate.check("exact-derivatives").isPresent());
    }

    private static Model chain(int n, UserVectorFunction links) {
        Model model = new Model("chain");
        Variable[] x = model.variables("x", n);
        Expr[] out = links == null ? null : links.apply(x);
        for (int i = 0; i < n - 1; i++) {
            model.subjectTo((out != null
                            ? out[i]
                            : x[i].squared().plus(x[i].times(x[i + 1])).plus(x[i + 1].exp()))
                    .le(3));
        }
        model.minimize(Expr.sum(n, j -> x[j].minus(1 + 0.5 * Math.sin(j)).squared()));
        return model;
    }

    /** One output is the objective, and nothing else tells the solver of its curvature. */
    @ParameterizedTest
    @CsvSource({"1, 0", "1, 1000", "1e-8, 1", "1e8, 1"})
    void minimisesAnOutput(double unit, double level) {
        int[] runs = {0};
        Model model = new Model("valley");
        Variable[] x = model.variables("x", 2);
        x[0].start(-1.2 * unit);
        x[1].start(unit);
        model.minimize(UserVectorFunction.of("valley", 1, a -> {
                    runs[0]++;
                    double u = a[0] / unit;
                    return new double[] {level + 100 * Math.pow(a[1] / unit - u * u, 2) + (1 - u) * (1 - u)};
                })
                .apply(x)[0]);
        Solution found = model.solve();
        assertEquals(Status.OPTIMAL, found.status());
        assertArrayEquals(new double[] {unit, unit}, found.values(), 1e-5 * unit);
        assertTrue(Verifier.verify(found).isOptimal());
    }

    @Test
    void namesTheOutputThatIsUndefined() {
        Model model = new Model("broken");
        Variable x = model.variable("x").fix(2);
        Expr[] out = UserVectorFunction.of("plant", 2, a -> new double[] {a[0], Double.NaN})
                .apply(x);
        model.subjectTo("flow", out[1].le(1));
        assertEquals("plant(x)[1]", out[1].toString());
        assertEquals(
                "output 1 of plant(2.0) is undefined in constraint 'flow'",
                model.solve().message());
    }
}
