package org.karush.nlp.format.ampl;

/** A parsed phrase: an {@link Expression}, a {@link SetExpression} or a {@link Tuple}. */
abstract class Syntax {
    /** The place to which an error in the phrase points. */
    final int at;

    Syntax(int at) {
        this.at = at;
    }

    Expression asExpression() {
        throw new Fault(at, "expected a single value, found a set");
    }

    SetExpression asSet() {
        throw new Fault(at, "expected a set, such as 1..n or {1, 2}");
    }

    /** Returns the components of the member of a set that the phrase stands for. */
    Expression[] asMember() {
        return new Expression[] {asExpression()};
    }

    /** A list in round brackets. */
    static final class Tuple extends Syntax {
        private final Expression[] components;

        /** What to say if a single value was wanted. */
        private final Fault misuse;

        Tuple(int at, Expression[] components, Fault misuse) {
            super(at);
            this.components = components;
            this.misuse = misuse;
        }

        @Override
        Expression asExpression() {
            throw misuse;
        }

        @Override
        Expression[] asMember() {
            return components;
        }

        /** Where a set is wanted, a pair is an open interval. */
        @Override
        SetExpression asSet() {
            return components.length == 2
                    ? new Interval(at, components[0], components[1], true, true, false)
                    : super.asSet();
        }
    }
}
