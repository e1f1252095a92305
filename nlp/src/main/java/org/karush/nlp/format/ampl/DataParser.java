package org.karush.nlp.format.ampl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Parses one data statement: lists, tables and templates for a set, a parameter or the starts of a variable, or columns
 * for several parameters at once.
 *
 * <p>AMPL ignores commas in data, so {@code 1,5} would pass as two numbers. Such a comma is refused here, except inside
 * brackets, where the count of subscripts shows what was meant, and in a set written like {@code 1,2,3}.
 */
final class DataParser {
    /** A component of a template that the data fills in. */
    private static final long STAR = Value.ofNode(0);

    private final Lexer lexer;
    private final Scope scope;

    /** The subscripts or member to fill in, with {@link #STAR} at each open component. */
    private long[] template = Indexing.NO_SUBSCRIPTS;

    private boolean transposed;

    DataParser(Lexer lexer, Scope scope) {
        this.lexer = lexer;
        this.scope = scope;
    }

    /** Parses a statement from its keyword on, and returns what it gives to each symbol. */
    List<Command.Data> statement() {
        boolean isSet = lexer.is("set");
        lexer.inData(true);
        lexer.advance();
        List<Command.Data> data;
        if (isSet) {
            data = List.of(set());
        } else if (lexer.is(":") || lexer.is("default")) {
            data = columns();
        } else {
            data = List.of(parameter());
        }
        lexer.inData(false);
        lexer.expect(";");
        return data;
    }

    /** Parses a subscripted name alone, and returns the subscripts. */
    long[] subscripts(Symbol symbol) {
        int at = lexer.at();
        long[] key = lexer.accept("[") ? bracketed("]", false) : Indexing.NO_SUBSCRIPTS;
        requireLength(key, symbol.domain.dimension, at);
        return key;
    }

    private Command.Data set() {
        int at = lexer.at();
        Command.Data data = open(true);
        Symbol symbol = data.symbol;
        long[] key = subscripts(symbol);
        Tuples members = new Tuples(symbol.memberDimension, symbol.circular);
        template = stars(symbol.memberDimension);
        Commas commas = new Commas(lexer);
        while (!lexer.is(";")) {
            int place = lexer.at();
            if (lexer.accept(":=") || lexer.accept("=") || lexer.accept(",")) {
                continue;
            }
            if (lexer.accept("(")) {
                long[] tuple = transposition() ? null : bracketed(")", true);
                if (tuple != null) {
                    requireLength(tuple, symbol.memberDimension, place);
                    if (starCount(tuple) == 0) {
                        addMember(members, tuple, place);
                    } else {
                        useTemplate(tuple);
                    }
                }
            } else if (lexer.accept(":")) {
                table(data, members, place);
            } else {
                long[] tuple = template.clone();
                for (int k = 0; k < tuple.length; k++) {
                    if (tuple[k] == STAR) {
                        tuple[k] = member();
                        commas.accept();
                        commas.requireClear(0);
                    }
                }
                addMember(members, tuple, place);
            }
        }
        data.values.put(key, new Table.Entry(Value.ZERO, members, at), scope.budget);
        return data;
    }

    private Command.Data parameter() {
        Command.Data data = open(false);
        Symbol symbol = data.symbol;
        if (lexer.accept("default")) {
            setDefault(symbol, lexer.at(), value(symbol.symbolic));
        }
        template = stars(symbol.domain.dimension);
        while (!lexer.is(";")) {
            int place = lexer.at();
            if (lexer.accept("(")) {
                if (!transposition()) {
                    throw lexer.expected("'tr'");
                }
                lexer.accept(":");
                table(data, null, place);
            } else if (lexer.accept(":")) {
                table(data, null, place);
            } else if (!lexer.accept(":=") && !lexer.accept("=") && !lexer.accept(",")) {
                if (template.length == 0 && data.values.size() > 0) {
                    throw lexer.expected("';'");
                }
                if (!newTemplate() || starCount(template) == 0) {
                    give(data, filledTemplate());
                }
            }
        }
        return data;
    }

    /** Parses {@code param: [SET:] a b := ...}, where each row has subscripts and then a value for each column. */
    private List<Command.Data> columns() {
        int defaultAt = lexer.at();
        long fallback = lexer.accept("default") ? value(true) : STAR;
        lexer.expect(":");
        int setAt = lexer.at();
        Command.Data set = lexer.peek().equals(":") ? open(true) : null;
        lexer.accept(":");
        List<Command.Data> columns = columnHeadings();
        int dimension = columns.get(0).symbol.domain.dimension;
        if (set != null && (set.symbol.memberDimension != dimension || set.symbol.domain.dimension > 0)) {
            throw new Fault(setAt, "the members of " + set.symbol + " do not match the subscripts of the columns");
        }
        if (fallback != STAR) {
            for (Command.Data column : columns) {
                setDefault(column.symbol, defaultAt, fallback);
            }
        }
        Tuples members = new Tuples(dimension, set != null && set.symbol.circular);
        template = stars(dimension);
        while (!lexer.is(";")) {
            int place = lexer.at();
            if (!lexer.accept(",") && (!newTemplate() || starCount(template) == 0)) {
                long[] key = filledTemplate();
                if (set != null) {
                    addMember(members, key, place);
                }
                for (Command.Data column : columns) {
                    give(column, key);
                }
            }
        }
        if (set != null) {
            set.values.put(Indexing.NO_SUBSCRIPTS, new Table.Entry(Value.ZERO, members, setAt), scope.budget);
            columns.add(set);
        }
        return columns;
    }

    private List<Command.Data> columnHeadings() {
        List<Command.Data> columns = new ArrayList<>();
        do {
            int at = lexer.at();
            Command.Data column = open(false);
            columns.add(column);
            if (column.symbol.domain.dimension != columns.get(0).symbol.domain.dimension) {
                throw new Fault(at, "the columns of a table must all take the same number of subscripts");
            }
            lexer.accept(",");
        } while (!lexer.accept(":="));
        return columns;
    }

    /** Parses a table from after its colon. It gives values, or if there are members, marks them by + and -. */
    private void table(Command.Data data, @Nullable Tuples members, int at) {
        List<long[]> headings = tableHeadings(at);
        int rowLength = starCount(template) - headings.get(0).length;
        if (rowLength < 1) {
            throw new Fault(at, "a table needs a subscript for its rows and one for its columns");
        }
        while (lexer.kind != Lexer.Kind.MARK) {
            long[] row = new long[rowLength];
            for (int k = 0; k < rowLength; k++) {
                row[k] = value(true);
            }
            for (long[] column : headings) {
                long[] key = transposed ? filledTemplate(column, row) : filledTemplate(row, column);
                int place = lexer.at();
                if (members == null) {
                    give(data, key);
                } else if (lexer.accept("+")) {
                    addMember(members, key, place);
                } else if (!lexer.accept("-")) {
                    throw lexer.expected("+ or -");
                }
            }
        }
    }

    /** Returns the subscripts of each column. Lines of headings that are joined by colons give one subscript each. */
    private List<long[]> tableHeadings(int at) {
        List<long[]> headings = new ArrayList<>();
        int lines = 0;
        do {
            int count = 0;
            for (; !lexer.is(":=") && !lexer.is(":"); count++) {
                scope.budget.keep(Budget.ENTRY_BYTES, at);
                if (lines == 0) {
                    headings.add(new long[] {value(true)});
                } else if (count < headings.size()) {
                    headings.set(count, Arrays.copyOf(headings.get(count), lines + 1));
                    headings.get(count)[lines] = value(true);
                } else {
                    throw lexer.expected("':='");
                }
            }
            if (count == 0 || count != headings.size() || ++lines > Budget.MAX_DIMENSION) {
                throw lexer.expected("the heading of a column");
            }
        } while (lexer.accept(":"));
        lexer.expect(":=");
        return headings;
    }

    private Command.Data open(boolean isSet) {
        int at = lexer.at();
        Symbol symbol = scope.require(lexer.name(isSet ? "the name of a set" : "the name of a parameter"), at);
        if (isSet != (symbol.kind == Symbol.Kind.SET) || symbol.kind == Symbol.Kind.OBJECTIVE) {
            throw new Fault(at, "expected a " + (isSet ? "set" : "parameter") + ", found " + symbol);
        }
        if (symbol.definition != null) {
            throw new Fault(at, symbol + " is defined in the model, so it takes no data; declare it with 'default'");
        }
        return new Command.Data(symbol);
    }

    private static void setDefault(Symbol symbol, int at, long value) {
        if (symbol.fallback != null && symbol.kind == Symbol.Kind.PARAMETER) {
            throw new Fault(at, symbol + " already has a default");
        }
        symbol.fallback = new Expression.Literal(at, value);
    }

    /** Parses one value for an entry, or the dot that leaves it out. */
    private void give(Command.Data data, long[] key) {
        int at = lexer.at();
        if (lexer.accept(".")) {
            lexer.accept(",");
            return;
        }
        if (lexer.is(";")) {
            throw new Fault(at, "the data ends before the value of " + scope.labels.name(data.symbol.name, key));
        }
        if (data.values.get(key) != null) {
            throw Command.Data.givenTwice(scope.labels.name(data.symbol.name, key), at);
        }
        data.values.put(key, new Table.Entry(value(data.symbol.symbolic), at), scope.budget);
    }

    private void addMember(Tuples members, long[] tuple, int at) {
        if (members.indexOf(tuple) >= 0) {
            throw new Fault(at, scope.labels.show(tuple) + " is already a member of the set");
        }
        members.add(tuple, scope.budget, at);
    }

    /** Parses a number, or where they are allowed a string, and any comma after it. */
    private long value(boolean mayBeString) {
        if (!mayBeString && lexer.kind != Lexer.Kind.NUMBER) {
            throw lexer.expected("a number");
        }
        long value = member();
        if (lexer.mayBeDecimalComma()) {
            throw lexer.ambiguousComma(lexer.at());
        }
        lexer.accept(",");
        return value;
    }

    private long member() {
        if (lexer.kind == Lexer.Kind.MARK || lexer.kind == Lexer.Kind.END) {
            throw lexer.expected("a value or ';'");
        }
        if ((lexer.is("param") || lexer.is("set")) && lexer.startsLine()) {
            throw lexer.expected("';'");
        }
        if (lexer.token.contains("..")) {
            throw new Fault(lexer.at(), "data cannot hold a range; list the members, or define the set in the model");
        }
        long value = lexer.kind == Lexer.Kind.NUMBER
                ? Value.of(lexer.number)
                : scope.labels.value(lexer.kind == Lexer.Kind.NAME ? lexer.token : lexer.string, lexer.at());
        lexer.advance();
        return value;
    }

    /** Parses the rest of {@code (tr)}, if that is what an opening bracket began. */
    private boolean transposition() {
        if (!lexer.is("tr") || !lexer.peek().equals(")")) {
            return false;
        }
        lexer.advance();
        lexer.advance();
        transposed = true;
        return true;
    }

    private boolean newTemplate() {
        int at = lexer.at();
        if (!lexer.accept("[")) {
            if (template.length > 0 && starCount(template) == 0) {
                template = stars(template.length);
            }
            return false;
        }
        long[] tuple = bracketed("]", true);
        requireLength(tuple, template.length, at);
        useTemplate(tuple);
        return true;
    }

    private void useTemplate(long[] tuple) {
        template = tuple;
        transposed = false;
    }

    private long[] bracketed(String closing, boolean mayHaveStars) {
        long[] tuple = new long[Budget.MAX_DIMENSION + 1];
        int length = 0;
        while (!lexer.is(closing) && length < tuple.length) {
            tuple[length++] = mayHaveStars && lexer.accept("*") ? STAR : member();
            lexer.accept(",");
        }
        lexer.expect(closing);
        return Arrays.copyOf(tuple, length);
    }

    /** Parses a subscript for each star. */
    private long[] filledTemplate() {
        long[] key = template.clone();
        for (int k = 0; k < key.length; k++) {
            key[k] = key[k] == STAR ? value(true) : key[k];
        }
        return key;
    }

    private long[] filledTemplate(long[] first, long[] second) {
        long[] key = template.clone();
        for (int k = 0, next = 0; k < key.length; k++) {
            if (key[k] == STAR) {
                key[k] = next < first.length ? first[next] : second[next - first.length];
                next++;
            }
        }
        return key;
    }

    private static void requireLength(long[] tuple, int wanted, int at) {
        if (tuple.length != wanted) {
            throw new Fault(at, "the number of subscripts here must be " + wanted + ", not " + tuple.length);
        }
    }

    private static long[] stars(int count) {
        long[] tuple = new long[count];
        Arrays.fill(tuple, STAR);
        return tuple;
    }

    private static int starCount(long[] tuple) {
        int count = 0;
        for (long component : tuple) {
            count += component == STAR ? 1 : 0;
        }
        return count;
    }
}
