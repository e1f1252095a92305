package org.karush.report.content;

import java.util.ArrayList;
import java.util.List;

/** Rows of text under headings, to be laid out for a terminal or a page. The first column holds names. */
public final class Table {
    public final List<String> headings;
    public final List<List<String>> rows = new ArrayList<>();

    private int omitted;

    public Table(String... headings) {
        this.headings = List.of(headings);
    }

    public void add(String... cells) {
        rows.add(List.of(cells));
    }

    /** Records that the whole table would have this many rows. */
    public void noteOmitted(int total) {
        omitted = total - rows.size();
    }

    /** Returns how many rows were left out. */
    public int omitted() {
        return omitted;
    }

    /** Returns a table with no more than the first so many rows. */
    public Table head(int limit) {
        Table head = new Table(headings.toArray(new String[0]));
        head.rows.addAll(rows.subList(0, Math.min(limit, rows.size())));
        head.noteOmitted(rows.size());
        return head;
    }
}
