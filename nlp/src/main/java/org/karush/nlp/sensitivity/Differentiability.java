package org.karush.nlp.sensitivity;

import java.util.Arrays;
import org.karush.core.internal.Tolerance;
import org.karush.nlp.numeric.Accuracy;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.SmoothForm;
import org.karush.nlp.transform.Scaling;
import org.karush.nlp.transform.lift.Lifting;

/** Chooses the problem whose KKT equations describe an optimum. */
public final class Differentiability {
    /** A slope beyond this share of its terms is that on one side of a kink. */
    private static final double ONE_SIDED = 1e-5;

    private Differentiability() {}

    /**
     * Returns the model itself if its own derivatives balance, since a new variable for an idle kink is free to drift
     * and makes the equations singular. Otherwise a kink holds the answer, and only its smooth form says so. A form
     * with lifted sums is the cheaper one.
     */
    public static SmoothForm formFor(Problem model, Answer answer) {
        return answer.smoothForm == null || (Lifting.of(model) == null && isStationary(model, answer))
                ? new SmoothForm(model, answer)
                : answer.smoothForm;
    }

    private static boolean isStationary(Problem model, Answer answer) {
        SmoothProblem problem = SmoothProblem.compile(model);
        if (!Scaling.enter(problem, answer.x, 0, Scaling.Policy.USUAL, true)
                || !problem.moveTo(problem.scales().scaledPoint(answer.x))) {
            return false;
        }
        double[] y = problem.scales().scaledMultipliers(answer.duals);
        Arrays.setAll(y, i -> model.sense.sign() * y[i]);
        return new Accuracy(problem, Tolerance.PROMISED).measure(y).optimality() <= ONE_SIDED;
    }
}
