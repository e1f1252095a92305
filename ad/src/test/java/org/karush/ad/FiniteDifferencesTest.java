package org.karush.ad;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.karush.ad.graph.ScalarFunction;

class FiniteDifferencesTest {
    private static UserFunction of(DoubleUnaryOperator f) {
        return UserFunction.of("f", a -> f.applyAsDouble(a[0]));
    }

    /** An ordinary number, 0, or one that is nearly 0. */
    private static double coordinate(Random random) {
        double x = 4 * random.nextDouble() - 2;
        int kind = random.nextInt(4);
        return kind == 0 ? 0 : kind == 1 ? x * Math.pow(10, -random.nextInt(14)) : x;
    }

    @Property(seed = "1", tries = 2000)
    void derivativesAreRightInAnyUnitsAndWithinAnyBounds(
            @ForAll long seed,
            @ForAll @IntRange(min = -12, max = 12) int argumentPower,
            @ForAll @IntRange(min = -12, max = 12) int valuePower,
            @ForAll boolean bounded,
            @ForAll boolean supplied) {
        Random random = new Random(seed);
        double unit = Math.pow(10, argumentPower);
        double size = Math.pow(10, valuePower);
        double x = coordinate(random);
        double y = coordinate(random);
        double[] point = {x * unit, y};
        double room = bounded ? 3 : Double.POSITIVE_INFINITY;
        double[] lower = {bounded && random.nextBoolean() ? point[0] : -room * unit, -room};
        double[] upper = {room * unit, bounded && random.nextBoolean() ? y : room};
        AtomicInteger strays = new AtomicInteger();
        UserFunction code = UserFunction.of("f", a -> {
            strays.addAndGet(a[0] < lower[0] || a[0] > upper[0] || a[1] < lower[1] || a[1] > upper[1] ? 1 : 0);
            return size * (Math.exp(a[0] / unit + a[1] / 2) + Math.cos(a[1]));
        });
        if (supplied) {
            code = code.withGradient(a -> {
                double e = size * Math.exp(a[0] / unit + a[1] / 2);
                return new double[] {e / unit, e / 2 - size * Math.sin(a[1])};
            });
        }
        ScalarFunction f =
                (ScalarFunction) ConfinedFunction.free(code, lower.length).within(lower, upper);
        double e = Math.exp(x + y / 2);
        assertEquals(e, f.gradient(point)[0] * unit / size, 1e-7 * (1 + e));
        assertEquals(e / 2 - Math.sin(y), f.gradient(point)[1] / size, 1e-7 * (1 + e));
        double[][] hessian = f.hessian(point);
        assertEquals(e, hessian[0][0] * unit * unit / size, 1e-4 * (1 + e));
        assertEquals(e / 2, hessian[1][0] * unit / size, 1e-4 * (1 + e));
        assertEquals(e / 4 - Math.cos(y), hessian[1][1] / size, 1e-4 * (1 + e));
        assertEquals(0, strays.get());
    }

    @Property(seed = "2", tries = 2000)
    void theStepOutgrowsNoise(@ForAll long seed, @ForAll @IntRange(min = -9, max = 9) int power) {
        double unit = Math.pow(10, power);
        double x = coordinate(new Random(seed));
        DoubleUnaryOperator[] noisy = {
            t -> (float) Math.exp(t),
            t -> (float) Math.exp((float) t) / 0.3 * 0.3,
            t -> Math.rint(1e7 * Math.exp(t)) / 1e7,
            t -> Math.exp(t) + 1e-7 * new Random(Double.doubleToLongBits(t) * 0x9e3779b97f4a7c15L).nextDouble()
        };
        for (int k = 0; k < noisy.length; k++) {
            DoubleUnaryOperator f = noisy[k];
            double slope = of(a -> f.applyAsDouble(a / unit)).gradient(x * unit)[0] * unit;
            assertEquals(Math.exp(x), slope, 1e-4 * Math.exp(x), "noise " + k + " at " + x);
        }
    }

    @Test
    void aCapacitanceHasTheRightSlope() {
        assertEquals(-1e14, of(c -> 1 / c).gradient(1e-7)[0], 1e5);
        assertEquals(2e21, of(c -> 1 / c).hessian(1e-7)[0][0], 1e14);
    }

    @Test
    void theStepShrinksToFeaturesFinerThanTheArgument() {
        assertEquals(Math.cos(1e7), of(Math::sin).gradient(1e7)[0], 1e-9);
        assertEquals(1, of(x -> Math.abs(x - 5)).gradient(5 + 1e-7)[0], 1e-9);
        assertEquals(-0x1p30, of(x -> Math.log(1 - x)).gradient(1 - 0x1p-30)[0], 100);
    }

    @Test
    void plateausKinksAndLinesAreNotTakenForNoise() {
        assertEquals(0, of(x -> 3 + Math.max(0, x - 5)).gradient(1)[0]);
        assertEquals(0, of(x -> 7).gradient(1)[0]);
        assertEquals(0.5, of(x -> Math.max(0, x - 5)).gradient(5)[0], 1e-6);
        assertEquals(0, of(x -> 3 * x + 1).hessian(0.7)[0][0]);
        assertEquals(2, of(x -> x + x * x).hessian(1e-14)[0][0], 1e-6);
    }

    @Test
    void aFlatMinimumIsNotSearchedFromAfar() {
        DoubleSummaryStatistics read = new DoubleSummaryStatistics();
        UserFunction quartic = of(x -> {
            read.accept(x);
            return x * x * x * x;
        });
        assertEquals(0, quartic.gradient(0)[0]);
        assertTrue(read.getMax() < 10, read.toString());
    }

    @Test
    void anOrdinaryArgumentCostsSixCalls() {
        AtomicInteger calls = new AtomicInteger();
        of(x -> Math.exp(x + 0 * calls.incrementAndGet())).gradient(0.7);
        assertEquals(1 + 6, calls.get());
    }

    @Test
    void anExceptionBesideThePointIsAnErrorOnlyIfNoSideIsLeft() {
        assertEquals(200, of(x -> x * x + refuse(x > 100)).gradient(100)[0], 1e-7);
        assertThrows(EvaluationException.class, () -> of(x -> refuse(x != 100)).gradient(100));
    }

    @Test
    void theCheckerJudgesAlikeInAnyUnits() {
        for (double unit : new double[] {1e-9, 1, 1e9}) {
            UserFunction f = of(x -> 1e-15 * Math.pow(x / unit - 3, 2));
            for (double x : new double[] {0, 2 * unit, 3 * unit}) {
                assertTrue(f.withGradient(a -> new double[] {2e-15 * (a[0] / unit - 3) / unit})
                        .checkDerivatives(x)
                        .passed());
                assertFalse(f.withGradient(a -> new double[] {2e-15 * (a[0] / unit - 2) / unit})
                        .checkDerivatives(x)
                        .passed());
            }
        }
    }

    private static double refuse(boolean outside) {
        if (outside) {
            throw new IllegalArgumentException("off the table");
        }
        return 0;
    }
}
