package org.karush.nlp.sensitivity;

import java.util.Arrays;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.Tolerance;
import org.karush.nlp.numeric.Accuracy;
import org.karush.nlp.numeric.Escape;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.numeric.active.ActiveSet;
import org.karush.nlp.numeric.active.ActiveSystem;
import org.karush.nlp.numeric.active.NewtonStep;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Discrete;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.transform.Scaling;

/**
 * Estimates how far each variable of an optimal answer is from the exact solution, by going on with Newton's method.
 */
public final class ErrorEstimate {
    private static final int STEPS = 4;
    private static final int MENDING_ROUNDS = 5;

    /** The last step is a sample of the rounding noise, or at the minimum of x⁴ a third of the way that is left. */
    private static final double LAST_STEP_WEIGHT = 3;

    private final SmoothProblem problem;
    private final ActiveSystem system;
    private final NewtonStep newton;
    private final double[] y;
    private final ActiveSet set;

    private ErrorEstimate(SmoothProblem problem, double[] y, int threads) {
        this.problem = problem;
        this.y = y;
        Accuracy accuracy = new Accuracy(problem, Tolerance.PROMISED);
        accuracy.measure(y);
        set = ActiveSet.at(problem, accuracy);
        system = new ActiveSystem(problem, threads, Deadline.none());
        newton = new NewtonStep(problem, system);
    }

    /** Returns each variable's absolute error in the user's units, or NaN for all if no Newton step can be made. */
    public static double[] of(Problem model, Answer answer, int threads) {
        SmoothProblem problem = SmoothProblem.compile(model);
        double[] errors = new double[model.variableCount()];
        Arrays.fill(errors, Double.NaN);
        if (!Scaling.enter(problem, answer.x, 0, Scaling.Policy.USUAL, true)) {
            return errors;
        }
        for (int j : Discrete.of(model).stream().toArray()) {
            problem.lower[j] = problem.x[j];
            problem.upper[j] = problem.x[j];
        }
        double[] y = problem.scales().scaledMultipliers(answer.duals);
        Arrays.setAll(y, i -> model.sense.sign() * y[i]);
        new ErrorEstimate(problem, y, threads).follow(errors);
        return problem.scales().userPoint(errors);
    }

    private void follow(double[] errors) {
        double[] first = problem.x.clone();
        double[] next = new double[first.length];
        for (int k = 0; k < STEPS && findStep(); k++) {
            NewtonStep.advance(problem, problem.x, newton.step, next);
            for (int j = 0; j < errors.length; j++) {
                errors[j] = Math.abs(next[j] - first[j]) + LAST_STEP_WEIGHT * Math.abs(next[j] - problem.x[j]);
            }
            Vectors.copy(newton.y, y);
            if (!problem.moveTo(next)) {
                return; // The solution is on a bound where a derivative is undefined.
            }
        }
    }

    /** Where the solution is not unique, a shifted step leads to one of the nearest. */
    private boolean findStep() {
        system.loadCurvature(y);
        ActiveSet mended = new ActiveSet(problem);
        mended.copyFrom(set);
        if (newton.compute(mended, y, MENDING_ROUNDS)
                && Vectors.maxNorm(newton.step) <= Escape.NEARLY_FLAT * Math.max(1, Vectors.maxNorm(problem.x))) {
            set.copyFrom(mended);
            return true;
        }
        return newton.computeShifted(set, y);
    }
}
