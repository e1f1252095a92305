package org.karush.verification.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Interpreter;
import org.karush.core.internal.DoubleList;
import org.karush.core.internal.IntList;
import org.karush.nlp.problem.Problem;

/**
 * A problem's values and first derivatives at one point, from the plain interpreter.
 *
 * <p>Constraints and variable bounds are numbered together as <em>conditions</em>: first the m rows, then the n
 * variables, each with a value, two bounds and a gradient. The objective is turned into one to minimise, so a positive
 * multiplier belongs to a lower bound and a negative one to an upper bound.
 */
public final class Point {
    public final Problem problem;
    public final Interpreter interpreter;
    public final int rows;
    public final int variables;
    public final int conditions;
    public final double[] x;

    public final double[] values;
    public final double[] lower;
    public final double[] upper;

    /** The objective to minimise, and its gradient. */
    public final double cost;

    public final double[] gradient;

    /** Condition k's gradient is {@code slopes[p]} at {@code columns[p]}, for p in [starts[k], starts[k + 1]). */
    public final int[] starts;

    public final int[] columns;
    public final double[] slopes;

    public Point(Problem problem, double[] x) {
        this.problem = problem;
        this.x = x;
        rows = problem.constraintCount();
        variables = x.length;
        conditions = rows + variables;
        interpreter = problem.interpreter();
        double[] functions = interpreter.evaluate(x, problem.parameters);
        cost = problem.sense.sign() * functions[rows];
        values = joined(functions, x);
        lower = joined(problem.constraintBounds.lower, problem.variableBounds.lower);
        upper = joined(problem.constraintBounds.upper, problem.variableBounds.upper);

        Entries entries = new Entries();
        starts = new int[conditions + 1];
        for (int k = 0; k < conditions; k++) {
            if (k < rows) {
                interpreter.sparseGradient(k, entries);
            } else {
                entries.accept(k - rows, 1);
            }
            starts[k + 1] = entries.columns.size();
        }
        columns = entries.columns.toArray();
        slopes = entries.slopes.toArray();
        gradient = interpreter.gradient(weights(1, new double[rows]));
    }

    /** Returns the interpreter's weights for the Lagrangian: costWeight × cost − Σ multiplier × body. */
    public double[] weights(double costWeight, double[] multipliers) {
        double[] weights = new double[rows + 1];
        for (int i = 0; i < rows; i++) {
            weights[i] = -multipliers[i];
        }
        weights[rows] = costWeight * problem.sense.sign();
        return weights;
    }

    /** Returns the rows' multipliers, followed by the bound multipliers that balance them and the weighted cost. */
    public double[] balanced(double costWeight, double[] multipliers) {
        double[] all = Arrays.copyOf(multipliers, conditions);
        for (int j = 0; j < variables; j++) {
            all[rows + j] = costWeight == 0 ? 0 : costWeight * gradient[j];
        }
        for (int i = 0; i < rows; i++) {
            for (int p = starts[i]; p < starts[i + 1] && all[i] != 0; p++) {
                all[rows + columns[p]] -= all[i] * slopes[p];
            }
        }
        return all;
    }

    /** Returns for each variable the sum of the sizes of the rows' terms in its balance. */
    public double[] termSizes(double[] multipliers) {
        double[] sizes = new double[variables];
        for (int i = 0; i < rows; i++) {
            for (int p = starts[i]; p < starts[i + 1] && multipliers[i] != 0; p++) {
                sizes[columns[p]] += Math.abs(multipliers[i] * slopes[p]);
            }
        }
        return sizes;
    }

    /** Returns the unit in which multipliers are measured: the largest entry of the gradient, and at least 1. */
    public double gradientScale() {
        return Math.max(1, Vectors.largest(gradient));
    }

    /** Returns the largest entry of a condition's gradient. */
    public double steepness(int k) {
        double largest = 0;
        for (int p = starts[k]; p < starts[k + 1]; p++) {
            largest = Math.max(largest, Math.abs(slopes[p]));
        }
        return largest;
    }

    /** Returns the size of the terms in a condition, to which its rounding error is proportional. */
    public double termSize(int k) {
        double size = Math.abs(values[k]);
        for (int p = starts[k]; p < starts[k + 1]; p++) {
            double term = Math.abs(slopes[p]) * size(columns[p]);
            size += Double.isFinite(term) ? term : 0;
        }
        return size;
    }

    /** Returns a condition's rate of change in a direction. */
    public double rate(int k, double[] direction) {
        double rate = 0;
        for (int p = starts[k]; p < starts[k + 1]; p++) {
            rate += direction[columns[p]] == 0 ? 0 : slopes[p] * direction[columns[p]];
        }
        return rate;
    }

    /** Returns the unit in which a variable's moves are measured: its own size, and at least 1. */
    public double size(int variable) {
        return Math.max(1, Math.abs(x[variable]));
    }

    /** Returns the largest entry of a move, each relative to its variable's {@link #size}. */
    public double length(double[] move) {
        double length = 0;
        for (int j = 0; j < variables; j++) {
            length = Math.max(length, Math.abs(move[j]) / size(j));
        }
        return length;
    }

    /** Returns a fixed direction that moves every variable by about its own size. */
    public double[] genericMove() {
        double[] move = Vectors.generic(variables);
        for (int j = 0; j < variables; j++) {
            move[j] *= size(j);
        }
        return move;
    }

    /** Returns from + length × direction, kept within the variable bounds, or no farther out than this point is. */
    public double[] moved(double[] from, double length, double[] direction) {
        double[] to = new double[variables];
        for (int j = 0; j < variables; j++) {
            double least = Math.min(x[j], lower[rows + j]);
            double most = Math.max(x[j], upper[rows + j]);
            to[j] = Math.max(least, Math.min(most, from[j] + length * direction[j]));
        }
        return to;
    }

    public boolean isEquation(int k) {
        return lower[k] == upper[k];
    }

    /** Returns the bound to which a multiplier of this sign belongs. */
    public double bound(int k, double sign) {
        return sign > 0 ? lower[k] : upper[k];
    }

    /** Returns the room left before {@link #bound}, relative to the bound's size and capped at 1. */
    public double gap(int k, double sign) {
        double bound = bound(k, sign);
        double room = sign > 0 ? values[k] - bound : bound - values[k];
        return Double.isFinite(bound) ? Math.min(1, Math.max(0, room) / Math.max(1, Math.abs(bound))) : 1;
    }

    /** Returns by how much a value would violate a condition, relative to the bound's size. */
    public double violation(int k, double value) {
        if (value >= lower[k] && value <= upper[k] && Double.isFinite(value)) {
            return 0;
        }
        double bound = value < lower[k] ? lower[k] : upper[k];
        double violation = Math.abs(value - bound) / Math.max(1, Math.abs(bound));
        return Double.isNaN(violation) ? Double.POSITIVE_INFINITY : violation;
    }

    public String name(int k) {
        return k < rows ? problem.constraintNames.get(k) : problem.variableNames.get(k - rows);
    }

    public List<String> names(IntList chosen) {
        List<String> names = new ArrayList<>();
        for (int k = 0; k < chosen.size(); k++) {
            names.add(name(chosen.get(k)));
        }
        return names;
    }

    /** Says which variable, constraint or objective has no finite value; null if all have. */
    public @Nullable String valueFault() {
        for (int j = 0; j < variables; j++) {
            if (!Double.isFinite(x[j])) {
                return "variable '" + name(rows + j) + "' is " + x[j];
            }
        }
        for (int i = 0; i <= rows; i++) {
            if (!Double.isFinite(i < rows ? values[i] : cost)) {
                return interpreter.fault(i) + " in " + problem.describeFunction(i);
            }
        }
        return null;
    }

    /** Says which function that the multipliers weigh has no finite gradient; null if all have. */
    public @Nullable String gradientFault(double[] multipliers) {
        for (int i = rows; i >= 0; i--) {
            double slope = i == rows ? Vectors.largest(gradient) : multipliers[i] == 0 ? 0 : steepness(i);
            if (!Double.isFinite(slope)) {
                String fault = interpreter.derivativeFault(i);
                return (fault == null ? "the gradient is undefined" : fault) + " in " + problem.describeFunction(i);
            }
        }
        return null;
    }

    private double[] joined(double[] ofRows, double[] ofVariables) {
        double[] all = Arrays.copyOf(ofRows, conditions);
        System.arraycopy(ofVariables, 0, all, rows, variables);
        return all;
    }

    private static final class Entries implements Interpreter.GradientSink {
        final IntList columns = new IntList();
        final DoubleList slopes = new DoubleList();

        @Override
        public void accept(int variable, double derivative) {
            columns.add(variable);
            slopes.add(derivative);
        }
    }
}
