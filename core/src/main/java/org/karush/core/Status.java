package org.karush.core;

import java.util.Locale;

/** Why a solver stopped. What its answer is worth is a separate question, which the verifier decides. */
public enum Status {
    /** The optimality conditions hold within the tolerance, each measured against its own terms. */
    OPTIMAL,
    /** The point is feasible and stationary only in Fritz John's sense: the multipliers grow without limit. */
    NO_MULTIPLIERS,
    /** It is proved that no point meets the constraints. */
    INFEASIBLE,
    /** No nearby point violates the constraints less. A feasible point may exist elsewhere. */
    LOCALLY_INFEASIBLE,
    /** The objective improves without limit over feasible points. */
    UNBOUNDED,
    /** The iterations allowed were used up. */
    ITERATION_LIMIT,
    /** The time allowed was used up. */
    TIME_LIMIT,
    /** The solver can make no more progress, and the tolerance is not met. */
    STALLED,
    /** A function or derivative is undefined where the solver needs it. */
    EVALUATION_ERROR,
    /** The listener, or an interrupt of the solving thread, asked to stop. */
    CANCELLED;

    /** Returns the name used in reports and JSON, such as {@code locally-infeasible}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
