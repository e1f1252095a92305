package org.karush.core.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;

/** Reads decimal numbers straight from bytes, correctly rounded and whatever the locale. */
public final class Decimals {
    private static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private Decimals() {}

    /**
     * Returns the number in {@code text[from..to)}, or NaN if that is not one. An exponent may be marked by E or by
     * Fortran's D, and infinity is spelt {@code inf} or {@code infinity}, all in either case.
     */
    public static double parse(byte[] text, int from, int to) {
        boolean negative = from < to && text[from] == '-';
        int start = negative || (from < to && text[from] == '+') ? from + 1 : from;
        long digits = 0;
        int point = -1;
        int end = start;
        for (; end < to; end++) {
            int digit = text[end] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
            } else if (text[end] == '.' && point < 0) {
                point = end;
            } else {
                break;
            }
        }
        int count = end - start - (point < 0 ? 0 : 1);
        double size;
        if (count == 0) {
            size = spellsInfinity(text, start, to) ? Double.POSITIVE_INFINITY : Double.NaN;
        } else if (end == to && count < POWERS_OF_TEN.length) {
            // Both operands are exact, so the one division rounds correctly (Clinger 1990).
            size = point < 0 ? (double) digits : (double) digits / POWERS_OF_TEN[end - point - 1];
        } else if (end < to && !isExponent(text, end, to)) {
            size = Double.NaN;
        } else if (end < to && (text[end] | ' ') == 'd') {
            byte[] respelt = Arrays.copyOfRange(text, start, to);
            respelt[end - start] = 'e';
            size = JavaDoubleParser.parseDouble(respelt);
        } else {
            size = JavaDoubleParser.parseDouble(text, start, to - start);
        }
        return negative ? -size : size;
    }

    /** Explains why {@link #parse} refused {@code text[from..to)}. */
    public static String complaint(byte[] text, int from, int to) {
        String found = new String(text, from, Math.min(to - from, 40), UTF_8);
        if (found.matches("[-+]?\\d[\\d.,]*+([eEdD][-+]?\\d+)?") && found.matches(".*\\d,\\d.*")) {
            return commaComplaint(found);
        }
        return found.isEmpty() ? "a number is missing" : "expected a number, found '" + found + "'";
    }

    /** Says how to write a number that has a comma. Where it could be either mark, as in 1,500, gives both readings. */
    public static String commaComplaint(String found) {
        String grouped = found.replace(",", "");
        String decimal = found.replace(".", "").replace(',', '.');
        if (!found.matches("[-+]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d*)?([eEdD].*)?")) {
            return found.indexOf(',') == found.lastIndexOf(',')
                    ? "'" + found + "' has a decimal comma; write " + decimal
                    : "expected one number, found '" + found + "'";
        }
        return found.indexOf('.') >= 0 || found.indexOf(',') != found.lastIndexOf(',')
                ? "'" + found + "' has commas between thousands; write " + grouped
                : "'" + found + "' is " + decimal + " with a decimal comma and " + grouped
                        + " with a comma between thousands; write the one that you mean";
    }

    private static boolean isExponent(byte[] text, int from, int to) {
        int marker = text[from] | ' ';
        int i = from + 1 < to && (text[from + 1] == '-' || text[from + 1] == '+') ? from + 2 : from + 1;
        if ((marker != 'e' && marker != 'd') || i == to) {
            return false;
        }
        while (i < to && text[i] >= '0' && text[i] <= '9') {
            i++;
        }
        return i == to;
    }

    private static boolean spellsInfinity(byte[] text, int from, int to) {
        String word = new String(text, from, Math.min(to - from, 9), UTF_8);
        return word.equalsIgnoreCase("inf") || word.equalsIgnoreCase("infinity");
    }
}
