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
    /** Returns a point that no attempt has measured, and so is worth less than any that one has. */
    public static Outcome unmeasured(Ending ending, Status status, double[] x, double[] y, double @Nullable [] ray) {
        double unknown = Double.POSITIVE_INFINITY;
        return new Outcome(ending, status, x, y, Double.NaN, unknown, unknown, Double.NEGATIVE_INFINITY, ray);
    }

    /** Returns an outcome that was reached without solving. */
    public static Outcome without(Status status, double[] x, int constraintCount) {
        Ending ending = status == Status.EVALUATION_ERROR ? Ending.UNDEFINED : Ending.CONFLICT;
        return unmeasured(ending, status, x, new double[constraintCount], null);
    }

    public Outcome withStatus(Status newStatus) {
        return new Outcome(ending, newStatus, x, y, objective, violation, error, bound, ray);
    }

    public Outcome withMultipliers(double[] multipliers) {
        return new Outcome(ending, status, x, multipliers, objective, violation, error, bound, ray);
    }

    /** Whether the multipliers weigh rows in conflict, and have nothing to do with the objective. */
    public boolean isConflict() {
        return status == Status.LOCALLY_INFEASIBLE || status == Status.INFEASIBLE;
    }

    /** Returns this point as one that only seemed optimal. */
    public Outcome onPlateau() {
        return new Outcome(Ending.PLATEAU, Status.STALLED, x, y, objective, violation, error, bound, ray);
    }

    /** Returns this feasible point as the start of a ray. */
    public Outcome unboundedAlong(double[] direction) {
        return new Outcome(Ending.RAN_OFF, Status.UNBOUNDED, x, y, objective, violation, error, bound, direction);
    }

    public boolean isFeasible() {
        return violation <= Errors.ACCEPTABLE;
    }

    /**
     * Whether this is an optimum that its method could not refine, and that a check in the user's units would fault.
     */
    public boolean isRough() {
        return status == Status.OPTIMAL && ending != Ending.CONVERGED && error > Errors.ACCEPTABLE;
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
        // A point that nearly meets the rows is worth more than the news of a conflict at a worse one.
        boolean nearlyFeasible =
                !isFeasible() && !other.isFeasible() && Math.min(violation, other.violation) < Errors.NEARLY_MET;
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
