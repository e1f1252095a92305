package org.karush.verification.convex;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.verification.convex.Formula.Intractable;

/**
 * Builds and differentiates {@link Formula}s over a box of a few arguments, which are the first bases. Each later base
 * is a function of a formula in earlier ones. Whatever would have a pole or a kink inside the box is refused, so every
 * formula is smooth there.
 */
final class Algebra {
    private static final int MOST_EXPANDED_POWER = 8;
    private static final int MOST_BASES = 40;

    /** With {@link Op#SUM}, the base is the argument itself, which is positive wherever the whole is defined. */
    record Base(Op op, Formula argument) {}

    final Interval[] box;
    private final List<Base> bases = new ArrayList<>();

    Algebra(Interval[] box) {
        this.box = box;
    }

    int baseCount() {
        return box.length + bases.size();
    }

    /** Returns the definition of a base that is not an argument. */
    Base base(int number) {
        return bases.get(number - box.length);
    }

    /** Whether a base is above zero inside the box. */
    boolean isPositive(int number) {
        if (number < box.length) {
            return box[number].lower() >= 0 && box[number].upper() > 0;
        }
        return base(number).op == Op.SUM || base(number).op == Op.EXP;
    }

    Formula power(Formula base, double exponent) {
        boolean whole = exponent == Math.rint(exponent);
        if (!(Math.abs(exponent) <= 1000)) {
            throw new Intractable();
        }
        if (whole && exponent >= 0 && exponent <= MOST_EXPANDED_POWER) {
            Formula product = Formula.ONE;
            for (int k = 0; k < exponent; k++) {
                product = product.times(base);
            }
            return product;
        }
        int sign = whole && !isPositive(base) ? -1 : 1;
        Map.Entry<SortedMap<Integer, Long>, Double> single = asPositiveTerm(base.times(sign), !whole);
        SortedMap<Integer, Long> factors = new TreeMap<>();
        single.getKey().forEach((factor, own) -> factors.put(factor, Math.round(own * exponent)));
        factors.values().removeIf(product -> product == 0);
        return Formula.term(Math.pow(sign * single.getValue(), exponent), factors);
    }

    Formula exp(Formula argument) {
        Formula product = Formula.ONE;
        for (Map.Entry<SortedMap<Integer, Long>, Double> term : argument.terms.entrySet()) {
            double rate = term.getValue();
            // Each size of rate has its own base, since rates have units and exponents may not.
            product = product.times(
                    term.getKey().isEmpty()
                            ? Formula.constant(Math.exp(rate))
                            : Formula.power(
                                    number(Op.EXP, Formula.term(Math.abs(rate), term.getKey())),
                                    rate > 0 ? Formula.WHOLE : -Formula.WHOLE));
        }
        if (product.terms.isEmpty()) {
            throw new Intractable();
        }
        return product;
    }

    Formula log(Formula argument) {
        Map.Entry<SortedMap<Integer, Long>, Double> single = asPositiveTerm(argument, true);
        Formula sum = Formula.constant(Math.log(single.getValue()));
        for (Map.Entry<Integer, Long> factor : single.getKey().entrySet()) {
            int number = factor.getKey();
            Formula log = number >= box.length && base(number).op == Op.EXP
                    ? base(number).argument
                    : function(Op.LOG, Formula.power(number, Formula.WHOLE));
            sum = sum.plus(log.times((double) factor.getValue() / Formula.WHOLE));
        }
        return sum;
    }

    /** Returns a sine, a cosine or an arctangent. */
    Formula function(Op op, Formula argument) {
        return Formula.power(number(op, argument), Formula.WHOLE);
    }

    /** Narrows the range of a single argument to where a formula's roots and logarithms of affine bases are defined. */
    void narrowToDomainOf(Formula formula) {
        for (SortedMap<Integer, Long> factors : formula.terms.keySet()) {
            for (int number : factors.tailMap(1).keySet()) {
                Formula inner = base(number).argument;
                if (base(number).op == Op.SUM && inner.isAffine(1) && inner.coefficient(0) != 0) {
                    double root = -inner.constantTerm() / inner.coefficient(0);
                    box[0] = inner.coefficient(0) > 0
                            ? box[0].clamp(root, Double.POSITIVE_INFINITY)
                            : box[0].clamp(Double.NEGATIVE_INFINITY, root);
                } else if (base(number).op == Op.LOG) {
                    narrowToDomainOf(inner);
                }
            }
        }
    }

    Formula derivative(Formula formula, int argument) {
        Formula sum = Formula.ZERO;
        for (Map.Entry<SortedMap<Integer, Long>, Double> term : formula.terms.entrySet()) {
            for (Map.Entry<Integer, Long> factor : term.getKey().entrySet()) {
                Formula outer = Formula.term(
                                term.getValue() * ((double) factor.getValue() / Formula.WHOLE), term.getKey())
                        .times(Formula.power(factor.getKey(), -Formula.WHOLE));
                sum = sum.plus(outer.times(derivativeOfBase(factor.getKey(), argument)));
            }
        }
        return sum;
    }

    /** The depth of this recursion is at most {@link #MOST_BASES}. */
    private Formula derivativeOfBase(int number, int argument) {
        if (number < box.length) {
            return number == argument ? Formula.ONE : Formula.ZERO;
        }
        Formula inner = base(number).argument;
        Formula outer =
                switch (base(number).op) {
                    case EXP -> Formula.power(number, Formula.WHOLE);
                    case LOG -> power(inner, -1);
                    case SIN -> function(Op.COS, inner);
                    case COS -> function(Op.SIN, inner).times(-1);
                    case ATAN -> Formula.power(number(Op.SUM, Formula.ONE.plus(inner.times(inner))), -Formula.WHOLE);
                    default -> Formula.ONE;
                };
        return outer.times(derivative(inner, argument));
    }

    /**
     * Returns a formula as one term in positive bases, making it a base if need be. It must be positive inside the box;
     * or, where the operation is only defined if it is, affine, which leaves a convex domain.
     */
    private Map.Entry<SortedMap<Integer, Long>, Double> asPositiveTerm(Formula formula, boolean definesDomain) {
        if (formula.terms.size() == 1 && formula.terms.entrySet().stream().allMatch(this::isPositive)) {
            return formula.terms.entrySet().iterator().next();
        }
        boolean varies = !formula.isAffine(0);
        if (!isPositive(formula) && !(definesDomain && varies && formula.isAffine(box.length))) {
            throw new Intractable();
        }
        return Formula.power(number(Op.SUM, formula), Formula.WHOLE)
                .terms
                .entrySet()
                .iterator()
                .next();
    }

    private boolean isPositive(Formula formula) {
        double least = new Ranges(this, box).of(formula).lower();
        if (least > 0
                || (least == 0
                        && formula.isAffine(box.length)
                        && new Ranges(this, box).of(formula).upper() > 0)) {
            return true;
        }
        return formula.terms.entrySet().stream().anyMatch(this::isPositive)
                && formula.terms.entrySet().stream()
                        .allMatch(term -> new Ranges(this, box)
                                        .of(Formula.term(term.getValue(), term.getKey()))
                                        .lower()
                                >= 0);
    }

    private boolean isPositive(Map.Entry<SortedMap<Integer, Long>, Double> term) {
        return term.getValue() > 0 && term.getKey().keySet().stream().allMatch(number -> isPositive((int) number));
    }

    private int number(Op op, Formula argument) {
        for (int k = 0; k < bases.size(); k++) {
            if (bases.get(k).op == op && bases.get(k).argument.terms.equals(argument.terms)) {
                return box.length + k;
            }
        }
        if (bases.size() == MOST_BASES) {
            throw new Intractable();
        }
        bases.add(new Base(op, argument));
        return baseCount() - 1;
    }
}
