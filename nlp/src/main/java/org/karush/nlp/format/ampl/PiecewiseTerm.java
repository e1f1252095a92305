package org.karush.nlp.format.ampl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.karush.ad.graph.Op;
import org.karush.ad.graph.PiecewiseLinear;

/** AMPL's {@code <<breakpoints; slopes>> x}, which is 0 at 0, or {@code <<breakpoints; slopes>> (x, zero)}. */
final class PiecewiseTerm extends Expression {
    /** An entry of either list, which stands for one number for each member of its indexing. */
    private record Entry(Indexing indexing, Expression number) {}

    private final List<Entry> breakpoints;
    private final List<Entry> slopes;
    private final Expression[] arguments;

    /** Parses the term from its opening mark. The slopes may follow live parameters; the breakpoints are fixed. */
    PiecewiseTerm(ExpressionParser parser, Supplier<Syntax> primary) {
        super(parser.lexer.at());
        Lexer lexer = parser.lexer;
        lexer.expect("<<");
        int mark = parser.scope.mark();
        breakpoints = lexer.is(";") ? List.of() : entries(parser);
        parser.scope.structuralSince(mark);
        lexer.expect(";");
        slopes = entries(parser);
        if (parser.scope.variesSince(mark)) {
            throw new Fault(at, "breakpoints and slopes cannot depend on a variable");
        }
        for (int half = 0; half < 2; half++) {
            if (!lexer.accept(">")) {
                throw lexer.expected("'>>'");
            }
        }
        if (lexer.kind == Lexer.Kind.NUMBER) { // In <<...>> 2 * x, the argument would be the 2.
            throw lexer.expected("a variable, or an argument in brackets");
        }
        parser.descend();
        Syntax argument = primary.get();
        parser.ascend();
        arguments = argument instanceof Syntax.Tuple ? argument.asMember() : new Expression[] {argument.asExpression()};
        if (arguments.length > 2) {
            throw new Fault(at, "a piecewise-linear term takes its argument, and at most a point where it is zero");
        }
    }

    @Override
    long value(Frame frame) {
        Algebra algebra = frame.algebra;
        double[] corners = values(breakpoints, frame).stream()
                .mapToDouble(value -> breakpoint(value, algebra))
                .toArray();
        int[] rates = values(slopes, frame).stream()
                .mapToInt(value -> slope(value, algebra))
                .toArray();
        if (rates.length != corners.length + 1) {
            throw new Fault(
                    at,
                    "a piecewise-linear term needs one slope more than it has breakpoints, but has " + rates.length
                            + " for " + corners.length);
        }
        long term = term(corners, rates, arguments[0].value(frame), algebra);
        return arguments.length == 1
                ? term
                : algebra.binary(Op.SUBTRACT, term, term(corners, rates, arguments[1].value(frame), algebra), at);
    }

    private double breakpoint(long value, Algebra algebra) {
        if (Value.isNode(value)) {
            throw new Fault(at, "a breakpoint cannot depend on a parameter that may change later; use max(x - p, 0)");
        }
        return algebra.number(value, at);
    }

    private int slope(long value, Algebra algebra) {
        if (Value.isNumber(value) && Double.isInfinite(Value.number(value))) {
            throw new Fault(at, "a slope cannot be infinite; give the argument a bound instead");
        }
        return algebra.node(value, at);
    }

    private long term(double[] corners, int[] rates, long argument, Algebra algebra) {
        algebra.budget.keep(rates.length * (5L * Budget.NODE_BYTES + Budget.TERM_BYTES), at);
        try {
            int node = PiecewiseLinear.add(algebra.graph, corners, rates, algebra.node(argument, at));
            return algebra.graph.isConstant(node) ? Value.of(algebra.graph.constantValue(node)) : Value.ofNode(node);
        } catch (IllegalArgumentException disorder) {
            throw new Fault(at, String.valueOf(disorder.getMessage()));
        }
    }

    private List<Long> values(List<Entry> entries, Frame frame) {
        List<Long> values = new ArrayList<>();
        for (Entry entry : entries) {
            for (Cursor cursor = new Cursor(entry.indexing, frame); cursor.next(); ) {
                values.add(entry.number.value(frame));
                frame.budget.requireRoom((long) values.size() * Budget.ENTRY_BYTES, at);
            }
        }
        return values;
    }

    private static List<Entry> entries(ExpressionParser parser) {
        List<Entry> entries = new ArrayList<>();
        Commas commas = new Commas(parser.lexer);
        do {
            int dummies = parser.scope.dummyCount();
            Indexing indexing = parser.lexer.is("{") ? parser.sets.indexing() : Indexing.NONE;
            entries.add(new Entry(indexing, parser.arithmetic()));
            parser.scope.keepDummies(dummies);
        } while (commas.accept());
        commas.requireClear(1);
        return entries;
    }
}
