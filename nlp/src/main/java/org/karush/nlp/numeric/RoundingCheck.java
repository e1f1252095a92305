package org.karush.nlp.numeric;

import org.karush.ad.graph.Interpreter;
import org.karush.nlp.problem.Problem;

/**
 * Guards against an optimum that meets the contract only by luck. Where rounding errors in the derivatives are as large
 * as the contract allows, a solver that keeps its best point will in time see one whose errors happen to cancel.
 *
 * <p>The plain interpreter rounds differently from the kernels, so their difference is a sample of that noise. A point
 * near the limit must pass with a multiple of the difference added, and with it taken away.
 */
final class RoundingCheck {
    private static final double SAFETY = 2;

    private RoundingCheck() {}

    /** Checks the point where the problem was last differentiated, and leaves the problem as it was. */
    static boolean confirms(Problem model, SmoothProblem problem, double[] y) {
        StoppingTest test = new StoppingTest(problem, Units.ordinary(problem));
        if (isWithin(StoppingTest.CLEARLY_INSIDE, test, y)) {
            return true;
        }
        double[] values = problem.values.clone();
        double[] jacobian = problem.jacobian.clone();
        Interpreter interpreter = model.interpreter();
        double[] otherValues = interpreter.evaluate(problem.x, model.parameters);
        otherValues[problem.constraintCount] = problem.objective();
        double[] otherJacobian = interpretJacobian(model, problem, interpreter);
        boolean confirmed = true;
        for (double multiple : new double[] {SAFETY, -SAFETY, 0}) {
            extrapolate(values, otherValues, multiple, problem.values);
            extrapolate(jacobian, otherJacobian, multiple, problem.jacobian);
            for (int k = problem.jacobianPattern.start[problem.constraintCount]; k < jacobian.length; k++) {
                problem.gradient[problem.jacobianPattern.columns[k]] = problem.jacobian[k];
            }
            confirmed &= isWithin(StoppingTest.PROMISE, test, y);
        }
        return confirmed;
    }

    private static boolean isWithin(double limit, StoppingTest test, double[] y) {
        test.measure(y);
        return test.violation <= limit && test.stationarity <= limit;
    }

    private static double[] interpretJacobian(Problem model, SmoothProblem problem, Interpreter interpreter) {
        double[] entries = new double[problem.jacobian.length];
        double[] row = new double[problem.variableCount];
        for (int i = 0; i <= problem.constraintCount; i++) {
            int sign = i == problem.constraintCount ? model.sense.sign() : 1;
            interpreter.sparseGradient(i, (j, derivative) -> row[j] = sign * derivative);
            for (int k = problem.jacobianPattern.start[i]; k < problem.jacobianPattern.start[i + 1]; k++) {
                int j = problem.jacobianPattern.columns[k];
                entries[k] = problem.lower[j] < problem.upper[j] ? row[j] : problem.jacobian[k];
                row[j] = 0;
            }
        }
        return entries;
    }

    private static void extrapolate(double[] from, double[] towards, double multiple, double[] result) {
        for (int k = 0; k < from.length; k++) {
            result[k] = multiple == 0 ? from[k] : from[k] + multiple * (towards[k] - from[k]);
        }
    }
}
