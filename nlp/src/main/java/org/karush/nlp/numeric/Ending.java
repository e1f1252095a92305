package org.karush.nlp.numeric;

/** Why an attempt ended. What its best point is worth is a separate question, which {@link BestPoint} answers. */
public enum Ending {
    /** The tolerance is met. */
    CONVERGED,
    /** The steps no longer improve the point, or none is acceptable. */
    NO_PROGRESS,
    /** The steps still gain something, but ever less. */
    CRAWLING,
    /** The iterates went so far out that there is no use in following them. */
    RAN_OFF,
    /** A fit has come to rest where it is level without being at a minimum. */
    PLATEAU,
    /** No step lowers the violation of the rows. */
    CONFLICT,
    /** The multipliers have outgrown the objective. */
    NO_MULTIPLIERS,
    /** No point was found at which the functions are defined. */
    UNDEFINED,
    /** A limit of the whole solve was reached, or it was cancelled. */
    LIMIT
}
