package org.karush.cli;

import java.util.ArrayList;
import java.util.List;

/** Rows of text under headings, to be laid out for a terminal or a page. The first column holds names. */
final class Table {
    final List<String> headings;
    final List<List<String>> rows = new ArrayList<>();

    /** Says what was left out, if anything was. */
    String footnote = "";

    Table(String... headings) {
        this.headings = List.of(headings);
    }

    void add(String... cells) {
        rows.add(List.of(cells));
    }

    /** Says, if the table has fewer rows than this, how many are left out. */
    void noteOmitted(int total) {
        footnote = rows.size() < total ? "... and " + (total - rows.size()) + " more; --full-tables lists them" : "";
    }

    /** Returns a table with no more than the first so many rows. */
    Table head(int limit) {
        Table head = new Table(headings.toArray(new String[0]));
        head.rows.addAll(rows.subList(0, Math.min(limit, rows.size())));
        head.noteOmitted(rows.size());
        return head;
    }

    /** Appends a blank line and the table, without its empty columns; or nothing, if there are no rows. */
    void appendTo(StringBuilder out) {
        if (rows.isEmpty()) {
            return;
        }
        int[] widths = new int[headings.size()];
        for (List<String> row : rows) {
            for (int k = 0; k < widths.length; k++) {
                int length = row.get(k).length();
                widths[k] = Math.max(
                        widths[k],
                        length == 0 ? 0 : Math.max(length, headings.get(k).length()));
            }
        }
        appendRow(out.append('\n'), headings, widths);
        for (List<String> row : rows) {
            appendRow(out, row, widths);
        }
        if (!footnote.isEmpty()) {
            out.append(footnote).append('\n');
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
}
