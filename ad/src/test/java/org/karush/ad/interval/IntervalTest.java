package org.karush.ad.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import org.junit.jupiter.api.Test;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Op;

class IntervalTest {
    private static final MathContext DIGITS = new MathContext(60);
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** A number, and an interval that holds it. */
    record Sample(double value, Interval range) {}

    @Provide
    Arbitrary<Sample> moderate() {
        return samples(-3, 3);
    }

    @Provide
    Arbitrary<Sample> extreme() {
        return samples(-1070, 1020);
    }

    @Provide
    Arbitrary<Op> operations() {
        return Arbitraries.of(Op.class).filter(op -> op.arity() > 0);
    }

    private static Arbitrary<Sample> samples(int leastExponent, int mostExponent) {
        Arbitrary<Double> width = Arbitraries.of(0.0, 0.0, 1e-15, 1e-3, 0.7, 5.0);
        Arbitrary<Double> fraction = Arbitraries.frequencyOf(
                Tuple.of(1, Arbitraries.of(0.0, 1.0, -1.0, 0.5, -0.75)),
                Tuple.of(5, Arbitraries.randomValue(random -> 2 * random.nextDouble() - 1)));
        return Combinators.combine(fraction, Arbitraries.integers().between(leastExponent, mostExponent), width, width)
                .as((mantissa, exponent, below, above) -> {
                    double value = Math.scalb(mantissa, exponent);
                    double unit = Math.scalb(1.0, exponent);
                    return new Sample(value, new Interval(value - below * unit, value + above * unit));
                })
                .withoutEdgeCases();
    }

    @Property(seed = "1", tries = 1500)
    void arithmeticEnclosesExactResultsThroughUnderflowAndOverflow(
            @ForAll("extreme") Sample a, @ForAll("extreme") Sample b) {
        BigDecimal x = new BigDecimal(a.value);
        BigDecimal y = new BigDecimal(b.value);
        assertEncloses(a.range.plus(b.range), x.add(y));
        assertEncloses(a.range.minus(b.range), x.subtract(y));
        assertEncloses(a.range.times(b.range), x.multiply(y));
        assertEncloses(a.range.squared(), x.multiply(x));
        if (b.value != 0) {
            assertEncloses(a.range.divide(b.range), x.divide(y, new MathContext(1200)));
        }
    }

    @Property(seed = "2", tries = 1500)
    void everyOperationEnclosesItsValueToSixtyDigits(
            @ForAll("operations") Op op, @ForAll("moderate") Sample a, @ForAll("moderate") Sample b) {
        Assume.that(Double.isFinite(op.apply(a.value, b.value)));
        assertEncloses(Elementary.range(op, a.range, b.range), precisely(op, a.value, b.value));
    }

    @Property(seed = "3", tries = 2500, maxDiscardRatio = 20)
    void derivativesEncloseThoseOfTheInterpreter(
            @ForAll("operations") Op inner,
            @ForAll("operations") Op outer,
            @ForAll("moderate") Sample a,
            @ForAll("moderate") Sample b) {
        Graph graph = new Graph();
        int x = graph.variable(0);
        int y = graph.variable(1);
        int shared = apply(graph, inner, x, y);
        int root = graph.weightedSum(new int[] {apply(graph, outer, shared, x), shared}, new double[] {3, -0.5}, 0, 2);
        int[] roots = {root};
        IntervalInterpreter box =
                new IntervalInterpreter(graph, roots, new Interval[] {a.range, b.range}, new double[0]);
        Interpreter plain = new Interpreter(graph, roots, 2);
        double value = plain.evaluate(new double[] {a.value, b.value}, new double[0])[0];
        Assume.that(box.isSmooth(root) && Math.abs(value) < 1e8);

        Interval[] weights = {Interval.ONE};
        Interval[][] hessian = box.hessianColumns(weights, new int[] {0, 1});
        for (int j = 0; j < 2; j++) {
            double[] unit = {1 - j, j};
            double slope = plain.gradient(new double[] {1})[j];
            assertNear(box.gradient(weights)[j], slope);
            assertNear(box.directional(unit)[0], slope);
            double[] column = plain.hessianProduct(new double[] {1}, unit, null);
            assertNear(hessian[j][0], column[0]);
            assertNear(hessian[j][1], column[1]);
        }
    }

    @Test
    void exactResultsStayExactAndOthersAreOneUlpWide() {
        assertEquals(
                new Interval(0, INFINITY), new Interval(1, INFINITY).times(2).minus(Interval.of(2)));
        assertEquals(new Interval(0, INFINITY), new Interval(0, INFINITY).reciprocal());
        assertEquals(new Interval(1.0 / 3, Math.nextUp(1.0 / 3)), Interval.of(3).reciprocal());
        Interval sine = Elementary.range(Op.SIN, Interval.of(1));
        assertTrue(sine.upper() - sine.lower() < 1e-14);
    }

    @Test
    void kinksPolesAndEdgesOfDomainsAreNotSmooth() {
        for (Op op : new Op[] {Op.ABS, Op.SQRT, Op.LOG, Op.FLOOR, Op.TAN, Op.ASIN, Op.MAX, Op.DIVIDE, Op.LESS}) {
            Graph graph = new Graph();
            int root = apply(graph, op, graph.variable(0), graph.variable(1));
            Interval[] box = {new Interval(0, 2), new Interval(-1, 1)};
            assertFalse(new IntervalInterpreter(graph, new int[] {root}, box, new double[0]).isSmooth(root), "" + op);
        }
    }

    private static int apply(Graph graph, Op op, int a, int b) {
        return op.arity() == 1 ? graph.unary(op, a) : graph.binary(op, a, b);
    }

    private static BigDecimal precisely(Op op, double a, double b) {
        BigDecimal x = new BigDecimal(a);
        BigDecimal y = new BigDecimal(b);
        if (op == Op.ACOS
                ? a == 1
                : a == 0 && op != Op.ATAN2 && op != Op.HYPOT) { // The result is exact, and the series would blur it.
            return new BigDecimal(op.apply(a, b));
        }
        return switch (op) {
            case SQRT -> x.sqrt(DIGITS);
            case CBRT ->
                BigDecimalMath.root(x.abs(), BigDecimal.valueOf(3), DIGITS).multiply(new BigDecimal(x.signum()));
            case EXP -> BigDecimalMath.exp(x, DIGITS);
            case LOG -> BigDecimalMath.log(x, DIGITS);
            case LOG10 -> BigDecimalMath.log10(x, DIGITS);
            case SIN -> BigDecimalMath.sin(x, DIGITS);
            case COS -> BigDecimalMath.cos(x, DIGITS);
            case TAN -> BigDecimalMath.tan(x, DIGITS);
            case ASIN -> BigDecimalMath.asin(x, DIGITS);
            case ACOS -> BigDecimalMath.acos(x, DIGITS);
            case ATAN -> BigDecimalMath.atan(x, DIGITS);
            case SINH -> BigDecimalMath.sinh(x, DIGITS);
            case COSH -> BigDecimalMath.cosh(x, DIGITS);
            case TANH -> BigDecimalMath.tanh(x, DIGITS);
            case ASINH -> BigDecimalMath.asinh(x, DIGITS);
            case ACOSH -> BigDecimalMath.acosh(x, DIGITS);
            case ATANH -> BigDecimalMath.atanh(x, DIGITS);
            case ERF, NORMAL_CDF, LGAMMA, LOG1P, EXPM1 -> SpecialFunctionsTest.precisely(op, x);
            case HYPOT -> x.pow(2).add(y.pow(2)).sqrt(DIGITS);
            case ADD -> x.add(y);
            case SUBTRACT -> x.subtract(y);
            case MULTIPLY -> x.multiply(y);
            case DIVIDE -> x.divide(y, DIGITS);
            case POWER -> BigDecimalMath.pow(x, y, DIGITS);
            case ATAN2 -> a == 0 && b == 0 ? BigDecimal.ZERO : BigDecimalMath.atan2(x, y, DIGITS);
            default -> new BigDecimal(op.apply(a, b)); // These operations never round.
        };
    }

    private static void assertEncloses(Interval range, BigDecimal exact) {
        assertTrue(
                (range.lower() == -INFINITY || new BigDecimal(range.lower()).compareTo(exact) <= 0)
                        && (range.upper() == INFINITY || new BigDecimal(range.upper()).compareTo(exact) >= 0),
                () -> range + " misses " + exact.round(DIGITS));
    }

    /** The interpreter rounds too, so its result may lie just outside. */
    private static void assertNear(Interval range, double rounded) {
        double slack = 1e-11 * (1 + Math.abs(rounded));
        assertTrue(
                range.lower() - slack <= rounded && rounded <= range.upper() + slack,
                () -> range + " misses " + rounded);
    }
}
