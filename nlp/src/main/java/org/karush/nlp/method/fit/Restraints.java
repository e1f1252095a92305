package org.karush.nlp.method.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.karush.ad.batch.Pattern;
import org.karush.core.internal.Tolerance;
import org.karush.nlp.numeric.Accuracy;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.active.ActiveSet;
import org.karush.nlp.problem.Answer;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.transform.Scaling;

/** The bounds and constraints that hold a fit at its solution. */
final class Restraints {
    /**
     * A variable is at a bound if going there would change the fitted values by less than this share of the residuals.
     */
    private static final double NEAR = 1e-4;

    /** The variables that are fixed, discrete or on a bound. */
    final boolean[] held;

    /** The active constraints, and the Jacobian of all the functions in the user's units. */
    final int[] rows;

    final Pattern pattern;
    final double[] jacobian;

    private final Problem problem;

    Restraints(Problem problem, Answer answer, Residuals residuals) {
        this.problem = problem;
        held = new boolean[problem.variableCount()];
        SmoothProblem smooth = problem.constraintCount() > 0 ? SmoothProblem.compile(problem) : null;
        if (smooth == null || !smooth.moveTo(answer.x)) {
            rows = new int[0];
            pattern = new Pattern(new int[1], rows);
            jacobian = new double[0];
            holdAtBounds(answer.x, residuals);
            return;
        }
        pattern = smooth.jacobianPattern;
        jacobian = smooth.jacobian.clone();
        ActiveSet active = activeSet(smooth, answer);
        IntStream.range(0, held.length).filter(this::isDiscrete).forEach(j -> active.variables[j] = ActiveSet.LOWER);
        rows = IntStream.range(0, active.rows.length)
                .filter(i -> active.rows[i] != ActiveSet.FREE && moves(i, active))
                .toArray();
        for (int j = 0; j < held.length; j++) {
            held[j] = active.variables[j] != ActiveSet.FREE;
        }
    }

    int rowCount() {
        return rows.length;
    }

    boolean isDiscrete(int variable) {
        return problem.integer.get(variable) || problem.choices(variable) != null;
    }

    /** Whether a variable that is not fixed is held, by a bound or by being discrete. */
    boolean isRestrained(int variable) {
        return held[variable] && problem.variableBounds.lower[variable] < problem.variableBounds.upper[variable];
    }

    /** An interior-point method stops just short of a bound, so nearness is judged by the effect on the fit. */
    private void holdAtBounds(double[] x, Residuals residuals) {
        double[] norms = new double[x.length];
        residuals.columnNorms(norms);
        double slight = NEAR * Math.sqrt(residuals.misfitAt(x) / residuals.values.length);
        for (int j = 0; j < x.length; j++) {
            double gap = Math.min(x[j] - problem.variableBounds.lower[j], problem.variableBounds.upper[j] - x[j]);
            boolean pressed = Math.abs(residuals.slope[j]) > gap * norms[j] * norms[j];
            held[j] = isDiscrete(j) || gap <= 0 || (pressed && gap * norms[j] <= slight);
        }
    }

    private boolean moves(int row, ActiveSet active) {
        return IntStream.range(pattern.start[row], pattern.start[row + 1])
                .anyMatch(k -> jacobian[k] != 0 && active.variables[pattern.columns[k]] == ActiveSet.FREE);
    }

    private static ActiveSet activeSet(SmoothProblem smooth, Answer answer) {
        Scaling.enter(smooth, answer.x, 0, Scaling.Policy.USUAL, false);
        double[] y = Arrays.stream(answer.duals)
                .map(dual -> smooth.model.sense.sign() * dual)
                .toArray();
        Accuracy accuracy = new Accuracy(smooth, Tolerance.PROMISED);
        accuracy.measure(smooth.scales().scaledMultipliers(y));
        return ActiveSet.at(smooth, accuracy);
    }
}
