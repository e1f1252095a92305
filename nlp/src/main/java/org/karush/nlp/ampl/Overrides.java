package org.karush.nlp.ampl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.karush.core.internal.Decimals;
import org.karush.core.internal.PlainText;

/** Gives parameters the values that the user asked for, ahead of anything that the files say. */
final class Overrides {
    private Overrides() {}

    /** Applies one override. The name may have subscripts, as in {@code demand[3]} or {@code cost['a',2]}. */
    static void apply(String name, String text, Scope scope) {
        try {
            Lexer lexer = new Lexer(PlainText.normalize(name).getBytes(UTF_8), 0);
            lexer.inData(true);
            Symbol symbol = parameter(lexer.name("the name of a parameter"), scope);
            long[] key = new DataParser(lexer, scope).subscripts(symbol);
            if (lexer.kind != Lexer.Kind.END) {
                throw lexer.expected("the end of the name");
            }
            Table overrides = symbol.overrides != null ? symbol.overrides : new Table(key.length);
            overrides.put(key, new Table.Entry(value(text, symbol, scope), symbol.at), scope.budget);
            symbol.overrides = overrides;
        } catch (Fault fault) {
            throw new Fault(Fault.NOWHERE, "cannot set '" + name + "': " + fault.reason);
        }
    }

    private static Symbol parameter(String name, Scope scope) {
        Symbol symbol = scope.symbols.get(name);
        if (symbol != null && symbol.kind == Symbol.Kind.PARAMETER) {
            return symbol;
        }
        List<String> names = new ArrayList<>();
        for (Symbol other : scope.symbols.values()) {
            if (other.kind == Symbol.Kind.PARAMETER) {
                names.add(other.name);
            }
        }
        String reason = symbol == null ? "the model has no such parameter" : symbol + " is not a parameter";
        throw new Fault(Fault.NOWHERE, reason + Spelling.suggestion(name, names));
    }

    private static long value(String text, Symbol symbol, Scope scope) {
        byte[] bytes = PlainText.normalize(text).strip().getBytes(UTF_8);
        double number = Decimals.parse(bytes, 0, bytes.length);
        if (!Double.isNaN(number)) {
            return Value.of(number);
        }
        if (!symbol.symbolic) {
            throw new Fault(Fault.NOWHERE, Decimals.complaint(bytes, 0, bytes.length));
        }
        return scope.labels.value(text, Fault.NOWHERE);
    }
}
