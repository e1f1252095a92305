package org.karush.lp.simplex;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Puts to {@link Residuals} what a basis claims: a feasible point, feasible duals, Farkas weights or a ray. Every
 * status rests on these tests alone, so the scaling and the simplex methods' tolerances decide only how soon it is
 * reached.
 */
final class Audit {
    /** The share of its terms by which a point or its duals may miss a condition: some tens of roundings. */
    static final double ROUNDING = 1e-14;

    /**
     * The same for a certificate. It is wider, since rows that are dependent but for their last bits would otherwise
     * meet at a huge point, of no use to anyone.
     */
    static final double CANCELLATION = 1e-12;

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Vertex vertex;
    private final ScaledProblem problem;
    private final double[] raw;
    private final double[] least;
    private final double[] most;

    Audit(Vertex vertex) {
        this.vertex = vertex;
        problem = vertex.problem;
        raw = new double[vertex.size];
        least = new double[vertex.size];
        most = new double[vertex.size];
    }

    /** Judges the values. */
    Residuals point(double tolerance) {
        for (int j = 0; j < vertex.size; j++) {
            boolean basic = vertex.position[j] >= 0;
            raw[j] = vertex.valueOf(j);
            least[j] = basic ? vertex.lower[j] : raw[j];
            most[j] = basic ? vertex.upper[j] : raw[j];
        }
        return Residuals.ofColumns(problem, raw, least, most, tolerance);
    }

    /** Judges the duals y, which are the logicals' reduced costs. A column's is its cost less its line of Aᵀy. */
    Residuals duals(double tolerance) {
        for (int j = 0; j < vertex.size; j++) {
            boolean fixed = vertex.position[j] < 0 && vertex.lower[j] == vertex.upper[j];
            boolean mayBePositive = fixed || vertex.direction[j] > 0;
            boolean mayBeNegative = fixed || vertex.direction[j] < 0;
            boolean column = j < problem.columnCount;
            raw[j] = vertex.reducedCost[j];
            least[j] = (column ? mayBePositive : mayBeNegative) ? -INFINITY : vertex.cost[j];
            most[j] = (column ? mayBeNegative : mayBePositive) ? INFINITY : vertex.cost[j];
        }
        return Residuals.ofRows(problem, raw, least, most, tolerance);
    }

    /**
     * Returns the rate of yᵀ(A x − r) along each variable, where y is a row of the inverse basis times a sign; or null
     * if that can rise without limit within the working bounds.
     */
    double @Nullable [] farkasRates(int place, double sign) {
        for (int j = 0; j < vertex.size; j++) {
            boolean counts = vertex.position[j] < 0 || vertex.position[j] == place;
            boolean mayRise = counts && vertex.upper[j] < INFINITY;
            boolean mayFall = counts && vertex.lower[j] > -INFINITY;
            boolean column = j < problem.columnCount;
            least[j] = (column ? mayFall : mayRise) ? -INFINITY : 0;
            most[j] = (column ? mayRise : mayFall) ? INFINITY : 0;
        }
        Residuals weights = inverseRow(place, sign);
        return weights.faults.isEmpty() ? rates(weights) : null;
    }

    /** Returns a basic variable's row of the tableau, without its rounding errors. */
    double[] tableauRow(int place) {
        for (int j = 0; j < vertex.size; j++) {
            most[j] = vertex.position[j] < 0 ? INFINITY : 0;
            least[j] = -most[j];
        }
        int own = vertex.basic[place];
        least[own] = own < problem.columnCount ? 1 : -1;
        most[own] = least[own];
        return rates(inverseRow(place, 1));
    }

    /** Returns the edge along which a nonbasic variable moves by a sign, or null if a working bound stops it. */
    double @Nullable [] ray(int entering, double sign) {
        for (int j = 0; j < vertex.size; j++) {
            least[j] = vertex.lower[j] > -INFINITY ? 0 : -INFINITY;
            most[j] = vertex.upper[j] < INFINITY ? 0 : INFINITY;
        }
        Residuals edge = edge(entering, sign);
        return edge.faults.isEmpty() ? significant(edge) : null;
    }

    /** Returns the change of every variable when a nonbasic one rises by 1, without its rounding errors. */
    double[] tableauColumn(int entering) {
        Arrays.fill(least, -INFINITY);
        Arrays.fill(most, INFINITY);
        return significant(edge(entering, 1));
    }

    private Residuals edge(int entering, double sign) {
        double[] edge = vertex.accurateEdge(entering, sign);
        for (int j = 0; j < vertex.size; j++) {
            if (vertex.position[j] < 0) {
                least[j] = edge[j];
                most[j] = edge[j];
            }
        }
        return Residuals.ofColumns(problem, edge, least, most, CANCELLATION);
    }

    private Residuals inverseRow(int place, double sign) {
        double[] row = vertex.accurateInverseRow(place);
        for (int i = 0; i < row.length; i++) {
            raw[problem.columnCount + i] = sign * row[i];
        }
        return Residuals.ofRows(problem, raw, least, most, CANCELLATION);
    }

    private double[] rates(Residuals weights) {
        double[] rates = significant(weights);
        for (int j = problem.columnCount; j < rates.length; j++) {
            rates[j] = -rates[j];
        }
        return rates;
    }

    private double[] significant(Residuals residuals) {
        double[] values = new double[vertex.size];
        Arrays.setAll(values, residuals::significant);
        return values;
    }
}
