package org.karush.nlp.transform;

import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.problem.Problem;

/** The evidence of the variables' sizes at a problem's start, before it is weighed against the written units. */
public final class StartSizes {
    private StartSizes() {}

    /** Returns each variable's size, or 0 where there is no evidence. With curvature, second derivatives are taken. */
    public static double[] of(Problem problem, boolean curvature) {
        SmoothProblem smooth = SmoothProblem.compile(problem);
        return smooth.moveTo(problem.startInsideBounds())
                ? new Sizes(smooth, false, curvature).found
                : new double[problem.variableCount()];
    }
}
