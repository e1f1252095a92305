package org.karush.lp.simplex;

import java.util.Arrays;
import org.karush.core.Status;

/** Puts a vertex and its evidence into the user's units. */
final class Outcomes {
    private Outcomes() {}

    /** Returns the vertex as it is, with no claim about it. */
    static Outcome unfinished(Vertex vertex, Status status) {
        return of(vertex, status, values(vertex), vertex.reducedCost.clone(), new double[0]);
    }

    static Outcome optimal(Vertex vertex, Residuals point, Residuals duals) {
        double[] reducedCosts = new double[vertex.size];
        for (int j = 0; j < vertex.size; j++) {
            double cost = j < vertex.problem.columnCount ? -duals.excessOver(j, vertex.cost[j]) : duals.values[j];
            boolean wrongSign = vertex.direction[j] * cost < 0 || vertex.isFree(j);
            reducedCosts[j] = vertex.position[j] >= 0 || wrongSign ? 0 : cost;
        }
        return of(vertex, Status.OPTIMAL, cleanValues(vertex, point), reducedCosts, new double[0]);
    }

    /** Takes the rates of {@link Audit#farkasRates}, which at the logicals are the weights negated. */
    static Outcome infeasible(Vertex vertex, double[] rates) {
        int columnCount = vertex.problem.columnCount;
        double[] weights = new double[vertex.rowCount];
        Arrays.setAll(weights, i -> -rates[columnCount + i] / vertex.problem.unit[columnCount + i]);
        return of(vertex, Status.INFEASIBLE, values(vertex), vertex.reducedCost.clone(), normalized(weights));
    }

    static Outcome unbounded(Vertex vertex, Residuals point, double[] scaledRay) {
        double[] ray = new double[vertex.problem.columnCount];
        Arrays.setAll(ray, j -> scaledRay[j] * vertex.problem.unit[j]);
        return of(vertex, Status.UNBOUNDED, cleanValues(vertex, point), vertex.reducedCost.clone(), normalized(ray));
    }

    private static Outcome of(Vertex vertex, Status status, double[] values, double[] reducedCosts, double[] evidence) {
        ScaledProblem problem = vertex.problem;
        boolean representable = true;
        for (int j = 0; j < values.length; j++) {
            values[j] = values[j] * problem.unit[j] + 0.0;
            reducedCosts[j] *= problem.costUnit / problem.unit[j];
            representable &= Double.isFinite(values[j]);
        }
        boolean lost = !representable && (status == Status.OPTIMAL || status == Status.UNBOUNDED);
        return new Outcome(lost ? Status.STALLED : status, values, reducedCosts, vertex.states(), evidence);
    }

    private static double[] values(Vertex vertex) {
        double[] values = new double[vertex.size];
        for (int j = 0; j < values.length; j++) {
            values[j] = vertex.valueOf(j);
        }
        return values;
    }

    /** A basic row keeps its refined activity, unless cleaning the columns has changed that. */
    private static double[] cleanValues(Vertex vertex, Residuals point) {
        double[] values = values(vertex);
        for (int j = 0; j < values.length; j++) {
            if (vertex.position[j] >= 0 && (point.excessOver(j, values[j]) != 0 || point.significant(j) == 0)) {
                values[j] = point.significant(j);
            }
        }
        return values;
    }

    /** Scales by a power of two, so that the largest magnitude is at least 1 and under 2. */
    private static double[] normalized(double[] vector) {
        double largest = 0;
        for (double entry : vector) {
            largest = Math.max(largest, Math.abs(entry));
        }
        for (int k = 0; k < vector.length; k++) {
            vector[k] = Math.scalb(vector[k], -Math.getExponent(largest)) + 0.0;
        }
        return vector;
    }
}
