package org.karush.nlp.method.barrier;

import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.nlp.method.simplex.Recession;
import org.karush.nlp.numeric.Ending;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.RunOff;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.StoppingTest;
import org.karush.nlp.numeric.Vectors;
import org.karush.nlp.numeric.active.Rows;

/**
 * Watches for iterates that run off towards infinity. Far out, rounding can seem to meet rows that no point meets, so
 * the only feasible points that count are those where it could not have.
 */
final class Divergence {
    /** A point is distant at this multiple of the largest start, bound or first value of a row. */
    private static final double DISTANT = 1e9;

    private final SmoothProblem problem;
    private final Monitor monitor;
    private final RunOff runOff;
    private final double distance;

    private double @Nullable [] firstFeasible;
    private boolean wentFar;

    /** Measures from the problem's current point. */
    Divergence(SmoothProblem problem, Monitor monitor) {
        this.problem = problem;
        this.monitor = monitor;
        runOff = new RunOff(problem);
        double size = Math.max(1, Vectors.maxNorm(problem.values, 0, problem.constraintCount));
        for (double[] data : new double[][] {problem.x, problem.rowLower, problem.rowUpper}) {
            for (double entry : data) {
                size = Double.isFinite(entry) ? Math.max(size, Math.abs(entry)) : size;
            }
        }
        distance = DISTANT * size;
    }

    /** Takes note of the point that {@code test} has just measured, and says whether its measures can be believed. */
    boolean observe(StoppingTest test) {
        boolean distant = Vectors.maxNorm(problem.x) > distance;
        wentFar |= distant;
        if (firstFeasible == null && !distant && test.violation <= StoppingTest.CONTRACT) {
            firstFeasible = problem.x.clone();
        }
        return !distant || !roundingCouldMeetARow();
    }

    boolean hasRunOff() {
        return runOff.isFarOut();
    }

    /** Returns the outcome of an attempt, with the problem still at its last iterate, as unbounded if it shows that. */
    Outcome judge(Outcome outcome) {
        if (outcome.status != Status.STALLED || !(wentFar || hasRunOff())) {
            return outcome;
        }
        wentFar = false;
        double[] last = problem.x.clone();
        boolean plunged = runOff.isDeep() && problem.moveTo(last) && Recession.isFeasibleToRounding(problem);
        double[] origin = firstFeasible;
        double[] ray = origin != null && problem.moveTo(origin) ? Recession.ray(problem, monitor) : null;
        if (origin != null && ray != null) {
            return new Outcome(
                    Ending.RAN_OFF,
                    Status.UNBOUNDED,
                    origin,
                    new double[outcome.y.length],
                    problem.objective(),
                    0,
                    ray);
        }
        return plunged && outcome.isFeasible() ? runOff.towards(outcome, last) : runOff.judge(outcome);
    }

    private boolean roundingCouldMeetARow() {
        for (int i = 0; i < problem.constraintCount; i++) {
            double error = 4 * Vectors.EPSILON * Rows.termSizes(problem, i);
            for (int side = -1; side <= 1; side += 2) {
                double value = problem.values[i] + side * error;
                if (StoppingTest.violation(value, problem.rowLower[i], problem.rowUpper[i]) > StoppingTest.CONTRACT) {
                    return true;
                }
            }
        }
        return false;
    }
}
