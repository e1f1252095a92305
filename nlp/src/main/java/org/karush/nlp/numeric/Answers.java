package org.karush.nlp.numeric;

import java.util.Arrays;
import org.karush.ad.graph.Interpreter;
import org.karush.core.Status;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Problem;

/** Puts a solver's outcome back into the user's terms. */
public final class Answers {
    private Answers() {}

    /** As {@link #of}, but an optimum that rounding errors put in doubt is reported as stalled, with that cause. */
    public static Answer confirmed(Problem model, SmoothProblem problem, Outcome outcome) {
        Answer answer = of(model, problem, outcome);
        boolean doubtful = answer.status == Status.OPTIMAL
                ? !RoundingCheck.confirms(model, problem, outcome.y)
                : answer.status == Status.STALLED
                        && outcome.isFeasible()
                        && Noise.swamps(outcome, problem, Integer.MAX_VALUE);
        if (!doubtful) {
            return answer;
        }
        return new Answer(
                Status.STALLED,
                "rounding errors in the derivatives exceed the tolerance here, so no optimum can be confirmed",
                answer.objective,
                answer.x,
                answer.bodies,
                answer.duals,
                answer.boundDuals,
                null);
    }

    /** Returns the answer, and leaves the problem differentiated at its point if that is defined. */
    public static Answer of(Problem model, SmoothProblem problem, Outcome outcome) {
        int m = problem.constraintCount;
        boolean conflict = outcome.status == Status.LOCALLY_INFEASIBLE || outcome.status == Status.INFEASIBLE;
        int sign = conflict ? 1 : model.sense.sign();
        double[] duals = new double[m];
        double[] boundDuals = new double[problem.variableCount];
        if (problem.moveTo(outcome.x)) {
            if (!conflict) {
                Vectors.copy(problem.gradient, boundDuals);
            }
            for (int i = 0; i < m; i++) {
                duals[i] = sign * outcome.y[i] + 0.0; // Adding zero turns -0.0 into 0.0.
                for (int k = problem.jacobianPattern.start[i]; k < problem.jacobianPattern.start[i + 1]; k++) {
                    boundDuals[problem.jacobianPattern.columns[k]] -= outcome.y[i] * problem.jacobian[k];
                }
            }
            for (int j = 0; j < boundDuals.length; j++) {
                boolean bounded = Double.isFinite(boundDuals[j] > 0 ? problem.lower[j] : problem.upper[j]);
                boundDuals[j] = bounded ? sign * boundDuals[j] + 0.0 : 0;
            }
        }
        return new Answer(
                outcome.status,
                message(model, problem, outcome),
                model.sense.sign() * problem.objective() + 0.0,
                outcome.x,
                Arrays.copyOf(problem.values, m),
                duals,
                boundDuals,
                outcome.ray);
    }

    private static String message(Problem model, SmoothProblem problem, Outcome outcome) {
        return switch (outcome.status) {
            case EVALUATION_ERROR -> {
                Interpreter.Fault fault = model.interpreter().firstFault(outcome.x, model.parameters);
                yield fault == null
                        ? "a derivative overflows"
                        : fault.cause() + " in " + model.describeFunction(fault.function());
            }
            case INFEASIBLE -> emptyBounds(model);
            case LOCALLY_INFEASIBLE -> model.describeFunction(mostViolated(problem)) + " is violated most";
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
            double violation = StoppingTest.violation(problem.values[i], problem.rowLower[i], problem.rowUpper[i]);
            if (violation > largest) {
                worst = i;
                largest = violation;
            }
        }
        return worst;
    }
}
