package org.karush.report.content;

import java.util.Arrays;
import org.karush.core.Status;
import org.karush.core.internal.Names;
import org.karush.core.internal.Tolerance;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Bounds;
import org.karush.nlp.problem.Problem;

/** Where the variables, or the constraints' bodies, stand against their bounds, and what those bounds cost. */
public final class Levels {

    public final Names names;
    public final double[] values;
    public final double[] lower;
    public final double[] upper;
    public final double[] duals;

    /** What the duals are called: after an infeasible solve they are not prices. */
    public final String dualHeading;

    private Levels(Names names, double[] values, Bounds bounds, double[] duals, Status status) {
        this.names = names;
        this.values = values;
        this.duals = duals;
        lower = bounds.lower;
        upper = bounds.upper;
        dualHeading = switch (status) {
            case OPTIMAL -> "Shadow price";
            case INFEASIBLE, LOCALLY_INFEASIBLE -> "Weight in conflict";
            default -> "Dual estimate";
        };
    }

    public static Levels variables(Problem problem, Answer answer) {
        return new Levels(problem.variableNames, answer.x, problem.variableBounds, answer.boundDuals, answer.status);
    }

    public static Levels constraints(Problem problem, Answer answer) {
        return new Levels(
                problem.constraintNames, answer.bodies, problem.constraintBounds, answer.duals, answer.status);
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

    /** Returns by how much a bound is exceeded, relative to it where it is over 1 in size; negative if none is. */
    public double violation(int i) {
        double bound = nearerBound(i);
        if (!Double.isFinite(values[i])) {
            return Double.POSITIVE_INFINITY;
        }
        return Double.isFinite(bound) ? -slack(i) / Math.max(1, Math.abs(bound)) : Double.NEGATIVE_INFINITY;
    }

    public boolean isViolated(int i) {
        return violation(i) > Tolerance.PROMISED;
    }

    /** Whether the value is at a bound or beyond it, or is near one and held there by a dual. */
    public boolean isActive(int i) {
        return -violation(i) <= Math.max(Tolerance.PROMISED, Math.min(1e-3, Math.abs(duals[i])));
    }

    /** Whether the value is a bound but for the solver's error. An interior-point method leaves 1e-10 for 0. */
    public boolean isAtBound(int i) {
        return Math.abs(slack(i)) <= 1e-8 * Math.max(1, Math.abs(values[i])) && slack(i) <= 1e-4 * Math.abs(duals[i]);
    }

    /** Returns the nearer bound as a relation, such as "<= 5". */
    public String relation(int i) {
        double bound = nearerBound(i);
        return (lower[i] == upper[i] ? "= " : bound == lower[i] ? ">= " : "<= ") + Numbers.text(bound);
    }

    public String value(int i) {
        return Numbers.text(isAtBound(i) ? nearerBound(i) : values[i]);
    }

    /** Returns the active entries that matter most, violated ones first and then by dual, in the model's order. */
    public int[] mostTelling(int limit) {
        double[] importance = new double[size()];
        for (int i = 0; i < importance.length; i++) {
            double price = Math.abs(duals[i]);
            importance[i] = isViolated(i) ? 2 + violation(i) : !isActive(i) ? -1 : price > 0 ? 1 / (1 + 1 / price) : 0;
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
