package org.karush.sweep.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.karush.core.InvalidInputException;

/**
 * A table of cases as a spreadsheet saves it. It is surveyed from end to end before any case is solved: that counts the
 * rows, settles how numbers are written, and finds a fault of syntax at once and not hours in.
 */
public final class CaseTable {
    public final Columns columns;
    public final Notation notation;
    public final long size;

    private final TableText text;
    private final Header header;

    /** The columns that have a heading or any content. */
    private final BitSet kept = new BitSet();

    /**
     * Surveys a table.
     *
     * @param parameters the names of the model's parameters
     * @param stated how numbers are written, or null to find out
     */
    public CaseTable(TableText text, List<String> parameters, @Nullable Notation stated, Consumer<String> notices) {
        this.text = text;
        header = Header.find(text, parameters);
        List<Integer> swept = match(header.cells(), parameters).swept();
        NotationSurvey survey = new NotationSurvey();
        long count = 0;
        keepFilled(header.cells());
        try (Records records = body()) {
            for (List<String> cells = records.next(); cells != null; cells = records.next(), count++) {
                keepFilled(cells);
                for (int column : swept) {
                    survey.see(column < cells.size() ? cells.get(column) : "", records.line());
                }
            }
        }
        size = count;
        notation = stated != null ? stated : survey.conclude(header.usualDecimalMark(), text.name);
        columns = match(kept.stream().mapToObj(this::heading).toList(), parameters);
        tell(notices);
    }

    /** Begins a pass over the cases. */
    public Rows rows() {
        return new Rows();
    }

    /** The cases in order. Each has a cell for every column, and one more if it overflows the header. */
    public final class Rows implements Iterator<List<String>>, AutoCloseable {
        private final Records records = body();
        private @Nullable List<String> next = records.next();
        private long count;

        private Rows() {}

        @Override
        public boolean hasNext() {
            if ((next == null) != (count == size)) {
                throw new InvalidInputException(text.name, 0, "the file changed while it was being read");
            }
            return next != null;
        }

        @Override
        public List<String> next() {
            List<String> cells = next;
            if (cells == null) {
                throw new NoSuchElementException();
            }
            next = records.next();
            count++;
            List<String> row = new ArrayList<>(columns.names().size());
            kept.stream().forEach(k -> row.add(k < cells.size() ? cells.get(k) : ""));
            for (int k = header.cells().size(); k < cells.size(); k++) {
                if (!Records.isBlank(cells.get(k))) {
                    row.add(cells.get(k));
                    break;
                }
            }
            return row;
        }

        @Override
        public void close() {
            records.close();
        }
    }

    private Records body() {
        Records records = new Records(text, header.separator());
        while (records.next() != null && records.line() < header.line()) {
            // A title, or the like.
        }
        return records;
    }

    private void keepFilled(List<String> cells) {
        int width = Math.min(cells.size(), header.cells().size());
        for (int k = kept.nextClearBit(0); k < width; k = kept.nextClearBit(k + 1)) {
            kept.set(k, !Records.isBlank(cells.get(k)));
        }
    }

    private String heading(int column) {
        String cell = header.cells().get(column);
        return Records.isBlank(cell) ? "column_" + (column + 1) : cell;
    }

    private Columns match(List<String> headings, List<String> parameters) {
        try {
            return Columns.match(headings, parameters);
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(text.name, header.line(), String.valueOf(e.getMessage()));
        }
    }

    private void tell(Consumer<String> notices) {
        String place = text.name + ":" + header.line() + ": ";
        try (Records records = new Records(text, header.separator())) {
            if (records.next() != null && records.line() < header.line()) {
                notices.accept(place + "this line is taken for the header, and what is above it is skipped");
            }
        }
        String encoding = text.notice();
        if (encoding != null) {
            notices.accept(text.name + ": " + encoding);
        }
        String passed = columns.notice();
        if (passed != null) {
            notices.accept(place + passed);
        }
    }
}
