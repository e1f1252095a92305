package org.karush.nlp.format.ampl;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.karush.nlp.problem.ProblemBuilder;

/**
 * The values of the symbols. As in AMPL, a definition is evaluated when its value is first needed, and again after
 * {@code let} changes something that it uses.
 *
 * <p>Definitions may chain to any length, as a recurrence does. So the entries being computed are also kept in a list;
 * when the Java stack grows deep it is dropped, and the entries are started again from the innermost out, each finding
 * that what it needed is now known.
 */
final class Store {
    /** The nesting at which the Java stack is dropped. Any one declaration leaves room for short ones within it. */
    private static final int MAX_DEPTH = Budget.MAX_NESTING + 20;

    private static final class Task {
        final Symbol symbol;
        final long[] key;
        final int at;

        Task(Symbol symbol, long[] key, int at) {
            this.symbol = symbol;
            this.key = key;
            this.at = at;
        }
    }

    private static final class TooDeep extends RuntimeException {
        private static final long serialVersionUID = 1;

        TooDeep() {
            super(null, null, false, false);
        }
    }

    /** The value of an entry that is being computed; no expression evaluates to it. */
    private static final long UNFINISHED = Value.ofString(-1);

    final ProblemBuilder model;
    final Budget budget;
    final Algebra algebra;

    /** How many commands of the script have been run. */
    int commandsDone;

    /** Whether variables stand for their nodes. In commands and starts, they stand for their present values. */
    boolean variablesAreNodes;

    /** Where checks on live parameters are kept for later, if the model is read before their values are known. */
    @Nullable
    List<Runnable> deferredChecks;

    /** Null for a formula, which has no random functions. */
    RandomValue.@Nullable Source random;

    private final Deque<Task> tasks = new ArrayDeque<>();
    private int depth;
    private int structureVersion;
    private int assignments;

    Store(ProblemBuilder model, Scope scope) {
        this.model = model;
        budget = scope.budget;
        algebra = new Algebra(model, budget, scope.labels);
    }

    /** Changes whenever the members of any set may have. */
    int structureVersion() {
        return structureVersion;
    }

    /** Changes whenever the value of a phrase may have, with its dummies as they were. */
    long valueVersion() {
        return 2 * ((long) assignments + commandsDone) + (variablesAreNodes ? 1 : 0);
    }

    /** Notes a change that does not go through {@link #assign}, such as one to a suffix. */
    void noteChange() {
        assignments++;
    }

    long value(Symbol symbol, long[] key, int at) {
        if (symbol.index >= 0 && symbol.kind == Symbol.Kind.PARAMETER) {
            return Value.ofNode(model.parameterNode(symbol.index));
        }
        if (variablesAreNodes && symbol.index >= 0) {
            int position = symbol.instances == null ? 0 : symbol.instances.indexOf(key);
            if (position < 0) {
                throw outside(symbol, key, at);
            }
            return Value.ofNode(model.variableNode(symbol.index + position));
        }
        long value = entry(symbol, key, at).value();
        if (Value.isNumber(value) && isLive(symbol)) {
            symbol.index = model.addParameter(symbol.name, Value.number(value));
            return Value.ofNode(model.parameterNode(symbol.index));
        }
        return value;
    }

    Members members(Symbol symbol, long[] key, int at) {
        return Objects.requireNonNull(entry(symbol, key, at).members());
    }

    /** Gives a symbol a value, and forgets whatever was computed from the old one. */
    void assign(Symbol symbol, long[] key, Table.Entry entry) {
        symbol.given.put(key, entry, budget);
        noteChange();
        structureVersion += symbol.structural ? 1 : 0;
        Deque<Symbol> changed = new ArrayDeque<>();
        for (Symbol next = symbol; next != null; next = changed.poll()) {
            budget.work(1L + next.dependents.size(), entry.at());
            for (Symbol dependent : next.dependents) {
                if (dependent.computed.size() > 0) {
                    dependent.computed.clear(budget);
                    changed.add(dependent);
                }
            }
        }
    }

    /** Returns a frame with the symbol's dummies bound to subscripts, which must be in its domain. */
    Frame bind(Symbol symbol, long[] key, int at) {
        Frame frame = new Frame(this);
        if (!symbol.domain.bind(key, frame)) {
            throw outside(symbol, key, at);
        }
        return frame;
    }

    /** Evaluates a phrase as a value of a symbol. */
    Table.Entry evaluate(Symbol symbol, Syntax phrase, Frame frame) {
        if (symbol.kind != Symbol.Kind.SET) {
            long value = phrase.asExpression().value(frame);
            if (!symbol.symbolic && !Value.isNode(value)) {
                algebra.number(value, phrase.at);
            }
            return new Table.Entry(value, phrase.at);
        }
        Members members = phrase.asSet().members(frame);
        if (members.isCircular() != symbol.circular || phrase.asSet().dimension != symbol.memberDimension) {
            Tuples copy = new Tuples(symbol.memberDimension, symbol.circular);
            for (int k = 0; k < members.size(); k++) {
                copy.add(members.tuple(k, symbol.memberDimension), budget, phrase.at);
            }
            members = copy;
        }
        return new Table.Entry(Value.ZERO, members, phrase.at);
    }

    /** Returns the start of a variable or a dual, in a frame where the dummies are bound. */
    long start(Symbol symbol, long[] key, Frame frame) {
        Table.Entry entry = symbol.given.get(key);
        if (entry == null && symbol.fallback != null) {
            entry = evaluate(symbol, symbol.fallback, frame);
        }
        if (entry != null
                && !defers(entry.value())
                && Double.isInfinite(Value.number(algebra.present(entry.value(), entry.at())))) {
            throw new Fault(entry.at(), "a start must be finite");
        }
        return entry == null ? Value.ZERO : entry.value();
    }

    /** Whether a check on this value must wait for the values of the live parameters. */
    boolean defers(long value) {
        return deferredChecks != null && Value.isNode(value);
    }

    void defer(Runnable check) {
        Objects.requireNonNull(deferredChecks).add(check);
    }

    String name(Symbol symbol, long[] key) {
        return algebra.labels.name(symbol.name, key);
    }

    /** Whether a parameter that has a number for its value can be left for the model's user to change. */
    boolean isLive(Symbol symbol) {
        if (symbol.kind != Symbol.Kind.PARAMETER || symbol.domain.dimension > 0) {
            return false;
        }
        if (symbol.structural || symbol.symbolic || symbol.scripted || commandsDone <= symbol.lastAssignment) {
            return false;
        }
        return symbol.inputs.isEmpty() || symbol.overrides != null || symbol.given.size() > 0;
    }

    private Table.Entry entry(Symbol symbol, long[] key, int at) {
        budget.work(1, at);
        Table.Entry entry = symbol.overrides == null ? null : symbol.overrides.get(key);
        entry = entry != null ? entry : symbol.given.get(key);
        entry = entry != null ? entry : symbol.computed.get(key);
        if (entry != null) {
            if (entry.value() == UNFINISHED) {
                throw new Fault(at, name(symbol, key) + " is defined in terms of itself");
            }
            return entry;
        }
        boolean outermost = tasks.isEmpty();
        symbol.computed.put(key, new Table.Entry(UNFINISHED, at), budget);
        tasks.push(new Task(symbol, key, at));
        if (outermost) {
            return finishAll();
        }
        if (depth + symbol.height > MAX_DEPTH) {
            throw new TooDeep();
        }
        return finishInnermost();
    }

    private Table.Entry finishAll() {
        while (true) {
            depth = 0;
            try {
                Table.Entry entry = finishInnermost();
                if (tasks.isEmpty()) {
                    return entry;
                }
            } catch (TooDeep expected) {
                // The entry that was out of reach is now the innermost task.
            } catch (Fault fault) {
                Task task = tasks.element();
                boolean inDeclaration = fault.at != task.at && task.key.length > 0;
                throw inDeclaration ? fault.within(name(task.symbol, task.key)) : fault;
            }
        }
    }

    private Table.Entry finishInnermost() {
        Task task = tasks.element();
        Symbol symbol = task.symbol;
        budget.work(10, task.at);
        depth += symbol.height + 2;
        Frame frame = bind(symbol, task.key, task.at);
        Syntax phrase = symbol.definition != null ? symbol.definition : symbol.fallback;
        Table.Entry entry;
        if (phrase != null) {
            entry = evaluate(symbol, phrase, frame);
            Restrictions.check(symbol, task.key, entry, frame);
        } else if (symbol.kind == Symbol.Kind.PARAMETER || symbol.kind == Symbol.Kind.SET) {
            throw new Fault(task.at, "no data has been given for " + symbol.kind + " " + name(symbol, task.key));
        } else {
            entry = new Table.Entry(Value.ZERO, task.at);
        }
        depth -= symbol.height + 2;
        symbol.computed.put(task.key, entry, budget);
        tasks.pop();
        return entry;
    }

    private Fault outside(Symbol symbol, long[] key, int at) {
        return new Fault(at, name(symbol, key) + " does not exist: the subscript is outside the declared set");
    }
}
