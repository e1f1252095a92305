package org.karush.report.content;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Op;
import org.karush.core.Status;
import org.karush.core.internal.Names;
import org.karush.core.internal.NumberText;
import org.karush.core.internal.Tolerance;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Bounds;
import org.karush.nlp.problem.Problem;

/** Where the variables, or the constraints' bodies, stand against their bounds, and what those bounds cost. */
public final class Levels {

    /** Rows that are said to conflict may miss their bounds by as little as this share of their terms. */
    private static final double LEAST_CONFLICT = 1e-9;

    /** An error is only estimated, so a bound within this many of it may have been reached. */
    private static final double REACH = 2;

    /** With no estimate of the errors, a dual can hold a value to a bound that is this near, by their sizes or 1. */
    private static final double NEAR = 1e-3;

    private static final int USUAL_DIGITS = 7;
    private static final int ALL_DIGITS = 17;

    public final Names names;
    public final double[] values;
    public final double[] lower;
    public final double[] upper;
    public final double[] duals;

    /** What the duals are called: after an infeasible solve they are not prices. */
    public final String dualHeading;

    private final boolean areVariables;

    /** The size of the terms that make up each value. */
    private final double[] sizes;

    /** How far each value may be from that at the exact optimum, or NaN. */
    private final double[] errors;

    /** The share of its size by which a value may miss a bound. The verifier's word overrules it. */
    private final double tolerance;

    private Levels(Outcome outcome, boolean areVariables) {
        Problem problem = outcome.problem();
        Answer answer = outcome.answer();
        Bounds bounds = areVariables ? problem.variableBounds : problem.constraintBounds;
        this.areVariables = areVariables;
        names = areVariables ? problem.variableNames : problem.constraintNames;
        values = areVariables ? answer.x : answer.bodies;
        duals = areVariables ? answer.boundDuals : answer.duals;
        lower = bounds.lower;
        upper = bounds.upper;
        boolean conflict = answer.status == Status.INFEASIBLE || answer.status == Status.LOCALLY_INFEASIBLE;
        dualHeading =
                conflict ? "Weight in conflict" : answer.status == Status.OPTIMAL ? "Shadow price" : "Dual estimate";
        tolerance = switch (outcome.certificate().verdict()) {
            case INFEASIBLE, LOCALLY_INFEASIBLE, REJECTED -> conflict ? LEAST_CONFLICT : Tolerance.PROMISED;
            default -> Double.POSITIVE_INFINITY;
        };
        sizes = new double[values.length];
        Arrays.setAll(
                sizes,
                i -> Double.isFinite(nearerBound(i)) ? Math.max(Math.abs(nearerBound(i)), Math.abs(values[i])) : 0);
        // A vertex is exact but for rounding.
        double[] ofVariables =
                outcome.solution().linear().isPresent() ? new double[answer.x.length] : credibleErrors(outcome);
        errors = areVariables ? ofVariables : measureRows(problem, answer.x, ofVariables);
    }

    /**
     * A search can end on a kink, with no smooth form to describe it. The estimate then follows the slope on one side
     * across the box, and says nothing of the point.
     */
    private static double[] credibleErrors(Outcome outcome) {
        Problem problem = outcome.problem();
        double[] errors = outcome.solution().errors();
        Bounds box = problem.variableBounds;
        int[] wide = IntStream.range(0, errors.length)
                .filter(j -> errors[j] > NEAR * (box.upper[j] - box.lower[j]))
                .toArray();
        if (wide.length > 0 && outcome.answer().smoothForm == null && hasKinks(problem)) {
            Arrays.stream(wide).forEach(j -> errors[j] = 0);
        }
        return errors;
    }

    private static boolean hasKinks(Problem problem) {
        return Arrays.stream(problem.graph.nodesUnder(problem.functions))
                .mapToObj(problem.graph::op)
                .anyMatch(op -> op.isChoice() || op == Op.ABS || op == Op.HYPOT || op == Op.SQRT || op == Op.CALL);
    }

    public static Levels variables(Outcome outcome) {
        return new Levels(outcome, true);
    }

    public static Levels constraints(Outcome outcome) {
        return new Levels(outcome, false);
    }

    /** Takes in the terms of each row whose standing is in doubt, and returns the errors that the variables pass on. */
    private double[] measureRows(Problem problem, double[] x, double[] variableErrors) {
        double[] rowErrors = new double[values.length];
        Interpreter interpreter = problem.interpreter();
        interpreter.evaluate(x, problem.parameters);
        for (int i = 0; i < values.length; i++) {
            boolean settled = lower[i] == upper[i]
                    ? Double.isInfinite(tolerance)
                    : !Double.isFinite(slack(i)) || (nearerBound(i) != 0 && slack(i) > NEAR * sizes[i]);
            if (!settled) {
                double[] sums = new double[2];
                interpreter.sparseGradient(i, (j, slope) -> {
                    sums[0] += Math.abs(slope * x[j]);
                    sums[1] += Math.abs(slope) * variableErrors[j];
                });
                sizes[i] = Double.isFinite(sums[0]) ? Math.max(sizes[i], sums[0]) : sizes[i];
                rowErrors[i] = sums[1];
            }
        }
        return rowErrors;
    }

    public int size() {
        return values.length;
    }

    /** Returns the distance to the nearer bound, which is negative beyond it. */
    public double slack(int i) {
        return Math.min(values[i] - lower[i], upper[i] - values[i]);
    }

    public double nearerBound(int i) {
        return upper[i] - values[i] < values[i] - lower[i] ? upper[i] : lower[i];
    }

    /** Returns by what share of the value's terms a bound is exceeded, or 0 if none is. */
    public double violation(int i) {
        return !Double.isFinite(values[i]) ? Double.POSITIVE_INFINITY : slack(i) < 0 ? -slack(i) / sizes[i] : 0;
    }

    public boolean isViolated(int i) {
        return violation(i) > tolerance;
    }

    /** Whether the value is at a bound, beyond it, or within its own error of it. */
    public boolean isActive(int i) {
        double margin = Double.isNaN(errors[i])
                ? Math.min(NEAR, Math.abs(duals[i])) * Math.max(1, sizes[i])
                : REACH * errors[i];
        return lower[i] == upper[i]
                || !Double.isFinite(values[i])
                || slack(i) <= Math.max(margin, Tolerance.PROMISED * sizes[i]);
    }

    /** Returns the nearer bound as a relation, such as "<= 5". */
    public String relation(int i) {
        double bound = nearerBound(i);
        return (lower[i] == upper[i] ? "= " : bound == lower[i] ? ">= " : "<= ") + NumberText.rounded(bound, digits(i));
    }

    /** Returns a variable to the digits that are right, or a row as it is at the point. */
    public String value(int i) {
        return NumberText.rounded(toTrustedPlace(values[i], i), digits(i));
    }

    /** Returns the slack as {@link #value} would, or nothing if there is no bound. */
    public String slackText(int i) {
        return Double.isFinite(slack(i)) ? Numbers.text(toTrustedPlace(slack(i), i)) : "";
    }

    private double toTrustedPlace(double number, int i) {
        return areVariables ? Numbers.rounded(number, errors[i]) : number;
    }

    /** A violation gets as many digits as it takes to see it. */
    private int digits(int i) {
        int digits = USUAL_DIGITS;
        while (digits < ALL_DIGITS
                && isViolated(i)
                && Math.abs(slack(i)) < Math.abs(values[i]) * Math.pow(10, 1 - digits)) {
            digits++;
        }
        return digits;
    }

    /**
     * Returns the active entries that matter most, in the model's order: the violated, then inequalities, then
     * equations, each by dual.
     */
    public int[] mostTelling(int limit) {
        double[] importance = new double[size()];
        for (int i = 0; i < importance.length; i++) {
            double price = Math.abs(duals[i]);
            double rank = (lower[i] < upper[i] ? 1 : 0) + (price > 0 ? 1 / (1 + 1 / price) : 0);
            importance[i] = isViolated(i) ? 2 + violation(i) : !isActive(i) ? -1 : rank;
        }
        return largest(importance, limit);
    }

    /** Returns the positions of up to {@code limit} of the largest scores that are not negative, in ascending order. */
    public static int[] largest(double[] scores, int limit) {
        double[] sorted = new double[scores.length];
        for (int i = 0; i < scores.length; i++) {
            sorted[i] = scores[i] >= 0 ? scores[i] : -1; // NaN would sort as the largest.
        }
        Arrays.sort(sorted);
        double least = Math.max(0, limit < sorted.length ? sorted[sorted.length - limit] : 0);
        int ties = limit;
        for (double score : scores) {
            ties -= score > least ? 1 : 0;
        }
        int[] chosen = new int[Math.min(limit, scores.length)];
        int count = 0;
        for (int i = 0; i < scores.length; i++) {
            if (scores[i] > least || (scores[i] == least && ties-- > 0)) {
                chosen[count++] = i;
            }
        }
        return Arrays.copyOf(chosen, count);
    }
}
