package org.karush.nlp.sensitivity;

import static org.karush.nlp.numeric.active.ActiveSet.FREE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.karush.ad.graph.Interpreter;
import org.karush.core.internal.IntList;
import org.karush.nlp.numeric.Rows;
import org.karush.nlp.numeric.Scales;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.numeric.active.ActiveSet;
import org.karush.nlp.problem.Bounds;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.Quantities;

/**
 * How fast a solution changes as the parameters move in one direction, in the model's own sense. It comes from
 * differentiating the KKT equations of the active set; what those leave undetermined is NaN.
 */
public final class Rates {
    /** The first change of the active set on the way, and after what multiple of the direction it comes. */
    public record Turn(double distance, String event) {}

    private static final Turn NONE = new Turn(Double.POSITIVE_INFINITY, "");

    /** The direction. */
    public final double[] parameters;

    public final double[] x;
    public final double[] duals;
    public final double objective;
    public final Turn forward;
    public final Turn backward;
    public final List<String> warnings;

    private final KktPoint point;
    private final SmoothProblem problem;
    private final double negligibleRate;

    /** The rates of the functions with x held still, and of the bounds: lower ones first, then upper ones. */
    private final double[] functionRates;

    private final double[][] boundRates;
    private final double[][] rowBoundRates;

    public Rates(KktPoint point, double[] parameters) {
        this.point = point;
        this.parameters = parameters;
        problem = point.problem;

        Problem model = point.model;
        int m = problem.constraintCount;
        int sign = model.sense.sign();
        x = new double[problem.variableCount];
        duals = new double[m];
        Scales scales = problem.scales();
        boundRates = ratesOf(model.variableBounds, scales.variables);
        rowBoundRates = ratesOf(model.constraintBounds, scales.functions);

        Interpreter functions = model.interpreter();
        functions.evaluate(scales.userPoint(problem.x), model.parameters);
        functionRates = functions.directional(x, parameters);
        Arrays.setAll(functionRates, i -> functionRates[i] / scales.functions[i]);
        double[] weights = new double[m + 1];
        for (int i = 0; i < m; i++) {
            weights[i] = -point.y[i] / scales.functions[i];
        }
        weights[m] = sign / scales.objective();
        double[] gradientRate = scales.userPoint(functions.hessianProduct(weights, x, parameters));

        double[] targets = new double[m];
        double envelope = sign * functionRates[m] + followHeldBounds(targets);
        boolean consistent = point.singular || solve(gradientRate, targets);
        List<String> doubts = new ArrayList<>(point.warnings);
        if (!consistent) {
            doubts.add(
                    point.dependent
                            ? "the change pulls dependent constraints apart, so the active set cannot stay as it is"
                            : "the model has no derivative by the parameter at this solution");
        }
        warnings = List.copyOf(doubts);
        objective = consistent ? sign * envelope * scales.objective() + 0.0 : Double.NaN;
        if (point.singular || !consistent) {
            Arrays.fill(x, Double.NaN);
        }
        if (point.singular || point.dependent || !consistent) {
            Arrays.fill(duals, Double.NaN);
        }
        negligibleRate = point.singular || !consistent
                ? 0
                : 1e-13 * Math.max(Vectors.maxNorm(x), point.dependent ? 0 : Vectors.maxNorm(duals));
        double[] priceRates = new double[x.length];
        point.system.residual(gradientRate, x, duals, priceRates);
        forward = firstTurn(1, priceRates);
        backward = firstTurn(-1, priceRates);
        Vectors.copy(scales.userPoint(x), x);
        Vectors.copy(scales.userMultipliers(duals), duals);
        for (int i = 0; i < m; i++) {
            duals[i] = point.set.rows[i] == FREE && !point.dependent ? 0 : sign * duals[i] + 0.0;
        }
    }

    /** Makes the held variables and the targets of held rows follow their bounds, and returns what that costs. */
    private double followHeldBounds(double[] targets) {
        double cost = 0;
        for (int j = 0; j < x.length; j++) {
            if (point.set.variables[j] != FREE) {
                double price = point.accuracy.price(j);
                x[j] = boundRates[price > 0 ? 0 : 1][j];
                cost += price * x[j];
            }
        }
        for (int i = 0; i < targets.length; i++) {
            if (point.set.rows[i] != FREE) {
                targets[i] = rowBoundRates[point.y[i] > 0 ? 0 : 1][i] - functionRates[i];
                cost += point.y[i] * targets[i];
            }
        }
        return cost;
    }

    /** Solves for the rates, and says whether the held rows can all keep to their targets. */
    private boolean solve(double[] gradientRate, double[] targets) {
        for (int pass = point.dependent ? 3 : 1; pass > 0; pass--) {
            if (!point.system.solve(gradientRate, targets, x, duals)) {
                return false;
            }
        }
        return !point.dependent || point.system.meets(targets, x);
    }

    private Turn firstTurn(int way, double[] priceRates) {
        Turn first = NONE;
        ActiveSet set = point.set;
        for (int j = 0; j < x.length; j++) {
            boolean free = set.variables[j] == FREE;
            double distance = free
                    ? untilBound(way, problem.x[j], x[j], problem.lower[j], problem.upper[j], boundRates, j)
                    : untilZero(set.variables[j] * point.accuracy.price(j), way * set.variables[j] * priceRates[j]);
            if (distance < first.distance && problem.lower[j] < problem.upper[j]) {
                first = turn(distance, point.describeVariable(j), free);
            }
        }
        for (int i = 0; i < duals.length; i++) {
            boolean free = set.rows[i] == FREE;
            double rate = functionRates[i] + Rows.dot(problem, i, x);
            double distance = free
                    ? untilBound(
                            way, problem.values[i], rate, problem.rowLower[i], problem.rowUpper[i], rowBoundRates, i)
                    : untilZero(set.rows[i] * point.y[i], way * set.rows[i] * duals[i]);
            if (distance < first.distance && problem.rowLower[i] < problem.rowUpper[i]) {
                first = turn(distance, point.model.describeFunction(i), free);
            }
        }
        return first;
    }

    private static Turn turn(double distance, String bound, boolean wasFree) {
        return new Turn(distance, bound + (wasFree ? " becomes active" : " becomes inactive"));
    }

    private double untilBound(int way, double value, double rate, double lower, double upper, double[][] rates, int k) {
        return Math.min(
                untilZero(value - lower, way * (rate - rates[0][k])),
                untilZero(upper - value, way * (rates[1][k] - rate)));
    }

    private double untilZero(double margin, double rate) {
        return rate < -negligibleRate ? Math.max(0, margin) / -rate : Double.POSITIVE_INFINITY;
    }

    private double[][] ratesOf(Bounds bounds, double[] units) {
        int count = bounds.lower.length;
        IntList formulas = new IntList();
        IntList places = new IntList();
        for (int k = 0; k < 2 * count; k++) {
            int formula = k < count ? bounds.lowerFormula(k) : bounds.upperFormula(k - count);
            if (formula != Quantities.NUMBER) {
                formulas.add(formula);
                places.add(k);
            }
        }
        double[][] rates = new double[2][count];
        if (!formulas.isEmpty()) {
            Interpreter interpreter = new Interpreter(point.model.graph, formulas.toArray(), 0);
            interpreter.evaluate(x, point.model.parameters);
            double[] found = interpreter.directional(x, parameters);
            for (int k = 0; k < found.length; k++) {
                rates[places.get(k) / count][places.get(k) % count] = found[k] / units[places.get(k) % count];
            }
        }
        return rates;
    }
}
