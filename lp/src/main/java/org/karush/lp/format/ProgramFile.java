package org.karush.lp.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.karush.core.InvalidInputException;
import org.karush.core.internal.Deadline;
import org.karush.core.internal.InputFiles;
import org.karush.core.internal.OutputFiles;
import org.karush.core.internal.PlainText;
import org.karush.lp.problem.ProgramData;

/** What an MPS, QPS or LP file holds: a linear program, and quadratic terms to add to its objective and rows. */
public final class ProgramFile {
    /** From this size on, CPLEX and HiGHS take a bound to be absent. */
    public static final double NO_BOUND = 1e20;

    /** The clock is read after so many entries, which take some milliseconds. */
    private static final int ENTRIES_BETWEEN_LOOKS = 1 << 15;

    ProgramData program;
    final QuadraticTerms objective = new QuadraticTerms();
    final Map<Integer, QuadraticTerms> rows = new HashMap<>();
    /** The first line with a quadratic term, or 0. */
    int quadraticLine;

    final String source;

    private final Deadline deadline;
    private int entriesSinceLook;

    /** The first notice of each kind. */
    private final Map<String, String> notices = new LinkedHashMap<>();

    ProgramFile(String source, Deadline deadline) {
        this.source = source;
        this.deadline = deadline;
        program = new ProgramData();
    }

    /** Wraps a program that was read from some other format. */
    public ProgramFile(String source, ProgramData program) {
        this.source = source;
        this.program = program;
        deadline = Deadline.none();
    }

    /** Reads a file in the format that its ending names. */
    public static ProgramFile read(Path file) {
        return read(file, Deadline.none());
    }

    /** As {@link #read(Path)}, but throws {@link Deadline.Passed} if the deadline passes first. */
    public static ProgramFile read(Path file, Deadline deadline) {
        String ending = InputFiles.ending(file);
        if (!ending.equals("lp") && !ending.equals("mps") && !ending.equals("qps")) {
            throw new InvalidInputException(
                    file.toString(), 0, "the name must end in .mps, .qps or .lp, or one of these and .gz");
        }
        byte[] stored = InputFiles.bytes(file);
        byte[] text = isPlainAscii(stored) ? stored : PlainText.normalize(stored);
        ProgramFile content = ending.equals("lp")
                ? new LpReader(file.toString(), text, deadline).read()
                : MpsReader.read(file.toString(), text, deadline);
        if (content.program.name().isEmpty()) {
            content.program.setName(InputFiles.stem(file));
        }
        return content;
    }

    /** Both parsers take a carriage return for a blank, so ASCII with Windows line ends needs no copy. */
    private static boolean isPlainAscii(byte[] text) {
        for (int at = 0; at < text.length; at++) {
            if (text[at] < ' ' && text[at] != '\n' && text[at] != '\t') {
                if (text[at] != '\r' || at + 1 == text.length || text[at + 1] != '\n') {
                    return false;
                }
            }
        }
        return true;
    }

    /** Parses clean UTF-8 text in the fixed or free MPS format. */
    public static ProgramFile parseMps(String source, byte[] text) {
        return MpsReader.read(source, text, Deadline.none());
    }

    /** Parses clean UTF-8 text in the CPLEX LP format. */
    public static ProgramFile parseLp(String source, byte[] text) {
        return new LpReader(source, text, Deadline.none()).read();
    }

    /** Writes a program in the format that the file's ending names. */
    public static void write(ProgramData program, Path file) throws IOException {
        String ending = InputFiles.ending(file);
        boolean packed =
                !String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).endsWith(ending);
        if (packed || !(ending.equals("mps") || ending.equals("lp"))) {
            throw new IllegalArgumentException(file + ": the name must end in .mps or .lp");
        }
        OutputFiles.write(file, ending.equals("lp") ? new LpWriter(program) : new MpsWriter(program));
    }

    /** Returns sentences on what the reader dropped or guessed, each starting with the file's name. */
    public List<String> notices() {
        return List.copyOf(notices.values());
    }

    /** Returns everything but the quadratic terms. */
    public ProgramData linearPart() {
        return program;
    }

    /** Returns the program, or refuses it if the file has quadratic terms. */
    public ProgramData asLinear() {
        if (isQuadratic()) {
            throw fault(quadraticLine, "a linear program cannot have quadratic terms; read the file with Model.read");
        }
        return program;
    }

    public boolean isQuadratic() {
        return quadraticLine > 0;
    }

    public QuadraticTerms objectiveTerms() {
        return objective;
    }

    /** Returns the quadratic terms of a row, of which there may be none. */
    public QuadraticTerms rowTerms(int row) {
        QuadraticTerms terms = rows.get(row);
        return terms == null ? new QuadraticTerms() : terms;
    }

    void addTerm(QuadraticTerms terms, int first, int second, double coefficient, int line) {
        if (coefficient != 0) {
            terms.add(first, second, coefficient);
            quadraticLine = quadraticLine == 0 ? line : quadraticLine;
        }
    }

    /** Refuses a file whose names and entries would exhaust the heap, counting what a solve also needs for them. */
    void checkSize(long entryCount, int line) {
        if (++entriesSinceLook == ENTRIES_BETWEEN_LOOKS) {
            entriesSinceLook = 0;
            deadline.check();
        }
        long bytes = 200L * (program.variableCount() + program.rowCount()) + 80 * entryCount;
        if (bytes > 1 << 24 && bytes > Runtime.getRuntime().maxMemory() / 3 * 2) {
            throw fault(line, "the program is too large for this Java heap; allow more with -Xmx");
        }
    }

    /** Tells the user of the first thing of a kind. The line is 0 for the file as a whole. */
    void notice(String kind, int line, String text) {
        if (!notices.containsKey(kind)) {
            notices.put(kind, source + (line > 0 ? ":" + line : "") + ": " + text);
        }
    }

    /** Does what is left once the whole text has been read. */
    ProgramFile finish() {
        for (int j = 0; j < program.variableCount(); j++) {
            if (standsForNone(program.lower(j), program.upper(j))) {
                noticeNoBound(program.variableName(j));
                program.setBounds(j, orNone(program.lower(j), -1), orNone(program.upper(j), 1));
            }
        }
        for (int i = 0; i < program.rowCount(); i++) {
            if (standsForNone(program.rowLower(i), program.rowUpper(i))) {
                noticeNoBound(program.rowName(i));
                program.setRowBounds(i, orNone(program.rowLower(i), -1), orNone(program.rowUpper(i), 1));
            }
        }
        program = isQuadratic() ? program : PlainForm.restore(program);
        return this;
    }

    /** A range that lies wholly beyond 1e20 is meant as it is written. */
    private static boolean standsForNone(double lower, double upper) {
        return lower < NO_BOUND && upper > -NO_BOUND && (orNone(lower, -1) != lower || orNone(upper, 1) != upper);
    }

    private static double orNone(double bound, int side) {
        return side * bound >= NO_BOUND ? side * Double.POSITIVE_INFINITY : bound;
    }

    private void noticeNoBound(String name) {
        notice("no bound", 0, "a bound of size 1e20 or more, as on '" + name + "', is taken to mean none");
    }

    InvalidInputException fault(int line, String reason) {
        return new InvalidInputException(source, line, reason);
    }

    /** Many files spell infinity as 1e30. */
    static double asBound(double value) {
        return Math.abs(value) >= 1e30 ? value * Double.POSITIVE_INFINITY : value;
    }
}
