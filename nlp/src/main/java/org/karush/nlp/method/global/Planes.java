package org.karush.nlp.method.global;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalFunction;
import org.karush.nlp.problem.proof.Codes;
import org.karush.nlp.problem.proof.Term;

/** The planes that bound a product, an absolute value, a hypotenuse or a choice between two operands. */
final class Planes {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private Planes() {}

    /**
     * Returns McCormick's (1976) plane through a corner of the box, or null if that is infinite. The corner's two bits
     * say which operands are at their upper bounds; the plane lies below the product if they agree.
     */
    static @Nullable Row ofProduct(Term term, int column, Box box, int corner) {
        double a = (corner & 1) == 0 ? box.lower[term.first()] : box.upper[term.first()];
        double b = (corner & 2) == 0 ? box.lower[term.last()] : box.upper[term.last()];
        if (!Double.isFinite(a * b)) {
            return null;
        }
        boolean below = corner == 0 || corner == 3;
        return row(
                term,
                new Row.Recipe(Codes.PLANE, column, corner, 0, b, a),
                below,
                -a * b,
                Margin.ARITHMETIC * Math.abs(a * b));
    }

    /** Returns the plane under a · log(a / b) that touches it where a / b is a given ratio; null if there is none. */
    static @Nullable Row ofEntropy(Term term, int column, int divisor, Box box, double ratio) {
        boolean signed = box.lower[term.first()] >= 0 && (divisor == Form.ONE || box.lower[divisor] >= 0);
        if (!signed || !(ratio > Double.MIN_NORMAL && ratio < INFINITY)) {
            return null;
        }
        Interval slope = IntervalFunction.of(Op.LOG).range(Interval.of(ratio)).plus(Interval.ONE);
        Form form = Form.of(column).add(term.first(), slope.negate()).add(divisor, ratio);
        return Row.of(Row.Recipe.of(Codes.ENTROPY, column, 0, ratio), form, 0, INFINITY);
    }

    /** Offers the planes on one side of an absolute value, a minimum, a maximum or an "if". */
    static void ofChoice(Term term, int column, Box box, boolean below, Consumer<@Nullable Row> rows) {
        rows.accept(through(term, column, box, below, 1, 0));
        rows.accept(
                term.op() == Op.ABS
                        ? through(term, column, box, below, -1, 0)
                        : through(term, column, box, below, 0, 1));
        if (term.op() == Op.IF || below != (term.op() == Op.MIN)) {
            return;
        }
        chords(term, column, box, below, rows);
    }

    /** Offers the tangent plane of a hypotenuse at a point, or the planes above it. */
    static void ofHypot(Term term, int column, Box box, double[] point, boolean below, Consumer<@Nullable Row> rows) {
        double length = Margin.above(Math.hypot(point[term.first()], point[term.last()]), Margin.FUNCTION);
        if (!below) {
            chords(term, column, box, false, rows);
        } else if (length > Double.MIN_NORMAL && length < INFINITY) {
            double s = point[term.first()] / length;
            rows.accept(
                    row(term, new Row.Recipe(Codes.PLANE, column, 0, 0, s, point[term.last()] / length), true, 0, 0));
        }
    }

    /** Offers the planes along the edges that meet at the lowest corner of the box, and at the highest. */
    private static void chords(Term term, int column, Box box, boolean below, Consumer<@Nullable Row> rows) {
        int first = first(term);
        Op op = term.op();
        for (double[] ends : List.of(box.lower, box.upper)) {
            double a = ends[first];
            double b = ends[term.last()];
            double s = (op.apply(box.upper[first], b) - op.apply(box.lower[first], b)) / box.width(first);
            double t = (op.apply(a, box.upper[term.last()]) - op.apply(a, box.lower[term.last()]))
                    / box.width(term.last());
            rows.accept(through(term, column, box, below, Double.isFinite(s) ? s : 0, Double.isFinite(t) ? t : 0));
        }
    }

    /** Returns the nearest plane with the given slopes. */
    private static @Nullable Row through(Term term, int column, Box box, boolean below, double s, double t) {
        Interval a = box.get(first(term));
        Interval b = box.get(term.last());
        if (term.op() == Op.HYPOT) {
            return aboveHypot(term, column, a, b, s, t);
        }
        boolean absolute = term.op() == Op.ABS;
        Interval ifFirst = a.times(Interval.ONE.minus(Interval.of(s))).minus(b.times(t));
        Interval ifSecond = absolute
                ? a.times(Interval.of(-1).minus(Interval.of(s)))
                : b.times(Interval.ONE.minus(Interval.of(t))).minus(a.times(s));
        Interval range = term.op() == Op.IF
                ? IntervalFunction.of(Op.IF).range(box.get(term.first()), ifFirst, ifSecond)
                : IntervalFunction.of(absolute ? Op.MAX : term.op()).range(ifFirst, ifSecond);
        double height = below ? range.lower() : range.upper();
        return Double.isInfinite(height)
                ? null
                : row(
                        term,
                        new Row.Recipe(Codes.PLANE, column, 0, 0, s, t),
                        below,
                        height,
                        Margin.ARITHMETIC * Math.abs(height));
    }

    private static @Nullable Row aboveHypot(Term term, int column, Interval a, Interval b, double s, double t) {
        double height = -INFINITY;
        for (double x : new double[] {a.lower(), a.upper()}) {
            for (double y : new double[] {b.lower(), b.upper()}) {
                height = Math.max(height, Math.hypot(x, y) - s * x - t * y);
            }
        }
        double slack = Margin.ARITHMETIC * (1 + Math.abs(s) + Math.abs(t)) * (a.magnitude() + b.magnitude());
        return Double.isFinite(height + slack)
                ? row(term, new Row.Recipe(Codes.PLANE, column, 0, 0, s, t), false, height, slack)
                : null;
    }

    private static Row row(Term term, Row.Recipe recipe, boolean below, double height, double slack) {
        boolean single = first(term) == term.last();
        return new Row(
                recipe,
                single
                        ? new int[] {recipe.subject(), term.last()}
                        : new int[] {recipe.subject(), first(term), term.last()},
                single
                        ? new double[] {1, -recipe.first() - recipe.second()}
                        : new double[] {1, -recipe.first(), -recipe.second()},
                new double[single ? 2 : 3],
                below ? height : -INFINITY,
                below ? INFINITY : height,
                slack);
    }

    private static int first(Term term) {
        return term.operands()[Math.max(0, term.operands().length - 2)];
    }
}
