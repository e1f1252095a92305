package org.karush.lp.format;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Names;
import org.karush.lp.problem.ProgramData;

/** Reads the BOUNDS section of an MPS file. Only the first set counts, and the set's name may be left out. */
final class MpsBounds {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Cards cards;
    private final Names columnNames;
    private final ProgramData program;
    private final BitSet bounded = new BitSet();
    private final BitSet hasLower = new BitSet();
    private @Nullable String chosenSet;

    MpsBounds(Cards cards, ProgramData program) {
        this.cards = cards;
        columnNames = program.variableNames();
        this.program = program;
    }

    void readCard() {
        String type = cards.keyword(0);
        boolean needsValue =
                switch (type) {
                    case "UP", "LO", "FX", "LI", "UI" -> true;
                    case "FR", "MI", "PL", "BV" -> false;
                    case "SC", "SI" -> throw cards.fault("semi-continuous variables are not supported");
                    default -> throw cards.fault(cards.quoted(0) + " is not a type of bound");
                };
        cards.dropComment(4);
        cards.requireCount(needsValue ? 3 : 2, 4, "a type, a set, a column" + (needsValue ? " and a value" : ""));
        boolean hasSet = cards.count() == 4 || (!needsValue && cards.count() == 3 && namesColumnLast());
        int field = hasSet ? 2 : 1;
        int column = column(field);
        double value = field + 1 < cards.count() ? ProgramFile.asBound(cards.number(field + 1)) : 0;
        if (hasSet && chosenSet == null) {
            chosenSet = cards.field(1);
        }
        if (!hasSet || cards.field(1).equals(chosenSet)) {
            apply(type, column, value);
        } else {
            cards.notice(
                    "bounds",
                    "the bound set " + cards.quoted(1) + " is ignored; only the first, '" + chosenSet + "', counts");
        }
    }

    private boolean namesColumnLast() {
        return cards.find(2, columnNames) >= 0 || cards.find(1, columnNames) < 0;
    }

    private void apply(String type, int column, double value) {
        double lower =
                switch (type) {
                    case "LO", "LI", "FX" -> value;
                    case "FR", "MI" -> -INFINITY;
                    case "BV" -> 0;
                    default -> value < 0 && !hasLower.get(column) ? -INFINITY : program.lower(column);
                };
        double upper =
                switch (type) {
                    case "UP", "UI", "FX" -> value;
                    case "FR", "PL" -> INFINITY;
                    case "BV" -> 1;
                    default -> program.upper(column);
                };
        if (lower == INFINITY || upper == -INFINITY) {
            throw cards.fault("column '" + program.variableName(column) + "' cannot have the bound " + value);
        }
        noticeSurprise(type, column, lower, upper);
        program.setBounds(column, lower, upper);
        bounded.set(column);
        if (type.equals("LO") || type.equals("LI") || type.equals("FX") || type.equals("BV")) {
            hasLower.set(column);
        }
        if (type.equals("BV") || type.equals("LI") || type.equals("UI")) {
            program.setInteger(column, true);
        }
    }

    private void noticeSurprise(String type, int column, double lower, double upper) {
        boolean lowerChanges = lower != program.lower(column);
        if (lowerChanges && type.startsWith("U")) {
            cards.notice(
                    "negative",
                    "'" + program.variableName(column)
                            + "' has a negative upper bound and no lower, so the lower is taken to be"
                            + " minus infinity and not 0");
        } else if ((lowerChanges && hasLower.get(column))
                || (upper != program.upper(column) && program.upper(column) < INFINITY)) {
            cards.notice("rebound", "this bound on '" + program.variableName(column) + "' replaces an earlier one");
        }
    }

    /** An integer column with no bound at all is binary, by the format's oldest convention. */
    void finish() {
        for (int j = 0; program.hasIntegers() && j < program.variableCount(); j++) {
            if (program.isInteger(j) && !bounded.get(j)) {
                program.setBounds(j, 0, 1);
                cards.notice(
                        "binary",
                        "an integer column with no bounds, such as '" + program.variableName(j)
                                + "', is taken to be 0 or 1");
            }
        }
    }

    int column(int field) {
        int column = cards.find(field, columnNames);
        if (column < 0) {
            throw cards.fault("column " + cards.quoted(field) + " is not declared in COLUMNS");
        }
        return column;
    }
}
