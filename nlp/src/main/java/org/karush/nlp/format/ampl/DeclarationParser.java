package org.karush.nlp.format.ampl;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses the declarations of sets, parameters, variables, objectives and constraints, from their names on. */
final class DeclarationParser {
    private final ExpressionParser parser;
    private final Lexer lexer;
    private final Scope scope;

    /** Whether anything has yet told the dimension of the set being declared. */
    private boolean dimensionKnown;

    DeclarationParser(ExpressionParser parser) {
        this.parser = parser;
        lexer = parser.lexer;
        scope = parser.scope;
    }

    Symbol declaration(Symbol.Kind kind) {
        Symbol symbol = heading(kind);
        if (kind == Symbol.Kind.OBJECTIVE) {
            symbol.definition = lexer.accept(":") ? source(symbol) : Columns.of(symbol);
            suffixes(symbol);
        } else if (kind == Symbol.Kind.CONSTRAINT) {
            if (lexer.accept(":=") || lexer.accept("default")) {
                symbol.fallback = source(symbol);
            }
            lexer.expect(":");
            symbol.statement = new Statement(parser);
            suffixes(symbol);
        } else {
            attributes(symbol);
        }
        return finish(symbol);
    }

    /**
     * Parses a node of a network: a constraint on the flow of its arcs, which is conserved unless it says otherwise.
     */
    Symbol node() {
        Symbol symbol = heading(Symbol.Kind.CONSTRAINT);
        symbol.isNode = true;
        symbol.statement = lexer.accept(":") ? new Statement(parser) : new Statement(Columns.of(symbol));
        if (symbol.columns == null) {
            throw new Fault(symbol.at, "the condition of a node needs 'net_in' or 'net_out'");
        }
        suffixes(symbol);
        return finish(symbol);
    }

    private Symbol finish(Symbol symbol) {
        lexer.expect(";");
        symbol.height = parser.height;
        parser.declaring = null;
        return symbol;
    }

    private void suffixes(Symbol symbol) {
        while (lexer.is("suffix") || (lexer.is(",") && lexer.peek().equals("suffix"))) {
            lexer.accept(",");
            suffix(symbol);
        }
    }

    private void suffix(Symbol symbol) {
        int at = lexer.at();
        lexer.expect("suffix");
        Suffix suffix = Suffix.parseTarget(symbol, parser);
        int mark = scope.mark();
        suffix.declared = parser.arithmetic();
        requireNoVariable(mark, at, "a suffix");
        for (Symbol input : scope.symbolsSince(mark)) {
            if (input.kind != Symbol.Kind.SET && input.kind != Symbol.Kind.PARAMETER) {
                throw new Fault(at, "a suffix cannot depend on " + input);
            }
        }
    }

    private Symbol heading(Symbol.Kind kind) {
        parser.height = 0;
        dimensionKnown = false;
        int at = lexer.at();
        String name = lexer.name("a name for the " + kind);
        switch (name) {
            case "if", "then", "else", "not", "in", "Infinity" ->
                throw new Fault(at, "'" + name + "' is a reserved word, and cannot be a name");
            default -> {}
        }
        if (lexer.kind == Lexer.Kind.STRING) {
            lexer.advance(); // An alias, which only AMPL's reports use.
        }
        Indexing domain = parser.sets.optionalIndexing();
        requireNoVariable(0, domain.at, "an indexing");
        Symbol symbol = new Symbol(kind, name, at, domain);
        scope.declare(symbol);
        parser.declaring = symbol;
        noteDependence(symbol, scope.symbolsSince(0));
        return symbol;
    }

    private void attributes(Symbol symbol) {
        while (!lexer.is(";")) {
            lexer.accept(",");
            boolean found;
            if (symbol.kind == Symbol.Kind.SET) {
                found = setAttribute(symbol);
            } else if (symbol.kind == Symbol.Kind.PARAMETER) {
                found = parameterAttribute(symbol);
            } else {
                found = variableAttribute(symbol);
            }
            if (!found && !lexer.is(";")) {
                throw lexer.expected("';'");
            }
        }
        boolean restricted = symbol.lower != null
                || symbol.upper != null
                || symbol.integer
                || symbol.range != null
                || !symbol.columnEntries.isEmpty();
        if (symbol.kind == Symbol.Kind.VARIABLE && symbol.definition != null && restricted) {
            throw new Fault(symbol.at, "a defined variable cannot be bounded or integer; state a constraint on it");
        }
    }

    private boolean setAttribute(Symbol symbol) {
        int at = lexer.at();
        if (lexer.accept("dimen")) {
            double dimension = lexer.kind == Lexer.Kind.NUMBER ? lexer.number : 0;
            if (dimension < 1 || dimension > Budget.MAX_DIMENSION || dimension != Math.rint(dimension)) {
                throw lexer.expected("a dimension from 1 to " + Budget.MAX_DIMENSION);
            }
            lexer.advance();
            setDimension(symbol, (int) dimension, at);
        } else if (lexer.accept("within") || lexer.accept("in")) {
            SetExpression whole = knownSet();
            setDimension(symbol, whole.dimension, at);
            restrict(symbol, "within", whole, at);
        } else if (lexer.is("ordered") || lexer.is("circular")) {
            symbol.circular = lexer.is("circular");
            lexer.advance();
            if (lexer.is("by")) {
                throw Fault.unsupported(at, "sets ordered by another set");
            }
        } else {
            return valueAttribute(symbol, lexer.is(":=") || lexer.is("="));
        }
        return true;
    }

    private SetExpression knownSet() {
        int mark = scope.mark();
        SetExpression set = parser.sets.set();
        scope.structuralSince(mark);
        return set;
    }

    private boolean parameterAttribute(Symbol symbol) {
        int at = lexer.at();
        String word = lexer.token;
        if (ExpressionParser.isComparison(word) && !word.equals("=")) {
            lexer.advance();
            restrict(symbol, word, parser.arithmetic(), at);
        } else if (lexer.accept("in")) {
            SetExpression allowed = knownSet();
            allowed.requireDimension(1, at);
            restrict(symbol, word, allowed, at);
        } else if (lexer.accept("symbolic")) {
            symbol.symbolic = true;
        } else {
            return integrality(symbol) || valueAttribute(symbol, lexer.is(":=") || lexer.is("="));
        }
        return true;
    }

    private boolean variableAttribute(Symbol symbol) {
        int at = lexer.at();
        switch (lexer.token) {
            case ">=" -> symbol.lower = bound(symbol.lower);
            case "<=" -> symbol.upper = bound(symbol.upper);
            case "<", ">" -> throw new Fault(at, "a bound cannot be strict; write " + lexer.token + "=");
            case "in" -> symbol.range = range(symbol.range);
            case "coeff", "cover", "obj", "from", "to" -> {
                int mark = scope.mark();
                symbol.columnEntries.add(new Columns.Entry(parser));
                requireNoVariable(mark, at, "a coefficient");
            }
            case "suffix" -> suffix(symbol);
            default -> {
                return integrality(symbol) || valueAttribute(symbol, lexer.is("="));
            }
        }
        return true;
    }

    private boolean integrality(Symbol symbol) {
        boolean binary = lexer.accept("binary") || lexer.accept("logical");
        boolean found = binary || lexer.accept("integer");
        symbol.binary |= binary;
        symbol.integer |= found;
        return found;
    }

    private SetExpression range(@Nullable SetExpression earlier) {
        int at = lexer.at();
        if (earlier != null) {
            throw new Fault(at, "the variable is already in a set");
        }
        lexer.advance();
        int mark = scope.mark();
        SetExpression range = parser.sets.set();
        range.requireDimension(1, at);
        requireNoVariable(mark, at, "a bound");
        return range;
    }

    private Expression bound(@Nullable Expression earlier) {
        int at = lexer.at();
        if (earlier != null) {
            throw new Fault(at, "the variable already has a bound on this side");
        }
        lexer.advance();
        int mark = scope.mark();
        Expression bound = parser.arithmetic();
        requireNoVariable(mark, at, "a bound");
        return bound;
    }

    /** Parses a definition, a default or a start, if one comes next. */
    private boolean valueAttribute(Symbol symbol, boolean defining) {
        int at = lexer.at();
        if (!defining && !lexer.is("default") && !lexer.is(":=")) {
            return false;
        }
        if (symbol.definition != null || symbol.fallback != null) {
            throw new Fault(at, symbol + " already has a value");
        }
        lexer.advance();
        int mark = scope.mark();
        Syntax value = source(symbol);
        if (symbol.kind != Symbol.Kind.VARIABLE) {
            requireNoVariable(mark, at, "a " + symbol.kind);
        }
        if (defining) {
            symbol.definition = value;
        } else {
            symbol.fallback = value;
        }
        return true;
    }

    /** Parses the phrase from which a symbol's values come. */
    private Syntax source(Symbol symbol) {
        int mark = scope.mark();
        Syntax value;
        if (symbol.kind == Symbol.Kind.SET) {
            SetExpression set = parser.sets.set();
            setDimension(symbol, set.dimension, set.at);
            value = set;
        } else {
            value = symbol.binary ? parser.logical() : parser.arithmetic();
        }
        noteDependence(symbol, scope.symbolsSince(mark));
        return value;
    }

    private void restrict(Symbol symbol, String relation, Syntax operand, int at) {
        requireNoVariable(0, at, "a " + symbol.kind);
        symbol.restrictions.add(new Symbol.Restriction(relation, operand, lexer.textFrom(at)));
    }

    private void setDimension(Symbol symbol, int dimension, int at) {
        if (dimension == SetExpression.ANY) {
            return;
        }
        boolean usedAlready = scope.symbolsSince(0).contains(symbol);
        if ((dimensionKnown || usedAlready) && dimension != symbol.memberDimension) {
            throw new Fault(at, symbol + " has dimension " + symbol.memberDimension + ", not " + dimension);
        }
        symbol.memberDimension = dimension;
        dimensionKnown = true;
    }

    private void requireNoVariable(int mark, int at, String what) {
        if (scope.variesSince(mark)) {
            throw new Fault(at, what + " cannot depend on a variable");
        }
    }

    private static void noteDependence(Symbol symbol, List<Symbol> inputs) {
        for (Symbol input : inputs) {
            List<Symbol> dependents = input.dependents;
            if (dependents.isEmpty() || !dependents.get(dependents.size() - 1).equals(symbol)) {
                dependents.add(symbol);
                symbol.inputs.add(input);
            }
        }
    }
}
