package org.karush.nlp.method.conic;

import org.karush.core.Status;
import org.karush.nlp.numeric.Algorithm;
import org.karush.nlp.numeric.Monitor;
import org.karush.nlp.numeric.Settings;
import org.karush.nlp.problem.conic.ConeProblem;

/** Solves a cone program, by as many {@link Attempt}s as it needs. */
public final class ConeSolver {
    private ConeSolver() {}

    /** Solves a problem, or throws {@link IllegalArgumentException} if the options ask for another method. */
    public static ConeAnswer solve(ConeProblem problem, Settings settings) {
        if (settings.algorithm() != Algorithm.AUTO && settings.algorithm() != Algorithm.BARRIER) {
            throw new IllegalArgumentException("a cone program is solved only by the method auto or barrier");
        }
        Monitor monitor = new Monitor(settings, problem.sense);
        ConeAnswer answer = attempt(problem, true, settings, monitor);
        if (answer.status() != Status.UNBOUNDED) {
            return answer;
        }
        // A ray shows only that the dual is infeasible. The problem is unbounded if it also has a feasible point.
        ConeAnswer start = attempt(problem, false, settings, monitor);
        return start.status() != Status.OPTIMAL
                ? start
                : new ConeAnswer(
                        Status.UNBOUNDED,
                        answer.message(),
                        start.iterations(),
                        start.x(),
                        answer.duals(),
                        answer.ray());
    }

    /** Follows the path; and once more, if rotated cones that proved lopsided may be why it stalled. */
    private static ConeAnswer attempt(ConeProblem problem, boolean withObjective, Settings settings, Monitor monitor) {
        Attempt.Result first = new Attempt(problem, withObjective, Balance.even(problem), settings, monitor).run();
        ConeAnswer answer = first.answer();
        double[] balance = answer.status() == Status.STALLED ? Balance.at(problem, first.lastPoint()) : null;
        if (balance == null) {
            return answer;
        }
        Attempt.Result second = new Attempt(problem, withObjective, balance, settings, monitor).run();
        ConeAnswer other = second.answer();
        boolean proved = other.status() == Status.INFEASIBLE || other.status() == Status.UNBOUNDED;
        ConeAnswer kept = proved || second.error() <= first.error() ? other : answer;
        return new ConeAnswer(other.status(), other.message(), other.iterations(), kept.x(), kept.duals(), kept.ray());
    }
}
