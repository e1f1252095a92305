package org.karush.nlp.method.barrier;

/**
 * The choices in which one attempt differs from another.
 *
 * @param kind the attempt's character
 * @param push how far inside its bounds the start is moved, as a share of their size
 * @param barrierParameter the first one; for {@link Kind#CENTRE}, the last
 */
public record Tactics(Kind kind, double push, double barrierParameter) {
    public enum Kind {
        /** The barrier parameter is chosen afresh at each iteration. */
        ADAPTIVE,
        /** The barrier parameter only falls, each time that its problem is roughly solved. */
        MONOTONE,
        /** As monotone, but each variable's Hessian shift is in proportion to its curvature. */
        PROPORTIONAL,
        /** As monotone, but rows may be missed at a price. */
        ELASTIC,
        /** As monotone, but a feasible point is found before the objective is looked at. */
        FEASIBLE_FIRST,
        /** As monotone, but it ends at a given point of the central path. */
        CENTRE
    }

    /** κ₁ and κ₂ in section 3.6 of Wächter and Biegler (2006). */
    public static final double USUAL_PUSH = 1e-2;

    /** The usual first attempt. */
    public static final Tactics BOLD = new Tactics(Kind.ADAPTIVE, USUAL_PUSH, 0.1);

    public static final Tactics STEADY = new Tactics(Kind.PROPORTIONAL, USUAL_PUSH, 0.1);
    public static final Tactics ELASTIC = new Tactics(Kind.ELASTIC, USUAL_PUSH, 1);
    public static final Tactics FEASIBLE_FIRST = new Tactics(Kind.FEASIBLE_FIRST, USUAL_PUSH, 0.1);

    /** From a point that is thought to be near a solution, with fresh scaling and a fresh filter. */
    public static final Tactics RESUME = new Tactics(Kind.MONOTONE, 1e-8, 1e-6);

    /** From just beside a saddle. */
    public static final Tactics ESCAPE = new Tactics(Kind.MONOTONE, 1e-6, 1e-5);

    /** The cost of missing a scaled row by one, or 0 if rows must be met. */
    double elasticPrice() {
        return kind == Kind.ELASTIC ? 1e3 : 0;
    }
}
