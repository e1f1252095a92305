package org.karush.lp.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.karush.core.internal.NumberText.exact;

import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CodingErrorAction;
import java.util.List;
import org.karush.core.Sense;
import org.karush.core.internal.Names;
import org.karush.core.internal.OutputFiles;
import org.karush.lp.problem.Matrix;
import org.karush.lp.problem.ProgramData;

/**
 * Writes free MPS, in {@linkplain PlainForm the part of it that all readers take}. It is aligned so that a program with
 * short names and numbers is valid fixed MPS too.
 */
final class MpsWriter implements OutputFiles.Content {
    /** GLPK refuses OBJSENSE and Clp ignores it. So the costs of a maximum are negated, and this comment says so. */
    static final String NEGATED = "* This maximises the negative of the objective below.";

    /** After the name, this keeps Clp from guessing that a line is in the fixed format. */
    static final String FREE = " FREE";

    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Clp overruns a buffer of 160 bytes. This leaves room for other alphabets, and for endings. */
    private static final int LONGEST_NAME = 120;

    private final ProgramData program;
    private final Names columns;
    private final Names rows;
    private final String objective;

    MpsWriter(ProgramData program) {
        this.program = PlainForm.of(program, MpsWriter::legal, false);
        columns = this.program.variableNames();
        rows = this.program.rowNames();
        objective = rows.unused("obj");
    }

    private static String legal(String name) {
        boolean misread = ("$" + PlainForm.MARK).indexOf(name.charAt(0)) >= 0
                || List.of("*", "+", "-").contains(name)
                || name.equalsIgnoreCase("'MARKER'");
        String legal = WrittenNames.without("\u007f", name);
        CharBuffer text = CharBuffer.wrap(legal);
        UTF_8.newEncoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .encode(text, ByteBuffer.allocate(LONGEST_NAME), true);
        return (misread ? "_" : "") + legal.substring(0, text.position());
    }

    @Override
    public void writeTo(Writer out) throws IOException {
        out.write(program.sense() == Sense.MAXIMIZE ? NEGATED + "\n" : "");
        out.write("NAME          " + legal(program.name().isEmpty() ? "program" : program.name()) + FREE + "\nROWS\n");
        card(out, "N", objective, "", "");
        for (int i = 0; i < program.rowCount(); i++) {
            card(out, type(i), rows.get(i), "", "");
        }
        writeColumns(out);
        writeSides(out);
        out.write("BOUNDS\n");
        for (int j = 0; j < program.variableCount(); j++) {
            writeBounds(out, j);
        }
        out.write("ENDATA\n");
    }

    /** A range is written from the bound nearer to zero, from which the other is best recovered. */
    private String type(int row) {
        double lower = program.rowLower(row);
        double upper = program.rowUpper(row);
        if (lower > upper) {
            throw new IllegalArgumentException(
                    "MPS cannot hold row '" + program.rowName(row) + "', whose lower bound exceeds its upper");
        }
        boolean free = lower == -INFINITY && upper == INFINITY;
        return free ? "N" : lower == upper ? "E" : Math.abs(lower) <= Math.abs(upper) ? "G" : "L";
    }

    private void writeColumns(Writer out) throws IOException {
        out.write("COLUMNS\n");
        int count = program.variableCount();
        Matrix matrix = program.byColumns();
        for (int j = 0; j < count; j++) {
            if (program.isInteger(j) && (j == 0 || !program.isInteger(j - 1))) {
                out.write("    MARKER    'MARKER'                 'INTORG'\n");
            }

            if (program.cost(j) != 0 || matrix.start[j] == matrix.start[j + 1]) {
                card(out, "", columns.get(j), objective, exact(program.sense().sign() * program.cost(j)));
            }
            for (int at = matrix.start[j]; at < matrix.start[j + 1]; at++) {
                card(out, "", columns.get(j), rows.get(matrix.index[at]), exact(matrix.value[at]));
            }
            if (program.isInteger(j) && (j == count - 1 || !program.isInteger(j + 1))) {
                out.write("    MARKER    'MARKER'                 'INTEND'\n");
            }
        }
    }

    private void writeSides(Writer out) throws IOException {
        out.write("RHS\n");

        for (int i = 0; i < program.rowCount(); i++) {
            double side = type(i).equals("L") ? program.rowUpper(i) : program.rowLower(i);
            if (side != 0 && Double.isFinite(side)) {
                card(out, "", "RHS", rows.get(i), exact(side));
            }
        }
        out.write("RANGES\n");
        for (int i = 0; i < program.rowCount(); i++) {
            double width = program.rowUpper(i) - program.rowLower(i);
            if (width != 0 && width < INFINITY) {
                card(out, "", "RANGE", rows.get(i), exact(width));
            }
        }
    }

    private void writeBounds(Writer out, int variable) throws IOException {
        double lower = program.lower(variable);
        double upper = program.upper(variable);
        String name = columns.get(variable);
        if (lower == upper) {
            card(out, "FX", "BOUND", name, exact(lower));
            return;
        }
        if (lower == -INFINITY) {
            card(out, upper == INFINITY ? "FR" : "MI", "BOUND", name, "");
        } else if (lower != 0 || upper < 0) {
            card(out, "LO", "BOUND", name, exact(lower));
        }
        if (upper < INFINITY) {
            card(out, "UP", "BOUND", name, exact(upper));
        } else if (program.isInteger(variable) && lower > -INFINITY) {
            card(out, "PL", "BOUND", name, "");
        }
    }

    private static void card(Writer out, String type, String first, String second, String value) throws IOException {
        String fields = padded(first, 8) + "  " + padded(second, 8) + "  " + value;
        out.write(" " + padded(type, 2) + " " + fields.trim() + "\n");
    }

    private static String padded(String text, int width) {
        return text + " ".repeat(Math.max(0, width - text.length()));
    }
}
