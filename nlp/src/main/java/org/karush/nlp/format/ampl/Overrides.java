package org.karush.nlp.format.ampl;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.karush.core.internal.Decimals;
import org.karush.core.internal.PlainText;
import org.karush.core.internal.Spelling;
import org.karush.nlp.problem.ProblemBuilder;

/** Gives parameters the values that the user asked for, ahead of anything that the files say. */
final class Overrides {
    private Overrides() {}

    /** One value of a parameter. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Target(Symbol symbol, long[] key) {}

    /** Applies one override. The name may have subscripts, as in {@code demand[3]} or {@code cost['a',2]}. */
    static void apply(String name, String text, Scope scope) {
        try {
            Target target = target(name, scope);
            put(target, value(text, target.symbol, scope), scope);
        } catch (Fault fault) {
            throw new Fault(Fault.NOWHERE, "cannot set '" + name + "': " + fault.reason);
        }
    }

    /** Makes one value, which may have subscripts, the model's next live parameter. */
    static void enliven(String name, Scope scope, ProblemBuilder model) {
        try {
            Target target = target(name, scope);
            if (target.symbol.structural || target.symbol.symbolic) {
                String kind = target.symbol.symbolic ? "is symbolic" : "reaches a set, a subscript or a condition";
                throw new Fault(Fault.NOWHERE, target.symbol + " " + kind + ", so it is fixed once the model is read");
            }
            String spelt = scope.labels.name(target.symbol.name, target.key);
            if (model.parameterNames.indexOf(spelt) >= 0) {
                throw new Fault(Fault.NOWHERE, spelt + " is named twice");
            }
            put(target, Value.ofNode(model.parameterNode(model.addParameter(spelt, 0))), scope);
        } catch (Fault fault) {
            throw new Fault(Fault.NOWHERE, "cannot sweep '" + name + "': " + fault.reason);
        }
    }

    private static Target target(String name, Scope scope) {
        Lexer lexer = new Lexer(PlainText.normalize(name).getBytes(UTF_8), 0);
        lexer.inData(true);
        Symbol symbol = parameter(lexer.name("the name of a parameter"), scope);
        long[] key = new DataParser(lexer, scope).subscripts(symbol);
        if (lexer.kind != Lexer.Kind.END) {
            throw lexer.expected("the end of the name");
        }
        return new Target(symbol, key);
    }

    private static void put(Target target, long value, Scope scope) {
        Symbol symbol = target.symbol;
        Table overrides = symbol.overrides != null ? symbol.overrides : new Table(target.key.length);
        overrides.put(target.key, new Table.Entry(value, symbol.at), scope.budget);
        symbol.overrides = overrides;
    }

    private static Symbol parameter(String name, Scope scope) {
        Symbol symbol = scope.symbols.get(name);
        if (symbol != null && symbol.afterSolve) {
            throw new Fault(Fault.NOWHERE, symbol + " is declared after 'solve', and is no part of the model");
        }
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
