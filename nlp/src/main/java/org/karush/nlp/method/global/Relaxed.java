package org.karush.nlp.method.global;

import org.karush.core.Status;

/**
 * The answer to one linear relaxation. It only guides the search: what is proved comes from a {@link Combination}.
 *
 * @param status {@link Status#UNBOUNDED} comes with a point far out
 * @param multipliers positive at a row's lower end; if the rows are infeasible, their weights in the conflict
 * @param value that of the sum that was minimised
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and nobody changes the arrays.
record Relaxed(Status status, double[] point, double[] multipliers, double value, Basis basis) {
    boolean hasPoint() {
        return status == Status.OPTIMAL || status == Status.UNBOUNDED;
    }
}
