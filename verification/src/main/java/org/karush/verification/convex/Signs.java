package org.karush.verification.convex;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.TreeMap;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;

/** Shows that a formula is nowhere negative in a box: term by term, then over a common denominator, then by halving. */
final class Signs {
    private static final int MOST_BOXES = 200;

    private final Algebra algebra;

    Signs(Algebra algebra) {
        this.algebra = algebra;
    }

    /** Whether the Hessian of a formula in up to three arguments is semidefinite: no principal minor is negative. */
    boolean isConvex(Formula formula) {
        int count = algebra.box.length;
        Formula[][] h = new Formula[count][count];
        for (int i = 0; i < count; i++) {
            Formula slope = algebra.derivative(formula, i);
            for (int j = 0; j <= i; j++) {
                h[i][j] = algebra.derivative(slope, j);
            }
            if (!isNeverNegative(h[i][i])) {
                return false;
            }
            for (int j = 0; j < i; j++) {
                if (!isNeverNegative(h[i][i].times(h[j][j]).minus(h[i][j].times(h[i][j])))) {
                    return false;
                }
            }
        }
        return count < 3
                || isNeverNegative(h[0][0].times(h[1][1].times(h[2][2]).minus(h[2][1].times(h[2][1])))
                        .minus(h[1][0].times(h[1][0].times(h[2][2]).minus(h[2][1].times(h[2][0]))))
                        .plus(h[2][0].times(h[1][0].times(h[2][1]).minus(h[1][1].times(h[2][0])))));
    }

    private boolean isNeverNegative(Formula formula) {
        if (new Ranges(algebra, algebra.box).of(formula).lower() >= 0) {
            return true;
        }
        Formula numerator = numerator(formula);
        return new Ranges(algebra, algebra.box).of(numerator).lower() >= 0
                || (algebra.box.length == 1 && holdsOnEachPart(numerator));
    }

    /** Divides by the least power of each positive base, and multiplies out the sums, which keeps the sign. */
    private Formula numerator(Formula formula) {
        Formula cleared = formula;
        for (int number = algebra.baseCount() - 1; number >= 0; number--) {
            if (algebra.isPositive(number)) {
                cleared = cleared.times(Formula.power(number, -cleared.leastExponent(number, 1)));
            }
            if (number >= algebra.box.length && algebra.base(number).op() == Op.SUM) {
                cleared = multipliedOut(cleared, number);
            }
        }
        return cleared;
    }

    private Formula multipliedOut(Formula formula, int base) {
        return Formula.sum(formula.terms.entrySet().stream().map(term -> {
            long times = term.getKey().getOrDefault(base, 0L) / Formula.WHOLE;
            return Formula.term(term.getValue(), term.getKey())
                    .times(Formula.power(base, -times * Formula.WHOLE))
                    .times(algebra.power(algebra.base(base).argument(), (double) times));
        }));
    }

    private boolean holdsOnEachPart(Formula formula) {
        Deque<Interval> parts = new ArrayDeque<>(List.of(algebra.box[0]));
        for (int count = 0; count < MOST_BOXES && !parts.isEmpty(); count++) {
            Interval part = parts.remove();
            if (least(formula, part) < 0) {
                double middle = middle(part, formula);
                if (new Ranges(algebra, new Interval[] {Interval.of(middle)})
                                .of(formula)
                                .upper()
                        < 0) {
                    return false;
                }
                parts.add(new Interval(part.lower(), middle));
                parts.add(new Interval(middle, part.upper()));
            }
        }
        return parts.isEmpty();
    }

    /** Away from zero, dividing by the highest even power lets a polynomial's leading term show its sign. */
    private double least(Formula formula, Interval part) {
        Ranges ranges = new Ranges(algebra, new Interval[] {part});
        double least = ranges.of(formula).lower();
        long highest = -formula.leastExponent(0, -1);
        boolean divides = part.lower() > 0 || (part.upper() < 0 && highest % (2 * Formula.WHOLE) == 0);
        return least < 0 && divides
                ? ranges.of(formula.times(Formula.power(0, -highest))).lower()
                : least;
    }

    /** Splits at zero, then where the lowest and highest powers cross, and then by orders of magnitude. */
    private static double middle(Interval part, Formula formula) {
        if (part.lower() < 0 && part.upper() > 0) {
            return 0;
        }
        double near = part.abs().lower();
        double far = part.magnitude();
        double size = near == 0 ? Math.min(far / 2, crossing(formula)) : far > 8 * near ? 4 * near : near / 2 + far / 2;
        return part.upper() > 0 ? size : -size;
    }

    /** Returns a size at which two terms' powers of the argument balance, or 1 if all have the same power. */
    private static double crossing(Formula formula) {
        TreeMap<Long, Double> byPower = new TreeMap<>();
        formula.terms.forEach((factors, coefficient) ->
                byPower.merge(factors.getOrDefault(0, 0L), Math.abs(coefficient), Double::sum));
        double excess = (double) (byPower.lastKey() - byPower.firstKey()) / Formula.WHOLE;
        return excess == 0
                ? 1
                : Math.pow(byPower.firstEntry().getValue() / byPower.lastEntry().getValue(), 1 / excess);
    }
}
