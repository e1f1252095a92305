package org.karush.sweep.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.karush.core.InvalidInputException;

/**
 * The file of a sweep's results. It only ever grows at its end, so whatever a kill leaves is a beginning of the whole,
 * and the file is its own checkpoint.
 */
public final class ResultFile implements Closeable {
    /** A row that is in the file already. */
    private record Kept(long number, List<String> row, String outcome) {}

    private final Path path;
    private final ResultFormat format;
    private final RandomAccessFile file;

    private long rows;
    private long optimal;

    /** How far {@link #resume} has read. */
    private long position;

    /** Opens or creates the file, and locks it against other sweeps. Nothing is changed yet. */
    public ResultFile(Path path, ResultFormat format) throws IOException {
        this.path = path;
        this.format = format;
        file = new RandomAccessFile(path.toFile(), "rw");
        if (isInUse()) {
            file.close();
            throw new IOException(path + " is being written by another sweep");
        }
    }

    public long rows() {
        return rows;
    }

    public long optimal() {
        return optimal;
    }

    /** Leaves only the header. */
    public void begin() throws IOException {
        file.setLength(0);
        file.write(format.header().getBytes(UTF_8));
    }

    /**
     * Keeps the whole rows, and drops a torn one after them. Each must repeat its case, and the first and last that
     * were settled must be answers of this model.
     *
     * @param cases is advanced past the kept rows, and perhaps one more
     */
    public void resume(Iterator<List<String>> cases, Supplier<CaseSolver> solver) throws IOException {
        // Closing this stream, or any other on the same file, would release the lock.
        InputStream in = new BufferedInputStream(new FileInputStream(file.getFD()), 1 << 16);
        if (!expect(in, format.header(), "its header is not that of this sweep")) {
            begin();
            return;
        }
        long end = position;
        Kept first = null;
        Kept last = null;
        while (cases.hasNext()) {
            List<String> row = cases.next();
            String mismatch = "its row " + (rows + 1) + " is not that case";
            String outcome = expect(in, format.echo(row), mismatch) ? restOfLine(in) : null;
            if (outcome == null) {
                break;
            }
            end = position;
            count(ResultFormat.isOptimal(outcome));
            if (KeptAnswer.isSettled(outcome)) {
                last = new Kept(rows, row, outcome);
                first = first == null ? last : first;
            }
        }
        if (position == end && in.read() > 0) {
            throw refusal("it has more rows than there are cases");
        }
        if (first != null && last != null) {
            confirm(first.number == last.number ? List.of(first) : List.of(first, last), solver.get());
        }
        file.setLength(end);
        file.seek(end);
    }

    /** Hands rows to the operating system, after which they outlive the process. */
    public void append(List<ResultFormat.Line> lines) throws IOException {
        StringBuilder text = new StringBuilder();
        for (ResultFormat.Line line : lines) {
            text.append(line.text());
            count(line.isOptimal());
        }
        file.write(text.toString().getBytes(UTF_8));
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private boolean isInUse() {
        try {
            // Locking a byte beyond any end leaves the rows readable on Windows.
            return file.getChannel().tryLock(Long.MAX_VALUE - 1, 1, false) == null;
        } catch (OverlappingFileLockException e) {
            return true;
        } catch (IOException e) {
            return false; // Some network file systems have no locks.
        }
    }

    private void count(boolean isOptimal) {
        rows++;
        optimal += isOptimal ? 1 : 0;
    }

    /** Reads a known text, and returns false if the file ends first. A power cut may leave zeros for an end. */
    private boolean expect(InputStream in, String text, String mismatch) throws IOException {
        for (byte expected : text.getBytes(UTF_8)) {
            int found = in.read();
            position++;
            if (found != Byte.toUnsignedInt(expected)) {
                if (found > 0) {
                    throw refusal(mismatch);
                }
                return false;
            }
        }
        return true;
    }

    private @Nullable String restOfLine(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int found = in.read(); found > 0; found = in.read()) {
            position++;
            if (found == '\n') {
                return line.toString(UTF_8);
            }
            line.write(found);
        }
        return null;
    }

    private void confirm(List<Kept> samples, CaseSolver solver) {
        for (Kept kept : samples) {
            KeptAnswer answer = new KeptAnswer(kept.outcome, format.variables().size());
            if (!answer.fits(solver, () -> format.notation().values(kept.row, format.columns()))) {
                throw refusal("its row " + kept.number + " now has another answer, so the model or its data differ");
            }
        }
    }

    private InvalidInputException refusal(String reason) {
        return new InvalidInputException(path.toString(), 0, "cannot resume from this file: " + reason);
    }
}
