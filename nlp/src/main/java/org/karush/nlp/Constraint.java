package org.karush.nlp;

import org.karush.nlp.problem.ProblemBuilder;

/**
 * A constraint of a model: lower ≤ body ≤ upper. A side that has no variables is the bound and the other side is the
 * body. With variables on both sides, the body is left minus right and the bound is 0.
 */
public final class Constraint {
    final ProblemBuilder owner;
    private final int index;

    Constraint(ProblemBuilder owner, int index) {
        this.owner = owner;
        this.index = index;
    }

    /** Returns the constraint's name. */
    public String name() {
        return owner.constraintNames.get(index);
    }

    /** Returns the constraint's position among those of its model, from 0. */
    public int index() {
        return index;
    }

    /** Replaces both bounds on the body. Equal bounds make an equation, and an infinite bound is none. */
    public Constraint between(double lower, double upper) {
        if (Double.isNaN(lower) || Double.isNaN(upper)) {
            throw new IllegalArgumentException("a bound of '" + name() + "' is NaN");
        }
        owner.constraintLower.set(index, lower);
        owner.constraintUpper.set(index, upper);
        return this;
    }

    /** Says roughly how large the terms of the body are. As with {@link Variable#typicalSize}, none is needed. */
    public Constraint typicalSize(double size) {
        owner.constraintSize.set(index, Variable.requireSize(name(), size));
        return this;
    }

    @Override
    public String toString() {
        return name();
    }
}
