package org.karush.nlp.problem;

import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Op;

/** Questions about the variables that are integers, or come from a list. */
public final class Discrete {
    private Discrete() {}

    /** Returns those variables. */
    public static BitSet of(Problem problem) {
        BitSet discrete = (BitSet) problem.integer.clone();
        problem.choices.keySet().forEach(discrete::set);
        return discrete;
    }

    /** Returns, for messages, what the first of them is; null if there is none. */
    public static @Nullable String describe(Problem problem) {
        int first = of(problem).nextSetBit(0);
        return first < 0
                ? null
                : "variable '" + problem.variableNames.get(first) + "' "
                        + (problem.choices(first) == null ? "is an integer" : "comes from a list");
    }

    /** Returns the whole number, or the member of the variable's list, that is nearest to a value. */
    public static double nearest(Problem problem, int variable, double value) {
        double[] list = problem.choices(variable);
        if (list == null) {
            return Math.rint(value);
        }
        double nearest = Double.NaN;
        for (double member : list) {
            nearest = Math.abs(member - value) >= Math.abs(nearest - value) ? nearest : member;
        }
        return nearest;
    }

    /**
     * Returns the continuous problem that is left if each discrete variable is fixed or unused, and otherwise null. An
     * unused one is fixed near a point.
     */
    public static @Nullable Problem settled(Problem problem, double[] point) {
        BitSet used = new BitSet();
        for (int node : problem.graph.nodesUnder(problem.functions)) {
            if (problem.graph.op(node) == Op.VARIABLE) {
                used.set(problem.graph.index(node));
            }
        }
        double[] lower = problem.variableBounds.lower.clone();
        double[] upper = problem.variableBounds.upper.clone();
        for (int j : of(problem).stream().toArray()) {
            double least = problem.integer.get(j) ? Math.ceil(lower[j]) : lower[j];
            double most = problem.integer.get(j) ? Math.floor(upper[j]) : upper[j];
            double value = nearest(problem, j, Math.max(least, Math.min(most, point[j]))) + 0.0;
            if (!(value >= lower[j] && value <= upper[j]) || (used.get(j) && least < most)) {
                return null;
            }
            lower[j] = value;
            upper[j] = value;
        }
        return problem.continuous(lower, upper, problem.start);
    }

    /** Returns the members of a list that meet the rest of a variable's declaration, but for rounding. */
    static double[] admitted(double[] list, double lower, double upper, boolean integer) {
        return Arrays.stream(list)
                .filter(value -> value >= lower - 4 * Math.ulp(value) && value <= upper + 4 * Math.ulp(value))
                .filter(value -> !integer || value == Math.rint(value))
                .toArray();
    }
}
