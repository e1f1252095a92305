package org.karush.nlp.barrier;

import org.karush.core.Status;
import org.karush.nlp.solver.Outcome;
import org.karush.nlp.solver.SmoothProblem;
import org.karush.nlp.solver.StoppingTest;
import org.karush.nlp.solver.Vectors;

/** Decides what it means when the iterates or the objective run off towards infinity. */
final class Divergence {
    /** An attempt ends when x or the objective passes this. */
    private static final double FAR = 1e20;

    /** Rounding often stops the iterates sooner. A fall by this factor is then taken as evidence enough. */
    private static final double BOTTOMLESS = 1e10;

    private final SmoothProblem problem;
    private final double lowObjective;
    private final double farAway;

    /** Measures from the problem's current point. */
    Divergence(SmoothProblem problem) {
        this.problem = problem;
        lowObjective = -BOTTOMLESS * Math.max(1, Math.abs(problem.objective()));
        farAway = BOTTOMLESS * Math.max(1, Vectors.maxNorm(problem.x));
    }

    boolean hasRunOff() {
        return problem.objective() < Math.min(-FAR, lowObjective)
                || Vectors.maxNorm(problem.x) > Math.max(FAR, farAway);
    }

    /** Judges the point where the problem was last differentiated. A ray proves nothing without a feasible point. */
    Outcome judgeRunOff(Outcome best) {
        boolean unbounded = best.isFeasible() && problem.objective() < lowObjective && isFeasibleToRounding();
        return unbounded ? unbounded(best, problem.x) : judgeStall(best);
    }

    Outcome judgeStall(Outcome best) {
        boolean unbounded = best.status == Status.STALLED
                && best.isFeasible()
                && best.objective < lowObjective
                && Vectors.maxNorm(best.x) > farAway;
        return unbounded ? unbounded(best, best.x) : best;
    }

    private static Outcome unbounded(Outcome feasible, double[] far) {
        double[] ray = new double[far.length];
        double length = Vectors.maxNorm(far);
        for (int j = 0; j < ray.length; j++) {
            ray[j] = Math.abs(far[j]) > 1e-9 * length ? far[j] / length : 0;
        }
        return new Outcome(Status.UNBOUNDED, feasible.x, feasible.y, feasible.objective, feasible.violation, ray);
    }

    /** So far out, a row can be met only to the rounding error of its own terms. */
    private boolean isFeasibleToRounding() {
        for (int i = 0; i < problem.constraintCount; i++) {
            double terms = 0;
            for (int k = problem.jacobianPattern.start[i]; k < problem.jacobianPattern.start[i + 1]; k++) {
                terms += Math.abs(problem.jacobian[k] * problem.x[problem.jacobianPattern.columns[k]]);
            }
            double violation = StoppingTest.violation(problem.values[i], problem.rowLower[i], problem.rowUpper[i]);
            if (violation > StoppingTest.CONTRACT + 100 * Vectors.EPSILON * terms) {
                return false;
            }
        }
        return true;
    }
}
