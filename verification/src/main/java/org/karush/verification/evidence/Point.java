package org.karush.verification.evidence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Graph;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.LogProducts;
import org.karush.ad.graph.Op;
import org.karush.core.internal.DoubleList;
import org.karush.core.internal.IntList;
import org.karush.core.internal.Triplets;
import org.karush.linalg.SparseMatrix;
import org.karush.nlp.problem.Problem;
import org.karush.verification.scale.Scales;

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

    private @Nullable Scales scales;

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
        // A fixed variable cannot move, so it needs no slope: x log x has none at 0.
        for (int p = 0; p < slopes.length; p++) {
            slopes[p] = Double.isFinite(slopes[p]) || !isFixedHere(columns[p]) ? slopes[p] : 0;
        }
        Arrays.setAll(gradient, j -> Double.isFinite(gradient[j]) || !isFixedHere(j) ? gradient[j] : 0);
    }

    /** Returns what errors at this point are measured against. */
    public Scales scales() {
        if (scales == null) {
            Triplets jacobian = new Triplets(starts[rows]);
            for (int i = 0; i < rows; i++) {
                for (int p = starts[i]; p < starts[i + 1]; p++) {
                    jacobian.add(i, columns[p], slopes[p]);
                }
            }
            scales = new Scales(problem, interpreter, x, SparseMatrix.fromTriplets(rows, variables, jacobian));
        }
        return scales;
    }

    /** Returns a point so near that it is measured on the same scales. */
    public Point nearby(double[] other) {
        Point near = new Point(problem, other);
        near.scales = scales();
        return near;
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

    /** Returns the most that a condition changes when one variable moves by its {@link #size}. */
    public double steepness(int k) {
        double largest = 0;
        for (int p = starts[k]; p < starts[k + 1]; p++) {
            largest = Math.max(largest, Math.abs(slopes[p]) * size(columns[p]));
        }
        return largest;
    }

    /** Returns a condition's rate of change in a direction. */
    public double rate(int k, double[] direction) {
        double rate = 0;
        for (int p = starts[k]; p < starts[k + 1]; p++) {
            rate += direction[columns[p]] == 0 ? 0 : slopes[p] * direction[columns[p]];
        }
        return rate;
    }

    /** Returns the unit in which a variable's moves are measured: its own size, unless that may be a rounded zero. */
    public double size(int variable) {
        return scales().size(variable);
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

    /** Returns the room left before {@link #bound}, relative to the condition's unit and capped at 1. */
    public double gap(int k, double sign) {
        return Math.min(1, Math.max(0, room(k, sign) - scales().rounding(k)) / scales().unit(k));
    }

    /** Returns the distance to {@link #bound}, which is negative beyond it. */
    public double room(int k, double sign) {
        return sign > 0 ? values[k] - lower[k] : upper[k] - values[k];
    }

    /** Returns by how much a value would violate a condition beyond its rounding, relative to its unit. */
    public double violation(int k, double value) {
        if (value >= lower[k] && value <= upper[k] && Double.isFinite(value)) {
            return 0;
        }
        double bound = value < lower[k] ? lower[k] : upper[k];
        double violation = Math.max(0, Math.abs(value - bound) - scales().rounding(k)) / scales().unit(k);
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
        return pole();
    }

    /** Finds a division by zero or the like whose infinite result a later operation hides, as in tanh(1/0). */
    private @Nullable String pole() {
        Graph graph = problem.graph;
        int[] users = new int[graph.size()];
        for (int i = 0; i <= rows; i++) {
            users[problem.functions[i]] = i + 1;
        }
        for (int node = users.length - 1; node >= 0; node--) {
            if (users[node] == 0) {
                continue;
            }
            Op op = graph.op(node);
            if (op.arity() > 0 && isPole(op, node)) {
                return op + " has no value at "
                        + interpreter.value(op == Op.DIVIDE ? graph.second(node) : graph.first(node)) + " in "
                        + problem.describeFunction(users[node] - 1);
            }
            int user = users[node];
            int vanished = op == Op.MULTIPLY
                    ? LogProducts.vanished(
                            graph, node, interpreter.value(graph.first(node)), interpreter.value(graph.second(node)))
                    : -1;
            for (int k = 0; k < graph.operandCount(node); k++) {
                if (k == vanished) { // 0 · log 0 is 0, if the logarithm's argument has a value.
                    LogProducts.forEachArgument(graph, graph.operand(node, k), argument -> users[argument] = user);
                } else if (op != Op.IF || k == 0 || k == (interpreter.value(graph.operand(node, 0)) != 0 ? 1 : 2)) {
                    users[graph.operand(node, k)] = users[node];
                }
            }
        }
        return null;
    }

    /** An overflow is no pole: 1/(1 + exp(800)) has a value. */
    private boolean isPole(Op op, int node) {
        double value = interpreter.value(node);
        return Double.isNaN(value)
                || (Double.isInfinite(value)
                        && switch (op) {
                            case DIVIDE -> interpreter.value(problem.graph.second(node)) == 0;
                            case POWER, LOG, LOG10 -> interpreter.value(problem.graph.first(node)) == 0;
                            default -> op == Op.ATANH || op == Op.LOG1P;
                        });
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

    private boolean isFixedHere(int variable) {
        return lower[rows + variable] == x[variable] && upper[rows + variable] == x[variable];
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
