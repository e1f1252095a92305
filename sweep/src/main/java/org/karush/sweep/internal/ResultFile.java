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
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.karush.core.InvalidInputException;
import org.karush.core.internal.Deadline;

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

    /** Leaves only the header, and records the model. */
    public void begin(ModelRecord model, Consumer<String> notices) throws IOException {
        file.setLength(0);
        file.write(format.header().getBytes(UTF_8));
        model.save(notices);
    }

    /**
     * Keeps the whole rows, and drops a torn one after them. Each must repeat its case. Unless the record shows that
     * the model is the same, each settled answer must also be one of this model. If it does, the first and last are
     * tested still, since the record cannot see into a user's function.
     *
     * @param cases is advanced past the kept rows, and perhaps one more
     * @throws Deadline.Passed if the thread is interrupted; the file is then as it was
     */
    public void resume(CaseTable.Rows cases, ModelRecord model, CaseSolver solver, Consumer<String> notices)
            throws IOException {
        // Closing this stream, or any other on the same file, would release the lock.
        InputStream in = new BufferedInputStream(new FileInputStream(file.getFD()), 1 << 16);
        if (!expect(in, format.header(), "its header is not that of this sweep")) {
            begin(model, notices);
            return;
        }
        ModelRecord.Match match = model.compare();
        Deadline cancelling = Deadline.none();
        long end = passRowsThatAreNoCases(in, cases, position);
        Kept untested = null;
        for (boolean testing = true; cases.hasNext(); ) {
            List<String> row = cases.next();
            String mismatch = "its row " + (rows + 1) + " is not that case";
            String outcome = expect(in, format.echo(row), mismatch) ? restOfLine(in) : null;
            if (outcome == null) {
                break;
            }
            if (match == ModelRecord.Match.DIFFERENT) {
                throw refusal("it was begun with another model, or other data;"
                        + " to have each row tested against this model instead, delete "
                        + model.file);
            }
            end = passRowsThatAreNoCases(in, cases, position);
            count(ResultFormat.isOptimal(outcome));
            if (KeptAnswer.isSettled(outcome)) {
                untested = new Kept(rows, row, outcome);
                if (testing) {
                    confirm(untested, solver, cancelling, match, notices);
                    untested = null;
                }
                testing = match == ModelRecord.Match.UNKNOWN;
            }
        }
        if (position == end && in.read() > 0) {
            throw refusal("it has more rows than there are cases");
        }
        if (untested != null) {
            confirm(untested, solver, cancelling, match, notices);
        }
        file.setLength(end);
        file.seek(end);
        model.save(notices);
    }

    /** Release 0.1.0 wrote a row for a total or a repeated header too. Returns where the last whole row ends. */
    private long passRowsThatAreNoCases(InputStream in, CaseTable.Rows cases, long lastEnd) throws IOException {
        long end = lastEnd;
        for (List<String> row : cases.skippedBeforeNext()) {
            byte[] echo = format.echo(row).getBytes(UTF_8);
            in.mark(echo.length);
            if (Arrays.equals(echo, in.readNBytes(echo.length))) {
                position += echo.length;
                end = restOfLine(in) == null ? end : position;
            } else {
                in.reset();
            }
        }
        return end;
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

    private void confirm(
            Kept kept, CaseSolver solver, Deadline cancelling, ModelRecord.Match match, Consumer<String> notices) {
        KeptAnswer answer = new KeptAnswer(kept.outcome, format.variables().size());
        Supplier<double[]> values = () -> format.notation().values(kept.row, format.columns());
        boolean fits = answer.fits(solver, values);
        cancelling.check();
        if (!fits && match == ModelRecord.Match.UNKNOWN && answer.isOldMistake(solver, values)) {
            notices.accept(path + ": row " + kept.number + " is kept, but its answer is wrong:"
                    + " release 0.1.0 misjudged it in these units." + " To correct it, sweep again without --resume");
        } else if (!fits) {
            throw refusal("its row " + kept.number + " now has another answer, so the model or its data differ");
        }
    }

    private InvalidInputException refusal(String reason) {
        return new InvalidInputException(path.toString(), 0, "cannot resume from this file: " + reason);
    }
}
