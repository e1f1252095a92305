package org.karush.lp.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.karush.core.InvalidInputException;
import org.karush.core.internal.InputFiles;
import org.karush.core.internal.OutputFiles;
import org.karush.core.internal.PlainText;
import org.karush.lp.problem.ProgramData;

/** What an MPS, QPS or LP file holds: a linear program, and quadratic terms to add to its objective and rows. */
public final class ProgramFile {
    final ProgramData program;
    final QuadraticTerms objective = new QuadraticTerms();
    final Map<Integer, QuadraticTerms> rows = new HashMap<>();
    /** The first line with a quadratic term, or 0. */
    int quadraticLine;

    final String source;

    ProgramFile(String source) {
        this(source, new ProgramData());
    }

    /** Wraps a program that was read from some other format. */
    public ProgramFile(String source, ProgramData program) {
        this.source = source;
        this.program = program;
    }

    /** Reads a file in the format that its ending names. */
    public static ProgramFile read(Path file) {
        String ending = InputFiles.ending(file);
        if (!ending.equals("lp") && !ending.equals("mps") && !ending.equals("qps")) {
            throw new InvalidInputException(
                    file.toString(), 0, "the name must end in .mps, .qps or .lp, or one of these and .gz");
        }
        byte[] stored = InputFiles.bytes(file);
        byte[] text = isPlainAscii(stored) ? stored : PlainText.normalize(stored);
        ProgramFile content = ending.equals("lp") ? parseLp(file.toString(), text) : parseMps(file.toString(), text);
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
        return MpsReader.read(source, text);
    }

    /** Parses clean UTF-8 text in the CPLEX LP format. */
    public static ProgramFile parseLp(String source, byte[] text) {
        return new LpReader(source, text).read();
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
        long bytes = 200L * (program.variableCount() + program.rowCount()) + 80 * entryCount;
        if (bytes > 1 << 24 && bytes > Runtime.getRuntime().maxMemory() / 3 * 2) {
            throw fault(line, "the program is too large for this Java heap; allow more with -Xmx");
        }
    }

    InvalidInputException fault(int line, String reason) {
        return new InvalidInputException(source, line, reason);
    }

    /** In files, bounds this large mean none. */
    static double asBound(double value) {
        return Math.abs(value) >= 1e30 ? value * Double.POSITIVE_INFINITY : value;
    }
}
