package org.karush.lp.format;

import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import org.karush.core.Sense;
import org.karush.core.internal.NumberText;
import org.karush.core.internal.OutputFiles;
import org.karush.lp.problem.Matrix;
import org.karush.lp.problem.ProgramData;

/** Writes the CPLEX LP format. The objective mentions every variable, so that reading keeps their order. */
final class LpWriter implements OutputFiles.Content {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int TERMS_PER_LINE = 5;

    private final ProgramData program;
    private final WrittenNames columns;
    private final WrittenNames rows;
    private final String objective;

    LpWriter(ProgramData program) {
        this.program = program;
        columns = new WrittenNames(program.variableCount(), program::variableName, LpWriter::legal);
        rows = new WrittenNames(program.rowCount(), program::rowName, LpWriter::legal);
        objective = rows.unused("obj");
    }

    private static String legal(String name) {
        String legal = WrittenNames.without("+-*^:<>=\\", name.replace('[', '(').replace(']', ')'));
        String word = legal.toLowerCase(Locale.ROOT);
        boolean reserved =
                switch (word) {
                    case "inf", "infinity", "free", "subject", "such", "lazy" -> true;
                    default -> LpTokens.sectionNamed(word) != LpTokens.Section.NONE;
                };
        return reserved || "0123456789./".indexOf(legal.charAt(0)) >= 0 ? "_" + legal : legal;
    }

    @Override
    public void writeTo(Writer out) throws IOException {
        out.write((program.sense() == Sense.MAXIMIZE ? "Maximize" : "Minimize") + "\n " + objective + ":");
        for (int j = 0; j < program.variableCount(); j++) {
            writeTerm(out, j, program.cost(j), j);
        }
        out.write((program.constant() == 0 ? "" : signed(program.constant())) + "\nSubject To\n");
        for (int i = 0; i < program.rowCount(); i++) {
            writeRow(out, i);
        }
        out.write("Bounds\n");
        for (int j = 0; j < program.variableCount(); j++) {
            if (program.lower(j) != 0 || program.upper(j) != INFINITY) {
                out.write(" " + bound(program.lower(j)) + " <= " + columns.get(j) + " <= " + bound(program.upper(j))
                        + "\n");
            }
        }
        out.write(program.hasIntegers() ? "General\n" : "");
        for (int j = 0; j < program.variableCount(); j++) {
            out.write(program.isInteger(j) ? " " + columns.get(j) + "\n" : "");
        }
        out.write("End\n");
    }

    private void writeRow(Writer out, int row) throws IOException {
        double lower = program.rowLower(row);
        double upper = program.rowUpper(row);
        boolean range = lower != upper && lower > -INFINITY && upper < INFINITY;
        out.write(" " + rows.get(row) + ":" + (range ? " " + bound(lower) + " <=" : ""));
        Matrix byRows = program.byRows();
        int first = byRows.start[row];
        for (int at = first; at < byRows.start[row + 1]; at++) {
            writeTerm(out, at - first, byRows.value[at], byRows.index[at]);
        }
        if (first == byRows.start[row + 1]) {
            out.write(program.variableCount() == 0 ? " 0" : " 0 " + columns.get(0));
        }
        out.write((lower == upper ? " = " : upper < INFINITY ? " <= " : " >= ")
                + bound(upper < INFINITY ? upper : lower) + "\n");
    }

    private void writeTerm(Writer out, int position, double coefficient, int variable) throws IOException {
        out.write(position > 0 && position % TERMS_PER_LINE == 0 ? "\n  " : "");
        out.write(signed(coefficient) + " " + columns.get(variable));
    }

    private static String signed(double value) {
        return (value < 0 ? " - " : " + ") + NumberText.exact(Math.abs(value));
    }

    private static String bound(double value) {
        return value == INFINITY ? "+inf" : value == -INFINITY ? "-inf" : NumberText.exact(value);
    }
}
