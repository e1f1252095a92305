package org.karush.nlp.format.ampl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.IntList;
import org.karush.core.internal.Spelling;

/**
 * The names that the parsers can see, and a log of the names that the current statement has mentioned. A parser notes
 * the length of the log before a phrase, and can ask afterwards what the phrase depends on.
 */
class Scope {
    final Budget budget;
    final Labels labels;

    /** In the order of declaration. */
    final Map<String, Symbol> symbols = new LinkedHashMap<>();

    /** The name of the dummy in each slot; empty for a component without one. */
    private final List<String> dummies = new ArrayList<>();

    private final List<Symbol> mentioned = new ArrayList<>();

    /**
     * For each mention, the slot of a dummy, the complement of a position in {@link #mentioned}, or the largest int for
     * a draw.
     */
    private final IntList log = new IntList();

    private int lastVariable = -1;
    private int lastDraw = -1;

    /** The suffixes that have been declared. */
    final Set<String> suffixes = new HashSet<>();

    /** Set while parsing what is no part of the model, and so decides nothing in it. */
    boolean inert;

    Scope(Deadline deadline) {
        budget = new Budget(deadline);
        labels = new Labels(budget);
    }

    /** Returns a reference to something that the model had before this text, or null if there is none. */
    @Nullable
    Expression existing(String name, Expression[] subscripts, int at) {
        return null;
    }

    /** Returns the names from which to suggest one. */
    List<String> visibleNames() {
        List<String> names = new ArrayList<>(symbols.keySet());
        for (String dummy : dummies) {
            if (!dummy.isEmpty()) {
                names.add(dummy);
            }
        }
        return names;
    }

    final void declare(Symbol symbol) {
        budget.keep(Budget.SYMBOL_BYTES, symbol.at);
        Symbol earlier = symbols.putIfAbsent(symbol.name, symbol);
        if (earlier != null) {
            boolean mayBeData = earlier.kind == symbol.kind && earlier.definition == null && earlier.statement == null;
            String hint = mayBeData ? "; if this is its data, put 'data;' before it" : "";
            throw new Fault(symbol.at, earlier + " is already declared" + hint);
        }
    }

    final Symbol require(String name, int at) {
        Symbol symbol = symbols.get(name);
        if (symbol == null) {
            throw undeclared(name, at);
        }
        return symbol;
    }

    final Fault undeclared(String name, int at) {
        return new Fault(at, "'" + name + "' is not declared" + Spelling.suggestion(name, visibleNames()));
    }

    final int dummyCount() {
        return dummies.size();
    }

    /** Returns the slot of the innermost dummy of a name, or -1. */
    final int slotOf(String name) {
        return dummies.lastIndexOf(name);
    }

    final void addDummy(String name) {
        dummies.add(name);
    }

    /** Ends the scope of all dummies but the first so many. */
    final void keepDummies(int count) {
        while (dummies.size() > count) {
            dummies.remove(dummies.size() - 1);
        }
    }

    final void startStatement() {
        dummies.clear();
        mentioned.clear();
        log.clear();
        lastVariable = -1;
        lastDraw = -1;
    }

    final int mark() {
        return log.size();
    }

    final void mention(Symbol symbol) {
        lastVariable = symbol.kind == Symbol.Kind.VARIABLE ? log.size() : lastVariable;
        mentionConstant(symbol);
    }

    /** Notes a use that does not vary with the variables, even if it is one's bound or start. */
    final void mentionConstant(Symbol symbol) {
        log.add(~mentioned.size());
        mentioned.add(symbol);
    }

    final void mentionDummy(int slot) {
        log.add(slot);
    }

    /** Whether a phrase mentions the innermost dummy in scope. */
    final boolean usesInnermostSince(int mark) {
        for (int k = mark; k < log.size() && !dummies.isEmpty(); k++) {
            if (log.get(k) == dummies.size() - 1) {
                return true;
            }
        }
        return false;
    }

    /** Notes a random number, which is another each time that it is evaluated. */
    final void mentionDraw() {
        lastDraw = log.size();
        log.add(Integer.MAX_VALUE);
    }

    /** Returns the slots of the dummies in scope that decide a phrase's value, or null if chance has a say too. */
    final @Nullable BitSet dummiesSince(int mark) {
        BitSet slots = new BitSet();
        for (int k = mark; k < log.size(); k++) {
            if (log.get(k) >= 0 && log.get(k) < dummies.size()) {
                slots.set(log.get(k));
            }
        }
        return lastDraw >= mark ? null : slots;
    }

    final boolean variesSince(int mark) {
        return lastVariable >= mark;
    }

    /** Notes that a phrase decides the model's structure, and returns whether it is free of the dummies in scope. */
    final boolean structuralSince(int mark) {
        boolean invariant = true;
        for (int k = mark; k < log.size(); k++) {
            int entry = log.get(k);
            if (entry < 0) {
                mentioned.get(~entry).structural |= !inert;
            } else if (entry < dummies.size()) {
                invariant = false;
            }
        }
        return invariant;
    }

    final List<Symbol> symbolsSince(int mark) {
        List<Symbol> found = new ArrayList<>();
        for (int k = mark; k < log.size(); k++) {
            if (log.get(k) < 0) {
                found.add(mentioned.get(~log.get(k)));
            }
        }
        return found;
    }

    /** Once all is parsed: whatever a structural symbol is computed from is structural too. */
    final void spreadStructure() {
        Deque<Symbol> found = new ArrayDeque<>();
        for (Symbol symbol : symbols.values()) {
            for (Symbol next = symbol.structural ? symbol : null; next != null; next = found.poll()) {
                for (Symbol input : next.inputs) {
                    if (!input.structural) {
                        input.structural = true;
                        found.add(input);
                    }
                }
            }
        }
    }
}
