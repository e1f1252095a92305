package org.karush.nlp.format.ampl;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A declared name: what its declaration says, and the values that it has been given or found to have. */
final class Symbol {
    enum Kind {
        SET,
        PARAMETER,
        VARIABLE,
        CONSTRAINT,
        OBJECTIVE;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A condition on the values of a parameter or the members of a set, and its text. */
    record Restriction(String relation, Syntax operand, String text) {}

    final Kind kind;
    final String name;
    final int at;
    final Indexing domain;

    /** What follows {@code :=} in a set or parameter, or {@code =} in a variable; or the body of an objective. */
    @Nullable
    Syntax definition;

    /** What holds where no value is given: the default of a set or parameter, or the start of a variable or dual. */
    @Nullable
    Syntax fallback;

    @Nullable
    Expression lower;

    @Nullable
    Expression upper;

    @Nullable
    Statement statement;

    /** The set that a variable is declared to be in. */
    @Nullable
    SetExpression range;

    /** The terms that a variable's declaration adds to constraints and objectives. */
    final List<Columns.Entry> columnEntries = new ArrayList<>();

    /** Where a constraint or objective gathers such terms, if it has a place for them. */
    @Nullable
    Columns columns;

    /** By name, the suffixes that the declaration or a command gives. */
    final Map<String, Suffix> suffixes = new LinkedHashMap<>();

    /** Whether a constraint was declared as a {@code node}. */
    boolean isNode;

    /** How many commands come before the declaration. */
    int position;

    /** Whether the declaration follows a {@code solve} that is sure to be reached. */
    boolean afterSolve;

    final List<Restriction> restrictions = new ArrayList<>();
    boolean integer;
    boolean binary;
    boolean symbolic;
    boolean circular;
    boolean maximized;
    int memberDimension = 1;

    /** How deeply the declaration nests. */
    int height;

    /** The symbols from which this one's values come, by its declaration or by {@code let}. */
    final List<Symbol> inputs = new ArrayList<>();

    /** The symbols whose declarations compute values from this one's. */
    final List<Symbol> dependents = new ArrayList<>();

    /** Whether the value decides which variables, constraints or terms exist. */
    boolean structural;

    /** Whether commands compute the value, as opposed to stating it. */
    boolean scripted;

    /** The position in the script of the last command that assigns a value. */
    int lastAssignment = -1;

    /** From data and {@code let}. */
    final Table given;

    /** From the definition or the fallback; forgotten when an input changes. */
    final Table computed;

    @Nullable
    Table overrides;

    /** Not zero where a variable is fixed or a constraint is dropped. */
    @Nullable
    Table frozen;

    /** What holds for the instances that {@link #frozen} lacks. */
    private boolean allFrozen;

    /** The subscripts of a variable's instances, once they are in the model. */
    @Nullable
    Tuples instances;

    /** Where the model has a variable's first instance, or a live parameter; otherwise -1. */
    int index = -1;

    Symbol(Kind kind, String name, int at, Indexing domain) {
        this.kind = kind;
        this.name = name;
        this.at = at;
        this.domain = domain;
        given = new Table(domain.dimension);
        computed = new Table(domain.dimension);
    }

    boolean isFrozen(long[] key) {
        Table.Entry entry = frozen == null ? null : frozen.get(key);
        return entry == null ? allFrozen : entry.value() != Value.ZERO;
    }

    /** Fixes or drops every instance, or frees them all, whichever instances there turn out to be. */
    void freezeAll(boolean all, Budget budget) {
        if (frozen != null) {
            frozen.clear(budget);
        }
        allFrozen = all;
    }

    @Override
    public String toString() {
        return kind + " '" + name + "'";
    }
}
