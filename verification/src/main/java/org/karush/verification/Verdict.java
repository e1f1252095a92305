package org.karush.verification;

import java.util.Locale;

/** What the verifier established. */
public enum Verdict {
    /** No feasible point is better. */
    GLOBAL_OPTIMUM,
    /** Every other feasible point nearby is worse. */
    STRICT_LOCAL_OPTIMUM,
    /** The first-order conditions hold. The point was shown neither to be an optimum nor not to be one. */
    KKT_POINT,
    /** The point is feasible, and stationary with a weight of zero on the objective. */
    FRITZ_JOHN_POINT,
    /** The first-order conditions hold, but a better feasible point was found nearby: a saddle or a maximum. */
    NOT_OPTIMAL,
    /** The point meets the constraints. Nothing more was established. */
    FEASIBLE,
    /** No point meets the constraints. */
    INFEASIBLE,
    /** The point violates the constraints, and is a stationary point of a weighted violation. */
    LOCALLY_INFEASIBLE,
    /** The objective improves without limit over feasible points. */
    UNBOUNDED,
    /** The answer establishes nothing. */
    REJECTED;

    /** Returns the name used in reports and JSON, such as {@code strict-local-optimum}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
