package org.karush.nlp.numeric;

import org.jspecify.annotations.Nullable;
import org.karush.core.Status;

/** How one attempt ended, in the terms of the {@link SmoothProblem}. */
public final class Outcome {
    public final Ending ending;
    public final Status status;
    public final double[] x;

    /** The multipliers; for an infeasible outcome, the weights of the rows in conflict. */
    public final double[] y;

    public final double objective;
    public final double violation;
    public final double @Nullable [] ray;

    public Outcome(
            Ending ending,
            Status status,
            double[] x,
            double[] y,
            double objective,
            double violation,
            double @Nullable [] ray) {
        this.ending = ending;
        this.status = status;
        this.x = x;
        this.y = y;
        this.objective = objective;
        this.violation = violation;
        this.ray = ray;
    }

    /** Returns the outcome of finding no point where the problem is defined, at the first one tried. */
    public static Outcome undefined(SmoothProblem problem, double[] start, double push) {
        double[] x = new double[start.length];
        for (int j = 0; j < x.length; j++) {
            x[j] = StartingPoints.inside(start[j], problem.lower[j], problem.upper[j], push);
        }
        return without(Status.EVALUATION_ERROR, x, problem.constraintCount);
    }

    /** Returns an outcome that was reached without solving. */
    public static Outcome without(Status status, double[] x, int constraintCount) {
        Ending ending = status == Status.EVALUATION_ERROR ? Ending.UNDEFINED : Ending.CONFLICT;
        return new Outcome(ending, status, x, new double[constraintCount], Double.NaN, Double.POSITIVE_INFINITY, null);
    }

    public Outcome withStatus(Status newStatus) {
        return new Outcome(ending, newStatus, x, y, objective, violation, ray);
    }

    public boolean isFeasible() {
        return violation <= StoppingTest.CONTRACT;
    }

    /** Returns whichever is worth more to the user, this on a tie. */
    public Outcome orBetter(Outcome other) {
        if (rank() != other.rank()) {
            return rank() > other.rank() ? this : other;
        }
        return (isFeasible() ? other.objective < objective : other.violation < violation) ? other : this;
    }

    private int rank() {
        return switch (status) {
            case OPTIMAL, UNBOUNDED -> 5;
            case NO_MULTIPLIERS -> 4;
            case LOCALLY_INFEASIBLE, INFEASIBLE -> 2;
            case EVALUATION_ERROR -> 0;
            default -> isFeasible() ? 3 : 1;
        };
    }
}
