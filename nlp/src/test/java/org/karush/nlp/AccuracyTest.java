package org.karush.nlp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.ad.Expr;
import org.karush.core.Status;

/** What the status optimal promises, and how the attempts of a solve are spent. */
class AccuracyTest {
    private final Model model = new Model("test");
    private final Variable x = model.variable("x");

    private Solution solveBy(Method method) {
        return model.solve(Options.builder().method(method).build());
    }

    @ParameterizedTest
    @ValueSource(doubles = {3, 7, 12, 23, 40, 60})
    void aTraceHasItsOwnDigits(double energy) {
        x.atLeast(0).start(1);
        model.minimize(x.times(x.log().plus(energy - 1)));
        Solution trace = model.solve();
        assertEquals(Status.OPTIMAL, trace.status());
        assertEquals(1, trace.value(x) / Math.exp(-energy), 1e-5);
    }

    @Test
    void aTinyStartIsNotPushedAway() {
        x.atLeast(0).start(3e-11);
        model.minimize(x.div(4e-11).minus(1).squared());
        List<Progress> heard = new ArrayList<>();
        Solution best = model.solve(Options.builder().listener(heard::add).build());
        assertEquals(3e-11, heard.get(0).value(x), 1.5e-11);
        assertEquals(4e-11, best.value(x), 1e-17);
    }

    @Test
    void aTypicalSizeStandsInForEvidence() {
        x.atLeast(0).typicalSize(1e-12);
        model.minimize(x.div(1e-12).pow(3).minus(8).squared());
        List<Progress> heard = new ArrayList<>();
        Solution best = model.solve(Options.builder().listener(heard::add).build());
        assertEquals(1e-14, heard.get(0).value(x), 0.5e-14);
        assertEquals(2e-12, best.value(x), 1e-18);
        assertEquals(
                "the typical size of 'x' must be positive and finite, not 0.0",
                assertThrows(IllegalArgumentException.class, () -> x.typicalSize(0))
                        .getMessage());
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "LAGRANGE_NEWTON", "NEWTON", "BFGS", "GRADIENT"})
    void anObjectiveThatOnlyFlattensHasNoOptimum(Method method) {
        x.start(1);
        model.minimize(x.squared().plus(1).pow(-1));
        assertNotEquals(Status.OPTIMAL, solveBy(method).status());
    }

    @ParameterizedTest
    @CsvSource({"x^3 + x^4, 0", "x^3 + x^4, 1", "x^6 - x^4, 0", "x^5 + x^6, 0"})
    void aFlatPointThatIsNoMinimumIsLeft(String objective, double start) {
        x.start(start);
        model.minimize(objective);
        for (Method method : List.of(Method.BARRIER, Method.LAGRANGE_NEWTON, Method.NEWTON, Method.BFGS)) {
            Solution best = solveBy(method);
            assertEquals(Status.OPTIMAL, best.status());
            assertTrue(best.objective() < -0.05, method + " gave " + best);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-x / (1 + x)",
                "exp(-x)",
                "-tanh(x)",
                "sqrt(1 + x^2) - x",
                "(y - 1)^2 + exp(-x^2)",
                "max(exp(-x), exp(-2 * x))",
                "log1p(exp(y + (x - 1))) + log1p(exp(-y - 2 * (x - 1)))"
            })
    void aSlopeThatIsLostInRoundingIsNoOptimum(String objective) {
        x.atLeast(0).start(1);
        model.variable("y");
        model.minimize(objective);
        assertEquals(Status.STALLED, model.solve().status());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"max(0, x)^2; 0", "x^8; 0", "x / 1e14 - log(x); -31.2361913019"})
    void aFlatOrDistantOptimumIsNoAsymptote(String objective, double least) {
        x.start(3);
        model.minimize(objective);
        Solution best = model.solve();
        assertEquals(Status.OPTIMAL, best.status());
        assertEquals(least, best.objective(), 1e-9);
    }

    @Test
    void theWayDownFromAnInflectionKeepsToTheRowsThatHaveRoom() {
        x.between(297, 303).start(301.9485);
        model.variable("y").between(-3, 3).start(1.0126);
        model.minimize("(x - 299.76)^9 / 4096");
        model.subjectTo("sin(x - 301.5 - y) + 1.93 * normal_cdf(-0.5 * (x - 300) + 2 * y + 0.13) >= 1.29");
        model.subjectTo("(x - 299.3 - y)^2 + 0.15 * (x - 300.9)^3 <= 1");
        assertEquals(-2.26893, model.solve().objective(), 1e-4);
    }

    @Test
    void anAsymptoteIsSeenWhereItsRowIsSlightlyViolated() {
        x.atLeast(0).start(1);
        model.maximize(model.variable("y").atLeast(0).start(1));
        model.subjectTo("y * (1 + x) <= x");
        assertEquals(Status.STALLED, model.solve().status());
    }

    @Test
    void aTroughThatSlopesIsUnbounded() {
        model.variable("y");
        model.minimize("(x - 2 * y)^2 - y");
        assertEquals(Status.UNBOUNDED, model.solve().status());
    }

    @Test
    void aTrueMinimumIsNotLeftOverAHill() {
        x.start(0.001);
        model.minimize("x^4 - 100 * x^6");
        Solution best = model.solve();
        assertEquals(Status.OPTIMAL, best.status());
        assertEquals(0, best.value(x), 1e-4);
    }

    @Test
    void theErrorOfAFlatMinimumIsAdmitted() {
        x.start(2);
        model.minimize(x.minus(1).pow(4));
        Solution best = model.solve();
        assertEquals(1, best.error(x) / Math.abs(best.value(x) - 1), 0.5);
        assertTrue(Double.isNaN(
                model.solve(Options.builder().iterationLimit(1).build()).error(x)));
    }

    /** Every true slope is 1e-7, beside a pair of terms that cancel but for rounding. */
    @Test
    void roundingNoiseIsNoOptimum() {
        Variable[] z = model.variables("z", 20);
        model.minimize(Expr.sum(z.length, j -> {
            z[j].start(0.1 + j / 7.0);
            Expr nothing =
                    z[j].times(2).sin().minus(z[j].sin().times(z[j].cos()).times(2));
            return nothing.times(1e12).plus(z[j].times(1e-7));
        }));
        assertNotEquals(Status.OPTIMAL, model.solve().status());
    }

    @Test
    void aConflictIsReportedSoonAndASingleAttemptSooner() {
        Variable y = model.variable("y");
        model.minimize(x.plus(y));
        model.subjectTo("disc", x.squared().plus(y.squared()).le(1));
        model.subjectTo("far", x.plus(y).ge(3));
        Solution usual = model.solve();
        Solution single = model.solve(Options.builder().singleAttempt(true).build());
        assertEquals(Status.LOCALLY_INFEASIBLE, usual.status());
        assertEquals(Status.LOCALLY_INFEASIBLE, single.status());
        assertTrue(single.iterations() < usual.iterations() && usual.iterations() < 60, usual + "; " + single);
    }

    @ParameterizedTest
    @EnumSource(names = {"BARRIER", "LAGRANGE_NEWTON"})
    void aStartWhereTheViolationIsGreatestIsNoConflict(Method method) {
        Variable y = model.variable("y");
        model.subjectTo("ring", x.squared().plus(y.squared()).eq(1));
        assertEquals(Status.OPTIMAL, solveBy(method).status());
    }

    @Test
    void boundsThatCrossOnlyByRoundingAreEqual() {
        x.between(3 * 0.1, 0.3);
        model.minimize(x.squared());
        assertEquals(0.3, model.solve().value(x), 1e-16);
        assertEquals(Status.OPTIMAL, model.solve().status());
    }

    @Test
    void sensitivitiesHoldInAnyUnits() {
        Parameter moment = model.parameter("moment", 2e-10);
        x.between(0, 0.1).start(0.02);
        model.subjectTo("stiff", x.pow(4).times(Math.PI / 64).ge(moment));
        model.minimize(x.squared().times(1e12));
        Solution best = model.solve();
        assertEquals(1, best.sensitivity(moment).of(x) / (best.value(x) / 8e-10), 1e-6);
        assertEquals(1, best.sensitivity(moment).ofObjective() / (best.objective() / 4e-10), 1e-6);
        assertEquals(List.of(), best.sensitivity(moment).warnings());
    }

    @Test
    void theTimeLimitCoversCompiling() {
        Variable[] z = model.variables("z", 100_000);
        model.minimize(Expr.sum(
                z.length - 1, i -> z[i].minus(z[i + 1].sin()).minus(1).squared()));
        List<Progress> heard = new ArrayList<>();
        Solution start = model.solve(
                Options.builder().timeLimit(Duration.ZERO).listener(heard::add).build());
        assertEquals(Status.TIME_LIMIT, start.status());
        assertEquals(List.of(), heard);
        assertEquals(z.length - 1, start.objective());
    }
}
