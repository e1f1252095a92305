package org.karush.nlp.method.global;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalFunction;
import org.karush.nlp.problem.proof.Codes;
import org.karush.nlp.problem.proof.Term;

/** The planes that bound a product, an absolute value or a choice between two operands. */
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

    /** Offers the planes on one side of an absolute value, a minimum, a maximum or an "if". */
    static void ofChoice(Term term, int column, Box box, boolean below, Consumer<@Nullable Row> rows) {
        int first = first(term);
        rows.accept(through(term, column, box, below, 1, 0));
        rows.accept(
                term.op() == Op.ABS
                        ? through(term, column, box, below, -1, 0)
                        : through(term, column, box, below, 0, 1));
        if (term.op() == Op.IF || below != (term.op() == Op.MIN)) {
            return;
        }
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
