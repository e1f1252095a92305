package org.karush.ad.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.NumberText;

/**
 * A table in one or two arguments, as a polynomial on each cell of its grid. It enters a graph as an {@link Op#CALL},
 * so a use costs one node and a binary search however large the table is. Unlike a user's function it is open to
 * inspection, so it has intervals, and its breakpoints are known.
 */
public final class Lookup implements ScalarFunction {
    private final Axis first;
    private final Axis second;

    /** A row for each piece and power of the first argument, and a column for each of the second. */
    private final double[][] coefficients;

    private final int hash;

    private Lookup(Axis first, Axis second, double[][] values) {
        this.first = first;
        this.second = second;
        double[][] rows = Arrays.stream(values).map(second::fit).toArray(double[][]::new);
        coefficients = new double[first.order() * first.pieceCount()][rows[0].length];
        for (int j = 0; j < rows[0].length; j++) {
            int column = j;
            double[] fitted = first.fit(
                    Arrays.stream(rows).mapToDouble(row -> row[column]).toArray());
            for (int i = 0; i < fitted.length; i++) {
                if (!Double.isFinite(fitted[i])) {
                    throw new IllegalArgumentException("a table's slopes overflow");
                }
                coefficients[i][j] = fitted[i];
            }
        }
        hash = 31 * (31 * first.hashCode() + second.hashCode()) + Arrays.deepHashCode(coefficients);
    }

    /** Returns the curve through the points (x[i], values[i]), or throws if they make none. */
    public static Lookup of(boolean spline, double[] x, double[] values) {
        Axis axis = axis(spline, x, "points");
        requireCount(values.length, "values", x, "points");
        double[][] column = new double[x.length][];
        for (int i = 0; i < x.length; i++) {
            column[i] = new double[] {values[i]};
            requireFinite(values[i], x[i]);
        }
        return new Lookup(axis, Axis.NONE, column);
    }

    /** Returns the surface that has {@code values[i][j]} at (x[i], y[j]), or throws if they make none. */
    public static Lookup of(boolean spline, double[] x, double[] y, double[][] values) {
        Axis across = axis(spline, x, "points on the first axis");
        Axis along = axis(spline, y, "points on the second axis");
        requireCount(values.length, "rows of values", x, "points on the first axis");
        for (int i = 0; i < x.length; i++) {
            requireCount(values[i].length, "values in row " + i, y, "points on the second axis");
            for (int j = 0; j < y.length; j++) {
                requireFinite(values[i][j], x[i], y[j]);
            }
        }
        return new Lookup(across, along, values);
    }

    /** Returns the table that a node calls, or null if it is any other node. */
    public static @Nullable Lookup at(Graph graph, int node) {
        return graph.op(node) == Op.CALL && graph.function(node) instanceof Lookup table ? table : null;
    }

    public int dimension() {
        return second.order() == 1 ? 1 : 2;
    }

    /** Whether it has two derivatives everywhere. If not, it is linear in each argument between the knots. */
    public boolean isSpline() {
        return first.order() == 4;
    }

    /** Returns the axis of argument 0 or 1. With one argument, the second axis has a single piece of order 1. */
    public Axis axis(int argument) {
        return argument == 0 ? first : second;
    }

    /** Returns the coefficient of uⁱvʲ on pieces p and q, where u and v are measured from those pieces' origins. */
    public double coefficient(int p, int q, int i, int j) {
        return coefficients[p * first.order() + i][q * second.order() + j];
    }

    /** Adds the polynomial of pieces p and q to a graph, at the arguments x and y, and returns its node. */
    public int polynomial(Graph graph, int p, int q, int x, int y) {
        int u = graph.binary(Op.SUBTRACT, x, graph.constant(first.origin(p)));
        int v = graph.binary(Op.SUBTRACT, y, graph.constant(second.origin(q)));
        int total = graph.constant(0);
        for (int i = first.order() - 1; i >= 0; i--) {
            int row = graph.constant(0);
            for (int j = second.order() - 1; j >= 0; j--) {
                row = horner(graph, row, v, graph.constant(coefficient(p, q, i, j)));
            }
            total = horner(graph, total, u, row);
        }
        return total;
    }

    @Override
    public String name() {
        return isSpline() ? "spline" : "interpolate";
    }

    @Override
    public boolean hasGradient() {
        return true;
    }

    @Override
    public boolean hasHessian() {
        return true;
    }

    @Override
    public double value(double... point) {
        return derivative(point, 0, 0);
    }

    @Override
    public double[] gradient(double... point) {
        double across = derivative(point, 1, 0);
        return dimension() == 1 ? new double[] {across} : new double[] {across, derivative(point, 0, 1)};
    }

    @Override
    public double[][] hessian(double... point) {
        if (dimension() == 1) {
            return new double[][] {{derivative(point, 2, 0)}};
        }
        double twist = derivative(point, 1, 1);
        return new double[][] {{derivative(point, 2, 0), twist}, {twist, derivative(point, 0, 2)}};
    }

    @Override
    public ExternalFunction within(double[] lower, double[] upper) {
        return this;
    }

    /** Returns the factor that differentiating so many times brings down from a power. */
    public static int falling(int power, int times) {
        return times == 0 ? 1 : times == 1 ? power : power * (power - 1);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Lookup table
                && hash == table.hash
                && first.equals(table.first)
                && second.equals(table.second)
                && Arrays.deepEquals(coefficients, table.coefficients);
    }

    /** Depends on the table's numbers alone, so it is the same in every run. */
    @Override
    public int hashCode() {
        return hash;
    }

    private double derivative(double[] point, int byFirst, int bySecond) {
        double y = dimension() == 1 ? 0 : point[1];
        int p = first.piece(point[0]);
        int q = second.piece(y);
        double u = point[0] - first.origin(p);
        double v = y - second.origin(q);
        double total = 0;
        for (int i = first.order() - 1; i >= byFirst; i--) {
            double row = 0;
            for (int j = second.order() - 1; j >= bySecond; j--) {
                row = row * v + falling(j, bySecond) * coefficient(p, q, i, j);
            }
            total = total * u + falling(i, byFirst) * row;
        }
        return total;
    }

    private static int horner(Graph graph, int higher, int argument, int coefficient) {
        return graph.isConstant(higher) && graph.constantValue(higher) == 0
                ? coefficient
                : graph.binary(Op.ADD, coefficient, graph.binary(Op.MULTIPLY, higher, argument));
    }

    private static Axis axis(boolean spline, double[] points, String kind) {
        if (points.length < 2) {
            throw new IllegalArgumentException("a table needs at least 2 " + kind + ", not " + points.length);
        }
        double[] knots = new double[points.length];
        for (int k = 0; k < knots.length; k++) {
            knots[k] = points[k] + 0.0;
            if (!Double.isFinite(knots[k])) {
                throw new IllegalArgumentException("one of a table's " + kind + " is " + knots[k]);
            }
            if (k > 0 && knots[k] <= knots[k - 1]) {
                throw new IllegalArgumentException("a table's " + kind + " must increase, but "
                        + NumberText.exact(knots[k]) + " follows " + NumberText.exact(knots[k - 1]));
            }
        }
        return new Axis(knots, spline ? 4 : 2);
    }

    private static void requireCount(int count, String counted, double[] points, String kind) {
        if (count != points.length) {
            throw new IllegalArgumentException(
                    "a table has " + points.length + " " + kind + ", but " + count + " " + counted);
        }
    }

    private static void requireFinite(double value, double... place) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("a table's value at " + Arrays.toString(place) + " is " + value);
        }
    }
}
