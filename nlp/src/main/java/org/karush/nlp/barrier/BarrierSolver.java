package org.karush.nlp.barrier;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.nlp.Options;
import org.karush.nlp.solver.BestPoint;
import org.karush.nlp.solver.Monitor;
import org.karush.nlp.solver.Outcome;
import org.karush.nlp.solver.SmoothProblem;
import org.karush.nlp.solver.StartingPoints;
import org.karush.nlp.solver.StoppingTest;
import org.karush.nlp.solver.Units;

/** Solves a problem by interior-point attempts with different tactics, until one succeeds or the limits are reached. */
public final class BarrierSolver {
    private static final int ITS = (int) Tune.get("its", 3000);
    private static final Tactics BOLD = new Tactics(
            Tune.get("adaptive", 1) > 0,
            Tune.get("push", 1e-2),
            0.1,
            Tune.get("steep", 100),
            Tune.get("elastic", 0),
            Tune.get("first", 0) > 0,
            ITS);
    private static final Tactics STEADY = new Tactics(false, 1e-2, 0.1, 100, 0, false, ITS);
    private static final Tactics ELASTIC = new Tactics(false, 1e-2, 1, 100, 1e3, false, ITS);
    private static final Tactics FEASIBLE_FIRST = new Tactics(false, 1e-2, 0.1, 100, 0, true, ITS);
    private static final Tactics RESUME = new Tactics(false, 1e-8, 1e-6, 100, 0, false, 300);
    private static final Tactics ESCAPE = new Tactics(false, 1e-6, 1e-5, 100, 0, false, 300);
    private static final int ESCAPES = (int) Tune.get("escapes", 5);
    private static final int ATTEMPTS = (int) Tune.get("attempts", 11);

    private final SmoothProblem problem;
    private final Monitor monitor;
    private final double tolerance;
    private final int threads;
    private @Nullable Workspace workspace;

    public BarrierSolver(SmoothProblem problem, Options options, Monitor monitor) {
        this.problem = problem;
        this.monitor = monitor;
        tolerance = Math.min(options.tolerance(), StoppingTest.CONTRACT);
        threads =
                options.threads() > 0 ? options.threads() : Runtime.getRuntime().availableProcessors();
    }

    /** Solves from a start, with a guess at the multipliers if there is one. */
    public Outcome solve(double[] start, double @Nullable [] multipliers) {
        Outcome best = attempt(BOLD, start, null);
        for (int next = 1; next < ATTEMPTS && !isFinal(best); next++) {
            Outcome outcome =
                    switch (next) {
                        case 1, 3, 5, 7 -> best.isFeasible() ? attempt(RESUME, best.x, best.y) : best;
                        case 2 -> attempt(STEADY, start, null);
                        case 4 -> problem.constraintCount > 0 ? attempt(ELASTIC, start, null) : best;
                        case 6 -> problem.constraintCount > 0 ? attempt(FEASIBLE_FIRST, start, null) : best;
                        default -> {
                            double[] elsewhere = start.clone();
                            StartingPoints.scatter(problem, elsewhere, 0.1 * Math.pow(3, next - 8), 2 * next);
                            yield attempt(next % 2 == 0 ? BOLD : STEADY, elsewhere, null);
                        }
                    };
            best = best.orBetter(outcome);
        }
        Status limit = monitor.limitReached();
        boolean decided = best.status == Status.OPTIMAL || best.status == Status.UNBOUNDED;
        return limit == null || decided ? best : best.withStatus(limit);
    }

    private boolean isFinal(Outcome outcome) {
        return outcome.status == Status.OPTIMAL
                || outcome.status == Status.UNBOUNDED
                || outcome.status == Status.EVALUATION_ERROR
                || outcome.status == Status.INFEASIBLE
                || monitor.limitReached() != null;
    }

    /** Runs from a start, and on from any saddle where that ends. */
    private Outcome attempt(Tactics tactics, double[] start, double @Nullable [] multipliers) {
        if (!StartingPoints.enter(problem, start, tactics.push())) {
            return Outcome.undefined(problem, start, tactics.push());
        }
        if (Tune.LOG) {
            System.out.println(tactics);
        }
        if (Arrays.equals(problem.lower, problem.upper)) {
            return judgeFixedPoint();
        }
        if (workspace == null) {
            workspace = new Workspace(problem, monitor, tolerance, threads, tactics);
        }
        InteriorPoint run = new InteriorPoint(workspace, tactics, multipliers);
        Outcome best = workspace.divergence.judgeStall(run.run());
        for (int escape = 0; escape < ESCAPES && best.status == Status.OPTIMAL; escape++) {
            double[] lower = monitor.limitReached() == null ? run.escapeRoute() : null;
            if (lower == null || !StartingPoints.enter(problem, lower, ESCAPE.push())) {
                break;
            }
            if (Tune.LOG) {
                System.out.println("escape");
            }
            run = new InteriorPoint(workspace, ESCAPE, best.y);
            Outcome next = run.run();
            if (best.orBetter(next) != next) {
                break;
            }
            best = next;
        }
        return best;
    }

    /** With every variable fixed there is one point, and it is the solution or there is none. */
    private Outcome judgeFixedPoint() {
        StoppingTest test = new StoppingTest(problem, new Units(problem));
        double[] y = new double[problem.constraintCount];
        test.measure(y);
        BestPoint only = new BestPoint(problem);
        for (int i = 0; i < y.length && !test.meetsContract(); i++) {
            y[i] = problem.values[i] < problem.rowLower[i] ? 1 : problem.values[i] > problem.rowUpper[i] ? -1 : 0;
        }
        only.offer(test, y);
        return only.outcome(Status.INFEASIBLE);
    }
}
