package org.karush.sweep.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.function.Supplier;
import org.karush.ad.EvaluationException;
import org.karush.ad.graph.Interpreter;
import org.karush.core.Status;
import org.karush.core.internal.Decimals;
import org.karush.core.internal.Tolerance;
import org.karush.nlp.Model;
import org.karush.nlp.Solution;
import org.karush.nlp.access.Problems;
import org.karush.nlp.problem.Problem;
import org.karush.verification.Certificate;
import org.karush.verification.Claim;
import org.karush.verification.Verdict;
import org.karush.verification.Verifier;

/**
 * An answer in the file that a sweep resumes from, and the test of whether it belongs to the model in hand.
 *
 * <p>Another release may have written it, with other last digits, another message, or another local optimum, or have
 * failed where this one succeeds. So the model is asked first, and the solver only if the verifier is in doubt.
 */
final class KeptAnswer {
    /** The rounding of a formula, as a share of the largest number in it, in whatever order it is added up. */
    private static final double ROUNDING = 1e-12;

    /** Two optimal objectives, each within the promised tolerance and from different solvers, agree to this. */
    private static final double SAME_OPTIMUM = 10 * Tolerance.PROMISED;

    private final boolean optimal;
    private final boolean infeasible;
    private final double objective;
    private final double[] x;

    /** Reads an outcome. A number that is missing or damaged becomes NaN, which fits no model. */
    KeptAnswer(String outcome, int variableCount) {
        String[] cells = outcome.split(",", variableCount + 4);
        optimal = ResultFormat.isOptimal(outcome);
        infeasible = cells.length > 1 && cells[1].equals(Verdict.INFEASIBLE.toString());
        objective = number(cells, 2);
        x = new double[variableCount];
        Arrays.setAll(x, j -> number(cells, 3 + j));
    }

    /** Whether an outcome states a fact about the model, and not just how far some solver came. */
    static boolean isSettled(String outcome) {
        String verdict = outcome.substring(outcome.indexOf(',') + 1);
        return ResultFormat.isOptimal(outcome)
                || verdict.startsWith(Verdict.INFEASIBLE + ",")
                || verdict.startsWith(Verdict.UNBOUNDED + ",");
    }

    /** Whether this settled answer can be that of the case with these values. */
    boolean fits(CaseSolver solver, Supplier<double[]> values) {
        if (!optimal) {
            return !solver.solve(values).isOptimal();
        }
        try {
            Model model = solver.pose(values.get());
            Problem problem = Problems.builder(model).build();
            return hasItsObjective(problem) && isOptimumOf(model, problem, solver, values);
        } catch (IllegalArgumentException | EvaluationException refused) {
            return false;
        }
    }

    /** Whether this is an answer that release 0.1.0 could have given to the case, although it is wrong. */
    boolean isOldMistake(CaseSolver solver, Supplier<double[]> values) {
        try {
            Problem problem = Problems.builder(solver.pose(values.get())).build();
            return hasItsObjective(problem)
                    && (optimal
                            ? FirstReleaseRule.isOptimal(problem, x)
                            : infeasible && FirstReleaseRule.isFeasible(problem, x));
        } catch (IllegalArgumentException | EvaluationException refused) {
            return false;
        }
    }

    private boolean hasItsObjective(Problem problem) {
        int root = problem.functions[problem.constraintCount()];
        Interpreter interpreter = problem.interpreter();
        double value = interpreter.evaluate(x, problem.parameters)[problem.constraintCount()];
        double largest = 0;
        for (int node : problem.graph.nodesUnder(new int[] {root})) {
            double size = Math.abs(interpreter.value(node));
            largest = Double.isFinite(size) ? Math.max(largest, size) : largest;
        }
        return Math.abs(value - objective) <= Tolerance.PROMISED * Math.abs(value) + ROUNDING * largest;
    }

    private boolean isOptimumOf(Model model, Problem problem, CaseSolver solver, Supplier<double[]> values) {
        Certificate certificate = Verifier.verify(model, Claim.at(x), solver.strictness);
        if (certificate.isOptimal()) {
            return true;
        }
        Attempt again = solver.solve(values);
        Solution solution = again.solution();
        if (solution == null || !again.isOptimal()) {
            return certificate.verdict() != Verdict.REJECTED && !again.status().equals(Status.UNBOUNDED.toString());
        }
        // An optimum of zero has no size of its own, so the way from the start gives it one.
        double atStart = problem.interpreter().evaluate(problem.start, problem.parameters)[problem.constraintCount()];
        double gain = Double.isFinite(atStart) ? Math.abs(atStart - objective) : 0;
        return Math.abs(solution.objective() - objective)
                <= SAME_OPTIMUM * (Math.abs(objective) + Tolerance.PROMISED * gain);
    }

    private static double number(String[] cells, int column) {
        byte[] text = column < cells.length ? cells[column].getBytes(UTF_8) : new byte[0];
        return Decimals.parse(text, 0, text.length);
    }
}
