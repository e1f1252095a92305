package org.karush.nlp.format.ampl;

import org.karush.ad.graph.Op;

/** The part of the expression grammar that finds what a name stands for. */
final class References {
    private final ExpressionParser parser;
    private final Lexer lexer;
    private final Scope scope;

    References(ExpressionParser parser, Lexer lexer, Scope scope) {
        this.parser = parser;
        this.lexer = lexer;
        this.scope = scope;
    }

    /** Parses what follows a name. */
    Syntax reference(String name, int at) {
        int slot = scope.slotOf(name);
        if (slot >= 0) {
            scope.mentionDummy(slot);
            return new Expression.Dummy(at, slot);
        }
        Symbol symbol = scope.symbols.get(name);
        if (symbol == null) {
            return undeclared(name, at);
        }
        int mark = scope.mark();
        Expression[] subscripts = parser.subscripts(symbol, at);
        if (lexer.accept(".")) {
            return suffix(symbol, subscripts, at);
        }
        if (symbol.kind == Symbol.Kind.CONSTRAINT) {
            throw new Fault(at, symbol + " cannot be used in an expression");
        }
        scope.mention(symbol);
        return symbol.kind == Symbol.Kind.SET
                ? parser.sets.finish(new Sets.Named(at, symbol, subscripts), mark)
                : new Expression.Reference(at, symbol, subscripts);
    }

    /** The values of sets, parameters and variables are kept, and would not follow a change to a suffix. */
    private Expression suffix(Symbol symbol, Expression[] subscripts, int at) {
        String name = lexer.name("the name of a suffix");
        Symbol declaring = parser.declaring;
        if (declaring != null && declaring.kind != Symbol.Kind.CONSTRAINT && declaring.kind != Symbol.Kind.OBJECTIVE) {
            throw new Fault(
                    at, "a suffix, such as '." + name + "', cannot be read in the declaration of a " + declaring.kind);
        }
        scope.mentionConstant(symbol);
        return new Suffix.Reference(at, symbol, subscripts, name, scope);
    }

    /** Returns {@code to_come}, {@code net_in} or {@code net_out}. */
    private Expression placeForColumns(String name, int at) {
        Symbol row = parser.declaring;
        boolean isRow = row != null && (row.kind == Symbol.Kind.CONSTRAINT || row.kind == Symbol.Kind.OBJECTIVE);
        if (row == null || !isRow || row.isNode == name.equals("to_come")) {
            throw new Fault(
                    at,
                    "'" + name + "' belongs in "
                            + (name.equals("to_come") ? "a constraint or an objective" : "a node"));
        }
        return name.equals("net_out") ? new Arithmetic.Operation(at, Op.NEGATE, Columns.of(row)) : Columns.of(row);
    }

    private Syntax undeclared(String name, int at) {
        Expression[] subscripts = parser.subscripts();
        Expression existing = scope.existing(name, subscripts, at);
        if (existing != null) {
            return existing;
        }
        if (subscripts.length == 0 && (name.equals("pi") || name.equals("Infinity"))) {
            return new Expression.Literal(at, Value.of(name.equals("pi") ? Math.PI : Double.POSITIVE_INFINITY));
        }
        return switch (name) {
            case "Reals", "Integers" -> Interval.all(at, name.equals("Integers"));
            case "to_come", "net_in", "net_out" -> placeForColumns(name, at);
            case "alldiff", "count", "numberof", "atleast", "atmost", "exactly" ->
                throw Fault.unsupported(at, "logical constraints, such as '" + name + "',");
            default -> throw scope.undeclared(name, at);
        };
    }
}
