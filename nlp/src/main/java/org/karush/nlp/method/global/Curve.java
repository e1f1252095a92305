package org.karush.nlp.method.global;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Op;
import org.karush.ad.interval.Interval;
import org.karush.ad.interval.IntervalFunction;
import org.karush.nlp.problem.proof.Codes;
import org.karush.nlp.problem.proof.Term;

/**
 * The lines that bound a function of one operand: tangents on the side that it curves away from, chords on the other.
 */
final class Curve {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final Interval CONVEX = new Interval(0, INFINITY);
    private static final Interval CONCAVE = CONVEX.negate();

    private final int column;
    private final int operand;
    private final Op op;
    private final double power;
    private final boolean common;
    private final boolean wholeOperand;
    private final IntervalFunction function;

    Curve(Terms terms, int column) {
        Term term = terms.term(column);
        this.column = column;
        operand = term.first();
        op = term.op();
        power = term.number();
        common = op == Op.EXP || op == Op.LOG || op == Op.POWER;
        wholeOperand = terms.whole.get(operand);
        function = terms.function(column);
    }

    /** Offers the lines on one side that are most likely to cut off a point. */
    void offer(Box box, double at, double value, boolean below, Consumer<@Nullable Row> rows) {
        Interval curvature = curvature(box.get(operand));
        if (below ? curvature.upper() <= 0 : curvature.lower() >= 0) {
            rows.accept(chord(box, below));
            return;
        }
        boolean plain = below ? curvature.lower() >= 0 : curvature.upper() <= 0;
        if (plain && wholeOperand && box.width(operand) >= 1 && Math.abs(at) < 1e4) {
            Row step = step(Math.min(Math.floor(at), box.upper[operand] - 1), below);
            if (step != null) {
                rows.accept(step);
                return;
            }
        }
        rows.accept(tangent(box, at, below, curvature));
        if (!plain) {
            rows.accept(tangent(box, box.get(operand).midpoint(), below, curvature));
        } else if (common) {
            // Where the curve is steep or has a pole, the point beside is of more use than the point above.
            double side = op == Op.EXP
                    ? Math.log(value)
                    : op == Op.LOG ? Math.exp(value) : Math.pow(Math.abs(value), 1 / power);
            boolean negative = op == Op.POWER && (at < 0 || box.upper[operand] <= 0);
            rows.accept(tangent(box, box.clamp(operand, negative ? -side : side), below, curvature));
        }
    }

    /** Whether tangents alone follow the curve on one side, however wide the box. */
    boolean hasTangents(Box box, boolean below) {
        Interval curvature = curvature(box.get(operand));
        return below ? curvature.lower() >= 0 : curvature.upper() <= 0;
    }

    /** Returns the chord, for a side on which the curve is known to allow one. */
    @Nullable
    Row chord(Box box, boolean below) {
        double from = box.lower[operand];
        double to = box.upper[operand];
        double start = value(from);
        double end = value(to);
        double slope = (end - start) / (to - from);
        double first = start - slope * from;
        double last = end - slope * to;
        double terms = Math.abs(start) + Math.abs(end) + Math.abs(slope) * box.magnitude(operand);
        double height = below ? Math.min(first, last) : Math.max(first, last);
        Row.Recipe recipe = Row.Recipe.of(Codes.CHORD, column, below ? 0 : 1, slope);
        return line(recipe, slope, 0, height, Margin.ARITHMETIC * terms + doubt(from) + doubt(to), below);
    }

    private @Nullable Row step(double from, boolean below) {
        if (!function.isSmooth(new Interval(from, from + 1))) {
            return null;
        }
        double start = value(from);
        double end = value(from + 1);
        double slope = end - start;
        double error = op == Op.POWER && power == 2
                ? 0
                : Margin.ARITHMETIC / 2 * (Math.abs(start) + Math.abs(end)) + doubt(from) + doubt(from + 1);
        double slack = Margin.ARITHMETIC * (Math.abs(start) + Math.abs(slope * from)) + error * (1 + Math.abs(from));
        return line(Row.Recipe.of(Codes.STEP, column, 0, from), slope, error, start - slope * from, slack, below);
    }

    private @Nullable Row tangent(Box box, double at, boolean below, Interval curvature) {
        Interval point = Interval.of(at);
        if (!Double.isFinite(at) || !function.isSmooth(point)) {
            return null;
        }
        double value = value(at);
        Interval slopes = common ? Interval.of(slope(at, value)) : function.slope(point);
        double slope = slopes.midpoint();
        double error = Margin.ARITHMETIC
                        * Math.abs(slope)
                        * (op == Op.POWER && power % 1 != 0 ? 1 + Math.abs(Math.log(at)) / 32 : 1)
                + (slopes.upper() - slopes.lower())
                + (at == 0 ? 0 : Double.MIN_NORMAL);
        Interval remainder =
                curvature.times(box.get(operand).minus(point).squared()).times(0.5);
        double bend = below ? Math.min(0, remainder.lower()) : Math.max(0, remainder.upper());
        double slack = Margin.ARITHMETIC * (Math.abs(value) + Math.abs(bend)) + 2 * error * Math.abs(at) + doubt(at);
        return line(Row.Recipe.of(Codes.TANGENT, column, 0, at), slope, error, value - slope * at + bend, slack, below);
    }

    private @Nullable Row line(
            Row.Recipe recipe, double slope, double error, double height, double slack, boolean below) {
        if (!Double.isFinite(slope + height + slack + error)) {
            return null;
        }
        return new Row(
                recipe,
                new int[] {column, operand},
                new double[] {1, -slope},
                new double[] {0, error},
                below ? height : -INFINITY,
                below ? INFINITY : height,
                slack);
    }

    private double value(double at) {
        return common ? op.apply(at, power) : function.range(Interval.of(at)).midpoint();
    }

    /** Returns how far a rare function's value may be off. */
    private double doubt(double at) {
        if (common) {
            return Double.MIN_NORMAL;
        }
        Interval value = function.range(Interval.of(at));
        return 2 * (value.upper() - value.lower());
    }

    private double slope(double at, double value) {
        return op == Op.EXP ? value : op == Op.LOG ? 1 / at : power * Math.pow(at, power - 1);
    }

    private Interval curvature(Interval range) {
        if (op == Op.EXP || op == Op.LOG) {
            return op == Op.EXP ? CONVEX : CONCAVE;
        }
        boolean even = power % 2 == 0;
        if (op == Op.POWER && (range.lower() >= 0 || power % 1 != 0 || (even && power > 0))) {
            return power > 0 && power < 1 ? CONCAVE : CONVEX;
        }
        if (op == Op.POWER && range.upper() <= 0) {
            return even ? CONVEX : CONCAVE;
        }
        return function.isSmooth(range) ? function.curvature(range) : Interval.WHOLE;
    }
}
