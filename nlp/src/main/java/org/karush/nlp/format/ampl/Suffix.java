package org.karush.nlp.format.ampl;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of one suffix on a variable, constraint or objective, such as {@code x.scaling_factor}. */
final class Suffix {
    /** Those that AMPL declares itself, and lets a model set. */
    private static final List<String> BUILT_IN = List.of("relax", "sstatus", "no_presolve", "defeqn", "stage");

    /** What the declaration gives. */
    @Nullable
    Expression declared;

    /** What commands give. */
    final Table given;

    /** The first place that gives a value. */
    final int at;

    private Suffix(Symbol symbol, int at) {
        given = new Table(symbol.domain.dimension);
        this.at = at;
    }

    /** Parses the name of a suffix that is being given a value, and returns its values on a symbol. */
    static Suffix parseTarget(Symbol symbol, ExpressionParser parser) {
        int at = parser.lexer.at();
        String name = parser.lexer.name("the name of a suffix");
        if (symbol.kind == Symbol.Kind.SET || symbol.kind == Symbol.Kind.PARAMETER) {
            throw new Fault(at, symbol + " has no suffixes");
        }
        if (List.of("sosno", "ref", "sos", "sosref").contains(name)) {
            throw Fault.unsupported(at, "special ordered sets (the suffix '" + name + "')");
        }
        if (!parser.scope.suffixes.contains(name) && !BUILT_IN.contains(name)) {
            throw new Fault(at, "'." + name + "' cannot be set; declare a new suffix first, by: suffix " + name + ";");
        }
        Suffix suffix = symbol.suffixes.get(name);
        if (suffix == null) {
            suffix = new Suffix(symbol, at);
            symbol.suffixes.put(name, suffix);
        }
        return suffix;
    }

    /** Returns a suffix of one instance, in a frame where its dummies are bound. It is 0 unless given. */
    static long value(Symbol symbol, String name, long[] key, Frame frame) {
        Suffix suffix = symbol.suffixes.get(name);
        if (suffix == null) {
            return Value.ZERO;
        }
        Table.Entry entry = suffix.given.get(key);
        return entry != null ? entry.value() : suffix.declared != null ? suffix.declared.value(frame) : Value.ZERO;
    }

    /** A use of a suffix in a formula or a command. */
    static final class Reference extends Expression {
        private final Symbol symbol;
        private final Expression[] subscripts;
        private final String name;
        private final boolean isStored;

        Reference(int at, Symbol symbol, Expression[] subscripts, String name, Scope scope) {
            super(at);
            this.symbol = symbol;
            this.subscripts = subscripts;
            this.name = name;
            isStored = scope.suffixes.contains(name) || BUILT_IN.contains(name);
        }

        @Override
        long value(Frame frame) {
            long[] key = known(subscripts, frame);
            Frame own = frame.store.bind(symbol, key, at);
            if (isStored) {
                return Suffix.value(symbol, name, key, own);
            }
            boolean isVariable = symbol.kind == Symbol.Kind.VARIABLE && symbol.definition == null;
            return switch (isVariable ? name : "") {
                case "lb", "lb0" -> VariableRange.of(symbol, own).lower();
                case "ub", "ub0" -> VariableRange.of(symbol, own).upper();
                case "val", "init" -> own.store.start(symbol, key, own);
                default ->
                    throw new Fault(at, "'." + name + "' of " + symbol + " is not known before the model is solved");
            };
        }
    }
}
