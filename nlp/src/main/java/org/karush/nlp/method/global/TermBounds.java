package org.karush.nlp.method.global;

import java.util.Arrays;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalFunction;
import org.karush.nlp.problem.proof.Term;

/** Bounds a term by its operands, and then the operands by the term. */
final class TermBounds {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Terms terms;
    private final Propagation target;
    private final IntervalFunction[] functions;

    TermBounds(Formulation model, Propagation target) {
        terms = model.terms;
        this.target = target;
        functions = new IntervalFunction[model.columns];
        model.live.stream()
                .filter(j -> j >= model.variables && !terms.is(j, Op.SUM))
                .forEach(j -> functions[j] = terms.function(j));
    }

    void narrow(Box box, int column) {
        Term term = terms.term(column);
        int first = term.first();
        int last = term.last();
        if (term.op() == Op.MULTIPLY) {
            product(box, column, first, last);
            return;
        }
        Interval[] operands = new Interval[term.operands().length];
        Arrays.setAll(operands, k -> box.get(term.operands()[k]));
        Interval range = functions[column].range(operands);
        loosely(column, range.lower(), range.upper());
        double lower = box.lower[column];
        double upper = box.upper[column];
        switch (term.op()) {
            case POWER -> {
                if (term.isPower()) {
                    base(box, first, term.number(), lower, upper);
                }
            }
            case EXP -> loosely(first, Math.log(Math.max(0, lower)), Math.log(Math.max(Double.MIN_NORMAL, upper)));
            case LOG -> loosely(first, Math.exp(lower), Math.exp(upper) + Double.MIN_NORMAL);
            case ABS -> signed(box, first, lower, upper, lower, upper);
            case HYPOT -> Arrays.stream(term.operands()).forEach(side -> target.narrow(side, -upper, upper));
            case FLOOR -> loosely(first, lower, upper + 1);
            case CEIL -> loosely(first, lower - 1, upper);
            case MAX -> Arrays.stream(term.operands()).forEach(operand -> target.narrow(operand, -INFINITY, upper));
            case MIN -> Arrays.stream(term.operands()).forEach(operand -> target.narrow(operand, lower, INFINITY));
            case LESS, LESS_OR_EQUAL -> {
                if (lower == upper) {
                    int lesser = lower == 0 ? last : first;
                    int greater = lower == 0 ? first : last;
                    target.narrow(lesser, -INFINITY, box.upper[greater]);
                    target.narrow(greater, box.lower[lesser], INFINITY);
                }
            }
            default -> {}
        }
    }

    private void product(Box box, int column, int first, int last) {
        double a = Margin.times(box.lower[first], box.lower[last]);
        double b = Margin.times(box.lower[first], box.upper[last]);
        double c = Margin.times(box.upper[first], box.lower[last]);
        double d = Margin.times(box.upper[first], box.upper[last]);
        loosely(column, Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
        quotient(box, first, column, last);
        quotient(box, last, column, first);
    }

    private void quotient(Box box, int column, int product, int divisor) {
        double sign = box.lower[divisor] >= 0 ? 1 : box.upper[divisor] <= 0 ? -1 : 0;
        double near = Math.abs(sign > 0 ? box.lower[divisor] : box.upper[divisor]);
        double far = box.magnitude(divisor);
        double least = sign > 0 ? box.lower[product] : -box.upper[product];
        double most = sign > 0 ? box.upper[product] : -box.lower[product];
        if (sign != 0 && far > 0 && (near > 0 || least > 0 || most < 0)) {
            loosely(column, least / (least < 0 ? near : far), most / (most > 0 ? near : far));
        }
    }

    private void base(Box box, int column, double exponent, double lower, double upper) {
        if (exponent < 0 && box.magnitude(column) == 0) {
            target.setEmpty();
            return;
        }
        boolean whole = exponent == Math.rint(exponent);
        boolean odd = whole && exponent % 2 != 0;
        double least = root(lower, upper, exponent, false);
        double most = root(lower, upper, exponent, true);
        signed(
                box,
                column,
                least,
                most,
                !whole ? INFINITY : odd ? root(-upper, -lower, exponent, false) : least,
                !whole ? -INFINITY : odd ? root(-upper, -lower, exponent, true) : most);
    }

    /** Returns an end of the range of bases, not negative, whose powers lie in a range. The ends cross if none do. */
    private static double root(double lower, double upper, double exponent, boolean greatest) {
        if (upper < 0 || (upper == 0 && exponent < 0)) {
            return greatest ? -INFINITY : INFINITY;
        }
        double power = Math.max(0, greatest == (exponent > 0) ? upper : lower);
        double root = exponent == 2 ? Math.sqrt(power) : Math.pow(power, 1 / exponent);
        return greatest
                ? Margin.above(root, Margin.FUNCTION) + (power == 0 ? 0 : Double.MIN_NORMAL)
                : Margin.below(Math.min(root, Double.MAX_VALUE / 4), Margin.FUNCTION);
    }

    /** Bounds a column that lies in the first range, or whose negative lies in the second. */
    private void signed(Box box, int column, double least, double most, double leastNegated, double mostNegated) {
        boolean positive = least <= most && least <= box.upper[column] && most >= box.lower[column];
        boolean negative =
                leastNegated <= mostNegated && -mostNegated <= box.upper[column] && -leastNegated >= box.lower[column];
        if (positive || negative) {
            target.narrow(column, negative ? -mostNegated : least, positive ? most : -leastNegated);
        } else {
            target.setEmpty();
        }
    }

    private void loosely(int column, double lower, double upper) {
        target.narrow(column, Margin.below(lower, Margin.FUNCTION), Margin.above(upper, Margin.FUNCTION));
    }
}
