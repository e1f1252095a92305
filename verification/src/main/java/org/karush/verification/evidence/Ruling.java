package org.karush.verification.evidence;

/** What was established. The API's {@code Ruling} has the same names, and defines them. */
public enum Ruling {
    GLOBAL_OPTIMUM,
    STRICT_LOCAL_OPTIMUM,
    KKT_POINT,
    FRITZ_JOHN_POINT,
    NOT_OPTIMAL,
    FEASIBLE,
    INFEASIBLE,
    LOCALLY_INFEASIBLE,
    UNBOUNDED,
    REJECTED
}
