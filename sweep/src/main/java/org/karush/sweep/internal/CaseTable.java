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
    private static final int MOST_TOTALS_TOLD = 10;

    public final Columns columns;
    public final Notation notation;
    public final long size;

    private final TableText text;
    private final Header header;

    /** The columns that have a heading or any content. */
    private final BitSet kept = new BitSet();

    /** The lines on which a row begins that is no case: a total, or the header again. */
    private final BitSet skipped = new BitSet();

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
                if (isHeader(cells, swept, parameters)) {
                    skipHeader(cells, records.line());
                    continue;
                }
                keepFilled(cells);

                for (int column : swept) {
                    survey.see(column < cells.size() ? cells.get(column) : "", records.line());
                }
            }
        }
        notation = stated != null ? stated : survey.conclude(header.usualDecimalMark(), text.name);
        List<String> headings = kept.stream().mapToObj(this::heading).toList();
        columns = match(headings, parameters);
        tell(notices);
        columns.tell(headings, parameters, notice -> notices.accept(place(header.line()) + notice));
        if (!skipped.isEmpty()) {
            notices.accept(place(skipped.nextSetBit(0)) + "the header is repeated, and skipped wherever it is");
        }
        skipTotals(swept, notices);
        size = count - skipped.cardinality();
    }

    /** Begins a pass over the cases. */
    public Rows rows() {
        return new Rows();
    }

    /** The cases in order. Each has a cell for every column, and one more if it overflows the header. */
    public final class Rows implements Iterator<List<String>>, AutoCloseable {
        private final Records records = body();
        private final List<List<String>> passed = new ArrayList<>();
        private @Nullable List<String> next;
        private long count;

        private Rows() {
            advance();
        }

        /** Returns the rows that are no cases, between the last case and the next. */
        List<List<String>> skippedBeforeNext() {
            return passed;
        }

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
            advance();
            count++;
            return keptOf(cells);
        }

        @Override
        public void close() {
            records.close();
        }

        private void advance() {
            passed.clear();
            for (next = records.next(); next != null && skipped.get(records.line()); next = records.next()) {
                passed.add(keptOf(next));
            }
        }

        private List<String> keptOf(List<String> cells) {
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
    }

    private Records body() {
        Records records = new Records(text, header.separator());
        while (records.next() != null && records.line() < header.line()) {
            // A title, or the like.
        }
        return records;
    }

    private static boolean isHeader(List<String> cells, List<Integer> swept, List<String> parameters) {
        int first = swept.get(0);
        boolean plainlyNot = first < cells.size()
                && !cells.get(first).isEmpty()
                && Character.isDigit(cells.get(first).charAt(0));
        return !plainlyNot && Header.isAnother(cells, parameters);
    }

    private void skipHeader(List<String> cells, int line) {
        if (!header.isRepeatedBy(cells)) {
            throw new InvalidInputException(
                    text.name,
                    line,
                    "this is a second header, and not the same as that on line " + header.line()
                            + "; put the rows under one header, or in two files");
        }
        skipped.set(line);
    }

    private void skipTotals(List<Integer> swept, Consumer<String> notices) {
        Totals totals = new Totals(swept, notation);
        int told = 0;
        int lastLine = 0;
        try (Records records = body()) {
            for (List<String> cells = records.next(); cells != null; cells = records.next()) {
                if (skipped.get(records.line())) {
                    continue;
                }
                lastLine = records.line();
                boolean isTotal = totals.isTotal(cells);
                skipped.set(records.line(), isTotal);
                String label = Totals.label(cells);
                if (label != null && told++ < MOST_TOTALS_TOLD) {
                    notices.accept(place(records.line()) + "the row '" + label
                            + (isTotal
                                    ? "' adds up the rows above it, and is skipped"
                                    : "' is solved as a case, since it is not the sum of the rows above it"));
                }
            }
        }
        if (totals.lastMayBeTotal()) {
            notices.accept(place(lastLine)
                    + "this row is the sum of those above it, and is solved as a case; if it is"
                    + " a total, call it Total");
        }
    }

    private String place(int line) {
        return text.name + ":" + line + ": ";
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

        try (Records records = new Records(text, header.separator())) {
            if (records.next() != null && records.line() < header.line()) {
                notices.accept(
                        place(header.line()) + "this line is taken for the header, and what is above it is skipped");
            }
        }
        String encoding = text.notice();
        if (encoding != null) {
            notices.accept(text.name + ": " + encoding);
        }
    }
}
