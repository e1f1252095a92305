package org.karush.ad;

import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Location;
import org.karush.ad.graph.Locations;
import org.karush.ad.graph.Lookup;

/**
 * A function of one or two arguments that is given by its values on a grid, such as a pump curve or an efficiency map.
 *
 * <pre>{@code
 * LookupTable head = LookupTable.spline(new double[] {0, 10, 20, 30}, new double[] {50, 47, 39, 24});
 * model.subjectTo("lift", head.at(flow).ge(42));
 * }</pre>
 *
 * <p>Outside the grid, a table goes on in a straight line in each argument, with the slope that it has at its edge. To
 * stay inside, bound the argument; to hold the last value, pass {@code x.max(first).min(last)}.
 *
 * <p>A table copies its data and never changes, so any number of models and threads may share it. The factories throw
 * {@link IllegalArgumentException} unless each axis has at least two points, in increasing order, all numbers are
 * finite, and there is one value for each point of the grid.
 */
public final class LookupTable {
    private final Lookup lookup;

    private LookupTable(Lookup lookup) {
        this.lookup = lookup;
    }

    /** Joins the points (x[i], values[i]) by straight lines. At a breakpoint, the slope is the one to its right. */
    public static LookupTable linear(double[] x, double[] values) {
        return new LookupTable(Lookup.of(false, x, values));
    }

    /** Interpolates bilinearly, where {@code values[i][j]} is the value at (x[i], y[j]). */
    public static LookupTable linear(double[] x, double[] y, double[][] values) {
        return new LookupTable(Lookup.of(false, x, y, values));
    }

    /** Joins the points (x[i], values[i]) by a natural cubic spline, which has two continuous derivatives. */
    public static LookupTable spline(double[] x, double[] values) {
        return new LookupTable(Lookup.of(true, x, values));
    }

    /** Interpolates by a natural cubic spline in each argument, where {@code values[i][j]} is at (x[i], y[j]). */
    public static LookupTable spline(double[] x, double[] y, double[][] values) {
        return new LookupTable(Lookup.of(true, x, y, values));
    }

    /**
     * Returns the table's value as an expression.
     *
     * @throws IllegalArgumentException unless there is one argument for each axis
     */
    public Expr at(Expr... arguments) {
        requireDimension(arguments.length);
        Graph graph = Locations.owner(arguments);
        if (graph == null) {
            double[] point = new double[arguments.length];
            for (int k = 0; k < point.length; k++) {
                point[k] = Locations.numberOf(arguments[k]);
            }
            return Expr.constant(lookup.value(point));
        }
        return new PlainExpr(new Location(graph, graph.call(lookup, Locations.nodes(graph, arguments))));
    }

    /**
     * Returns the table's value at a point.
     *
     * @throws IllegalArgumentException unless there is one number for each axis
     */
    public double value(double... point) {
        requireDimension(point.length);
        return lookup.value(point);
    }

    private void requireDimension(int count) {
        if (count != lookup.dimension()) {
            String wanted = lookup.dimension() == 1 ? "1 argument" : "2 arguments";
            throw new IllegalArgumentException("the table takes " + wanted + ", not " + count);
        }
    }
}
