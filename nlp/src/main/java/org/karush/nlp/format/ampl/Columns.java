package org.karush.nlp.format.ampl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.karush.ad.graph.Op;

/**
 * The terms that declarations of variables and arcs add to one constraint, node or objective. As a phrase, it is that
 * row's {@code to_come} or {@code net_in}.
 */
final class Columns extends Expression {
    /** A {@code coeff}, {@code cover}, {@code obj}, {@code from} or {@code to} phrase. */
    static final class Entry {
        private final Indexing indexing;
        private final Columns row;
        private final Expression[] subscripts;
        private final Expression coefficient;

        /** Parses the phrase, from its keyword on. */
        Entry(ExpressionParser parser) {
            Lexer lexer = parser.lexer;
            String word = lexer.name("a phrase");
            int dummies = parser.scope.dummyCount();
            indexing = parser.sets.optionalIndexing();
            int at = lexer.at();
            Symbol symbol = parser.scope.require(lexer.name("a name"), at);
            row = receiver(word, symbol, at);
            subscripts = parser.subscripts(symbol, at);
            boolean isFlow = word.equals("from") || word.equals("to");
            boolean given = isFlow ? !endsPhrase(lexer.token) : !word.equals("cover");
            Expression size = given ? parser.arithmetic() : new Literal(at, Value.ONE);
            coefficient = word.equals("from") ? new Arithmetic.Operation(at, Op.NEGATE, size) : size;
            parser.scope.keepDummies(dummies);
        }

        static boolean startsWith(String word) {
            return List.of("coeff", "cover", "obj", "from", "to").contains(word);
        }

        /** Adds the terms of one variable, in a frame where its dummies are bound. */
        void spread(long variable, Frame frame) {
            for (Cursor cursor = new Cursor(indexing, frame); cursor.next(); ) {
                Sum sum = row.sum(known(subscripts, frame), frame, coefficient.at);
                long factor = coefficient.value(frame);
                if (Double.isFinite(Value.number(factor))) {
                    sum.add(variable, Value.number(factor), coefficient.at);
                } else {
                    sum.add(frame.algebra.binary(Op.MULTIPLY, factor, variable, coefficient.at), 1, coefficient.at);
                }
            }
        }

        private static boolean endsPhrase(String token) {
            return startsWith(token)
                    || List.of(",", ";", ">=", "<=", ":=", "=", "default", "integer", "binary", "in", "suffix")
                            .contains(token);
        }

        private static Columns receiver(String word, Symbol symbol, int at) {
            boolean fits =
                    switch (word) {
                        case "obj" -> symbol.kind == Symbol.Kind.OBJECTIVE;
                        case "from", "to" -> symbol.isNode;
                        default -> symbol.kind == Symbol.Kind.CONSTRAINT && !symbol.isNode;
                    };
            if (!fits) {
                throw new Fault(at, "'" + word + "' cannot be applied to " + (symbol.isNode ? "a node" : symbol));
            }
            if (symbol.columns == null && symbol.definition != null) {
                Expression[] parts = {symbol.definition.asExpression(), of(symbol)};
                symbol.definition = new Arithmetic.Terms(symbol.at, parts, "+");
            }
            if (symbol.columns == null) {
                throw new Fault(at, symbol + " has no 'to_come' to say where this term goes");
            }
            return symbol.columns;
        }
    }

    private final Symbol row;
    private final Tuples keys;
    private final List<Sum> sums = new ArrayList<>();

    private Columns(Symbol row) {
        super(row.at);
        this.row = row;
        keys = new Tuples(row.domain.dimension);
    }

    /** Returns the row's place for terms, and makes one if it has none. */
    static Columns of(Symbol row) {
        if (row.columns == null) {
            row.columns = new Columns(row);
        }
        return row.columns;
    }

    /** The row's own dummies fill the first slots of the frame. */
    @Override
    long value(Frame frame) {
        int position = keys.indexOf(Arrays.copyOf(frame.dummies, row.domain.dimension));
        return position < 0 ? Value.ZERO : sums.get(position).total(at);
    }

    private Sum sum(long[] key, Frame frame, int place) {
        int position = keys.indexOf(key);
        if (position < 0) {
            frame.store.bind(row, key, place);
            frame.budget.keep(Budget.INSTANCE_BYTES, place);
            position = keys.add(key);
            sums.add(new Sum(frame.algebra));
        }
        return sums.get(position);
    }
}
