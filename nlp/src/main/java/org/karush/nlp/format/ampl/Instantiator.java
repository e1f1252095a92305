package org.karush.nlp.format.ampl;

import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.karush.ad.graph.Op;
import org.karush.core.Sense;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.problem.Quantities;

/** Runs a script, checks its data, and writes out each variable, constraint and objective into the model. */
final class Instantiator {
    private final Script script;
    private final ProblemBuilder model;
    private final Store store;
    private final Algebra algebra;
    private final Collection<Symbol> symbols;
    private @Nullable String objectiveName;

    Instantiator(Script script, ProblemBuilder model) {
        this(script, new Store(model, script.scope));
    }

    Instantiator(Script script, Store store) {
        this.script = script;
        this.store = store;
        model = store.model;
        algebra = store.algebra;
        symbols = script.scope.symbols.values();
    }

    void run() {
        script.run(store);
        for (Symbol symbol : symbols) {
            checkData(symbol);
        }
        for (Script.Check check : script.checks) {
            verify(check);
        }
        for (Symbol symbol : symbols) {
            if (symbol.kind == Symbol.Kind.VARIABLE && symbol.definition == null) {
                symbol.index = model.variableNames.size();
                symbol.instances = symbol.domain.equals(Indexing.NONE) ? null : new Tuples(symbol.domain.dimension);
                addInstances(symbol);
            }
        }
        if (model.variableNames.size() == 0) {
            throw new Fault(Fault.NOWHERE, "the model has no variables");
        }
        for (Symbol symbol : symbols) {
            if (symbol.kind == Symbol.Kind.VARIABLE || symbol.kind == Symbol.Kind.OBJECTIVE) {
                symbol.computed.clear(store.budget);
            }
        }
        store.variablesAreNodes = true;
        for (Symbol symbol : symbols) {
            boolean chosen = script.objective == null || script.objective.equals(symbol);
            if (symbol.kind == Symbol.Kind.CONSTRAINT || (symbol.kind == Symbol.Kind.OBJECTIVE && chosen)) {
                addInstances(symbol);
            }
        }
    }

    /** Checks what was given, and brings live parameters into the model in the order of their declarations. */
    private void checkData(Symbol symbol) {
        Table overrides = symbol.overrides;
        for (int k = 0; overrides != null && k < overrides.size(); k++) {
            checkEntry(symbol, overrides.key(k), overrides.entry(k));
        }
        for (int k = 0; k < symbol.given.size(); k++) {
            long[] key = symbol.given.key(k);
            if (overrides == null || overrides.get(key) == null) {
                checkEntry(symbol, key, symbol.given.entry(k));
            }
        }
        boolean hasValue =
                symbol.definition != null || symbol.fallback != null || symbol.given.size() > 0 || overrides != null;
        boolean matters = store.isLive(symbol) || symbol.integer || !symbol.restrictions.isEmpty();
        if (symbol.kind == Symbol.Kind.PARAMETER && symbol.domain.equals(Indexing.NONE) && hasValue && matters) {
            store.value(symbol, Indexing.NO_SUBSCRIPTS, symbol.at);
        }
    }

    private void checkEntry(Symbol symbol, long[] key, Table.Entry entry) {
        Restrictions.check(symbol, key, entry, store.bind(symbol, key, entry.at()));
    }

    private void verify(Script.Check check) {
        Frame frame = new Frame(store);
        for (Cursor cursor = new Cursor(check.indexing(), frame); cursor.next(); ) {
            long holds = check.condition().value(frame);
            long[] member = cursor.subscripts();
            if (store.defers(holds)) {
                store.defer(() -> verify(check, holds, member));
            } else {
                verify(check, holds, member);
            }
        }
    }

    private void verify(Script.Check check, long holds, long[] member) {
        if (algebra.present(holds, check.at()) == Value.ZERO) {
            String which = member.length == 0 ? "" : " for " + algebra.labels.show(member);
            throw new Fault(check.at(), "this check fails" + which);
        }
    }

    private void addInstances(Symbol symbol) {
        Frame frame = new Frame(store);
        for (Cursor cursor = new Cursor(symbol.domain, frame); cursor.next(); ) {
            long[] key = cursor.subscripts();
            String name = store.name(symbol, key);
            try {
                store.budget.keep(Budget.INSTANCE_BYTES + name.length() + 24L * key.length, symbol.at);
                if (symbol.kind == Symbol.Kind.VARIABLE) {
                    addVariable(symbol, key, name, frame);
                } else if (!symbol.isFrozen(key)) {
                    addRow(symbol, key, name, frame);
                }
            } catch (Fault fault) {
                throw key.length == 0 ? fault : fault.within(name);
            }
        }
    }

    private void addVariable(Symbol symbol, long[] key, String name, Frame frame) {
        if (symbol.instances != null) {
            symbol.instances.add(key);
        }
        int index = model.addVariable(name);
        long lower = symbol.lower == null ? Value.of(Double.NEGATIVE_INFINITY) : bound(symbol.lower, frame);
        long upper = symbol.upper == null ? Value.of(Double.POSITIVE_INFINITY) : bound(symbol.upper, frame);
        if (symbol.binary) {
            lower = algebra.binary(Op.MAX, lower, Value.ZERO, symbol.at);
            upper = algebra.binary(Op.MIN, upper, Value.ONE, symbol.at);
        }
        long start = start(symbol, key, frame);
        if (symbol.isFrozen(key)) {
            boolean known = !store.defers(start) && !store.defers(lower) && !store.defers(upper);
            if (known && (present(start) < present(lower) || present(start) > present(upper))) {
                script.notice(symbol.at, symbol + " is fixed outside its bounds; the fixed value holds");
            }
            lower = start;
            upper = start;
        }
        set(model.variableLower, index, lower);
        set(model.variableUpper, index, upper);
        set(model.start, index, start);
        if (symbol.integer) {
            model.integer.set(index);
        }
    }

    /** Adds a constraint or an objective. */
    private void addRow(Symbol symbol, long[] key, String name, Frame frame) {
        if (symbol.statement != null) {
            set(model.dualStart, symbol.statement.addTo(model, name, frame), start(symbol, key, frame));
        } else if (objectiveName == null) {
            objectiveName = name;
            int node = algebra.node(store.value(symbol, key, symbol.at), symbol.at);
            model.setObjective(name, symbol.maximized ? Sense.MAXIMIZE : Sense.MINIMIZE, node);
        } else {
            script.notice(symbol.at, "only the first objective, '" + objectiveName + "', is used");
        }
    }

    private long bound(Expression bound, Frame frame) {
        long value = bound.value(frame);
        if (!store.defers(value)) {
            algebra.number(algebra.present(value, bound.at), bound.at);
        }
        return value;
    }

    private long start(Symbol symbol, long[] key, Frame frame) {
        Table.Entry entry = symbol.given.get(key);
        if (entry == null && symbol.fallback != null) {
            entry = store.evaluate(symbol, symbol.fallback, frame);
        }
        if (entry != null
                && !store.defers(entry.value())
                && Double.isInfinite(Value.number(algebra.present(entry.value(), entry.at())))) {
            throw new Fault(entry.at(), "a start must be finite");
        }
        return entry == null ? Value.ZERO : entry.value();
    }

    private double present(long value) {
        return Value.number(algebra.present(value, Fault.NOWHERE));
    }

    private static void set(Quantities quantities, int index, long value) {
        if (Value.isNode(value)) {
            quantities.setFormula(index, Value.index(value));
        } else {
            quantities.set(index, Value.number(value));
        }
    }
}
