package org.karush.nlp.numeric;

import org.jspecify.annotations.Nullable;
import org.karush.core.Status;

/**
 * How one attempt ended, in the user's units but as a minimisation.
 *
 * @param y the multipliers; for an infeasible outcome, the weights of the rows in conflict
 * @param objective its value without its constant, for comparing outcomes
 * @param violation see {@link Errors#violation}
 * @param error see {@link Errors#total}
 * @param bound for an optimum, the objective below which no point near it should lie
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and the arrays are private copies.
public record Outcome(
        Ending ending,
        Status status,
        double[] x,
        double[] y,
        double objective,
        double violation,
        double error,
        double bound,
        double @Nullable [] ray) {
    /** A point with a smaller violation is worth more than the news of a conflict at a worse one. */
    private static final double NEARLY_FEASIBLE = 10 * Errors.ACCEPTABLE;

    /** Holds an answer that is not to be compared with others. */
    public Outcome(
            Ending ending,
            Status status,
            double[] x,
            double[] y,
            double objective,
            double violation,
            double @Nullable [] ray) {
        this(ending, status, x, y, objective, violation, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, ray);
    }

    /** Returns an outcome that was reached without solving. */
    public static Outcome without(Status status, double[] x, int constraintCount) {
        Ending ending = status == Status.EVALUATION_ERROR ? Ending.UNDEFINED : Ending.CONFLICT;
        return new Outcome(ending, status, x, new double[constraintCount], Double.NaN, Double.POSITIVE_INFINITY, null);
    }

    public Outcome withStatus(Status newStatus) {
        return new Outcome(ending, newStatus, x, y, objective, violation, error, bound, ray);
    }

    /** Returns this feasible point as the start of a ray. */
    public Outcome unboundedAlong(double[] direction) {
        return new Outcome(Ending.RAN_OFF, Status.UNBOUNDED, x, y, objective, violation, error, bound, direction);
    }

    public boolean isFeasible() {
        return violation <= Errors.ACCEPTABLE;
    }

    /** Whether an attempt that went on from this optimum has shown that it was none. */
    public boolean isRefutedBy(Outcome later) {
        return later.isFeasible() && later.objective < bound;
    }

    /** Returns whichever is worth more to the user, this on a tie. */
    public Outcome orBetter(Outcome other) {
        return other.isBetterThan(this) ? other : this;
    }

    public boolean isBetterThan(Outcome other) {
        boolean nearlyFeasible =
                !isFeasible() && !other.isFeasible() && Math.min(violation, other.violation) < NEARLY_FEASIBLE;
        if (rank() != other.rank() && !nearlyFeasible) {
            return rank() > other.rank();
        }
        return other.isFeasible() ? objective < other.objective : violation < other.violation;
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
