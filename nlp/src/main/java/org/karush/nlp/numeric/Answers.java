package org.karush.nlp.numeric;

import java.util.Arrays;
import org.karush.ad.graph.Interpreter;
import org.karush.core.Status;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Problem;

/** Puts a solver's outcome back into the user's terms. */
public final class Answers {
    private Answers() {}

    /** Returns the answer, and leaves the problem differentiated at its point if that is defined. */
    public static Answer of(Problem model, SmoothProblem problem, Outcome outcome) {
        problem.unscale();
        int m = problem.constraintCount;
        boolean conflict = outcome.isConflict();
        int sign = conflict ? 1 : model.sense.sign();
        double[] duals = new double[m];
        double[] boundDuals = new double[problem.variableCount];
        if (problem.moveTo(outcome.x())) {
            if (!conflict) {
                Vectors.copy(problem.gradient, boundDuals);
            }
            for (int i = 0; i < m; i++) {
                duals[i] = sign * outcome.y()[i] + 0.0; // Adding zero turns -0.0 into 0.0.
                for (int k = problem.jacobianPattern.start[i]; k < problem.jacobianPattern.start[i + 1]; k++) {
                    boundDuals[problem.jacobianPattern.columns[k]] -= outcome.y()[i] * problem.jacobian[k];
                }
            }
            for (int j = 0; j < boundDuals.length; j++) {
                boolean bounded = Double.isFinite(boundDuals[j] > 0 ? problem.lower[j] : problem.upper[j]);
                boundDuals[j] = bounded ? sign * boundDuals[j] + 0.0 : 0;
            }
        }
        return new Answer(
                outcome.status(),
                message(model, problem, outcome),
                model.sense.sign() * problem.objective() + 0.0,
                outcome.x(),
                Arrays.copyOf(problem.values, m),
                duals,
                boundDuals,
                outcome.ray());
    }

    /** Returns the start as the answer of a solve that was cut short before its derivatives were ready. */
    public static Answer atStart(Problem model, Status limit) {
        int m = model.constraintCount();
        double[] x = model.startInsideBounds();
        double[] values = model.interpreter().evaluate(x, model.parameters);
        return new Answer(limit, "", values[m], x, Arrays.copyOf(values, m), new double[m], new double[x.length], null);
    }

    private static String message(Problem model, SmoothProblem problem, Outcome outcome) {
        return switch (outcome.status()) {
            case EVALUATION_ERROR -> {
                Interpreter.Fault fault = model.interpreter().firstFault(outcome.x(), model.parameters);
                yield fault == null
                        ? "a derivative overflows"
                        : fault.cause() + " in " + model.describeFunction(fault.function());
            }
            case INFEASIBLE -> emptyBounds(model);
            case LOCALLY_INFEASIBLE -> model.describeFunction(mostViolated(problem)) + " is violated most";
            case STALLED ->
                outcome.ending() == Ending.PLATEAU
                        ? "the fit is on a plateau, where a parameter has all but lost its effect on the residuals"
                        : outcome.ending() == Ending.RAN_OFF && outcome.isFeasible()
                                ? "the objective keeps improving as the variables grow, so there may be no optimum"
                                : "";
            default -> "";
        };
    }

    private static String emptyBounds(Problem model) {
        int variable = model.variableBounds.firstEmpty();
        int row = model.constraintBounds.firstEmpty();
        if (variable >= 0) {
            return "no value lies between the bounds of '" + model.variableNames.get(variable) + "'";
        }
        return row < 0 ? "" : "no value lies between the bounds of " + model.describeFunction(row);
    }

    private static int mostViolated(SmoothProblem problem) {
        int worst = 0;
        double largest = 0;
        for (int i = 0; i < problem.constraintCount; i++) {
            double violation =
                    Math.max(problem.rowLower[i] - problem.values[i], problem.values[i] - problem.rowUpper[i])
                            / (Math.abs(problem.values[i]) + Rows.termSizes(problem, i) + Double.MIN_NORMAL);
            if (violation > largest) {
                worst = i;
                largest = violation;
            }
        }
        return worst;
    }
}
