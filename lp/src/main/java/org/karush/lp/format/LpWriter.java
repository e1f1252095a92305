package org.karush.lp.format;

import java.io.IOException;
import java.io.Writer;
import org.karush.core.Sense;
import org.karush.core.internal.NumberText;
import org.karush.core.internal.OutputFiles;
import org.karush.lp.problem.Matrix;
import org.karush.lp.problem.ProgramData;

/**
 * Writes the CPLEX LP format, in {@linkplain PlainForm the part of it that all readers take}. The objective mentions
 * every variable, so that reading keeps their order.
 */
final class LpWriter implements OutputFiles.Content {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** GLPK and Clp limit the length of a line or a word, so a line ends once it is this long. */
    private static final int LINE_LENGTH = 80;

    private final ProgramData program;
    private int column;

    LpWriter(ProgramData program) {
        this.program = PlainForm.of(program, LpNames::legal, true);
    }

    @Override
    public void writeTo(Writer out) throws IOException {
        out.write(program.sense() == Sense.MAXIMIZE ? "Maximize\n" : "Minimize\n");
        writeLabel(out, program.rowNames().unused("obj"));
        for (int j = 0; j < program.variableCount(); j++) {
            writeTerm(out, program.cost(j), j);
        }
        out.write("\nSubject To\n");
        Matrix byRows = program.byRows();
        for (int i = 0; i < program.rowCount(); i++) {
            writeRow(out, byRows, i);
        }
        out.write("Bounds\n");
        for (int j = 0; j < program.variableCount(); j++) {
            writeBounds(out, j);
        }
        out.write(program.hasIntegers() ? "General\n" : "");
        for (int j = 0; j < program.variableCount(); j++) {
            out.write(program.isInteger(j) ? " " + program.variableName(j) + "\n" : "");
        }
        out.write("End\n");
    }

    private void writeRow(Writer out, Matrix byRows, int row) throws IOException {
        writeLabel(out, program.rowName(row));
        for (int at = byRows.start[row]; at < byRows.start[row + 1]; at++) {
            writeTerm(out, byRows.value[at], byRows.index[at]);
        }
        if (byRows.start[row] == byRows.start[row + 1]) {
            writeTerm(out, 0, 0);
        }
        double lower = program.rowLower(row);
        double upper = program.rowUpper(row);
        out.write((lower == upper ? " = " : upper < INFINITY ? " <= " : " >= ")
                + bound(upper < INFINITY ? upper : lower) + "\n");
    }

    private void writeBounds(Writer out, int variable) throws IOException {
        double lower = program.lower(variable);
        double upper = program.upper(variable);
        String name = program.variableName(variable);
        if (lower == -INFINITY && upper == INFINITY) {
            out.write(" " + name + " free\n");
        } else if (lower == upper) {
            out.write(" " + name + " = " + bound(lower) + "\n");
        } else if (lower != 0 || upper != INFINITY) {
            out.write(" " + bound(lower) + " <= " + name + " <= " + bound(upper) + "\n");
        }
    }

    private void writeLabel(Writer out, String name) throws IOException {
        out.write(" " + name + ":");
        column = 0;
    }

    private void writeTerm(Writer out, double coefficient, int variable) throws IOException {
        if (column > LINE_LENGTH) {
            out.write("\n  ");
            column = 0;
        }
        String size = NumberText.exact(Math.abs(coefficient));
        String term = (coefficient < 0 ? " - " : " + ") + size + " " + program.variableName(variable);
        out.write(term);
        column += term.length();
    }

    private static String bound(double value) {
        return value == INFINITY ? "+inf" : value == -INFINITY ? "-inf" : NumberText.exact(value);
    }
}
