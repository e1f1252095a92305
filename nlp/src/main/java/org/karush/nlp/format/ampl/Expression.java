package org.karush.nlp.format.ampl;

import java.util.List;

/** A phrase that has one {@link Value}. Truth is 1 and falsehood 0. */
abstract class Expression extends Syntax {
    Expression(int at) {
        super(at);
    }

    abstract long value(Frame frame);

    /** Adds the value, times 1 or -1, to a sum. Some phrases can do so without making a node of their own. */
    void addTo(Sum sum, double sign, Frame frame) {
        sum.add(value(frame), sign, at);
    }

    /** Lists conditions that all hold exactly when this one does. */
    void addConjunctsTo(List<Expression> conjuncts) {
        conjuncts.add(this);
    }

    @Override
    final Expression asExpression() {
        return this;
    }

    /** Returns a value that must be known while reading: a number or a string. */
    final long known(Frame frame) {
        long value = value(frame);
        if (Value.isNode(value)) {
            throw new Fault(
                    at, "a set or subscript cannot depend on a variable, or on a parameter that may change later");
        }
        return value;
    }

    final double number(Frame frame) {
        return frame.algebra.number(known(frame), at);
    }

    static long[] known(Expression[] components, Frame frame) {
        long[] tuple = components.length == 0 ? Indexing.NO_SUBSCRIPTS : new long[components.length];
        for (int k = 0; k < tuple.length; k++) {
            tuple[k] = components[k].known(frame);
        }
        return tuple;
    }

    /** A number or a string as written. */
    static final class Literal extends Expression {
        private final long value;

        Literal(int at, long value) {
            super(at);
            this.value = value;
        }

        @Override
        long value(Frame frame) {
            return value;
        }
    }

    /** An index that an enclosing {@link Indexing} binds. */
    static final class Dummy extends Expression {
        final int slot;

        Dummy(int at, int slot) {
            super(at);
            this.slot = slot;
        }

        @Override
        long value(Frame frame) {
            return frame.dummies[slot];
        }
    }

    /** A parameter or a variable, with its subscripts. */
    static final class Reference extends Expression {
        private final Symbol symbol;
        private final Expression[] subscripts;

        Reference(int at, Symbol symbol, Expression[] subscripts) {
            super(at);
            this.symbol = symbol;
            this.subscripts = subscripts;
        }

        @Override
        long value(Frame frame) {
            return frame.store.value(symbol, known(subscripts, frame), at);
        }
    }
}
