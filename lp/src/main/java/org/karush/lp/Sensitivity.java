package org.karush.lp;

import java.util.Arrays;
import org.karush.core.Sense;
import org.karush.core.Status;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.Handles;
import org.karush.lp.problem.Problem;
import org.karush.lp.simplex.Control;
import org.karush.lp.simplex.Engine;
import org.karush.lp.simplex.Outcome;
import org.karush.lp.simplex.Tableau;

/** What an optimal basis says about nearby programs. Indices cover the variables and then the rows. */
final class Sensitivity {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    /** Differences under this share of their terms count as ties. */
    private static final double TIE = 1e-12;

    /** The same for two solutions, which may have come through different bases. */
    private static final double SAME_POINT = 1e-9;

    private final LinearProgram program;
    private final Problem problem;
    private final Outcome optimum;
    private final Tableau tableau;

    Sensitivity(LinearProgram program, Outcome optimum) {
        this.program = program;
        this.optimum = optimum;
        problem = program.toProblem();
        tableau = Engine.tableau(problem, optimum.states);
    }

    synchronized double[] tableauRow(int variable) {
        return tableau.row(variable);
    }

    synchronized Range costRange(int variable) {
        Steps steps = new Steps();
        if (optimum.states[variable] == Outcome.BASIC) {
            tableau.forEachInRow(variable, (j, entry) -> keepReducedCost(steps, j, -entry));
        } else {
            keepReducedCost(steps, variable, 1);
        }
        double cost = program.cost(variable);
        return program.sense() == Sense.MINIMIZE
                ? new Range(cost + steps.least, cost + steps.most)
                : new Range(cost - steps.most, cost - steps.least);
    }

    private void keepReducedCost(Steps steps, int variable, double rate) {
        byte state = optimum.states[variable];
        if (state != Outcome.BASIC && problem.lower[variable] != problem.upper[variable]) {
            double lowest = state == Outcome.AT_UPPER ? -INFINITY : 0;
            steps.keepWithin(optimum.reducedCosts[variable], rate, lowest, state == Outcome.AT_LOWER ? INFINITY : 0);
        }
    }

    synchronized Range boundRange(int logical) {
        double activity = optimum.values[logical];
        double lower = problem.lower[logical];
        double upper = problem.upper[logical];
        if (lower == -INFINITY && upper == INFINITY) {
            return new Range(lower, upper);
        }
        boolean atUpper = upper - activity <= activity - lower;
        if (optimum.states[logical] == Outcome.BASIC) {
            if (lower == upper) {
                return new Range(lower, upper);
            }
            return atUpper
                    ? new Range(Math.min(activity, upper), INFINITY)
                    : new Range(-INFINITY, Math.max(activity, lower));
        }
        Steps steps = new Steps();
        if (lower != upper) {
            steps.keepWithin(activity, 1, atUpper ? lower : -INFINITY, atUpper ? INFINITY : upper);
        }
        tableau.forEachInEdge(
                logical, (j, rate) -> steps.keepWithin(optimum.values[j], rate, problem.lower[j], problem.upper[j]));
        return new Range(activity + steps.least, activity + steps.most);
    }

    boolean isDegenerate() {
        for (int j = 0; j < optimum.values.length; j++) {
            double value = optimum.values[j];
            double room = Math.min(value - problem.lower[j], problem.upper[j] - value);
            if (optimum.states[j] == Outcome.BASIC && room <= TIE * termsOf(j)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the size of a variable, or of the terms of a row. */
    private double termsOf(int variable) {
        int row = variable - program.variableCount();
        return row < 0
                ? Math.abs(optimum.values[variable])
                : Handles.state(program).byRows().terms(row, optimum.values);
    }

    /**
     * The optimal face is where all variables with a nonzero reduced cost stay put. It is one point if no other
     * nonbasic variable can move within it (Appa 2002): one solve tries all the bounded ones, and two more each free
     * one.
     */
    boolean isUnique(Deadline deadline) {
        Problem face = new Problem(problem.matrix, problem.cost, problem.lower.clone(), problem.upper.clone());
        double[] away = new double[optimum.values.length];
        for (int j = 0; j < away.length; j++) {
            if (!hasZeroReducedCost(j)) {
                face.lower[j] = optimum.values[j];
                face.upper[j] = optimum.values[j];
            }
            away[j] = optimum.states[j] == Outcome.AT_LOWER ? 1 : optimum.states[j] == Outcome.AT_UPPER ? -1 : 0;
            away[j] = face.lower[j] == face.upper[j] ? 0 : away[j] / tableau.unit(j);
        }
        Engine engine = new Engine(problem.matrix);
        engine.startFrom(optimum.states);
        boolean moves = canMove(engine, face, away, deadline);
        for (int j = 0; j < away.length && !moves; j++) {
            if (optimum.states[j] == Outcome.FREE) {
                double[] along = new double[away.length];
                along[j] = 1;
                moves = canMove(engine, face, along, deadline);
                along[j] = -1;
                moves |= canMove(engine, face, along, deadline);
            }
        }
        return !moves;
    }

    /** Compares a reduced cost with the terms that it is the sum of. */
    private boolean hasZeroReducedCost(int variable) {
        int n = program.variableCount();
        if (variable >= n) {
            Entries row = program.row(variable - n);
            for (int k = 0; k < row.size(); k++) {
                if (Math.abs(row.value(k) * optimum.reducedCosts[variable]) > TIE * sizeOfTerms(row.index(k))) {
                    return false;
                }
            }
            return true;
        }
        return Math.abs(optimum.reducedCosts[variable]) <= TIE * sizeOfTerms(variable);
    }

    private double sizeOfTerms(int variable) {
        Entries column = program.column(variable);
        double size = Math.abs(problem.cost[variable]);
        for (int k = 0; k < column.size(); k++) {
            size += Math.abs(column.value(k) * optimum.reducedCosts[program.variableCount() + column.index(k)]);
        }
        return size;
    }

    private boolean canMove(Engine engine, Problem face, double[] direction, Deadline deadline) {
        int n = program.variableCount();
        double[] activityWeights = Arrays.copyOfRange(direction, n, direction.length);
        double[] cost = new double[n];
        for (int j = 0; j < n; j++) {
            cost[j] = -direction[j] - face.matrix.dot(j, activityWeights);
            cost[j] = Math.abs(cost[j]) <= TIE * face.matrix.terms(j, activityWeights) ? 0 : cost[j];
        }
        Outcome farthest =
                engine.solve(new Problem(face.matrix, cost, face.lower, face.upper), Control.until(deadline));
        deadline.check();
        for (int j = 0; j < n && farthest.status == Status.OPTIMAL; j++) {
            if (Math.abs(farthest.values[j] - optimum.values[j]) > SAME_POINT * Math.abs(optimum.values[j])) {
                return true;
            }
        }
        return farthest.status == Status.UNBOUNDED;
    }

    /** The interval of steps, always containing zero, that keeps some linear functions within their limits. */
    private static final class Steps {
        double least = -INFINITY;
        double most = INFINITY;

        void keepWithin(double value, double rate, double lowest, double highest) {
            if (rate != 0) {
                double down = Math.min(lowest - value, 0) / rate;
                double up = Math.max(highest - value, 0) / rate;
                least = Math.max(least, Math.min(down, up));
                most = Math.min(most, Math.max(down, up));
            }
        }
    }
}
