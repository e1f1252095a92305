package org.karush.nlp;

import org.karush.ad.Expr;
import org.karush.ad.graph.Location;
import org.karush.nlp.problem.ProblemBuilder;

/** A number in a model that stays fixed during a solve and can be changed between solves. */
public final class Parameter extends Expr {
    final ProblemBuilder owner;
    private final int index;

    Parameter(ProblemBuilder owner, int index) {
        super(new Location(owner.graph, owner.parameterNode(index)));
        this.owner = owner;
        this.index = index;
    }

    /** Returns the parameter's name. */
    public String name() {
        return owner.parameterNames.get(index);
    }

    /** Returns the parameter's position among those of its model, from 0. */
    public int index() {
        return index;
    }

    /** Returns the value that the next solve will use. */
    public double value() {
        return owner.parameterValues.get(index);
    }

    /** Changes the value. Solutions found earlier are not affected. */
    public Parameter set(double value) {
        owner.parameterValues.set(index, defined(name(), value));
        return this;
    }

    @Override
    public String toString() {
        return name();
    }

    static double defined(String name, double value) {
        if (Double.isNaN(value)) {
            throw new IllegalArgumentException("the value of parameter '" + name + "' is NaN");
        }
        return value;
    }
}
