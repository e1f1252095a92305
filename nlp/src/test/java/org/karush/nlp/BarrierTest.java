package org.karush.nlp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.ad.Expr;
import org.karush.ad.UserFunction;
import org.karush.core.Status;

/** Each status, and each promise that the barrier method makes. */
class BarrierTest {
    private final Model model = new Model("test");
    private final Variable x = model.variable("x").start(-1.2);
    private final Variable y = model.variable("y").start(1);
    private final Options.Builder options = Options.builder().method(Method.BARRIER);

    private Expr rosenbrock() {
        return x.minus(1).squared().plus(y.minus(x.squared()).squared().times(100));
    }

    private Solution solve(Status expected) {
        Solution solution = model.solve(options.build());
        assertEquals(expected, solution.status(), solution.toString());
        return solution;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-16, 1e-8, 1, 1e6})
    void theObjectivesUnitDoesNotMatter(double unit) {
        model.minimize(rosenbrock().times(unit));
        assertArrayEquals(new double[] {1, 1}, solve(Status.OPTIMAL).values(), 1e-4);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-16, 1e-8, 1, 1e8})
    void norDoesARows(double unit) {
        model.minimize(x.plus(y));
        Constraint disc = model.subjectTo(
                "disc", x.squared().plus(y.squared()).times(unit).le(2 * unit));
        Solution best = solve(Status.OPTIMAL);
        assertArrayEquals(new double[] {-1, -1}, best.values(), 1e-5);
        assertEquals(-0.5, best.dual(disc) * unit, 1e-5);
    }

    @Test
    void rowsThatOnlyRoundingMeetsFarAwayAreNotMet() {
        Variable z = model.variable("z");
        model.minimize(x.times(-1));
        model.subjectTo("a", y.plus(z).ge(0));
        model.subjectTo("b", x.minus(z.times(3)).eq(0));
        model.subjectTo("c", x.times(4).plus(y).minus(z.times(11)).le(-1));
        solve(Status.LOCALLY_INFEASIBLE);
    }

    @Test
    void hugeMultipliersOnRepeatedRowsExcuseNoGradient() {
        x.atLeast(1);
        y.atMost(4);
        model.minimize(x.times(-10).minus(y.times(3)));
        Expr load = x.times(6).plus(y.times(2));
        model.subjectTo("a", load.eq(16));
        model.subjectTo("b", load.unaryMinus().le(-16));
        model.subjectTo("c", load.unaryMinus().eq(-16));
        solve(Status.UNBOUNDED);
    }

    @Test
    void withoutAnObjectiveNothingHasAPrice() {
        model.subjectTo("ring", 4, x.squared().plus(y.squared()), 9);
        model.subjectTo("side", x.minus(y).ge(1));
        assertArrayEquals(new double[2], solve(Status.OPTIMAL).duals());
    }

    @Test
    void aDomainFarFromTheStartIsFound() {
        x.start(-1e6);
        y.start(1e6);
        model.minimize(x.times(x.log())
                .plus(y.times(y.log()))
                .minus(x.plus(y).unaryMinus().plus(1).log()));
        Solution best = solve(Status.OPTIMAL);
        assertEquals(0, Math.log(best.value(x)) + 1 + 1 / (1 - 2 * best.value(x)), 1e-6);
    }

    @Test
    void withoutAnObjectiveItSolvesEquationsEvenTooMany() {
        model.subjectTo("a", x.squared().plus(y.squared()).eq(25));
        model.subjectTo("b", x.minus(y).eq(-7));
        model.subjectTo("c", x.times(y).eq(-12));
        model.subjectTo("d", x.plus(y).eq(1));
        assertArrayEquals(new double[] {-3, 4}, solve(Status.OPTIMAL).values(), 1e-6);
    }

    @Test
    void boundsAreNeverCrossed() {
        List<Double> seen = new ArrayList<>();
        UserFunction spy = UserFunction.of("spy", a -> seen.add(a[0]) ? a[0] : 0)
                .withGradient(a -> new double[] {1})
                .withHessian(a -> new double[][] {{0}});
        x.between(2, 3);
        model.minimize(spy.apply(x).plus(y.squared()));
        assertEquals(2, solve(Status.OPTIMAL).value(x), 1e-7);
        assertTrue(seen.size() >= 3 && seen.stream().allMatch(value -> value >= 2 && value <= 3), seen.toString());
    }

    @Test
    void opposedInequalitiesLeaveNoInterior() {
        model.minimize(rosenbrock());
        model.subjectTo("above", x.plus(y).ge(2));
        model.subjectTo("below", x.plus(y).le(2));
        assertEquals(2, solve(Status.OPTIMAL).value(x.plus(y)), 1e-7);
    }

    @Test
    void aStartWhereTheModelIsUndefinedIsLeft() {
        x.start(0);
        model.minimize(x.minus(x.log()).plus(y.squared()));
        assertEquals(1, solve(Status.OPTIMAL).value(x), 1e-6);
    }

    @Test
    void fixedVariablesStayPut() {
        x.fix(0);
        model.minimize(x.sqrt().plus(y.minus(x).minus(3).squared()));
        assertArrayEquals(new double[] {0, 3}, solve(Status.OPTIMAL).values(), 1e-8);
        y.fix(1);
        assertEquals(4, solve(Status.OPTIMAL).objective());
        model.subjectTo("tall", y.ge(2));
        solve(Status.INFEASIBLE);
    }

    @Test
    void crossedBoundsAreInfeasible() {
        y.between(2, 1);
        assertEquals(
                "no value lies between the bounds of 'y'",
                solve(Status.INFEASIBLE).message());
    }

    @Test
    void aConflictIsLocallyInfeasibleAndWeighed() {
        Constraint disc = model.subjectTo("disc", x.squared().plus(y.squared()).le(1));
        Constraint far = model.subjectTo("far", x.ge(3));
        Solution nearest = solve(Status.LOCALLY_INFEASIBLE);
        assertTrue(nearest.dual(disc) < 0 && nearest.dual(far) > 0);
        assertEquals(0, nearest.dual(disc) * 2 * nearest.value(x) + nearest.dual(far), 1e-6);
    }

    @Test
    void unbounded() {
        model.minimize(y.squared().minus(x.exp()));
        model.subjectTo("side", x.minus(y).ge(0));
        solve(Status.UNBOUNDED);
    }

    @Test
    void anEvaluationErrorNamesTheOperationAndTheConstraint() {
        x.between(-3, -1).start(-2);
        model.subjectTo("decay", x.log().le(y));
        assertEquals(
                "log(-2.0) is undefined in constraint 'decay'",
                solve(Status.EVALUATION_ERROR).message());
    }

    @Test
    void aLimitStillReturnsTheBestPoint() {
        model.minimize(rosenbrock());
        options.iterationLimit(5);
        Solution early = solve(Status.ITERATION_LIMIT);
        assertEquals(5, early.iterations());
        assertTrue(early.objective() < 5);
        options.timeLimit(Duration.ZERO);
        assertEquals(24.2, solve(Status.TIME_LIMIT).objective(), 1e-9);
    }

    @Test
    void theListenerHearsEachIterationAndCanCancel() {
        model.maximize(rosenbrock().unaryMinus());
        List<Progress> heard = new ArrayList<>();
        options.listener(progress -> heard.add(progress) && progress.iteration() < 3);
        Solution cancelled = solve(Status.CANCELLED);
        assertEquals(
                List.of(0, 1, 2, 3), heard.stream().map(Progress::iteration).toList());
        assertEquals(-24.2, heard.get(0).objective(), 1e-9);
        assertEquals(heard.get(3).value(x), cancelled.value(x));
    }

    @Test
    void aSumWhoseRoundingHidesTheLastStepsStillConvergesQuickly() {
        Variable[] z = model.variables("z", 3000);
        for (Variable each : z) {
            each.start(1);
        }
        model.minimize(Expr.sum(
                z.length,
                i -> z[i].squared()
                        .plus(y.squared())
                        .squared()
                        .minus(z[i].times(4))
                        .plus(3)));
        assertTrue(solve(Status.OPTIMAL).iterations() <= 10);
    }

    /** Powell's (1986) example: every Newton step along the circle's tangent raises both objective and violation. */
    @Test
    void theSecondOrderCorrectionSavesAFullStep() {
        x.start(Math.cos(0.1));
        y.start(Math.sin(0.1));
        Expr circle = x.squared().plus(y.squared()).minus(1);
        model.minimize(circle.times(2).minus(x));
        model.subjectTo("circle", circle.eq(0));
        List<Progress> heard = new ArrayList<>();
        options.listener(heard::add);
        solve(Status.OPTIMAL);
        assertEquals(1, heard.get(1).stepLength());
        assertEquals(0, heard.get(1).value(y), 1e-2);
        assertTrue(heard.get(1).violation() < 1e-4, "the uncorrected step misses the circle by 1e-2");
    }

    /** Wächter and Biegler's (2000) example, on which steps that keep to the linearised rows never become feasible. */
    @Test
    void restorationLeadsOnWhereTheLineSearchCannot() {
        Variable z = model.variable("z").atLeast(0).start(1);
        x.start(-2);
        y.atLeast(0).start(3);
        model.minimize(x);
        model.subjectTo("a", x.squared().minus(y).eq(1));
        model.subjectTo("b", x.minus(z).eq(0.5));
        List<String> phases = new ArrayList<>();
        options.listener(progress -> phases.add(progress.phase()));
        assertEquals(1, solve(Status.OPTIMAL).value(x), 1e-6);
        assertTrue(phases.contains("restoration"), phases.toString());
        assertEquals("barrier", phases.get(phases.size() - 1));
    }

    @Test
    void anInterruptCancels() {
        model.minimize(rosenbrock());
        Thread.currentThread().interrupt();
        assertNotNull(solve(Status.CANCELLED));
        assertTrue(Thread.interrupted());
    }

    @Test
    void threadsMayShareAModelAndGetTheSameBits() {
        model.minimize(rosenbrock());
        model.subjectTo("disc", x.squared().plus(y.squared()).le(1));
        double[] alone = solve(Status.OPTIMAL).values();
        IntStream.range(0, 16)
                .parallel()
                .forEach(k -> assertArrayEquals(alone, solve(Status.OPTIMAL).values()));
    }
}
