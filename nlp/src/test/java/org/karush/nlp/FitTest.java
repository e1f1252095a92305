package org.karush.nlp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.ad.Expr;
import org.karush.ad.UserVectorFunction;
import org.karush.ad.graph.Interpreter;
import org.karush.core.Status;
import org.karush.nlp.access.Problems;

class FitTest {
    private final Model model = new Model("fit");

    static List<Casebook> cases() {
        return Casebook.cases("fits", "nlp");
    }

    private static void assertRelative(double[] expected, Solution fit, double share) {
        assertEquals(Status.OPTIMAL, fit.status(), fit::toString);
        for (int j = 0; j < expected.length; j++) {
            assertEquals(expected[j], fit.values()[j], share * Math.abs(expected[j]), "variable " + j);
        }
    }

    private String firstPhase() {
        return Worked.trace(model, Options.builder()).get(0).phase();
    }

    /** A decay of 5 at the rate 0.4, with noise of 0.05, and a large error in every tenth point. */
    private Fit spoiltDecay(int count) {
        Variable a = model.variable("a").atLeast(0).start(3);
        Variable k = model.variable("k").atLeast(0).start(1.5);
        Random random = new Random(1);
        return Fit.of(count, i -> {
            double t = 10.0 * i / count;
            double y = 5 * Math.exp(-0.4 * t) + 0.05 * random.nextGaussian() + (i % 10 == 3 ? 4 : 0);
            return a.times(k.times(-t).exp()).minus(y);
        });
    }

    /** No case is excused here, not even those for which an honest failure would do. */
    @ParameterizedTest
    @MethodSource("cases")
    void fieldCasesReachThePlantedValues(Casebook known) {
        Solution fit = Model.read(known.file()).solve();
        assertEquals(Status.OPTIMAL, fit.status());
        Casebook.object(known.expected().get("x"))
                .forEach((name, value) -> assertEquals(1, fit.value(name) / (Double) value, 1e-6, name));
    }

    @ParameterizedTest
    @CsvSource({"1e-9, 1e-6", "1e-3, 1", "1, 1e3", "1e6, 1e-2", "1e12, 1e8"})
    void aStartOfAllOnesServesInAnyUnits(double size, double time) {
        Variable a = model.variable("a").start(1);
        Variable b = model.variable("b").start(1);
        Variable c = model.variable("c").start(1);
        model.minimize(Fit.of(
                        12,
                        i -> a.times(b.times(time * (i + 2)).exp())
                                .plus(c)
                                .minus(size * (7 * Math.exp(-0.3 * (i + 2)) + 2)))
                .objective());
        assertRelative(new double[] {7 * size, -0.3 / time, 2 * size}, model.solve(), 1e-7);
    }

    @ParameterizedTest
    @EnumSource(names = {"BARRIER", "LAGRANGE_NEWTON", "NEWTON", "BFGS"})
    void noMethodCallsAPlateauOptimal(Method method) {
        for (String name : List.of("hang-decay-minutes.mod", "hang-depreciation.mod", "decay-fit-from-ones.mod")) {
            Solution fit = Model.read(Path.of("src/test/resources/fits", name))
                    .solve(Options.builder().method(method).iterationLimit(2000).build());
            assertTrue(fit.status() != Status.OPTIMAL || fit.objective() < 1e-9, fit::toString);
        }
    }

    @Test
    void aRateThatGrowsWithoutLimitIsNoOptimum() {
        model.variable("a").start(2);
        model.variable("k").start(0.5);
        model.variable("c").start(0.1);
        // Only the first point stands out, and the second lies low, so each rise in k fits better.
        model.minimize("(a + c - 9)^2 + sum {t in 1..8} (a * exp(-k * t) + c - 1 - 0.1 * (-1)^t)^2");
        model.getVariable("k").atLeast(0);
        Solution fit = model.solve();
        assertEquals(Status.STALLED, fit.status());
        assertTrue(fit.message().contains("plateau"), fit::toString);
        assertEquals(0.08, fit.objective(), 1e-6);
    }

    @Test
    void termsThatMergeWithoutLimitAreNoOptimum() {
        model.variable("a").start(2);
        model.variable("k").atLeast(0).start(0.5);
        model.variable("c").start(3);
        // The data bend the wrong way, so the best such curve is a straight line: k tends to 0, and a to infinity.
        model.minimize("sum {t in 1..8} (a * exp(-k * t) + c - 9 + t + 0.02 * t^2)^2");
        model.getVariable("a").atLeast(0);
        assertEquals(Status.STALLED, model.solve().status());
    }

    @ParameterizedTest
    @ValueSource(strings = {"a * b * t", "a * exp(b + 0.1 * t)", "(a + exp(b)) * t", "a * t - b^2 * t^2"})
    void aRedundantVariableOrASingularMinimumIsNoPlateau(String curve) {
        model.variable("a").start(2);
        model.variable("b").start(0.5);
        model.minimize("sum {t in 1..8} (" + curve + " - 3 * t - 0.05 * t^2)^2");
        assertEquals(Status.OPTIMAL, model.solve().status());
    }

    @Test
    void aVariableEndsExactlyOnItsBoundAndHasItsPrice() {
        Fit fit = spoiltDecay(50);
        Variable k = model.getVariable("k").atLeast(0.7);
        model.minimize(fit.objective());
        Solution bounded = model.solve();
        assertEquals("levenberg-marquardt", firstPhase());
        assertEquals(0.7, bounded.value(k), 0);
        k.atLeast(0.7001);
        assertEquals(1, (model.solve().objective() - bounded.objective()) / 1e-4 / bounded.boundDual(k), 1e-3);
    }

    @ParameterizedTest
    @CsvSource({"huber, 200", "soft, 200", "cauchy, 200", "huber, 20000"})
    void aRobustLossShrugsOffOutliers(String loss, int count) {
        Fit plain = spoiltDecay(count);
        UnaryOperator<Fit> robust = fit -> switch (loss) {
            case "huber" -> fit.withHuberLoss(0.07);
            case "soft" -> fit.withSoftL1Loss(0.07);
            default -> fit.withCauchyLoss(0.07);
        };
        model.minimize(plain.objective());
        assertNotEquals(0.4, model.solve().value("k"), 0.05);
        Expr objective = robust.apply(plain).objective();
        model.minimize(objective);
        Solution fit = model.solve();
        assertEquals("levenberg-marquardt", firstPhase());
        assertRelative(new double[] {5, 0.4}, fit, 0.02);
        assertEquals(fit.value(objective), fit.objective(), 1e-10 * fit.objective());
        // A constraint keeps the general derivatives and the barrier method in use.
        model.subjectTo("a + k <= 100");
        assertRelative(model.solve().values(), fit, 1e-6);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "if abs(R) <= c then R^2 / 2 else c * (abs(R) - c / 2)",
                "if abs(R) > c then 2 * c * abs(R) - c^2 else R * R",
                "sqrt(1 + R^2 / c^2) - 1",
                "3 + log(2 + R^2) / c",
                "R^2 / c / t"
            })
    void lossesAreRecognisedAsPeopleWriteThemAndFollowTheirParameters(String loss) {
        model.variable("a").start(3);
        model.variable("k").start(0.5);
        Parameter scale = model.parameter("c", 0.3);
        Expr objective =
                model.expression("sum {t in 1..9} (" + loss.replace("R", "(a * exp(-k * t) - 6 / t + sin(t))") + ")");
        model.maximize(objective.unaryMinus());
        assertEquals("levenberg-marquardt", firstPhase());
        CompiledModel compiled = CompiledModel.of(model);
        compiled.solve();
        scale.set(0.8);
        Solution fit = compiled.resolve();
        assertEquals(-fit.value(objective), fit.objective(), 1e-10);
        model.subjectTo("a + k <= 100");
        assertRelative(model.solve().values(), fit, 1e-6);
    }

    @Test
    void aLossWhoseBranchesDoNotMeetIsNotTakenForHubers() {
        model.variable("a").start(3);
        model.minimize("sum {t in 1..9} (if abs(a^2 - t) <= 1 then (a^2 - t)^2 else 3 * abs(a^2 - t) - 2)");
        assertNotEquals("levenberg-marquardt", firstPhase());
    }

    @Test
    void aWeightThatTurnsNegativeEndsTheFit() {
        model.variable("a").between(0.5, 3).start(2);
        Parameter weight = model.parameter("w", 1);
        model.minimize("w * sum {t in 1..3} (a^2 - t)^2");
        CompiledModel compiled = CompiledModel.of(model);
        assertEquals(2, compiled.solve().objective(), 1e-9);
        weight.set(-1);
        assertEquals(-149, compiled.solve().objective(), 1e-5);
    }

    @Test
    void manyCurvesShareOneRateFromAStartOfAllOnes() {
        Variable[] amplitudes = model.variables("a", 400);
        Variable rate = model.variable("rate");
        model.variables().forEach(variable -> variable.start(1));
        Arrays.stream(amplitudes).forEach(amplitude -> amplitude.between(0, 350));
        model.minimize(Fit.of(2400, i -> {
                    double t = 30 * (i % 6 + 1);
                    int curve = i / 6;
                    return amplitudes[curve].times(rate.times(t).exp()).minus((curve % 300) * Math.exp(-0.01 * t));
                })
                .objective());
        Solution fit = model.solve();
        assertEquals(Status.OPTIMAL, fit.status());
        assertEquals(-0.01, fit.value(rate), 1e-10);
        assertEquals(299, fit.value(amplitudes[299]), 1e-6);
        assertEquals(0, fit.value(amplitudes[300]), 1e-6);
    }

    @Test
    void aPeakThatASampleMissesIsStillFitted() {
        Variable[] p = model.variables("p", 4);
        Worked.startAt(model, 2, 4, 10_000.3, 1.5);
        model.minimize(Fit.of(
                        20_000,
                        i -> p[0].plus(p[1].times(p[2].minus(i)
                                        .div(p[3])
                                        .squared()
                                        .unaryMinus()
                                        .exp()))
                                .minus(1 + 0.01 * Math.sin(i) + 6 * Math.exp(-Math.pow((i - 10_000) / 1.2, 2))))
                .objective());
        assertRelative(new double[] {1, 6, 10_000, 1.2}, model.solve(), 0.01);
    }

    @Test
    void slopesEndSmallInLargeUnitsWhereSomeLastDigitsAllowIt() {
        Variable a = model.variable("a").start(9e3);
        Variable k = model.variable("k").start(0.02);
        Expr objective = Fit.of(
                        12, i -> a.times(k.times(-10 * i).exp()).minus(1e4 * Math.exp(-0.3 * i) + 50 * Math.sin(i)))
                .objective();
        model.minimize(objective);
        Solution fit = model.solve();
        Interpreter interpreter = Problems.problem(fit).interpreter();
        interpreter.evaluate(fit.values(), new double[0]);
        interpreter.sparseGradient(0, (j, slope) -> assertEquals(0, slope, 1e-6));
    }

    @Test
    void aUsersRoutineIsFittedFromAPlateau() {
        Variable a = model.variable("a").start(1);
        Variable b = model.variable("b").start(1);
        Expr[] curve = UserVectorFunction.of(
                        "decay",
                        10,
                        p -> IntStream.rangeClosed(1, 10)
                                .mapToDouble(i -> p[0] * Math.exp(-p[1] * 900 * i))
                                .toArray())
                .apply(a, b);
        model.minimize(Fit.of(10, i -> curve[i].minus(8 * Math.exp(-2e-4 * 900 * (i + 1))))
                .objective());
        assertRelative(new double[] {8, 2e-4}, model.solve(), 1e-5);
    }

    @Test
    void weightsPullAndZeroLeavesOut() {
        Variable level = model.variable("level");
        model.minimize(Fit.of(level.minus(1), level.minus(5), level.minus(1000))
                .withWeights(new double[] {3, 1, 0})
                .objective());
        assertArrayEquals(new double[] {2}, model.solve().values(), 1e-9);
    }

    @Test
    void mistakesAreNamed() {
        Fit fit = Fit.of(model.variable("x"));
        assertRefused("a fit needs at least one residual, not 0", Fit::of);
        assertRefused("the fit has 1 residuals, but there are 2 weights", () -> fit.withWeights(new double[2]));
        assertRefused(
                "weight 0 must be finite and not negative, but is -1.0", () -> fit.withWeights(new double[] {-1}));
        assertRefused("the scale of a loss must be positive and finite, not 0.0", () -> fit.withHuberLoss(0));
    }

    private static void assertRefused(String message, Executable action) {
        assertEquals(
                message, assertThrows(IllegalArgumentException.class, action).getMessage());
    }
}
