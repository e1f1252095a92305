package org.karush.nlp.sensitivity;

import static org.karush.nlp.numeric.active.ActiveSet.FREE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.Tolerance;
import org.karush.nlp.numeric.Accuracy;
import org.karush.nlp.numeric.Rows;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.numeric.active.ActiveSet;
import org.karush.nlp.numeric.active.ActiveSystem;
import org.karush.nlp.numeric.active.NewtonStep;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.transform.Scaling;

/**
 * A scaled solution with its active set and factored KKT equations, and which of the conditions for differentiating it
 * hold (Fiacco, Introduction to Sensitivity and Stability Analysis in Nonlinear Programming, 1983, theorem 3.2.2).
 *
 * <p>An interior-point answer leaves open what is active, so it is first polished by Newton's method. That also tests
 * the equations in a way that no choice of units can upset: if they are singular at the exact solution, though not at
 * this nearby point, the steps shrink only linearly.
 */
public final class KktPoint {
    private static final int POLISHING_STEPS = 6;
    private static final int MENDING_ROUNDS = 5;

    /** Newton's method has converged when its step is this small, relative to the point or to 1. */
    private static final double CONVERGED = 1e-9;

    /** A longer step than this would be to some other solution. */
    private static final double NEARBY = 1e-2;

    private static final int MOST_NAMED = 5;

    final Problem model;
    final SmoothProblem problem;
    final ActiveSystem system;
    final Accuracy accuracy;
    final double[] y;
    final List<String> warnings = new ArrayList<>();
    final ActiveSet set;
    final boolean dependent;
    final boolean singular;

    /** Whether Newton's method ran without fault, but too slowly. */
    private boolean crawled;

    public KktPoint(Problem model, Answer answer) {
        this.model = model;
        problem = SmoothProblem.compile(model);
        Scaling.enter(problem, answer.x, 0, Scaling.Policy.USUAL, true);
        y = new double[problem.constraintCount];
        returnTo(answer);
        system = new ActiveSystem(problem, 1, Deadline.none());
        accuracy = new Accuracy(problem, Tolerance.PROMISED);
        accuracy.measure(y);
        set = ActiveSet.at(problem, accuracy);
        boolean polished = polish();
        if (!polished) {
            returnTo(answer);
            accuracy.measure(y);
            set.copyFrom(ActiveSet.at(problem, accuracy));
        }
        accuracy.measure(y);
        freeWeakBounds(polished ? 1e-8 : 1e-5);

        system.loadCurvature(y);
        dependent = !system.factorProjection(set) || system.wasSoftened();
        singular = !system.factor(set, 0) || crawled;
        if (dependent) {
            warnings.add("the gradients of the active constraints are dependent, so the duals are not unique");
        }
        if (singular) {
            warnings.add(
                    crawled
                            ? "the reduced Hessian or the active gradients are singular at the exact solution"
                            : "the reduced Hessian is singular or indefinite, so the solution need not move smoothly");
        }
    }

    String describeVariable(int j) {
        return "a bound of '" + model.variableNames.get(j) + "'";
    }

    private void returnTo(Answer answer) {
        double[] duals = problem.scales().scaledMultipliers(answer.duals);
        Arrays.setAll(y, i -> model.sense.sign() * duals[i]);
        problem.moveTo(problem.scales().scaledPoint(answer.x));
    }

    private boolean polish() {
        NewtonStep newton = new NewtonStep(problem, system);
        for (int iteration = 0; iteration < POLISHING_STEPS; iteration++) {
            system.loadCurvature(y);
            if (!newton.compute(set, y, MENDING_ROUNDS)) {
                return false;
            }
            double length = Vectors.maxNorm(newton.step) / Math.max(1, Vectors.maxNorm(problem.x));
            NewtonStep.advance(problem, problem.x, newton.step, problem.x);
            Vectors.copy(newton.y, y);
            if (!(length <= NEARBY && problem.evaluate(problem.x) && problem.differentiate())) {
                return false;
            }
            if (length <= CONVERGED) {
                return true;
            }
        }
        crawled = true;
        return false;
    }

    /** Finds the bounds that are met but cost nothing, and treats them as inactive. */
    private void freeWeakBounds(double negligible) {
        List<String> weak = new ArrayList<>();

        for (int j = 0; j < problem.variableCount; j++) {
            if (Math.abs(accuracy.relativePrice(j)) <= negligible
                    && touches(problem.x[j], problem.lower[j], problem.upper[j], negligible)) {
                set.variables[j] = FREE;
                weak.add(describeVariable(j));
            }
        }
        for (int i = 0; i < y.length; i++) {
            double size = Rows.size(problem, i);
            if (Math.abs(accuracy.relativeMultiplier(i)) <= negligible
                    && touches(problem.values[i], problem.rowLower[i], problem.rowUpper[i], negligible * size)) {
                set.rows[i] = FREE;
                weak.add(model.describeFunction(i));
            }
        }
        if (!weak.isEmpty()) {
            String names = String.join(", ", weak.subList(0, Math.min(weak.size(), MOST_NAMED)))
                    + (weak.size() > MOST_NAMED ? " and " + (weak.size() - MOST_NAMED) + " more" : "");
            warnings.add(names + (weak.size() == 1 ? " is" : " are")
                    + " weakly active, so the derivatives hold only for a change that leaves "
                    + (weak.size() == 1 ? "it" : "them") + " met");
        }
    }

    private static boolean touches(double value, double lower, double upper, double distance) {
        return lower < upper && Math.min(value - lower, upper - value) <= distance;
    }
}
