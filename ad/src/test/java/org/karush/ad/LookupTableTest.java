package org.karush.ad;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Lookup;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalInterpreter;

class LookupTableTest {
    private static final double[] NONE = {};

    @Test
    void aLinearTableGoesOnStraightAndHasTheRightHandSlopeAtABreakpoint() {
        LookupTable table = LookupTable.linear(new double[] {0, 2, 5}, new double[] {1, 3, 12});
        assertArrayEquals(
                new double[] {0, 2, 3, 15},
                new double[] {table.value(-1), table.value(1), table.value(2), table.value(6)});
        assertEquals(3, Differentiable.of(1, x -> table.at(x[0])).gradient(2)[0]);
        assertEquals("6", table.at(Expr.constant(3)).toString());
    }

    /** Through (0, 0), (1, 1) and (2, 0), the natural spline starts as 1.5 x − 0.5 x³. */
    @Test
    void aSplineIsTheNaturalOne() {
        LookupTable table = LookupTable.spline(new double[] {0, 1, 2}, new double[] {0, 1, 0});
        assertEquals(0.6875, table.value(0.5), 1e-15);
        assertEquals(0.6875, table.value(1.5), 1e-15);
        assertEquals(-1.5, table.value(-1), 1e-15);
        assertEquals(-3, table.value(4), 1e-15);
    }

    @Property(seed = "1", tries = 100)
    void aTableMeetsItsDataAndASplineHasTwoDerivativesAtEachKnot(@ForAll long seed) {
        Random random = new Random(seed);
        double[] x = knots(random);
        double[] y = knots(random);
        double[][] values = values(random, x, y);
        Lookup linear = Lookup.of(false, x, y, values);
        Lookup spline = Lookup.of(true, x, y, values);
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < y.length; j++) {
                assertEquals(values[i][j], linear.value(x[i], y[j]), 1e-12);
                assertEquals(values[i][j], spline.value(x[i], y[j]), 1e-12);
                double[] before = {Math.nextDown(x[i]), Math.nextDown(y[j])};
                assertEquals(values[i][j], spline.value(before), 1e-10);
                assertArrayEquals(spline.gradient(x[i], y[j]), spline.gradient(before), 1e-10);
                assertArrayEquals(spline.hessian(x[i], y[j])[0], spline.hessian(before)[0], 1e-9);
                assertArrayEquals(spline.hessian(x[i], y[j])[1], spline.hessian(before)[1], 1e-9);
            }
        }
    }

    @Property(seed = "2", tries = 300)
    void derivativesAgreeWithDifferencesAndIntervalsHoldThem(@ForAll long seed) {
        Random random = new Random(seed);
        double[] x = knots(random);
        double[] y = knots(random);
        double[][] values = values(random, x, y);
        Lookup table = random.nextBoolean()
                ? Lookup.of(random.nextBoolean(), x, y, values)
                : Lookup.of(random.nextBoolean(), y, values[0]);
        int n = table.dimension();
        Graph graph = new Graph();
        int[] arguments = {graph.variable(0), graph.variable(1)};
        int[] roots = {graph.call(table, Arrays.copyOf(arguments, n))};
        double[] at = random.doubles(2, -5, 8).toArray();
        double width = Math.pow(10, 1 - 6 * random.nextDouble());
        Interval[] box = new Interval[2];
        Arrays.setAll(box, k -> new Interval(at[k] - width * random.nextDouble(), at[k] + width * random.nextDouble()));
        IntervalInterpreter ranges = new IntervalInterpreter(graph, roots, box, NONE);
        Interval[] one = {Interval.ONE};
        assertTrue(ranges.range(roots[0]).contains(table.value(at)));
        for (int i = 0; i < n; i++) {
            double[] ahead = at.clone();
            double[] behind = at.clone();
            ahead[i] += 1e-6;
            behind[i] -= 1e-6;
            assertEquals((table.value(ahead) - table.value(behind)) / 2e-6, table.gradient(at)[i], 1e-6);
            assertTrue(ranges.gradient(one)[i].contains(table.gradient(at)[i]));
            for (int j = 0; j < n; j++) {
                double second = table.hessian(at)[i][j];
                assertEquals((table.gradient(ahead)[j] - table.gradient(behind)[j]) / 2e-6, second, 1e-6);
                assertTrue(ranges.hessianColumns(one, new int[] {i})[0][j].contains(second));
            }
        }
        int cell = table.polynomial(
                graph, table.axis(0).piece(at[0]), table.axis(1).piece(at[1]), arguments[0], arguments[1]);
        assertEquals(table.value(at), new Interpreter(graph, new int[] {cell}, 2).evaluate(at, NONE)[0], 1e-10);
    }

    @Test
    void aBoxThatTouchesABreakpointIsNotSmooth() {
        Graph graph = new Graph();
        Lookup table = Lookup.of(false, new double[] {0, 2, 5}, new double[] {1, 3, 12});
        int[] roots = {graph.call(table, new int[] {graph.variable(0)})};
        for (Interval range : new Interval[] {new Interval(1, 2), new Interval(2, 3), new Interval(1, 3)}) {
            assertFalse(new IntervalInterpreter(graph, roots, new Interval[] {range}, NONE).isSmooth(roots[0]));
        }
        IntervalInterpreter beyond = new IntervalInterpreter(graph, roots, new Interval[] {new Interval(3, 9)}, NONE);
        assertTrue(beyond.isSmooth(roots[0]));
        assertEquals(new Interval(6, 24), beyond.range(roots[0]));
    }

    @Test
    void badDataAreRefusedByName() {
        double[] two = {0, 1};
        assertRefused("at least 2 points, not 1", () -> LookupTable.spline(new double[1], new double[1]));
        assertRefused("must increase, but 0 follows 0", () -> LookupTable.linear(new double[2], two));
        assertRefused("2 points, but 3 values", () -> LookupTable.linear(two, new double[3]));
        assertRefused("value at [1.0] is NaN", () -> LookupTable.linear(two, new double[] {0, Double.NaN}));
        assertRefused("but 1 values in row 1", () -> LookupTable.spline(two, two, new double[][] {two, {1}}));
        assertRefused(
                "takes 1 argument, not 2", () -> LookupTable.linear(two, two).value(1, 2));
    }

    private static void assertRefused(String words, Executable code) {
        String message = assertThrows(IllegalArgumentException.class, code).getMessage();
        assertTrue(message.contains(words), message);
    }

    private static double[] knots(Random random) {
        double[] knots = new double[2 + random.nextInt(6)];
        for (int k = 0; k < knots.length; k++) {
            knots[k] = (k == 0 ? -4 : knots[k - 1]) + 0.5 + 2 * random.nextDouble();
        }
        return knots;
    }

    private static double[][] values(Random random, double[] x, double[] y) {
        double[][] values = new double[x.length][];
        Arrays.setAll(values, i -> random.doubles(y.length, -1, 1).toArray());
        return values;
    }
}
