package org.karush.sweep.internal;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.karush.core.InvalidInputException;

/** One pass over the records of a table, without the empty ones. */
final class Records implements AutoCloseable {
    /** Is read after the text. A quotation that is never closed shows by swallowing it. */
    private static final String END = "\u0004end of table\u0004";

    private final TableText text;
    private final CsvReader<CsvRecord> reader;
    private final Iterator<CsvRecord> records;
    private int line;

    Records(TableText text, char separator) {
        this.text = text;
        try {
            reader = CsvReader.builder()
                    .fieldSeparator(separator)
                    .skipEmptyLines(false)
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .trimWhitespacesAroundQuotes(separator != '\t')
                    .maxBufferSize(1 << 22)
                    .ofCsvRecord(text.open("\n" + END));
        } catch (IOException e) {
            throw text.unreadable(e);
        }
        records = reader.iterator();
    }

    /** Returns the next record's cells, or null at the end. */
    @Nullable
    List<String> next() {
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                line = (int) Math.min(record.getStartingLineNumber(), Integer.MAX_VALUE);
                List<String> cells = record.getFields();
                String last = cells.get(cells.size() - 1);
                if (last.endsWith("\n" + END)) {
                    throw new InvalidInputException(text.name, line, "a quotation mark in this row is never closed");
                }
                if (!last.equals(END) && !cells.stream().allMatch(Records::isBlank)) {
                    return cells;
                }
            }
            return null;
        } catch (CsvParseException e) {
            throw new InvalidInputException(
                    text.name,
                    line + 1,
                    "a quoted cell is not closed where it ends; a quotation mark within one is written twice");
        } catch (UncheckedIOException e) {
            throw text.unreadable(new IOException(e.getMessage(), e));
        }
    }

    /** Returns the line on which the last record began. */
    int line() {
        return line;
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw text.unreadable(e);
        }
    }

    static boolean isBlank(String cell) {
        return cell.isEmpty()
                || (!Character.isLetterOrDigit(cell.charAt(0))
                        && Columns.clean(cell).isEmpty());
    }
}
