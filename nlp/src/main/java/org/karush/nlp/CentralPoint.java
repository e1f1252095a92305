package org.karush.nlp;

import java.util.Arrays;
import java.util.Optional;
import org.karush.core.Sense;
import org.karush.core.internal.Handles;
import org.karush.nlp.method.barrier.Barrier;
import org.karush.nlp.method.barrier.Tactics;
import org.karush.nlp.numeric.Answers;
import org.karush.nlp.numeric.Course;
import org.karush.nlp.numeric.Ending;
import org.karush.nlp.numeric.Foresight;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.Patience;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Discrete;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.transform.Scaling;

/**
 * A point of a model's central path. For a barrier parameter μ, it minimises f − μ Σ log(slack), or maximises f + μ Σ
 * log(slack), subject to the equations, with a slack for each finite bound of a variable or an inequality. As μ falls
 * to 0 the path ends at an optimum, and as μ grows it ends at the analytic centre. For a model that is not convex, the
 * point is a stationary one that the barrier method reaches from the model's start.
 */
public final class CentralPoint {
    private final Problem problem;
    private final Answer answer;

    private CentralPoint(Problem problem, Answer answer) {
        this.problem = problem;
        this.answer = answer;
    }

    /** Returns the point for a barrier parameter, or nothing if none is found, as when the model has no interior. */
    public static Optional<CentralPoint> of(Model model, double barrierParameter) {
        if (!(barrierParameter > 0 && Double.isFinite(barrierParameter))) {
            throw new IllegalArgumentException("the barrier parameter must be positive, not " + barrierParameter);
        }
        return find(Handles.state(model).build(), barrierParameter);
    }

    /**
     * Returns the feasible point where the product of the slacks is greatest, or nothing if none is found, as when the
     * feasible set is unbounded. The objective plays no part, and counts as 0.
     */
    public static Optional<CentralPoint> analyticCentre(Model model) {
        ProblemBuilder aimless = Handles.state(model).copy();
        aimless.setObjective("objective", Sense.MINIMIZE, aimless.graph.constant(0));
        return find(aimless.build(), 1);
    }

    /** Returns the objective's value, without the barrier. */
    public double objective() {
        return answer.objective;
    }

    /** Returns the value of the variable of that name. */
    public double value(String variable) {
        return answer.x[problem.variableNames.require(variable, "variable")];
    }

    /** Returns the values of all the variables, in the model's order. */
    public double[] values() {
        return answer.x.clone();
    }

    /** Returns the duals of all the constraints, in the model's order and with the signs of a {@link Solution}. */
    public double[] duals() {
        return answer.duals.clone();
    }

    /** Returns the bound duals of all the variables, in the model's order. */
    public double[] boundDuals() {
        return answer.boundDuals.clone();
    }

    private static Optional<CentralPoint> find(Problem problem, double barrierParameter) {
        String discrete = Discrete.describe(problem);
        if (discrete != null) {
            throw new IllegalArgumentException(discrete + ", so the model has no central path");
        }
        if (problem.variableBounds.firstEmpty() >= 0 || problem.constraintBounds.firstEmpty() >= 0) {
            return Optional.empty();
        }
        SmoothProblem smooth = SmoothProblem.compile(problem);
        Settings settings = Options.defaults().settings();
        if (!Scaling.enter(smooth, problem.start, Tactics.USUAL_PUSH, Scaling.Policy.ROWS_FIRST, true)) {
            return Optional.empty();
        }
        Monitor monitor = new Monitor(settings);
        Course course = new Course(smooth, settings, monitor, Patience.USUAL);
        Outcome outcome;
        if (Arrays.equals(smooth.lower, smooth.upper)) {
            outcome = course.offer(new double[smooth.constraintCount], Foresight.NONE)
                            .isFeasible()
                    ? course.outcome(Ending.CONVERGED)
                    : null;
        } else {
            outcome = new Barrier(smooth, settings, monitor)
                    .centre(course, barrierParameter / smooth.scales().objective());
        }
        return outcome == null
                ? Optional.empty()
                : Optional.of(new CentralPoint(problem, Answers.of(problem, smooth, outcome)));
    }
}
