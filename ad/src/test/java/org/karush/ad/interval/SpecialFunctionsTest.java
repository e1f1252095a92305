package org.karush.ad.interval;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.karush.ad.graph.Op;
import org.karush.ad.graph.Partials;
import org.karush.ad.graph.SpecialFunctions;

/** The special functions against 60-digit arithmetic, far into their tails. */
class SpecialFunctionsTest {
    private static final MathContext DIGITS = new MathContext(60);
    private static final BigDecimal TWO = BigDecimal.valueOf(2);
    private static final BigDecimal ROOT_PI = BigDecimalMath.pi(DIGITS).sqrt(DIGITS);

    /** The intervals allow the library four times this error. */
    @Property(seed = "1", tries = 600)
    void theLibrarysErrorFunctionsAreRightToFourUlps(@ForAll long seed) {
        Random random = new Random(seed);
        double x = (2 * random.nextDouble() - 1) * new double[] {1e-200, 1e-8, 1, 2, 6, 27.5}[random.nextInt(6)];
        double erf = erf(new BigDecimal(x)).doubleValue();
        double erfc = erfc(new BigDecimal(x)).doubleValue();
        assertEquals(erf, Op.ERF.apply(x, 0), 4 * Math.ulp(erf));
        assertEquals(erfc, SpecialFunctions.erfc(x), 4 * Math.ulp(erfc));
    }

    @Property(seed = "2", tries = 150)
    void valuesAndDerivativesAreAccurateAndTightlyEnclosed(@ForAll long seed) {
        Random random = new Random(seed);
        Op op = new Op[] {Op.ERF, Op.NORMAL_CDF, Op.LGAMMA, Op.LOG1P, Op.EXPM1}[random.nextInt(5)];
        double x = op == Op.LGAMMA || op == Op.LOG1P
                ? Math.pow(10, 9 * random.nextDouble() - 6)
                : op == Op.ERF ? 8 * random.nextDouble() - 4 : 35 * random.nextDouble() - 30;
        BigDecimal at = new BigDecimal(x);
        BigDecimal step = at.abs().movePointLeft(12);
        BigDecimal here = precisely(op, at);
        BigDecimal ahead = precisely(op, at.add(step)).subtract(here);
        BigDecimal behind = here.subtract(precisely(op, at.subtract(step)));
        BigDecimal[] exact = {
            here,
            ahead.add(behind).divide(step.multiply(TWO), DIGITS),
            ahead.subtract(behind).divide(step.pow(2), DIGITS)
        };

        Partials partials = new Partials();
        partials.compute(op, x, x, op.apply(x, 0));
        double[] computed = {op.apply(x, 0), partials.da, partials.daa};
        Interval point = Interval.of(x);
        IntervalPartials slopes = IntervalPartials.of(op, point, point, Elementary.range(op, point));
        Interval[] enclosed = {Elementary.range(op, point), slopes.da(), slopes.daa()};
        for (int order = 0; order <= 2; order++) {
            double wanted = exact[order].doubleValue();
            double size = Math.abs(wanted) + (op == Op.LGAMMA && order < 2 ? 1 : 0); // Both have zeros.
            String where = op + " at " + x + ", order " + order;
            assertEquals(wanted, computed[order], 1e-12 * size, where);
            assertTrue(enclosed[order].contains(wanted), where);
            assertTrue(enclosed[order].upper() - enclosed[order].lower() <= 1e-11 * size, where);
        }
    }

    @Test
    void rangesHoldOverUnboundedArguments() {
        assertEquals(new Interval(-1, 1), Elementary.range(Op.ERF, Interval.WHOLE));
        assertEquals(new Interval(0, 1), Elementary.range(Op.NORMAL_CDF, Interval.WHOLE));
        assertEquals(-1, Elementary.range(Op.EXPM1, Interval.WHOLE).lower());
        assertEquals(
                0, Elementary.range(Op.HYPOT, Interval.WHOLE, Interval.WHOLE).lower());
        Interval logGamma = Elementary.range(Op.LGAMMA, Interval.WHOLE);
        double least =
                precisely(Op.LGAMMA, new BigDecimal("1.4616321449683623")).doubleValue();
        assertTrue(logGamma.lower() < least && logGamma.lower() > least - 1e-14);
        assertEquals(Double.POSITIVE_INFINITY, logGamma.upper());
        Interval fromZero = new Interval(0, 1);
        assertFalse(Elementary.isDefined(Op.LGAMMA, fromZero, fromZero));
        assertFalse(Elementary.isDefined(Op.LOG1P, fromZero.negate(), fromZero));
        assertFalse(Elementary.isSmooth(Op.HYPOT, fromZero, fromZero, true));
    }

    static BigDecimal precisely(Op op, BigDecimal x) {
        return switch (op) {
            case ERF -> erf(x);
            case NORMAL_CDF -> erfc(x.negate().divide(TWO.sqrt(DIGITS), DIGITS)).divide(TWO, DIGITS);
            case LGAMMA -> BigDecimalMath.log(BigDecimalMath.gamma(x, DIGITS), DIGITS);
            case LOG1P -> BigDecimalMath.log(x.add(BigDecimal.ONE), DIGITS);
            case EXPM1 -> BigDecimalMath.exp(x, DIGITS).subtract(BigDecimal.ONE);
            default -> throw new IllegalArgumentException(op.toString());
        };
    }

    /** By the series whose terms all have one sign. */
    private static BigDecimal erf(BigDecimal x) {
        if (x.abs().doubleValue() > 5) {
            return BigDecimal.ONE.subtract(erfc(x.abs())).multiply(BigDecimal.valueOf(x.signum()));
        }
        BigDecimal ratio = x.multiply(x, DIGITS).multiply(TWO);
        BigDecimal term = x;
        BigDecimal sum = x;
        for (int n = 1; n < 200; n++) {
            term = term.multiply(ratio).divide(BigDecimal.valueOf(2L * n + 1), DIGITS);
            sum = sum.add(term, DIGITS);
        }
        return sum.multiply(TWO).multiply(bell(x), DIGITS);
    }

    /** In the tail, by Laplace's continued fraction. */
    private static BigDecimal erfc(BigDecimal x) {
        if (x.doubleValue() <= 5) {
            return BigDecimal.ONE.subtract(erf(x));
        }
        BigDecimal fraction = x;
        for (int n = 200; n >= 1; n--) {
            fraction = x.add(BigDecimal.valueOf(n / 2.0).divide(fraction, DIGITS));
        }
        return bell(x).divide(fraction, DIGITS);
    }

    private static BigDecimal bell(BigDecimal x) {
        return BigDecimalMath.exp(x.multiply(x, DIGITS).negate(), DIGITS).divide(ROOT_PI, DIGITS);
    }
}
