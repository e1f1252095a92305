package org.karush.verification.global;

import java.util.BitSet;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalFunction;
import org.karush.nlp.problem.proof.InvalidProof;
import org.karush.nlp.problem.proof.Term;

/**
 * Rows that tie a term to its operands throughout the present box. The proof chooses only a slope or a point, and the
 * range is worked out here, so a poor choice gives a weak row and never a false one.
 */
final class Estimates {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final Interval POSITIVE = new Interval(0, INFINITY);
    private static final Interval NEGATIVE = POSITIVE.negate();

    private final Columns columns;
    private final Box box;

    Estimates(Columns columns, Box box) {
        this.columns = columns;
        this.box = box;
    }

    /**
     * Encloses w − s·a − t·b, where a and b are the last two operands of w. For a product that is (a − t)(b − s) − st,
     * which gives McCormick's (1976) rows when the slopes are bounds.
     */
    Row plane(int column, double firstSlope, double secondSlope) {
        Term term = columns.term(column);
        int[] operands = term.operands();
        if (term.op() == Op.SUM) {
            return Row.VOID;
        }
        int first = operands[Math.max(0, operands.length - 2)];
        Interval a = box.get(first);
        Interval b = box.get(term.last());
        Interval s = Interval.of(firstSlope);
        Interval t = Interval.of(secondSlope);
        Interval range =
                switch (term.op()) {
                    case MULTIPLY -> a.minus(t).times(b.minus(s)).minus(s.times(t));
                    case ABS -> {
                        Interval both = s.plus(t);
                        Interval ifPositive = a.times(Interval.ONE.minus(both));
                        Interval ifNegative = a.times(Interval.ONE.plus(both)).negate();
                        yield IntervalFunction.of(Op.MAX).range(ifPositive, ifNegative);
                    }
                    case HYPOT -> ofHypot(a, b, s, t);
                    case MIN, MAX, IF -> {
                        Interval ifFirst = a.times(Interval.ONE.minus(s)).minus(b.times(t));
                        Interval ifSecond = b.times(Interval.ONE.minus(t)).minus(a.times(s));
                        IntervalFunction choice = columns.function(column);
                        yield term.op() == Op.IF
                                ? choice.range(box.get(term.first()), ifFirst, ifSecond)
                                : choice.range(ifFirst, ifSecond);
                    }
                    default -> Interval.WHOLE;
                };
        return new Row(
                new int[] {column, first, term.last()},
                new Interval[] {Interval.ONE, s.negate(), t.negate()},
                range,
                false);
    }

    /** Encloses f(a) − f'(p)·a by Taylor's theorem. */
    Row tangent(int column, double point) {
        IntervalFunction function = curve(column);
        Interval p = Interval.of(point);
        if (!function.isSmooth(p)) {
            return Row.VOID;
        }
        Interval a = argument(column);
        Interval slope = function.slope(p);
        Interval remainder =
                curvature(column, a.hull(p)).times(a.minus(p).squared()).times(0.5);
        return line(column, slope, function.range(p).minus(slope.times(p)).plus(remainder));
    }

    /** Bounds f(a) − s·a by its values at the ends: from above if f is convex, and from below if it is concave. */
    Row chord(int column, double slope) {
        IntervalFunction function = curve(column);
        Interval a = argument(column);
        if (Double.isInfinite(a.magnitude())) {
            return Row.VOID;
        }
        Interval from = Interval.of(a.lower());
        Interval to = Interval.of(a.upper());
        Interval ends = function.range(from)
                .minus(from.times(slope))
                .hull(function.range(to).minus(to.times(slope)));
        Interval curvature = curvature(column, a);
        return line(
                column,
                Interval.of(slope),
                new Interval(
                        curvature.upper() <= 0 ? ends.lower() : -INFINITY,
                        curvature.lower() >= 0 ? ends.upper() : INFINITY));
    }

    /** Extends the chord between two neighbouring whole numbers, outside which it lies on the other side of f. */
    Row step(int column, double start) {
        IntervalFunction function = curve(column);
        Interval from = Interval.of(Math.floor(start));
        Interval to = from.plus(Interval.ONE);
        Interval span = from.hull(to);
        if (!box.isWhole(columns.term(column).first()) || !function.isSmooth(span)) {
            return Row.VOID;
        }
        Interval slope = function.range(to).minus(function.range(from));
        Interval remainder = curvature(column, argument(column).hull(span)).times(POSITIVE);
        return line(column, slope, function.range(from).minus(slope.times(from)).plus(remainder));
    }

    /**
     * For w = a · log(a / b), where b may be 1: since log t ≥ 1 − 1 / t at t = a / (b·p), w ≥ (1 + log p)·a − p·b. That
     * also holds at a = 0, where the logarithm has no tangent.
     */
    Row entropy(int column, double ratio) {
        Term product = columns.term(column);
        if (product.op() != Op.MULTIPLY || !columns.is(product.last(), Op.LOG) || ratio <= 0) {
            throw new InvalidProof("it takes another term for a · log(a / b)");
        }
        int a = product.first();
        Monomial argument = columns.monomial(columns.term(product.last()).first());
        int b = columns.find(columns.monomial(a).times(argument, -1, new BitSet()));
        if (box.get(a).lower() < 0 || (b != Columns.ONE && box.get(b).lower() < 0)) {
            return Row.VOID;
        }
        Interval slope = IntervalFunction.of(Op.LOG).range(Interval.of(ratio)).plus(Interval.ONE);
        return Row.of(Affine.of(column).add(a, slope.negate()).add(b, Interval.of(ratio)), POSITIVE, false);
    }

    /** Multiplies a row's slack at one end by a column's distance from a value (Sherali and Adams 1990). */
    Row product(Row row, boolean atUpper, int column, double value) {
        double end = atUpper ? row.range().upper() : row.range().lower();
        if (Double.isInfinite(end)) {
            return Row.VOID;
        }
        Affine slack = row.sum().add(Columns.ONE, Interval.of(-end));
        Affine distance = Affine.of(column).add(Columns.ONE, Interval.of(-value));
        Interval range = (atUpper ? NEGATIVE : POSITIVE).times(box.get(column).minus(Interval.of(value)));
        return Row.of(Identities.product(columns, slack, distance), range, false);
    }

    /** By Cauchy and Schwarz it is not negative if s² + t² ≤ 1, and being convex it is greatest at a corner. */
    private static Interval ofHypot(Interval a, Interval b, Interval s, Interval t) {
        double most = Double.isFinite(a.magnitude() + b.magnitude()) ? -INFINITY : INFINITY;
        for (int corner = 0; corner < 4 && most < INFINITY; corner++) {
            Interval x = Interval.of(corner % 2 == 0 ? a.lower() : a.upper());
            Interval y = Interval.of(corner / 2 == 0 ? b.lower() : b.upper());
            Interval height = IntervalFunction.of(Op.HYPOT).range(x, y);
            most = Math.max(most, height.minus(x.times(s)).minus(y.times(t)).upper());
        }
        return new Interval(s.squared().plus(t.squared()).upper() <= 1 ? 0 : -INFINITY, most);
    }

    private IntervalFunction curve(int column) {
        if (columns.term(column).operands().length != 1) {
            throw new InvalidProof("it draws a line to a term that is no function of one operand");
        }
        return columns.function(column);
    }

    private Row line(int column, Interval slope, Interval range) {
        int[] both = {column, columns.term(column).first()};
        return new Row(both, new Interval[] {Interval.ONE, slope.negate()}, range, false);
    }

    /** Returns the operand's range, without the negative numbers if they have no logarithm or power. */
    private Interval argument(int column) {
        Term term = columns.term(column);
        boolean positive = term.op() == Op.LOG || (term.isPower() && term.number() != Math.rint(term.number()));
        return positive ? box.get(term.first()).clamp(0, INFINITY) : box.get(term.first());
    }

    /** Encloses the second derivative. For the commonest functions just its sign is given, which holds up to a pole. */
    private Interval curvature(int column, Interval a) {
        Term term = columns.term(column);
        double power = term.number();
        if (term.op() == Op.EXP || term.op() == Op.LOG) {
            return term.op() == Op.EXP ? POSITIVE : NEGATIVE;
        }
        if (term.isPower() && (a.lower() >= 0 || (power > 0 && power % 2 == 0))) {
            return power > 0 && power < 1 ? NEGATIVE : POSITIVE;
        }
        if (term.isPower() && a.upper() <= 0 && power == Math.rint(power)) {
            return power % 2 == 0 ? POSITIVE : NEGATIVE;
        }
        IntervalFunction function = columns.function(column);
        return function.isSmooth(a) ? function.curvature(a) : Interval.WHOLE;
    }
}
