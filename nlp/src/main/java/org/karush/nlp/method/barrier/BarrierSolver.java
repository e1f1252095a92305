package org.karush.nlp.method.barrier;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.core.Status;
import org.karush.nlp.numeric.BestPoint;
import org.karush.nlp.numeric.Ending;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Noise;
import org.karush.nlp.numeric.Outcome;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.numeric.SmoothProblem;
import org.karush.nlp.numeric.StartingPoints;
import org.karush.nlp.numeric.StoppingTest;
import org.karush.nlp.numeric.Units;

/** Solves a problem by interior-point attempts with different tactics, until one succeeds or a limit is reached. */
public final class BarrierSolver {
    private static final List<Tactics> FROM_THE_START =
            List.of(Tactics.BOLD, Tactics.STEADY, Tactics.ELASTIC, Tactics.FEASIBLE_FIRST);

    private static final int PERTURBED_STARTS = 3;
    private static final int ESCAPES = 5;

    private final SmoothProblem problem;
    private final Settings settings;
    private final Monitor monitor;
    private @Nullable Workspace workspace;

    public BarrierSolver(SmoothProblem problem, Settings settings, Monitor monitor) {
        this.problem = problem;
        this.settings = settings;
        this.monitor = monitor;
    }

    /** Solves from a start. Multipliers, if given, say that the start is near a solution. */
    public Outcome solve(double[] start, double @Nullable [] multipliers) {
        Outcome best = multipliers == null ? null : attempt(Tactics.RESUME, start, multipliers);
        for (Tactics tactics : FROM_THE_START) {
            boolean isAboutRows =
                    tactics.kind() == Tactics.Kind.ELASTIC || tactics.kind() == Tactics.Kind.FEASIBLE_FIRST;
            if (problem.constraintCount > 0 || !isAboutRows) {
                best = improve(best, tactics, start);
            }
        }
        for (int k = 0; best == null || (k < PERTURBED_STARTS && !isFinal(best)); k++) {
            double[] elsewhere = start.clone();
            StartingPoints.scatter(problem, elsewhere, 0.1 * Math.pow(3, k), 2 * k);
            best = improve(best, k % 2 == 0 ? Tactics.BOLD : Tactics.STEADY, elsewhere);
        }
        Status limit = monitor.limitReached();
        boolean decided = best.status == Status.OPTIMAL || best.status == Status.UNBOUNDED;
        return limit == null || decided ? best : best.withStatus(limit);
    }

    /** Returns the point of the central path for a barrier parameter in the user's units, or null if none is found. */
    public @Nullable Outcome centre(double[] start, double barrierParameter) {
        Tactics tactics = new Tactics(Tactics.Kind.CENTRE, 1e-2, barrierParameter, 500);
        if (!StartingPoints.enter(problem, start, tactics.push())) {
            return null;
        }
        if (Arrays.equals(problem.lower, problem.upper)) {
            Outcome only = judgeFixedPoint();
            return only.status == Status.OPTIMAL ? only : null;
        }
        return new InteriorPoint(new Workspace(problem, monitor, settings), tactics, null).centre();
    }

    /** Unless the matter is settled, makes an attempt, and resumes it if it stalls at a feasible point. */
    private Outcome improve(@Nullable Outcome best, Tactics tactics, double[] start) {
        if (best != null && isFinal(best)) {
            return best;
        }
        Outcome outcome = attempt(tactics, start, null);
        if (outcome.isFeasible() && !isFinal(outcome)) {
            outcome = outcome.orBetter(attempt(Tactics.RESUME, outcome.x, outcome.y));
        }
        return best == null ? outcome : best.orBetter(outcome);
    }

    private boolean isFinal(Outcome outcome) {
        return switch (outcome.status) {
            case OPTIMAL, UNBOUNDED, INFEASIBLE, EVALUATION_ERROR -> true;
            default -> monitor.limitReached() != null;
        };
    }

    /** Runs from a start, and on from any saddle where that ends. */
    private Outcome attempt(Tactics tactics, double[] start, double @Nullable [] multipliers) {
        if (!StartingPoints.enter(problem, start, tactics.push())) {
            return Outcome.undefined(problem, start, tactics.push());
        }
        if (Arrays.equals(problem.lower, problem.upper)) {
            return judgeFixedPoint();
        }
        if (workspace == null) {
            workspace = new Workspace(problem, monitor, settings);
        }
        InteriorPoint run = new InteriorPoint(workspace, tactics, multipliers);
        Outcome best = workspace.divergence.judge(run.run());
        for (int escape = 0; escape < ESCAPES && best.status == Status.OPTIMAL; escape++) {
            double[] lower = monitor.limitReached() == null ? run.escapeRoute() : null;
            if (lower == null || !StartingPoints.enter(problem, lower, Tactics.ESCAPE.push())) {
                break;
            }
            run = new InteriorPoint(workspace, Tactics.ESCAPE, best.y);
            Outcome next = run.run();
            if (best.orBetter(next) != next) {
                break;
            }
            best = next;
        }
        return Noise.unlessLucky(best, problem, monitor.iterations());
    }

    /** With every variable fixed there is one point, and it is the solution or there is none. */
    private Outcome judgeFixedPoint() {
        StoppingTest test = new StoppingTest(problem, new Units(problem));
        double[] y = new double[problem.constraintCount];
        test.measure(y);
        for (int i = 0; i < y.length && !test.meetsContract(); i++) {
            y[i] = problem.values[i] < problem.rowLower[i] ? 1 : problem.values[i] > problem.rowUpper[i] ? -1 : 0;
        }
        BestPoint only = new BestPoint(problem);
        only.offer(test, y);
        return only.meetsContract()
                ? only.outcome(Ending.CONVERGED)
                : only.outcome(Ending.CONFLICT).withStatus(Status.INFEASIBLE);
    }
}
