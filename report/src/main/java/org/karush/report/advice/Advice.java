package org.karush.report.advice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.karush.ad.graph.Interpreter;
import org.karush.ad.graph.Op;
import org.karush.core.Status;
import org.karush.core.internal.NumberText;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Discrete;
import org.karush.nlp.problem.Problem;
import org.karush.report.content.Caller;
import org.karush.report.content.Levels;
import org.karush.report.content.Numbers;
import org.karush.report.content.Outcome;
import org.karush.verification.Verdict;

/** What to try after a solve that did not end in a verified optimum, in terms of the user's own model. */
public final class Advice {
    private static final int MOST_NAMED = 6;

    /** A weight under this share of the largest is an interior-point method's way of writing 0. */
    private static final double NEGLIGIBLE = 1e-6;

    /** A derivative or a value is badly scaled if it is this many powers of ten from 1. */
    private static final int BAD_SCALE = 6;

    private final Caller caller;
    private final Problem problem;
    private final Answer answer;
    private final Levels variables;
    private final Levels constraints;
    private final List<String> tips = new ArrayList<>();

    private Advice(Outcome outcome) {
        caller = outcome.caller();
        problem = outcome.problem();
        answer = outcome.answer();
        variables = Levels.variables(outcome);
        constraints = Levels.constraints(outcome);
    }

    /** Returns sentences, the most useful first. */
    public static List<String> of(Outcome outcome) {
        if (outcome.isVerifiedOptimal()) {
            return List.of();
        }
        Advice advice = new Advice(outcome);
        if (outcome.solution().bound().isEmpty()
                || !advice.onSearch(outcome.solution().linear().isEmpty())) {
            advice.onStatus(outcome.certificate().verdict());
        }
        return advice.tips;
    }

    /** Advises on what only a search brings about, and returns whether there was any such thing. */
    private boolean onSearch(boolean global) {
        boolean stopped = answer.status == Status.ITERATION_LIMIT || answer.status == Status.TIME_LIMIT;
        if (global && (stopped || answer.status == Status.STALLED)) {
            tips.add("The search did not close its gap. "
                    + (stopped ? "Raise " + caller.limit(answer.status) + ", allow" : "Allow")
                    + " a wider gap, or give the variables in nonlinear terms the tightest bounds that you know.");
        } else if (stopped) {
            tips.add("The search was stopped. Raise " + caller.limit(answer.status)
                    + ", or tighten the bounds of the integer"
                    + " variables and any large constants that switch constraints on and off.");
        } else if (answer.status == Status.INFEASIBLE
                && largest(answer.duals) == 0
                && problem.variableBounds.firstEmpty() < 0) {
            tips.add(
                    Discrete.describe(problem) == null
                            ? "Solve by a local method, to see which constraints conflict."
                            : "Solve without the integer marks, to see how near fractional values come.");
        }
        return !tips.isEmpty();
    }

    private void onStatus(Verdict verdict) {
        switch (answer.status) {
            case INFEASIBLE -> onConflict();
            case LOCALLY_INFEASIBLE -> {
                onConflict();
                if (verdict != Verdict.INFEASIBLE) {
                    tips.add("A feasible point may exist elsewhere. Try a start nearer to a design that works.");
                    onNumerics();
                }
            }
            case UNBOUNDED -> onRunaway();
            case NO_MULTIPLIERS -> {
                tips.add("The point may well be optimal, but it has no shadow prices: the gradients of "
                        + names(constraints, answer.duals) + " vanish or depend on one another there."
                        + " Restate them, for example g = 0 in place of g^2 = 0.");
            }
            case ITERATION_LIMIT, TIME_LIMIT -> {
                tips.add("This is the best point reached. Raise " + caller.limit(answer.status)
                        + ", or start nearer the answer.");
                onViolation();
                onNumerics();
            }
            case CANCELLED -> tips.add("The solve was interrupted; this is the best point that it had reached.");
            case OPTIMAL, STALLED, EVALUATION_ERROR -> {
                onViolation();
                onNumerics();
                tips.add(
                        verdict == Verdict.NOT_OPTIMAL
                                ? "This is a saddle, not an optimum. Move the start a little, to break any symmetry."
                                : "Try another start, or another " + caller.method() + ".");
            }
        }
    }

    private void onConflict() {
        boolean crossed = onCrossedBounds(variables, problem.variableBounds.firstEmpty());
        if (onCrossedBounds(constraints, problem.constraintBounds.firstEmpty()) || crossed) {
            return;
        }
        if (largest(answer.duals) == 0) {
            onViolation();
            return;
        }
        String bounds = largest(answer.boundDuals) > NEGLIGIBLE * largest(answer.duals)
                ? ", with the bounds on " + names(variables, answer.boundDuals)
                : "";
        tips.add("These constraints cannot all be met: " + names(constraints, answer.duals) + bounds
                + ". Check their signs and units, or relax one.");
    }

    private boolean onCrossedBounds(Levels levels, int i) {
        if (i >= 0) {
            tips.add("No value of '" + levels.names.get(i) + "' lies between its lower bound, "
                    + Numbers.text(levels.lower[i]) + ", and its upper bound, " + Numbers.text(levels.upper[i]) + ".");
        }
        return i >= 0;
    }

    private void onRunaway() {
        tips.add("The objective improves without limit along "
                + names(variables, answer.ray == null ? answer.x : answer.ray)
                + ". A bound or a constraint may be missing, or the objective may have the wrong sense.");
    }

    private void onViolation() {
        double[] scores = new double[constraints.size()];
        Arrays.setAll(scores, i -> constraints.isViolated(i) ? constraints.violation(i) : -1);
        String worst = list(
                scores,
                i -> quoted(constraints, i) + " (" + constraints.value(i) + ", for " + constraints.relation(i) + ")");
        if (!worst.isEmpty()) {
            tips.add("The constraints furthest from being met are " + worst + ".");
        }
    }

    private void onNumerics() {
        Interpreter interpreter = problem.interpreter();
        if (onFault(interpreter, answer.x, "at")) {
            return;
        }
        onScaling(interpreter);
        onKinks();
        onFault(interpreter, innerStart(), "at the start");
    }

    /** Returns the start, moved just inside the bounds: a solver does not evaluate on a bound that guards a log. */
    private double[] innerStart() {
        double[] start = new double[variables.size()];
        for (int j = 0; j < start.length; j++) {
            double margin = 1e-3 * Math.min(1, variables.upper[j] - variables.lower[j]);
            start[j] = Math.max(variables.lower[j] + margin, Math.min(variables.upper[j] - margin, problem.start[j]));
        }
        return start;
    }

    /** Puts first the operation that is undefined at a point, and says whether there is one. */
    private boolean onFault(Interpreter interpreter, double[] x, String place) {
        Interpreter.Fault fault = interpreter.firstFault(x, problem.parameters);
        if (fault != null) {
            String values = valuesIn(fault.node(), x);
            tips.add(
                    0,
                    "In " + problem.describeFunction(fault.function()) + ", " + fault.cause()
                            + (values.isEmpty() ? "" : ", " + place + " " + values)
                            + ". Give a start, or bounds, that keep it defined.");
        }
        return fault != null;
    }

    /** Returns the values of the variables under one operation. */
    private String valuesIn(int operation, double[] x) {
        double[] scores = new double[variables.size()];
        Arrays.fill(scores, -1);
        for (int node : problem.graph.nodesUnder(new int[] {operation})) {
            if (problem.graph.op(node) == Op.VARIABLE) {
                scores[problem.graph.index(node)] = 0;
            }
        }
        return list(scores, j -> variables.names.get(j) + " = " + Numbers.text(x[j]));
    }

    private void onScaling(Interpreter interpreter) {
        double[] slopes = new double[problem.functions.length];
        for (int i = 0; i < slopes.length; i++) {
            int function = i;
            interpreter.sparseGradient(i, (j, slope) -> slopes[function] = Math.max(slopes[function], Math.abs(slope)));
        }
        int objective = problem.constraintCount();
        slopes[objective] = Math.max(1, slopes[objective]); // Near an optimum its slope is rightly small.
        double[] scores = new double[slopes.length];
        Arrays.setAll(scores, i -> slopes[i] == 0 ? -1 : Math.abs(Math.log10(slopes[i])) - BAD_SCALE);
        String rows = list(scores, i -> problem.describeFunction(i) + " (" + NumberText.rounded(slopes[i], 2) + ")");
        if (!rows.isEmpty()) {
            tips.add("The largest derivative is far from 1 in " + rows + ". Rescale, or choose other units.");
        }
        double[] sizes = new double[variables.size()];
        Arrays.setAll(sizes, j -> Math.log10(Math.abs(answer.x[j])) - BAD_SCALE);
        String columns = list(sizes, j -> quoted(variables, j) + " (" + NumberText.rounded(answer.x[j], 2) + ")");
        if (!columns.isEmpty()) {
            tips.add("These variables are very large: " + columns + ". Bound them, or choose other units.");
        }
    }

    private void onKinks() {
        Set<Op> kinks = EnumSet.noneOf(Op.class);
        for (int node : problem.graph.nodesUnder(problem.functions)) {
            kinks.add(problem.graph.op(node));
        }
        kinks.retainAll(EnumSet.of(Op.ABS, Op.MIN, Op.MAX, Op.IF, Op.FLOOR, Op.CEIL));
        if (!kinks.isEmpty()) {
            tips.add("The model uses "
                    + String.join(", ", kinks.stream().map(Op::toString).toList())
                    + ", and the optimum may lie where it is not smooth. The default method handles kinks,"
                    + " and is surest with abs and max in a cost or a limit. For a jump, use an integer variable.");
        }
    }

    /** Names the entries whose weights count. */
    private static String names(Levels levels, double[] weights) {
        double least = NEGLIGIBLE * largest(weights);
        double[] scores = new double[weights.length];
        Arrays.setAll(scores, i -> Math.abs(weights[i]) > least ? Math.abs(weights[i]) : -1);
        return list(scores, i -> quoted(levels, i));
    }

    /** Lists the entries with the largest scores, of those that are not negative, and counts the rest. */
    private static String list(double[] scores, IntFunction<String> text) {
        int[] shown = Levels.largest(scores, MOST_NAMED);
        long more = Arrays.stream(scores).filter(score -> score >= 0).count() - shown.length;
        return String.join(", ", Arrays.stream(shown).mapToObj(text).toList())
                + (more > 0 ? " and " + more + " more" : "");
    }

    private static String quoted(Levels levels, int i) {
        return "'" + levels.names.get(i) + "'";
    }

    private static double largest(double[] values) {
        return Arrays.stream(values)
                .map(Math::abs)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }
}
