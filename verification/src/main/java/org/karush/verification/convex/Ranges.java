package org.karush.verification.convex;

import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.DoubleUnaryOperator;
import org.karush.ad.interval.Interval;

/** The ranges of formulas over a box, term by term. They are good to rounding, and take no part in rigorous proofs. */
final class Ranges {
    private static final Interval WAVE = new Interval(-1, 1);

    private final Interval[] ofBases;

    Ranges(Algebra algebra, Interval[] box) {
        ofBases = Arrays.copyOf(box, algebra.baseCount());
        for (int number = box.length; number < ofBases.length; number++) {
            Interval inner = of(algebra.base(number).argument());
            ofBases[number] = switch (algebra.base(number).op()) {
                case SUM -> inner.clamp(0, Double.POSITIVE_INFINITY);
                case EXP -> rising(Math::exp, inner);
                case LOG -> rising(Math::log, inner);
                case ATAN -> rising(Math::atan, inner);
                case SIN -> wave(Math::sin, inner);
                default -> wave(Math::cos, inner);
            };
        }
    }

    Interval of(Formula formula) {
        Interval sum = Interval.ZERO;
        for (Map.Entry<SortedMap<Integer, Long>, Double> term : formula.terms.entrySet()) {
            sum = sum.plus(of(term.getKey()).times(term.getValue()));
        }
        return sum;
    }

    /** Returns the sum of the sizes of a formula's terms. */
    double sizeOf(Formula formula) {
        return formula.terms.entrySet().stream()
                .mapToDouble(term -> of(term.getKey()).magnitude() * Math.abs(term.getValue()))
                .sum();
    }

    private Interval of(SortedMap<Integer, Long> factors) {
        Interval product = Interval.ONE;
        for (Map.Entry<Integer, Long> factor : factors.entrySet()) {
            double exponent = (double) factor.getValue() / Formula.WHOLE;
            Interval base = exponent % 2 == 0 ? ofBases[factor.getKey()].abs() : ofBases[factor.getKey()];
            Interval power = rising(value -> Math.pow(value, Math.abs(exponent)), base);
            product = product.times(exponent > 0 ? power : power.reciprocal());
        }
        return product;
    }

    private static Interval rising(DoubleUnaryOperator function, Interval range) {
        return new Interval(
                Math.min(Double.MAX_VALUE, function.applyAsDouble(range.lower())),
                function.applyAsDouble(range.upper()));
    }

    /** Its slope is at most 1. */
    private static Interval wave(DoubleUnaryOperator function, Interval range) {
        double radius = (range.upper() - range.lower()) / 2;
        double middle = function.applyAsDouble(range.midpoint());
        return radius < 2 ? new Interval(middle - radius, middle + radius).clamp(-1, 1) : WAVE;
    }
}
