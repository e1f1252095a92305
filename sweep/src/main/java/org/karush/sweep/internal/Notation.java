package org.karush.sweep.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.karush.core.internal.Decimals;

/**
 * How a table writes its numbers. A cell such as 1.234,5 or 0,25 can be read in only one way, and is. What 1,234 or
 * 1.234 means depends on the table.
 *
 * @param marks the decimal marks that a cell may have
 * @param trusted those that count as decimal marks where they could also be separating thousands
 */
public record Notation(String marks, String trusted) implements Serializable {
    private static final Pattern WITH_POINT = pattern("\\.", ",");
    private static final Pattern WITH_COMMA = pattern(",", "\\.");
    private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?inf(inity)?");

    /** Reads whatever could be a number. */
    static final Notation ANY = new Notation(".,", ".,");

    /** Takes one decimal mark, so that the other can only separate thousands. */
    public static Notation only(char mark) {
        return new Notation(String.valueOf(mark), String.valueOf(mark));
    }

    /** Returns the values that a row gives to the swept parameters. */
    public double[] values(List<String> row, Columns columns) {
        if (row.size() > columns.names().size()) {
            throw new IllegalArgumentException("the row has more cells than the header has headings");
        }
        double[] values = new double[columns.swept().size()];
        for (int k = 0; k < values.length; k++) {
            int column = columns.swept().get(k);
            values[k] = number(row.get(column));
            if (Double.isNaN(values[k])) {
                String cell = Columns.clean(row.get(column));
                String shown = cell.length() > 40 ? cell.substring(0, cell.offsetByCodePoints(0, 20)) + "..." : cell;
                throw new IllegalArgumentException(columns.names().get(column) + ": "
                        + (cell.isEmpty() ? "a number is missing" : "expected a number, found '" + shown + "'"));
            }
        }
        return values;
    }

    /** Returns a cell's number, or NaN if it has none. */
    double number(String cell) {
        String plain = plain(cell);
        byte[] bytes = plain == null ? new byte[0] : plain.getBytes(UTF_8);
        return Decimals.parse(bytes, 0, bytes.length);
    }

    /** Returns a cell's number with a decimal point and no separators, or null if it has no one meaning. */
    @Nullable
    String plain(String cell) {
        String text = Columns.clean(cell);
        String point = marks.indexOf('.') >= 0 ? reading(text, '.') : null;
        String comma = marks.indexOf(',') >= 0 ? reading(text, ',') : null;
        if (point == null || comma == null || point.equals(comma)) {
            return point != null ? point : comma;
        }
        char mark = text.indexOf('.') >= 0 ? '.' : ',';
        return trusted.indexOf(mark) >= 0 ? reading(text, mark) : null;
    }

    /** Returns what a clean cell says if this is the decimal mark, or null if it is then no number. */
    static @Nullable String reading(String text, char mark) {
        if (!(mark == '.' ? WITH_POINT : WITH_COMMA).matcher(text).matches()) {
            return INFINITY.matcher(text).matches() ? text : null;
        }
        StringBuilder plain = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == mark) {
                plain.append('.');
            } else if (Character.isLetterOrDigit(c) || c == '-' || (c == '+' && i > 0)) {
                plain.append(c == 'd' || c == 'D' ? 'e' : c);
            }
        }
        return plain.toString();
    }

    private static Pattern pattern(String mark, String separator) {
        String whole = "(?:[1-9]\\d{0,2}([" + separator + " '’])\\d{3}(?:\\1\\d{3}){0,100}|\\d++)";
        return Pattern.compile("[-+]?(?:" + whole + "(?:" + mark + "\\d*+)?|" + mark + "\\d++)(?:[eEdD][-+]?\\d++)?");
    }
}
