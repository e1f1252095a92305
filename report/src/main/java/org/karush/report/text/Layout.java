package org.karush.report.text;

import java.util.List;
import org.karush.report.content.Caller;
import org.karush.report.content.Table;

/** Lays out labelled lines and tables in columns of plain text. */
final class Layout {
    /** A table of more rows than this is cut to {@link #ROWS_WHEN_CUT}. */
    private static final int MOST_ROWS = 30;

    private static final int ROWS_WHEN_CUT = 12;

    private static final int LABEL_WIDTH = 11;
    private static final int LINE_WIDTH = 100;

    private Layout() {}

    static void field(StringBuilder out, String label, String text) {
        if (!text.isEmpty()) {
            wrap(out, label + " ".repeat(LABEL_WIDTH - label.length()), text);
        }
    }

    /** Appends the text, broken at spaces into lines that are indented as far as the first. */
    static void wrap(StringBuilder out, String lead, String text) {
        int room = LINE_WIDTH - lead.length();
        int start = 0;
        out.append(lead);
        for (int end;
                text.length() - start > room && (end = text.lastIndexOf(' ', start + room)) > start;
                start = end + 1) {
            out.append(text, start, end).append('\n').append(" ".repeat(lead.length()));
        }
        out.append(text, start, text.length()).append('\n');
    }

    /** Appends a blank line and the table, without its empty columns; or nothing, if there are no rows. */
    static void append(StringBuilder out, Table table, Caller caller) {
        if (table.rows.isEmpty()) {
            return;
        }
        int[] widths = new int[table.headings.size()];
        for (List<String> row : table.rows) {
            for (int k = 0; k < widths.length; k++) {
                int length = row.get(k).length();
                widths[k] = Math.max(
                        widths[k],
                        length == 0 ? 0 : Math.max(length, table.headings.get(k).length()));
            }
        }
        appendRow(out.append('\n'), table.headings, widths);
        for (List<String> row : table.rows) {
            appendRow(out, row, widths);
        }
        if (table.omitted() > 0) {
            out.append(caller.omission(table.omitted())).append('\n');
        }
    }

    private static void appendRow(StringBuilder out, List<String> cells, int[] widths) {
        StringBuilder line = new StringBuilder();
        for (int k = 0; k < widths.length; k++) {
            if (widths[k] > 0) {
                String padding = " ".repeat(widths[k] - cells.get(k).length());
                line.append(k == 0 ? cells.get(k) + padding : "   " + padding + cells.get(k));
            }
        }
        out.append(line.toString().stripTrailing()).append('\n');
    }

    static int shown(int rows, boolean whole) {
        return whole || rows <= MOST_ROWS ? rows : ROWS_WHEN_CUT;
    }
}
