package org.karush.nlp;

import java.util.Arrays;
import org.karush.ad.Expr;
import org.karush.ad.graph.Location;
import org.karush.ad.graph.Locations;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.problem.Quantities;

/**
 * An unknown of a model. It is free and starts at 0 until told otherwise. No solver evaluates the model outside a
 * variable's bounds, so a bound can keep a logarithm or a root defined.
 */
public final class Variable extends Expr {
    final ProblemBuilder owner;
    private final int index;

    Variable(ProblemBuilder owner, int index) {
        super(new Location(owner.graph, owner.variableNode(index)));
        this.owner = owner;
        this.index = index;
    }

    /** Returns the variable's name. */
    public String name() {
        return owner.variableNames.get(index);
    }

    /** Returns the variable's position among those of its model, from 0. */
    public int index() {
        return index;
    }

    /** Sets the lower bound; negative infinity removes it. */
    public Variable atLeast(double bound) {
        return set(owner.variableLower, bound, "lower bound");
    }

    /** Sets the lower bound to an expression in the parameters, which it then follows. */
    public Variable atLeast(Expr bound) {
        return set(owner.variableLower, bound, "lower bound");
    }

    /** Sets the upper bound; positive infinity removes it. */
    public Variable atMost(double bound) {
        return set(owner.variableUpper, bound, "upper bound");
    }

    /** Sets the upper bound to an expression in the parameters, which it then follows. */
    public Variable atMost(Expr bound) {
        return set(owner.variableUpper, bound, "upper bound");
    }

    /** Sets both bounds. */
    public Variable between(double lower, double upper) {
        return atLeast(lower).atMost(upper);
    }

    /** Sets both bounds to one value. */
    public Variable fix(double value) {
        return between(value, value);
    }

    /** Sets where the search begins. A start outside the bounds is moved inside them. */
    public Variable start(double value) {
        if (Double.isInfinite(value)) {
            throw new IllegalArgumentException("the start of '" + name() + "' is " + value);
        }
        return set(owner.start, value, "start");
    }

    /**
     * Says roughly how large the variable is, or by how much it varies, such as 1e-9 for a capacitance in farads. The
     * solvers work that out for themselves, so this is needed only where the start, the bounds and the derivatives all
     * mislead.
     */
    public Variable typicalSize(double size) {
        owner.variableSize.set(index, requireSize(name(), size));
        return this;
    }

    /** Allows whole numbers only. A nonlinear model with such a variable is solved by {@link Method#GLOBAL}. */
    public Variable integer() {
        owner.integer.set(index);
        return this;
    }

    /**
     * Allows only the values of a list, such as the sizes in a catalogue, in place of any earlier list. Bounds still
     * apply. A model with such a variable is solved by {@link Method#GLOBAL}.
     */
    public Variable oneOf(double... values) {
        if (values.length == 0 || !Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException(
                    "the list for '" + name() + "' must have at least one value, and finite values only");
        }
        owner.setChoices(index, values);
        return this;
    }

    @Override
    public String toString() {
        return name();
    }

    static double requireSize(String name, double size) {
        if (!(size > 0 && size < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException(
                    "the typical size of '" + name + "' must be positive and finite, not " + size);
        }
        return size;
    }

    private Variable set(Quantities quantities, double value, String role) {
        if (Double.isNaN(value)) {
            throw new IllegalArgumentException("the " + role + " of '" + name() + "' is NaN");
        }
        quantities.set(index, value);
        return this;
    }

    private Variable set(Quantities quantities, Expr formula, String role) {
        int node = Locations.node(owner.graph, formula);
        if (owner.varies(node)) {
            throw new IllegalArgumentException(
                    "the " + role + " of '" + name() + "' depends on a variable; state it as a constraint");
        }
        quantities.setFormula(index, node);
        return this;
    }
}
