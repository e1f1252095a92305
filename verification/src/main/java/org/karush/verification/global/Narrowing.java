package org.karush.verification.global;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalFunction;
import org.karush.nlp.problem.proof.Term;

/** Shrinks a box to the points that a row or a term allows. */
final class Narrowing {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final IntervalFunction EXP = IntervalFunction.of(Op.EXP);
    private static final IntervalFunction LOG = IntervalFunction.of(Op.LOG);

    private final Columns columns;
    private final Box box;

    Narrowing(Columns columns, Box box) {
        this.columns = columns;
        this.box = box;
    }

    /** Bounds each column by what the others leave for it. */
    void by(Row row) {
        int length = row.columns().length;
        Interval[] parts = new Interval[length];
        Interval[] left = new Interval[length + 1];
        left[0] = row.range();
        for (int k = 0; k < length; k++) {
            parts[k] = box.get(row.columns()[k]).times(row.weights()[k]);
            left[k + 1] = left[k].minus(parts[k]);
        }
        if (!left[length].contains(0)) {
            box.setEmpty();
            return;
        }
        Interval later = Interval.ZERO;
        for (int k = length - 1; k >= 0; k--) {
            if (!row.weights()[k].contains(0)) {
                box.narrow(row.columns()[k], left[k].minus(later).divide(row.weights()[k]));
            }
            later = later.plus(parts[k]);
        }
    }

    /** Bounds a term by its operands. */
    void forwards(int column) {
        Term term = columns.term(column);
        if (term.op() == Op.SUM) {
            Affine sum = columns.opened(column);
            Interval range = sum.constant;
            for (Map.Entry<Integer, Interval> part : sum.weights.entrySet()) {
                range = range.plus(box.get(part.getKey()).times(part.getValue()));
            }
            box.narrow(column, range);
        } else {
            box.narrow(column, columns.function(column).range(box.get(term.operands())));
        }
    }

    /** Bounds a term by its operands, and then each of those in turn by the term. */
    void by(int column) {
        forwards(column);
        Term term = columns.term(column);
        Interval result = box.get(column);
        switch (term.op()) {
            case MULTIPLY -> {
                factor(term.first(), result, box.get(term.last()));
                factor(term.last(), result, box.get(term.first()));
            }
            case POWER -> {
                if (term.isPower()) {
                    base(term.first(), term.number(), result);
                }
            }
            case EXP -> box.narrow(term.first(), LOG.range(result));
            case LOG -> box.narrow(term.first(), EXP.range(result));
            case ABS -> eitherSign(term.first(), result, result);
            case HYPOT ->
                Arrays.stream(term.operands()).forEach(side -> box.narrow(side, result.hull(result.negate())));
            case FLOOR -> box.narrow(term.first(), result.plus(new Interval(0, 1)));
            case CEIL -> box.narrow(term.first(), result.minus(new Interval(0, 1)));
            case MAX, MIN -> {
                for (int operand : term.operands()) {
                    order(term.op() == Op.MAX ? operand : column, term.op() == Op.MAX ? column : operand);
                }
            }
            case LESS, LESS_OR_EQUAL -> {
                if (result.isZero()) {
                    order(term.last(), term.first());
                } else if (!result.contains(0)) {
                    order(term.first(), term.last());
                }
            }
            default -> {}
        }
    }

    private void order(int lesser, int greater) {
        box.narrow(lesser, -INFINITY, box.get(greater).upper());
        box.narrow(greater, box.get(lesser).lower(), INFINITY);
    }

    private void factor(int column, Interval product, Interval other) {
        if (!product.contains(0) || !other.contains(0)) {
            box.narrow(column, product.divide(other));
        }
    }

    private void base(int column, double exponent, Interval power) {
        if (exponent < 0 && box.get(column).isZero()) {
            box.setEmpty();
            return;
        }
        Interval positive = root(power, exponent);
        Interval negative =
                exponent != Math.rint(exponent) ? null : exponent % 2 == 0 ? positive : root(power.negate(), exponent);
        eitherSign(column, positive, negative);
    }

    /** Returns the bases that are not negative and have their powers in a range; null if there are none. */
    private static @Nullable Interval root(Interval power, double exponent) {
        return power.upper() < 0 || (power.upper() == 0 && exponent < 0)
                ? null
                : IntervalFunction.power(Interval.of(exponent).reciprocal()).range(power.clamp(0, INFINITY));
    }

    /** Narrows a column that lies in the first range, or whose negative lies in the second. */
    private void eitherSign(int column, @Nullable Interval positive, @Nullable Interval negative) {
        Interval old = box.get(column);
        double lower = INFINITY;
        double upper = -INFINITY;
        for (Interval part : new @Nullable Interval[] {positive, negative == null ? null : negative.negate()}) {
            if (part != null && part.lower() <= old.upper() && part.upper() >= old.lower()) {
                lower = Math.min(lower, part.lower());
                upper = Math.max(upper, part.upper());
            }
        }
        box.narrow(column, lower, upper);
    }
}
