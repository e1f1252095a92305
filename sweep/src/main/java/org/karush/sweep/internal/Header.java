package org.karush.sweep.internal;

import java.util.ArrayList;
import java.util.List;
import org.karush.core.InvalidInputException;

/**
 * The row of a table that names its columns, and the separator under which it does. A title or a remark may mention a
 * parameter too, so what counts first is that a number stands under the name.
 *
 * @param line where the row begins
 * @param named the positions of the cells that name a parameter
 * @param numbered how many of those have a number in the next row
 */
record Header(char separator, int line, List<String> cells, List<Integer> named, int numbered) {
    private static final int ROWS_SEARCHED = 100;

    /** A table of one column shows no separator, and the first leaves its decimal commas whole. */
    private static final List<Character> SEPARATORS = List.of(';', ',', '\t', '|');

    private static final Header NONE = new Header(',', 0, List.of(), List.of(), 0);

    static Header find(TableText text, List<String> parameters) {
        Header best = NONE;
        InvalidInputException unreadable = null;
        for (char separator : SEPARATORS) {
            try (Records records = new Records(text, separator)) {
                Header previous = NONE;
                List<String> cells;
                for (int row = 0; row <= ROWS_SEARCHED && (cells = records.next()) != null; row++) {
                    best = best.orBetter(previous.above(cells));
                    previous = new Header(separator, records.line(), cells, named(cells, parameters), 0);
                    best = best.orBetter(previous);
                }
            } catch (InvalidInputException e) {
                unreadable = e; // Quotation marks need not make sense under the wrong separator.
            }
        }
        if (!best.named.isEmpty()) {
            return best.orEarlier(text, parameters);
        }
        if (best.cells.isEmpty()) {
            throw unreadable != null ? unreadable : new InvalidInputException(text.name, 0, "the table is empty");
        }
        throw new InvalidInputException(text.name, 0, Columns.noMatch(parameters));
    }

    /** Spreadsheets separate cells by semicolons where the comma is the decimal mark. */
    char usualDecimalMark() {
        return separator == ';' && cells.size() > 1 ? ',' : '.';
    }

    private static List<Integer> named(List<String> cells, List<String> parameters) {
        List<Integer> named = new ArrayList<>();
        for (int k = 0; k < cells.size(); k++) {
            if (Headings.namesParameter(cells.get(k), parameters)) {
                named.add(k);
            }
        }
        return named;
    }

    /** Whether a later row is a header too: it names a parameter, and has no number. */
    static boolean isAnother(List<String> row, List<String> parameters) {
        return row.stream().noneMatch(cell -> Notation.ANY.plain(cell) != null)
                && !named(row, parameters).isEmpty();
    }

    /** Whether a row has these headings in these places. */
    boolean isRepeatedBy(List<String> row) {
        for (int k = 0; k < Math.max(cells.size(), row.size()); k++) {
            String ours = k < cells.size() ? Columns.clean(cells.get(k)) : "";
            if (!ours.equalsIgnoreCase(k < row.size() ? Columns.clean(row.get(k)) : "")) {
                return false;
            }
        }
        return true;
    }

    /** Returns an earlier header if cases stand between it and this one. They would be lost as part of the title. */
    private Header orEarlier(TableText text, List<String> parameters) {
        Header earlier = NONE;
        try (Records records = new Records(text, separator)) {
            for (List<String> row = records.next(); row != null && records.line() < line; row = records.next()) {
                if (isAnother(row, parameters)) {
                    earlier = new Header(separator, records.line(), row, named(row, parameters), 0);
                } else if (earlier.above(row).numbered > 0) {
                    return earlier;
                }
            }
        }
        return this;
    }

    private Header above(List<String> next) {
        long count = named.stream()
                .filter(k -> k < next.size() && Notation.ANY.plain(next.get(k)) != null)
                .count();
        return new Header(separator, line, cells, named, (int) count);
    }

    private Header orBetter(Header other) {
        int order = Integer.compare(other.numbered, numbered);
        order = order != 0 ? order : Integer.compare(other.named.size(), named.size());
        boolean earlier = !other.cells.isEmpty() && (cells.isEmpty() || other.line < line);
        return order > 0 || (order == 0 && earlier) ? other : this;
    }
}
