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

    final StringBuilder out = new StringBuilder();

    private final int width;

    /** Starts a text whose sentences are broken into lines of at most this width. */
    Layout(int width) {
        this.width = width;
    }

    void field(String label, String text) {
        if (!text.isEmpty()) {
            wrap(label + " ".repeat(LABEL_WIDTH - label.length()), text);
        }
    }

    /** Appends the text, broken at spaces into lines that are indented as far as the first. */
    void wrap(String lead, String text) {
        out.append(Wrapping.of(lead, text, width)).append('\n');
    }

    /** Appends a blank line and the table, without its empty columns; or nothing, if there are no rows. */
    void append(Table table, Caller caller) {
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
        out.append('\n');
        appendRow(table.headings, widths);
        for (List<String> row : table.rows) {
            appendRow(row, widths);
        }
        if (table.omitted() > 0) {
            out.append(caller.omission(table.omitted())).append('\n');
        }
    }

    private void appendRow(List<String> cells, int[] widths) {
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
