package org.karush.verification.testing;

import static org.karush.verification.evidence.Vectors.dot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.karush.core.Status;
import org.karush.verification.Claim;
import org.karush.verification.testing.PlantedProblem.Row;

/** Builds a problem backwards: the point and multipliers come first, and the bounds and costs are made to fit. */
final class Planter {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** How the point stands to a variable's or a row's bounds. */
    enum Stance {
        FREE,
        AT_LOWER,
        AT_UPPER,
        EQUAL,
        BETWEEN,
        AT_LOWER_OF_RANGE
    }

    /** The random choices for one variable or row. Any values will do, which is what lets them shrink. */
    record Draw(Stance stance, int value, int price, int slack, List<Integer> first, List<Integer> second) {
        double lower(double at) {
            return stance == Stance.FREE || stance == Stance.AT_UPPER
                    ? -INFINITY
                    : at - (stance == Stance.BETWEEN ? slack : 0);
        }

        double upper(double at) {
            return switch (stance) {
                case FREE, AT_LOWER -> INFINITY;
                case AT_UPPER, EQUAL -> at;
                case BETWEEN, AT_LOWER_OF_RANGE -> at + slack;
            };
        }

        double multiplier() {
            return switch (stance) {
                case FREE, BETWEEN -> 0;
                case AT_LOWER, AT_LOWER_OF_RANGE -> Math.abs(price);
                case AT_UPPER -> -Math.abs(price);
                case EQUAL -> price;
            };
        }
    }

    private final List<Draw> variables;
    private final List<Draw> constraints;
    private final int size;
    private final double[] x;
    private final double[] lower;
    private final double[] upper;
    private final double[][] hessian;
    private final List<Row> rows = new ArrayList<>();

    Planter(List<Draw> variables, List<Draw> constraints) {
        this.variables = variables;
        this.constraints = constraints;
        size = variables.size();
        x = variables.stream().mapToDouble(Draw::value).toArray();
        lower = variables.stream().mapToDouble(draw -> draw.lower(draw.value)).toArray();
        upper = variables.stream().mapToDouble(draw -> draw.upper(draw.value)).toArray();
        hessian = new double[size][size];
    }

    PlantedProblem linear() {
        return aroundKktPoint(false);
    }

    /** Q = BᵀB, of any rank. */
    PlantedProblem convexQuadratic() {
        for (Draw draw : variables) {
            double[] factor = vector(draw.first);
            for (int j = 0; j < size; j++) {
                for (int k = 0; k < size; k++) {
                    hessian[j][k] += factor[j] * factor[k];
                }
            }
        }
        return aroundKktPoint(false);
    }

    /** Q has a negative entry on its diagonal, and every variable is bounded so that an optimum exists. */
    PlantedProblem nonconvex() {
        for (int j = 0; j < size; j++) {
            Draw draw = variables.get(j);
            for (int k = 0; k <= j; k++) {
                hessian[j][k] = draw.first.get(k);
                hessian[k][j] = hessian[j][k];
            }
            lower[j] = Math.max(lower[j], x[j] - draw.slack - 1);
            upper[j] = Math.min(upper[j], x[j] + draw.slack + 1);
        }
        hessian[0][0] = -1 - Math.abs(hessian[0][0]);
        return aroundKktPoint(true);
    }

    /** Asks, in one more row, for an objective better than the optimum. The optimal duals refute it. */
    PlantedProblem infeasible() {
        double[] costs = linear().costs();
        rows.add(new Row(costs, new double[size], -INFINITY, dot(costs, x) - variables.get(0).slack));
        double[] farkas = Arrays.copyOf(duals(), rows.size());
        farkas[farkas.length - 1] = -1;
        return planted(perVariable(1), Claim.of(Status.INFEASIBLE).withDuals(farkas));
    }

    /** The ray's first entry is 1, so the first column can make each equation, and the cost, fit it. */
    PlantedProblem unbounded() {
        double[] ray = perVariable(0);
        ray[0] = 1;
        for (int j = 0; j < size; j++) {
            lower[j] = ray[j] < 0 ? -INFINITY : lower[j];
            upper[j] = ray[j] > 0 ? INFINITY : upper[j];
        }
        for (Draw draw : constraints) {
            double[] linear = vector(draw.first);
            double rate = dot(linear, ray);
            if (Double.isFinite(rate > 0 ? draw.upper(0) : draw.lower(0))) {
                linear[0] -= rate;
            }
            rows.add(new Row(linear, new double[size], draw.lower(dot(linear, x)), draw.upper(dot(linear, x))));
        }
        double[] costs = perVariable(1);
        costs[0] -= dot(costs, ray) + variables.get(0).slack;
        return planted(costs, Claim.at(x).withRay(ray).withStatus(Status.UNBOUNDED));
    }

    private PlantedProblem aroundKktPoint(boolean curvedRows) {
        double[] costs = new double[size];
        Arrays.setAll(costs, j -> variables.get(j).multiplier() - dot(hessian[j], x));
        for (Draw draw : constraints) {
            double[] linear = vector(draw.first);
            double[] squared = curvedRows ? vector(draw.second) : new double[size];
            double value = 0;
            for (int j = 0; j < size; j++) {
                value += (linear[j] + squared[j] * x[j]) * x[j];
                costs[j] += draw.multiplier() * (linear[j] + 2 * squared[j] * x[j]);
            }
            rows.add(new Row(linear, squared, draw.lower(value), draw.upper(value)));
        }
        return planted(costs, Claim.at(x).withDuals(duals()).withStatus(Status.OPTIMAL));
    }

    private double[] duals() {
        return constraints.stream().mapToDouble(Draw::multiplier).toArray();
    }

    private double[] perVariable(int position) {
        return variables.stream().mapToDouble(draw -> draw.second.get(position)).toArray();
    }

    private double[] vector(List<Integer> entries) {
        return entries.stream().limit(size).mapToDouble(Integer::doubleValue).toArray();
    }

    private PlantedProblem planted(double[] costs, Claim answer) {
        return new PlantedProblem(costs, hessian, rows, lower, upper, answer);
    }
}
