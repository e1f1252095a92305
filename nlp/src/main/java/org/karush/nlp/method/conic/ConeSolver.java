package org.karush.nlp.method.conic;

import java.util.Arrays;
import java.util.BitSet;
import org.karush.core.Status;
import org.karush.nlp.numeric.Algorithm;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.problem.conic.ConeProblem;

/** Solves a cone program, by as many {@link Attempt}s as it needs. */
public final class ConeSolver {
    /** After so many wrong guesses at the idle variables, none is {@link Pinned}. */
    private static final int MOST_GUESSES = 3;

    private final Settings settings;
    private final Monitor monitor;

    private ConeSolver(Settings settings, Monitor monitor) {
        this.settings = settings;
        this.monitor = monitor;
    }

    /** Solves a problem, or throws {@link IllegalArgumentException} if the options ask for another method. */
    public static ConeAnswer solve(ConeProblem problem, Settings settings) {
        if (settings.algorithm() != Algorithm.AUTO && settings.algorithm() != Algorithm.BARRIER) {
            throw new IllegalArgumentException("a cone program is solved only by the method auto or barrier");
        }
        return new ConeSolver(settings, new Monitor(settings)).solveWithGuesses(problem);
    }

    private ConeAnswer solveWithGuesses(ConeProblem problem) {
        Box box = new Box(problem);
        BitSet idle = Pinned.guess(problem, box);
        for (int guess = 1; ; guess++) {
            Pinned pinned = new Pinned(problem, box, idle);
            ConeAnswer answer = settle(pinned);
            BitSet refuted = pinned.refuted(answer);
            if (refuted.isEmpty()) {
                return pinned.expand(answer);
            }
            idle.andNot(guess < MOST_GUESSES ? refuted : idle);
        }
    }

    private ConeAnswer settle(Pinned pinned) {
        Attempt.Result result = attempt(pinned, true);
        ConeAnswer answer = result.answer();
        boolean unbounded = answer.status() == Status.UNBOUNDED;
        if (!unbounded && (answer.status() != Status.STALLED || result.feasible())) {
            return answer;
        }
        // A ray shows only that the dual is infeasible, and costs may have hindered a proof that the problem is.
        ConeAnswer start = attempt(pinned, false).answer();
        boolean settled = start.status() != Status.OPTIMAL && (unbounded || start.status() != Status.STALLED);
        double[] x = unbounded ? start.x() : answer.x();
        return settled
                ? start
                : new ConeAnswer(
                        answer.status(), answer.message(), start.iterations(), x, answer.duals(), answer.ray());
    }

    /** Follows the path; and once more, if rotated cones that proved lopsided may be why it stalled. */
    private Attempt.Result attempt(Pinned pinned, boolean withObjective) {
        ConeProblem problem = pinned.reduced;
        double[] costs = new double[problem.variableCount()];
        Arrays.setAll(costs, j -> withObjective ? problem.sense.sign() * problem.costs[j] : 0);
        String phase = withObjective ? "cone" : "feasibility";
        Units units = Units.natural(problem, costs);
        Attempt.Result first =
                new Attempt(new StandardForm(problem, costs, units), pinned, phase, settings, monitor).run();
        Units balanced =
                first.answer().status() == Status.STALLED ? units.balancedAt(problem, first.lastPoint()) : null;
        if (balanced == null) {
            return first;
        }
        Attempt.Result second =
                new Attempt(new StandardForm(problem, costs, balanced), pinned, phase, settings, monitor).run();
        ConeAnswer other = second.answer();
        boolean proved = other.status() == Status.INFEASIBLE || other.status() == Status.UNBOUNDED;
        if (proved || second.error() <= first.error()) {
            return second;
        }
        ConeAnswer kept = new ConeAnswer(
                other.status(),
                other.message(),
                other.iterations(),
                first.answer().x(),
                first.answer().duals(),
                null);
        return new Attempt.Result(kept, first.error(), first.feasible(), first.lastPoint());
    }
}
