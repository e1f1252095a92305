package org.karush.nlp.format.ampl;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of the expression grammar that makes sets and indexings. Whatever these mention is structural. */
final class SetParser {
    private final ExpressionParser parser;
    private final Lexer lexer;
    private final Scope scope;

    SetParser(ExpressionParser parser, Lexer lexer, Scope scope) {
        this.parser = parser;
        this.lexer = lexer;
        this.scope = scope;
    }

    SetExpression set() {
        return parser.phrase(ExpressionParser.UNION).asSet();
    }

    /** Parses an indexing if one comes next. */
    Indexing optionalIndexing() {
        return lexer.is("{") ? indexing() : Indexing.NONE;
    }

    /** Parses an indexing. Its dummies stay in scope until the caller ends them. */
    Indexing indexing() {
        int mark = scope.mark();
        int at = lexer.at();
        int firstSlot = scope.dummyCount();
        List<Indexing.Item> items = new ArrayList<>();
        List<Expression[]> members = new ArrayList<>();
        Expression condition = contents(items, members);
        if (items.isEmpty() && condition == null) {
            items.add(unnamed(finish(new Sets.Listed(at, Indexing.NONE, members), mark)));
        }
        return new Indexing(at, firstSlot, items, condition);
    }

    /** Parses braces as a set. */
    SetExpression braces() {
        int mark = scope.mark();
        int at = lexer.at();
        int firstSlot = scope.dummyCount();
        List<Indexing.Item> items = new ArrayList<>();
        List<Expression[]> members = new ArrayList<>();
        Expression condition = contents(items, members);
        scope.keepDummies(firstSlot);
        if (items.isEmpty()) {
            if (condition != null) {
                throw new Fault(at, "a condition alone is not a set");
            }
            return finish(new Sets.Listed(at, Indexing.NONE, members), mark);
        }
        if (items.size() == 1 && condition == null && !items.get(0).isSlice()) {
            return items.get(0).set;
        }
        return finish(new Sets.Indexed(new Indexing(at, firstSlot, items, condition)), mark);
    }

    SetExpression range(Expression from, int mark) {
        int at = lexer.at();
        lexer.advance();
        Expression to = parser.arithmetic();
        Expression step = lexer.accept("by") ? parser.arithmetic() : new Expression.Literal(at, Value.ONE);
        return finish(new Sets.Progression(at, from, to, step), mark);
    }

    /**
     * Parses {@code [a, b]}, where a round bracket leaves out its end. Only a test for a member needs the ends known.
     */
    SetExpression interval(boolean whole) {
        int at = lexer.at();
        boolean openBelow = lexer.is("(");
        lexer.advance();
        Expression from = parser.arithmetic();
        lexer.expect(",");
        Expression to = parser.arithmetic();
        boolean openAbove = lexer.accept(")");
        if (!openAbove) {
            lexer.expect("]");
        }
        return new Interval(at, from, to, openBelow, openAbove, whole);
    }

    /** Parses a run of set operators of one rank. */
    SetExpression combination(SetExpression first, int rank, int mark) {
        int at = lexer.at();
        List<SetExpression> operands = new ArrayList<>();
        operands.add(first);
        StringBuilder operators = new StringBuilder("u");
        int dimensions = first.dimension;
        while (parser.rank() == rank) {
            operators.append(lexer.token.charAt(0));
            lexer.advance();
            SetExpression next = parser.phrase(rank + 1).asSet();
            operands.add(next);
            dimensions += next.dimension;
        }
        return finish(
                rank == ExpressionParser.CROSS
                        ? new Sets.Product(at, dimensions, operands)
                        : new Sets.Combination(at, Indexing.NONE, operands, operators.toString()),
                mark);
    }

    /** Parses the rest of {@code setof}, or of {@code union} or {@code inter} over an indexing. */
    SetExpression iterated(String operator, int at) {
        int mark = scope.mark();
        Indexing indexing = indexing();
        SetExpression result;
        if (operator.equals("setof")) {
            List<Expression[]> member = new ArrayList<>();
            member.add(parser.phrase(ExpressionParser.JOINING).asMember());
            result = new Sets.Listed(at, indexing, member);
        } else {
            int rank = operator.equals("union") ? ExpressionParser.INTERSECTION : ExpressionParser.CROSS;
            result = new Sets.Combination(
                    at, indexing, List.of(parser.phrase(rank).asSet()), operator.substring(0, 1));
        }
        scope.keepDummies(indexing.firstSlot);
        return finish(result, mark);
    }

    SetExpression choice(int at, Expression[] conditions, List<Syntax> results, int mark) {
        List<SetExpression> sets = new ArrayList<>();
        for (Syntax result : results) {
            sets.add(result.asSet());
        }
        return finish(new Sets.Chosen(at, conditions, sets), mark);
    }

    SetExpression finish(SetExpression set, int mark) {
        set.invariant = scope.structuralSince(mark);
        return set;
    }

    /** Parses braces that hold either sets to run over or a list of members, and returns their condition, if any. */
    private @Nullable Expression contents(List<Indexing.Item> items, List<Expression[]> members) {
        int at = lexer.at();
        int firstSlot = scope.dummyCount();
        lexer.expect("{");
        Expression condition = lexer.is("if") ? conditionAlone() : null;
        if (condition == null && !lexer.is("}")) {
            Commas commas = new Commas(lexer);
            do {
                element(items, members);
                if (Math.max(items.size(), scope.dummyCount() - firstSlot) > Budget.MAX_DIMENSION) {
                    throw new Fault(at, "an indexing may have at most " + Budget.MAX_DIMENSION + " indices");
                }
            } while (commas.accept());
            if (items.isEmpty()) {
                commas.requireClear(1);
            } else if (!members.isEmpty()) {
                commas.requireClear(0);
                members.get(0)[0].asSet();
            } else if (lexer.accept(":")) {
                condition = parser.decision();
            }
        }
        lexer.expect("}");
        return condition;
    }

    /** Parses the inside of {@code {if condition}}, or returns null if the {@code if} starts an expression. */
    private @Nullable Expression conditionAlone() {
        int start = lexer.at();
        int brackets = 0;
        for (;
                lexer.kind != Lexer.Kind.END && (brackets > 0 || !(lexer.is("then") || lexer.is("}")));
                lexer.advance()) {
            brackets += bracketChange();
        }
        boolean alone = lexer.is("}");
        lexer.rewind(start);
        return alone && lexer.accept("if") ? parser.decision() : null;
    }

    private void element(List<Indexing.Item> items, List<Expression[]> members) {
        if (lexer.kind == Lexer.Kind.NAME && lexer.peek().equals("in")) {
            String name = lexer.name("a name");
            lexer.advance();
            items.add(item(List.of(name), new Expression[1]));
        } else if (lexer.is("(") && startsPattern()) {
            items.add(pattern());
        } else {
            Syntax element = parser.phrase(ExpressionParser.UNION);
            if (element instanceof SetExpression set) {
                items.add(unnamed(set));
            } else {
                members.add(element.asMember());
            }
        }
    }

    /** Whether the bracket that opens here is followed, once closed, by {@code in}. */
    private boolean startsPattern() {
        int start = lexer.at();
        int brackets = 0;
        do {
            brackets += bracketChange();
            lexer.advance();
        } while (brackets > 0 && lexer.kind != Lexer.Kind.END);
        boolean found = lexer.is("in");
        lexer.rewind(start);
        return found;
    }

    private int bracketChange() {
        scope.budget.work(1, lexer.at());
        return lexer.is("(") || lexer.is("{") ? 1 : lexer.is(")") || lexer.is("}") ? -1 : 0;
    }

    /** Parses {@code (i, j) in S}. A new name runs over its component; anything else holds it at a value. */
    private Indexing.Item pattern() {
        int mark = scope.mark();
        List<String> names = new ArrayList<>();
        List<@Nullable Expression> pattern = new ArrayList<>();
        lexer.expect("(");
        do {
            boolean alone = lexer.kind == Lexer.Kind.NAME
                    && (lexer.peek().equals(",") || lexer.peek().equals(")"));
            if (alone && !parser.isKnown(lexer.token)) {
                if (names.contains(lexer.token) || names.size() > Budget.MAX_DIMENSION) {
                    throw lexer.expected("a list of at most " + Budget.MAX_DIMENSION + " different names");
                }
                names.add(lexer.name("a name"));
                pattern.add(null);
            } else {
                pattern.add(parser.arithmetic());
            }
        } while (lexer.accept(","));
        if (names.isEmpty()) {
            throw new Fault(lexer.at(), "none of these indices is new; to test for a member, put it after a colon");
        }
        lexer.expect(")");
        lexer.expect("in");
        scope.structuralSince(mark);
        return item(names, pattern.toArray(new Expression[0]));
    }

    private Indexing.Item item(List<String> names, @Nullable Expression[] pattern) {
        SetExpression set = set();
        set.requireDimension(pattern.length, set.at);
        Indexing.Item item = new Indexing.Item(set, pattern, scope.dummyCount());
        for (String name : names) {
            scope.addDummy(name);
        }
        return item;
    }

    private Indexing.Item unnamed(SetExpression set) {
        Indexing.Item item = new Indexing.Item(set, new Expression[Math.max(set.dimension, 1)], scope.dummyCount());
        for (int k = 0; k < item.running; k++) {
            scope.addDummy("");
        }
        return item;
    }
}
