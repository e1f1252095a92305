package org.karush.lp.format;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.karush.core.InvalidInputException;
import org.karush.core.internal.ByteScanner;
import org.karush.core.internal.Names;

/** Cuts an MPS text into lines and their fields: at blanks in the free format, and by column in the fixed. */
final class Cards {
    private static final int MOST_FIELDS = 6;
    private static final int MOST_HEAD_COMMENTS = 100;
    /** Where the fields of the fixed format begin and end, counted from 0. */
    private static final int[] FIXED_STARTS = {1, 4, 14, 24, 39, 49};

    private static final int[] FIXED_ENDS = {3, 12, 22, 36, 47, 61};

    private final ProgramFile file;
    private final ByteScanner in;
    private final byte[] text;
    private final boolean fixed;
    private final int[] starts = new int[MOST_FIELDS];
    private final int[] ends = new int[MOST_FIELDS];
    private int count;
    private int line;
    private int lineStart;
    private int lineEnd = -1;
    private boolean begun;

    /** The comments before the first card, in which some writers state the sense. */
    final List<String> headComments = new ArrayList<>();

    Cards(ProgramFile file, byte[] text, boolean fixed) {
        this.file = file;
        this.text = text;
        in = new ByteScanner(file.source, text, ByteScanner.Syntax.PLAIN);
        this.fixed = fixed;
    }

    /** Moves to the next line that is neither blank nor a comment, and returns whether there is one. */
    boolean next() {
        while (lineEnd + 1 < text.length) {
            lineStart = lineEnd + 1;
            line++;
            splitAtBlanks();
            // An indented star starts a comment only if it stands alone, since a name may begin with one.
            boolean comment = count == 0 || (text[starts[0]] == '*' && (startsInMargin() || ends[0] == starts[0] + 1));
            if (comment && count > 0 && !begun && headComments.size() < MOST_HEAD_COMMENTS) {
                headComments.add(rest(0));
            }
            if (!comment) {
                begun = true;
                if (fixed && !startsInMargin()) {
                    splitByColumn();
                }
                return true;
            }
        }
        return false;
    }

    private void splitAtBlanks() {
        in.position = lineStart;
        count = 0;
        for (int start = in.skipField(); start < in.position; start = in.skipField()) {
            if (count < MOST_FIELDS) {
                starts[count] = start;
                ends[count] = in.position;
            }
            count++;
        }
        lineEnd = in.position;
    }

    private void splitByColumn() {
        count = 0;
        int at = lineStart;
        int last = text[lineEnd - 1] == '\r' ? lineEnd - 1 : lineEnd;
        for (int field = 0; field < MOST_FIELDS; field++) {
            for (int gapEnd = Math.min(lineStart + FIXED_STARTS[field], last); at < gapEnd; at++) {
                requireBlank(at);
            }
            int start = at;
            at = Math.min(lineStart + FIXED_ENDS[field], last);
            int end = at;
            while (start < end && text[start] == ' ') {
                start++;
            }
            while (start < end && text[end - 1] == ' ') {
                end--;
            }
            if (start < end && text[start] == '$' && (field == 2 || field == 4)) {
                return;
            }
            starts[count] = start;
            ends[count] = end;
            count += start < end ? 1 : 0;
        }
        if (at < last) {
            requireBlank(at);
        }
    }

    private void requireBlank(int at) {
        if (text[at] != ' ') {
            throw fault("column " + (at - lineStart + 1) + " must be blank in the fixed format");
        }
    }

    boolean startsInMargin() {
        return starts[0] == lineStart;
    }

    int line() {
        return line;
    }

    int count() {
        return count;
    }

    /** Drops a comment that starts with a dollar sign in the given field. */
    void dropComment(int field) {
        if (field < count && startsWithDollar(field)) {
            count = field;
        }
    }

    String field(int field) {
        return in.text(starts[field], ends[field]);
    }

    /** Returns a field in quotes, cut to a length that suits a message. */
    String quoted(int field) {
        return "'" + in.text(starts[field], Math.min(ends[field], starts[field] + 60)) + "'";
    }

    String keyword(int field) {
        return field(field).toUpperCase(Locale.ROOT);
    }

    /** Returns the line from a field on. */
    String rest(int field) {
        return field < count ? in.text(starts[field], lineEnd).strip() : "";
    }

    boolean startsWithQuote(int field) {
        return text[starts[field]] == '\'';
    }

    boolean startsWithDollar(int field) {
        return text[starts[field]] == '$';
    }

    int find(int field, Names names) {
        return names.indexOf(text, starts[field], ends[field]);
    }

    double number(int field) {
        return in.number(starts[field], ends[field]);
    }

    double finiteNumber(int field) {
        double value = number(field);
        if (Double.isInfinite(value)) {
            throw fault("a coefficient must be finite, but this is " + quoted(field));
        }
        return value;
    }

    void requireCount(int least, int most, String expected) {
        if (count < least || count > most) {
            throw fault("expected " + expected + ", found " + count + (count == 1 ? " field" : " fields"));
        }
    }

    /** Tells the user of the first thing of a kind, on this line. */
    void notice(String kind, String text) {
        file.notice(kind, line, text);
    }

    InvalidInputException fault(String reason) {
        return file.fault(line, reason);
    }
}
