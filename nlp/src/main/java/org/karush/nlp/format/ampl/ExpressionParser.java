package org.karush.nlp.format.ampl;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Op;

/**
 * Parses expressions by precedence climbing, with AMPL's ranks. Numbers, conditions and sets share one grammar, and are
 * told apart by what they turn out to be. Only brackets and prefixes recurse, and they are counted.
 */
final class ExpressionParser {
    private static final int OR = 1;
    private static final int AND = 2;
    private static final int RELATION = 3;
    static final int UNION = 4;
    static final int INTERSECTION = 5;
    static final int CROSS = 6;
    private static final int RANGE = 7;
    static final int JOINING = 8;
    private static final int TERMS = 9;
    private static final int FACTORS = 10;

    static final Expression[] NO_EXPRESSIONS = {};

    final Lexer lexer;
    final Scope scope;
    final SetParser sets;

    /** The deepest nesting since this was last reset. */
    int height;

    /** Set within {@code check}, whose conditions decide nothing and so leave their parameters live. */
    boolean checking;

    /** What is being declared, or null in a command or a formula. */
    @Nullable
    Symbol declaring;

    private final References references;
    private int depth;

    ExpressionParser(Lexer lexer, Scope scope) {
        this.lexer = lexer;
        this.scope = scope;
        sets = new SetParser(this, lexer, scope);
        references = new References(this, lexer, scope);
    }

    /** Parses up to a comparison or anything looser. */
    Expression arithmetic() {
        return phrase(JOINING).asExpression();
    }

    Expression logical() {
        return phrase(OR).asExpression();
    }

    /** Parses a condition that must be known while reading. */
    Expression decision() {
        int mark = scope.mark();
        Expression condition = logical();
        scope.structuralSince(mark);
        return condition;
    }

    /** Parses operators of at least the given rank. */
    Syntax phrase(int lowestRank) {
        int mark = scope.mark();
        Syntax left = operand();
        for (int rank = rank(); rank >= lowestRank; rank = rank()) {
            left = switch (rank) {
                case OR, AND -> junction(left.asExpression(), rank);
                case RELATION -> relation(left, mark);
                case TERMS, FACTORS -> chain(left.asExpression(), rank);
                case JOINING -> joining(left.asExpression(), mark);
                case RANGE -> sets.range(left.asExpression(), mark);
                default -> sets.combination(left.asSet(), rank, mark);
            };
        }
        return left;
    }

    /** Returns the rank of the current token as an infix operator, or 0. */
    int rank() {
        return switch (lexer.token) {
            case "*", "/", "div", "mod" -> FACTORS;
            case "+", "-", "less" -> TERMS;
            case "&" -> JOINING;
            case ".." -> RANGE;
            case "cross" -> CROSS;
            case "inter" -> INTERSECTION;
            case "union", "diff", "symdiff" -> UNION;
            case "<", "<=", "=", "==", "<>", "!=", ">=", ">", "in", "within", "not" -> RELATION;
            case "and", "&&" -> AND;
            case "or", "||" -> OR;
            default -> 0;
        };
    }

    static boolean isComparison(String token) {
        return switch (token) {
            case "<", "<=", "=", "==", "<>", "!=", ">=", ">" -> true;
            default -> false;
        };
    }

    /** Parses the subscripts of a declared name, of which there must be the right number. */
    Expression[] subscripts(Symbol symbol, int at) {
        Expression[] subscripts = subscripts();
        int wanted = symbol.domain.dimension;
        if (subscripts.length != wanted) {
            String count = wanted == 0 ? "no subscript" : wanted == 1 ? "1 subscript" : wanted + " subscripts";
            String hint = lexer.is("(") ? "; subscripts go in square brackets" : "";
            throw new Fault(at, symbol + " takes " + count + ", not " + subscripts.length + hint);
        }

        return subscripts;
    }

    /** Counts one more level of nesting. */
    void descend() {
        if (++depth > Budget.MAX_NESTING) {
            throw new Fault(lexer.at(), "nested too deeply: the limit is " + Budget.MAX_NESTING + " levels");
        }
        height = Math.max(height, depth);
    }

    void ascend() {
        depth--;
    }

    /** Parses subscripts, if any come next. */
    Expression[] subscripts() {
        if (!lexer.accept("[")) {
            return NO_EXPRESSIONS;
        }
        int mark = scope.mark();
        List<Expression> subscripts = new ArrayList<>();
        do {
            subscripts.add(arithmetic());
        } while (lexer.accept(","));
        lexer.expect("]");
        scope.structuralSince(mark);
        return subscripts.toArray(NO_EXPRESSIONS);
    }

    private Expression chain(Expression first, int rank) {
        int at = lexer.at();
        List<Expression> operands = new ArrayList<>();
        StringBuilder operators = new StringBuilder();
        operands.add(first);
        while (rank() == rank) {
            operators.append(lexer.token.charAt(0));
            lexer.advance();
            operands.add((rank == TERMS ? phrase(FACTORS) : operand()).asExpression());
        }
        Expression[] all = operands.toArray(NO_EXPRESSIONS);
        String joined = operators.length() == 1 && operators.charAt(0) == '*' ? "*" : operators.toString();
        return rank == TERMS ? new Arithmetic.Terms(at, all, joined) : new Arithmetic.Factors(at, all, joined);
    }

    private Expression joining(Expression first, int mark) {
        int at = lexer.at();
        List<Expression> operands = new ArrayList<>(List.of(first));
        while (lexer.accept("&")) {
            operands.add(phrase(TERMS).asExpression());
        }
        scope.structuralSince(mark);
        return new StringFunction(at, "&", operands.toArray(NO_EXPRESSIONS));
    }

    private Expression junction(Expression first, int rank) {
        int at = lexer.at();
        List<Expression> operands = new ArrayList<>();
        operands.add(first);
        while (rank() == rank) {
            lexer.advance();
            operands.add(phrase(rank + 1).asExpression());
        }
        return new Logic.Junction(at, rank == AND, Indexing.NONE, operands.toArray(NO_EXPRESSIONS));
    }

    private Expression relation(Syntax left, int mark) {
        Expression relation =
                isComparison(lexer.token) ? comparison(left.asExpression(), mark) : membership(left, mark);
        if (rank() == RELATION) {
            throw lexer.expected("'and' or 'or'");
        }
        decideIfPossible(mark);
        return relation;
    }

    /** Parses the rest of {@code a < b} or of {@code a < b < c}. */
    private Expression comparison(Expression first, int firstMark) {
        int start = lexer.at();
        List<Expression> links = new ArrayList<>();
        Expression left = first;
        boolean leftRuns = scope.usesInnermostSince(firstMark);
        BitSet leftUses = scope.dummiesSince(firstMark);
        while (links.size() < 2 && isComparison(lexer.token)) {
            int at = lexer.at();
            String relation = lexer.token;
            lexer.advance();
            int mark = scope.mark();
            Expression right = arithmetic();
            boolean rightRuns = scope.usesInnermostSince(mark);
            Logic.Comparison link = new Logic.Comparison(at, left, relation, right);
            if (leftRuns != rightRuns && (leftRuns ? left : right) instanceof Expression.Dummy) {
                link.limit = leftRuns ? right : left;
            }
            BitSet rightUses = scope.dummiesSince(mark);
            link.noteUses(leftUses, rightUses);
            links.add(link);
            left = right;
            leftUses = rightUses;
            leftRuns = rightRuns;
        }
        return links.size() == 1
                ? links.get(0)
                : new Logic.Junction(start, true, Indexing.NONE, links.toArray(NO_EXPRESSIONS));
    }

    private Expression membership(Syntax left, int mark) {
        int at = lexer.at();
        boolean negated = lexer.accept("not");
        Expression test;
        if (lexer.accept("within")) {
            test = new Logic.Inclusion(at, left.asSet(), sets.set());
        } else {
            lexer.expect("in");
            test = new Logic.Membership(at, left.asMember(), sets.set());
        }
        scope.structuralSince(mark);
        return negated ? negation(at, test) : test;
    }

    /** A condition without variables is decided while reading, so that it can guard a subscript. */
    private void decideIfPossible(int mark) {
        if (!checking && !scope.variesSince(mark)) {
            scope.structuralSince(mark);
        }
    }

    /** Parses a primary with its signs and its exponent. */
    private Syntax operand() {
        descend();
        int at = lexer.at();
        scope.budget.keep(Budget.SYNTAX_BYTES, at);
        Syntax result;
        if (lexer.accept("-")) {
            result = new Arithmetic.Operation(at, Op.NEGATE, operand().asExpression());
        } else if (lexer.accept("+")) {
            result = operand().asExpression();
        } else {
            result = primary();
            at = lexer.at();
            if (lexer.accept("^") || lexer.accept("**")) {
                result = new Arithmetic.Operation(
                        at, Op.POWER, result.asExpression(), operand().asExpression());
            }
        }
        ascend();
        return result;
    }

    private Syntax primary() {
        int at = lexer.at();
        if (lexer.kind == Lexer.Kind.NUMBER || lexer.kind == Lexer.Kind.STRING) {
            boolean numeric = lexer.kind == Lexer.Kind.NUMBER;
            long value = numeric ? Value.of(lexer.number) : scope.labels.value(lexer.string, at);
            lexer.advance();
            return new Expression.Literal(at, value);
        }
        if (lexer.accept("(")) {
            return bracketed(at);
        }
        if (lexer.accept("if")) {
            return choice(at);
        }
        if (lexer.accept("not") || lexer.accept("!")) {
            return negation(at, phrase(RELATION).asExpression());
        }
        if (lexer.is("{")) {
            return sets.braces();
        }
        if (lexer.is("[")) {
            return sets.interval(false);
        }
        if (lexer.is("<<")) {
            return new PiecewiseTerm(this, this::primary);
        }
        String name = lexer.name("an expression");
        if ((name.equals("interval") || name.equals("integer")) && (lexer.is("[") || lexer.is("(")) && !isKnown(name)) {
            return sets.interval(name.equals("integer"));
        }
        Syntax iterated = lexer.is("{") ? iterated(name, at) : null;
        if (iterated != null) {
            return iterated;
        }
        if (lexer.is("(") && (Functions.exists(name) || !isKnown(name))) {
            return Functions.parseCall(name, at, this);
        }
        return references.reference(name, at);
    }

    boolean isKnown(String name) {
        return scope.slotOf(name) >= 0
                || scope.symbols.containsKey(name)
                || scope.existing(name, NO_EXPRESSIONS, 0) != null;
    }

    private Syntax bracketed(int at) {
        Syntax first = phrase(OR);
        if (!lexer.is(",")) {
            lexer.expect(")");
            return first;
        }
        Fault misuse = lexer.expected("')'");
        List<Expression> components = new ArrayList<>();
        components.add(first.asExpression());
        while (lexer.accept(",")) {
            components.add(arithmetic());
        }
        if (components.size() == 2 && lexer.accept("]")) {
            return new Interval(at, components.get(0), components.get(1), true, false, false);
        }
        lexer.expect(")");
        return new Syntax.Tuple(at, components.toArray(NO_EXPRESSIONS), misuse);
    }

    private Syntax choice(int at) {
        int start = scope.mark();
        List<Expression> conditions = new ArrayList<>();
        List<Syntax> results = new ArrayList<>();
        boolean hasElse;
        do {
            int mark = scope.mark();
            conditions.add(logical());
            decideIfPossible(mark);
            lexer.expect("then");
            results.add(phrase(UNION));
            hasElse = lexer.accept("else");
        } while (hasElse && lexer.accept("if"));
        results.add(hasElse ? phrase(UNION) : new Expression.Literal(at, Value.ZERO));
        if (results.get(0) instanceof SetExpression) {
            return sets.choice(at, conditions.toArray(NO_EXPRESSIONS), results, start);
        }
        Expression[] values = new Expression[results.size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = results.get(k).asExpression();
        }
        return new Logic.Choice(at, conditions.toArray(NO_EXPRESSIONS), values);
    }

    /** Parses an operator over an indexing, or returns null if the name is not one. */
    private @Nullable Syntax iterated(String name, int at) {
        return switch (name) {
            case "sum" -> reduction(at, Op.ADD);
            case "prod", "product" -> reduction(at, Op.MULTIPLY);
            case "min" -> reduction(at, Op.MIN);
            case "max" -> reduction(at, Op.MAX);
            case "forall", "exists" -> {
                Indexing indexing = sets.indexing();
                Expression body = phrase(AND).asExpression();
                scope.keepDummies(indexing.firstSlot);
                yield new Logic.Junction(at, name.equals("forall"), indexing, body);
            }
            case "interpolate", "spline" -> isKnown(name) ? null : new Interpolation(at, name, this);
            case "setof", "union", "inter" -> sets.iterated(name, at);
            default -> null;
        };
    }

    private Expression reduction(int at, Op op) {
        int mark = scope.mark();
        Indexing indexing = sets.indexing();
        Expression body = phrase(FACTORS).asExpression();
        scope.keepDummies(indexing.firstSlot);
        Expression reduction = new Arithmetic.Reduction(at, op, indexing, body);
        BitSet used = scope.dummiesSince(mark);
        return used != null && used.length() < indexing.firstSlot ? new Remembered(reduction, used) : reduction;
    }

    static Expression negation(int at, Expression condition) {
        return new Logic.Comparison(at, condition, "=", new Expression.Literal(at, Value.ZERO));
    }
}
