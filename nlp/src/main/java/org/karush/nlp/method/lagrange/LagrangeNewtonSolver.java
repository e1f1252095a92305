package org.karush.nlp.method.lagrange;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Noise;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.StartingPoints;
import org.karush.nlp.numeric.StoppingTest;
import org.karush.nlp.numeric.Units;
import org.karush.nlp.numeric.active.ActiveSet;
import org.karush.nlp.numeric.active.ActiveSystem;

/** Solves a problem by Lagrange-Newton attempts with different plans, until one succeeds or the limits are reached. */
public final class LagrangeNewtonSolver {
    private static final Plan USUAL = new Plan(0, true, 1, 1);
    private static final Plan CAUTIOUS = new Plan(1e-2, false, 100, 0.1);
    private static final Plan NEARBY = new Plan(0, true, 1, 0.1);
    private static final int ITERATIONS = 3000;
    private static final int TAKEOVER_ITERATIONS = 500;
    private static final int WARM_ITERATIONS = 30;
    private static final int ATTEMPTS = 4;
    private static final int ESCAPES = 5;

    final SmoothProblem problem;
    final Monitor monitor;
    final double tolerance;

    private final int threads;
    private @Nullable ActiveSystem system;
    private @Nullable StoppingTest test;
    private @Nullable ActiveSet lastSet;

    public LagrangeNewtonSolver(SmoothProblem problem, Settings settings, Monitor monitor) {
        this.problem = problem;
        this.monitor = monitor;
        threads = settings.threads();
        tolerance = Math.min(settings.tolerance(), StoppingTest.CONTRACT);
    }

    /** Solves from a start, with a guess at the multipliers if there is one. */
    public Outcome solve(double[] start, double @Nullable [] multipliers) {
        Outcome best = attempt(USUAL, start, multipliers, null, ITERATIONS);
        for (int next = 1; next < ATTEMPTS && !isFinal(best); next++) {
            double[] from = start.clone();
            if (next > 1) {
                StartingPoints.scatter(problem, from, next == 2 ? 0.1 : 1, next);
            }
            best = best.orBetter(attempt(next == 2 ? USUAL : CAUTIOUS, from, null, null, ITERATIONS));
        }
        return Noise.unlessLucky(best, problem, monitor.iterations());
    }

    /** Tries to do better than another method that has failed: from where that left off, and then from the start. */
    public Outcome takeOver(Outcome reached, double[] start) {
        Outcome best = reached.orBetter(attempt(NEARBY, reached.x, null, null, TAKEOVER_ITERATIONS));
        best = isFinal(best) ? best : best.orBetter(attempt(USUAL, start, null, null, TAKEOVER_ITERATIONS));
        return Noise.unlessLucky(best, problem, monitor.iterations());
    }

    /**
     * Makes one short attempt from the solution of a problem with the same functions.
     *
     * @param earlier the solver of that problem, if it was one of these, whose analysis and active set are taken over
     */
    public Outcome solveNear(Outcome solution, @Nullable LagrangeNewtonSolver earlier) {
        if (earlier != null && earlier.system != null) {
            system = earlier.system;
            system.rebind(problem);
            system.heed(monitor);
        }
        return attempt(USUAL, solution.x, solution.y, earlier == null ? null : earlier.lastSet, WARM_ITERATIONS);
    }

    /** Notes that the next warm start will be from some other solver's solution. */
    public void forgetActiveSet() {
        lastSet = null;
    }

    ActiveSystem system() {
        if (system == null) {
            system = new ActiveSystem(problem, threads);
            system.heed(monitor);
        }
        return system;
    }

    StoppingTest test() {
        if (test == null) {
            test = new StoppingTest(problem, new Units(problem));
        }
        return test;
    }

    boolean hasInequalities() {
        for (int j = 0; j < problem.variableCount; j++) {
            boolean bounded = Double.isFinite(problem.lower[j]) || Double.isFinite(problem.upper[j]);
            if (bounded && problem.lower[j] < problem.upper[j]) {
                return true;
            }
        }
        return !Arrays.equals(problem.rowLower, problem.rowUpper);
    }

    private boolean isFinal(Outcome outcome) {
        return outcome.status == Status.OPTIMAL
                || outcome.status == Status.UNBOUNDED
                || outcome.status == Status.EVALUATION_ERROR
                || monitor.limitReached() != null;
    }

    /** Runs from a start, and on from any saddle where that ends. */
    private Outcome attempt(
            Plan plan, double[] start, double @Nullable [] multipliers, @Nullable ActiveSet guess, int iterations) {
        if (!StartingPoints.enter(problem, start, plan.push())) {
            return Outcome.undefined(problem, start, plan.push());
        }
        Attempt run = new Attempt(this, plan, multipliers);
        if (guess != null) {
            run.assume(guess);
        }
        Outcome best = run.run(iterations);
        lastSet = best.status == Status.OPTIMAL ? run.activeSet() : null;
        for (int escape = 0; escape < ESCAPES && best.status == Status.OPTIMAL && !run.endedConvex(); escape++) {
            if (monitor.limitReached() != null || !new SaddleEscape(this, best).leave()) {
                break;
            }
            run = new Attempt(this, NEARBY, null);
            Outcome next = run.run(iterations);
            if (best.orBetter(next) != next) {
                break;
            }
            best = next;
            lastSet = run.activeSet();
        }
        return best;
    }
}
