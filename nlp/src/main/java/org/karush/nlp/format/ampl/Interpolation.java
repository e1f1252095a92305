package org.karush.nlp.format.ampl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.karush.ad.graph.Lookup;
import org.karush.core.internal.NumberText;

/**
 * A table as an expression: {@code interpolate {i in I} (x[i], value[i]) at (a)}, or {@code spline {i in I, j in J}
 * (x[i], y[j], value[i,j]) at (a, b)}. The points may come in any order.
 */
final class Interpolation extends Expression {
    private final boolean spline;
    private final Indexing indexing;

    /** The coordinates of a point, and last the value there. */
    private final Expression[] point;

    private final Expression[] arguments;

    /** Parses what follows the name. */
    Interpolation(int at, String name, ExpressionParser parser) {
        super(at);
        spline = name.equals("spline");
        int mark = parser.scope.mark();
        indexing = parser.sets.indexing();
        point = list(parser);
        parser.scope.keepDummies(indexing.firstSlot);
        parser.scope.structuralSince(mark);
        if (parser.scope.variesSince(mark)) {
            throw new Fault(at, "the points of a table cannot depend on a variable");
        }
        parser.lexer.expect("at");
        arguments = list(parser);
        if (arguments.length > 2 || point.length != arguments.length + 1) {
            throw new Fault(at, "write " + name + " {...} (x, value) at (a), or (x, y, value) at (a, b)");
        }
    }

    @Override
    long value(Frame frame) {
        Algebra algebra = frame.algebra;
        List<double[]> points = points(frame);
        Lookup table = table(points);
        long[] values = Arrays.stream(arguments).mapToLong(a -> a.value(frame)).toArray();
        if (Arrays.stream(values).noneMatch(Value::isNode)) {
            double result = table.value(Arrays.stream(values)
                    .mapToDouble(value -> algebra.number(value, at))
                    .toArray());
            if (Double.isNaN(result)) {
                throw new Fault(at, "a table has no value at an infinite argument");
            }
            return Value.of(result);
        }
        int call = algebra.graph.call(
                table,
                Arrays.stream(values).mapToInt(value -> algebra.node(value, at)).toArray());
        frame.budget.keep(isKept(table, algebra, call) ? bytes(points) : Budget.TERM_BYTES, at);
        return algebra.made(call, at);
    }

    @SuppressWarnings("ReferenceEquality") // The graph keeps only the first of equal tables.
    private static boolean isKept(Lookup table, Algebra algebra, int call) {
        return algebra.graph.function(call) == table;
    }

    private static long bytes(List<double[]> points) {
        return 5L * Budget.ENTRY_BYTES * points.size();
    }

    private List<double[]> points(Frame frame) {
        List<double[]> points = new ArrayList<>();
        for (Cursor cursor = new Cursor(indexing, frame); cursor.next(); ) {
            points.add(Arrays.stream(point).mapToDouble(e -> e.number(frame)).toArray());
            frame.budget.requireRoom(bytes(points), at);
            frame.budget.work(4L * point.length, at);
        }
        points.sort(Arrays::compare);
        for (int k = 1; k < points.size(); k++) {
            if (Arrays.equals(points.get(k - 1), 0, arguments.length, points.get(k), 0, arguments.length)) {
                throw new Fault(at, "the table has two values at " + place(points.get(k)));
            }
        }
        return points;
    }

    private Lookup table(List<double[]> points) {
        double[] x = column(points, 0);
        try {
            if (arguments.length == 1) {
                return Lookup.of(
                        spline, x, points.stream().mapToDouble(p -> p[1]).toArray());
            }
            double[] y = column(points, 1);
            double[][] values = new double[x.length][];
            for (int i = 0, k = 0; i < x.length; i++) {
                values[i] = new double[y.length];
                for (int j = 0; j < y.length; j++, k++) {
                    if (k == points.size() || points.get(k)[0] != x[i] || points.get(k)[1] != y[j]) {
                        throw new Fault(at, "the table has no value at " + place(x[i], y[j]));
                    }
                    values[i][j] = points.get(k)[2];
                }
            }
            return Lookup.of(spline, x, y, values);
        } catch (IllegalArgumentException unfit) {
            throw new Fault(at, String.valueOf(unfit.getMessage()));
        }
    }

    private String place(double... coordinates) {
        String first = NumberText.exact(coordinates[0]);
        return arguments.length == 1 ? first : "(" + first + ", " + NumberText.exact(coordinates[1]) + ")";
    }

    private static double[] column(List<double[]> points, int position) {
        return points.stream().mapToDouble(p -> p[position]).distinct().sorted().toArray();
    }

    private static Expression[] list(ExpressionParser parser) {
        List<Expression> list = new ArrayList<>();
        parser.lexer.expect("(");
        do {
            list.add(parser.arithmetic());
        } while (parser.lexer.accept(","));
        parser.lexer.expect(")");
        return list.toArray(ExpressionParser.NO_EXPRESSIONS);
    }
}
