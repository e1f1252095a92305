package org.karush.sweep.internal;

import org.jspecify.annotations.Nullable;
import org.karush.core.InvalidInputException;

/**
 * Works out a table's {@link Notation} from all its numbers. It takes a mark to separate thousands only if some cell
 * proves that, since a wrong guess would put a value out by a factor of 1000 unnoticed.
 */
final class NotationSurvey {
    private static final String MARKS = ".,";

    private record Doubt(String cell, int line) {}

    /**
     * For each mark: whether some cell can only be read with it, and the first cell that has it and could go both ways.
     */
    private final boolean[] shown = new boolean[2];

    private final @Nullable Doubt[] doubts = new Doubt[2];

    /** For each mark, whether some cell can only be read with it between thousands. */
    private final boolean[] groups = new boolean[2];

    void see(String cell, int line) {
        if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
            return;
        }
        String text = Columns.clean(cell);
        boolean point = Notation.reading(text, '.') != null;
        boolean comma = Notation.reading(text, ',') != null;
        int mark = text.indexOf('.') >= 0 ? 0 : 1;
        if (point != comma) {
            int decimal = point ? 0 : 1;
            shown[decimal] = true;
            groups[1 - decimal] |= text.indexOf(MARKS.charAt(1 - decimal)) >= 0;
        } else if (point && doubts[mark] == null) {
            doubts[mark] = new Doubt(text, line);
        }
    }

    /** Decides, given the mark that usually goes with the table's separator. Refuses a table that leaves a doubt. */
    Notation conclude(char usual, String source) {
        int other = 1 - MARKS.indexOf(usual);
        if (groups[other] && !shown[other]) {
            return Notation.only(usual);
        }
        StringBuilder trusted = new StringBuilder();
        for (int k = 0; k < 2; k++) {
            char mark = MARKS.charAt(k);
            boolean unopposed = !shown[1 - k];
            Doubt doubt = doubts[k];
            if (mark == usual ? shown[k] || unopposed : shown[k] && unopposed) {
                trusted.append(mark);
            } else if (doubt != null) {
                throw new InvalidInputException(
                        source,
                        doubt.line,
                        "'" + doubt.cell + "' is " + Notation.reading(doubt.cell, '.') + " with a decimal point and "
                                + Notation.reading(doubt.cell, ',')
                                + " with a decimal comma; say which, by --decimal-mark point or comma");
            }
        }
        return new Notation(MARKS, trusted.toString());
    }
}
