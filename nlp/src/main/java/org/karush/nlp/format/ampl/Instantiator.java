package org.karush.nlp.format.ampl;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.karush.core.Sense;
import org.karush.nlp.problem.ProblemBuilder;
import org.karush.nlp.problem.Quantities;
import org.karush.nlp.problem.ScalingFactor;

/** Runs a script, checks its data, and writes out each variable, constraint and objective into the model. */
final class Instantiator {
    private static final List<String> USED_SUFFIXES = List.of("relax", ScalingFactor.SUFFIX);

    private final Script script;
    private final ProblemBuilder model;
    private final Store store;
    private final Algebra algebra;
    private final List<Symbol> symbols = new ArrayList<>();
    private @Nullable String objectiveName;

    Instantiator(Script script, ProblemBuilder model) {
        this(script, new Store(model, script.scope));
    }

    Instantiator(Script script, Store store) {
        this.script = script;
        this.store = store;
        model = store.model;
        algebra = store.algebra;
    }

    void run() {
        RandomValue.Source random = new RandomValue.Source(1);
        store.random = random;
        script.run(store);
        findSymbols();
        for (Symbol symbol : symbols) {
            checkData(symbol);
        }
        for (Script.Check check : script.checks) {
            if (script.wasReached(check.position())) {
                verify(check);
            }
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
            addColumnEntries(symbol);
        }
        for (Symbol symbol : symbols) {

            if (symbol.kind == Symbol.Kind.CONSTRAINT || symbol.kind == Symbol.Kind.OBJECTIVE) {
                addInstances(symbol);
            }
        }
        if (random.firstUse != Fault.NOWHERE) {
            script.notice(
                    random.firstUse,
                    "random values are the same at every reading, but are not those that AMPL would draw");
        }
    }

    /** Lists the symbols that had been declared when the script stopped. */
    private void findSymbols() {
        for (Symbol symbol : script.scope.symbols.values()) {
            if (!script.wasReached(symbol.position)) {
                script.notice(symbol.at, "declarations from here on are skipped, as they come after 'solve'");
            } else if (!symbol.afterSolve) {
                symbols.add(symbol);
                for (Map.Entry<String, Suffix> suffix : symbol.suffixes.entrySet()) {
                    if (!USED_SUFFIXES.contains(suffix.getKey())) {
                        script.notice(
                                suffix.getValue().at,
                                "the suffix '" + suffix.getKey() + "' has no effect on the solver");
                    }
                }
            }
        }
    }

    private void addColumnEntries(Symbol symbol) {
        if (symbol.columnEntries.isEmpty()) {
            return;
        }
        Frame frame = new Frame(store);
        int index = symbol.index;
        for (Cursor cursor = new Cursor(symbol.domain, frame); cursor.next(); index++) {
            try {
                for (Columns.Entry entry : symbol.columnEntries) {
                    entry.spread(Value.ofNode(model.variableNode(index)), frame);
                }
            } catch (Fault fault) {
                throw fault.within(model.variableNames.get(index));
            }
        }
    }

    private double suffix(Symbol symbol, String name, long[] key, Frame frame) {
        long value = Suffix.value(symbol, name, key, frame);
        return algebra.number(algebra.present(value, symbol.at), symbol.at);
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
        VariableRange range = VariableRange.of(symbol, frame);
        long lower = range.lower();
        long upper = range.upper();
        long start = store.start(symbol, key, frame);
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
        model.variableSize.set(index, ScalingFactor.size(suffix(symbol, ScalingFactor.SUFFIX, key, frame)));
        boolean relaxed = script.relaxed || suffix(symbol, "relax", key, frame) > 0;
        double[] list = range.list();
        if ((range.integer() || list != null) && relaxed) {
            script.notice(
                    symbol.at,
                    symbol + " is not held to " + (list == null ? "whole numbers" : "its list") + ", because of "
                            + (script.relaxed ? "relax_integrality" : "its suffix 'relax'"));
        } else {
            model.integer.set(index, range.integer());
            if (list != null) {
                model.setChoices(index, list);
            }
        }
    }

    /** Adds a constraint or an objective. */
    private void addRow(Symbol symbol, long[] key, String name, Frame frame) {
        if (symbol.statement != null) {
            int index = symbol.statement.addTo(model, name, frame);
            set(model.dualStart, index, store.start(symbol, key, frame));
            model.constraintSize.set(index, ScalingFactor.size(suffix(symbol, ScalingFactor.SUFFIX, key, frame)));
        } else if (objectiveName == null) {
            objectiveName = name;
            int node = algebra.node(store.value(symbol, key, symbol.at), symbol.at);
            model.setObjective(name, symbol.maximized ? Sense.MAXIMIZE : Sense.MINIMIZE, node);
        } else {
            script.notice(symbol.at, "only the first objective, '" + objectiveName + "', is used");
        }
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
