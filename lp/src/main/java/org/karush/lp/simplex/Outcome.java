package org.karush.lp.simplex;

import org.karush.core.Status;

/** A basic solution of a {@link Problem}, unscaled. Arrays cover the columns and then the logicals. */
public final class Outcome {
    public static final byte AT_LOWER = 0;
    public static final byte AT_UPPER = 1;
    public static final byte BASIC = 2;
    /** Nonbasic at zero, having no bound. */
    public static final byte FREE = 3;

    public final Status status;
    public final double[] values;
    public final double[] reducedCosts;
    public final byte[] states;
    /** The Farkas vector if infeasible, the ray if unbounded, and otherwise empty. */
    public final double[] evidence;

    public Outcome(Status status, double[] values, double[] reducedCosts, byte[] states, double[] evidence) {
        this.status = status;
        this.values = values;
        this.reducedCosts = reducedCosts;
        this.states = states;
        this.evidence = evidence;
    }
}
