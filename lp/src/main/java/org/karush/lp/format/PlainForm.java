package org.karush.lp.format;

import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.karush.lp.problem.Matrix;
import org.karush.lp.problem.ProgramData;

/**
 * Restates a program in the part of the MPS and LP formats on which all readers agree, and back again.
 *
 * <p>GLPK and Clp give an MPS objective's constant opposite signs, and GLPK refuses one in an LP file. Neither reads an
 * LP row that has two bounds or none. So a constant becomes the cost of a variable that is fixed at 1, and such a row
 * gets a slack variable that carries its bounds. These come last, and are known again by their names and their shape.
 */
final class PlainForm {
    /** Starts the names of what is added. The writers let no other name start so. */
    static final char MARK = '~';

    private static final String ONE = MARK + "" + MARK + "one";

    /** GLPK refuses an LP file without rows. */
    private static final String NO_ROWS = MARK + "" + MARK + "empty";

    private PlainForm() {}

    /** Returns an equivalent program, in which a function has made the names legal. */
    static ProgramData of(ProgramData program, UnaryOperator<String> legal, boolean forLp) {
        WrittenNames columns = new WrittenNames(program.variableCount(), program::variableName, legal);
        WrittenNames rows = new WrittenNames(program.rowCount(), program::rowName, legal);
        ProgramData plain = part(program, program.variableCount(), program.rowCount(), columns::get, rows::get);
        for (int j = 0; j < plain.variableCount(); j++) {
            // GLPK refuses an integer variable whose bounds are not whole.
            if (plain.isInteger(j)) {
                plain.setBounds(j, Math.ceil(plain.lower(j)), Math.floor(plain.upper(j)));
            }
        }
        for (int i = 0; forLp && i < plain.rowCount(); i++) {
            double lower = plain.rowLower(i);
            double upper = plain.rowUpper(i);
            if (lower != upper && Double.isFinite(lower) == Double.isFinite(upper)) {
                plain.setCoefficient(i, plain.addVariable(MARK + plain.rowName(i), lower, upper, 0), -1);
                plain.setRowBounds(i, 0, 0);
            }
        }
        if (plain.constant() != 0 || plain.variableCount() == 0) {
            plain.addVariable(ONE, 1, 1, plain.constant());
            plain.setConstant(0);
        }
        if (forLp && plain.rowCount() == 0) {
            plain.addRow(NO_ROWS, 0, Double.POSITIVE_INFINITY);
        }
        return plain;
    }

    /** Undoes {@link #of} as far as a program has its shape. The result is equivalent, whoever wrote the file. */
    static ProgramData restore(ProgramData plain) {
        int rows = plain.rowCount();
        if (rows == 1 && plain.rowName(0).equals(NO_ROWS) && plain.byRows().start[1] == 0) {
            rows = plain.rowLower(0) <= 0 && plain.rowUpper(0) >= 0 ? 0 : 1;
        }
        int kept = plain.variableCount();
        while (kept > 0 && (isOne(plain, kept - 1) || rowOfSlack(plain, kept - 1) >= 0)) {
            kept--;
        }
        if (kept == plain.variableCount() && rows == plain.rowCount()) {
            return plain;
        }
        ProgramData program = part(plain, kept, rows, plain::variableName, plain::rowName);
        for (int j = kept; j < plain.variableCount(); j++) {
            if (isOne(plain, j)) {
                program.setConstant(program.constant() + plain.cost(j));
            } else {
                program.setRowBounds(rowOfSlack(plain, j), plain.lower(j), plain.upper(j));
            }
        }
        return program;
    }

    private static boolean isOne(ProgramData plain, int variable) {
        return plain.lower(variable) == 1
                && plain.upper(variable) == 1
                && plain.variableName(variable).equals(ONE)
                && plain.byColumns().start[variable] == plain.byColumns().start[variable + 1];
    }

    /** Returns the row whose slack a variable is, or -1. */
    private static int rowOfSlack(ProgramData plain, int variable) {
        String name = plain.variableName(variable);
        int row = name.charAt(0) == MARK ? plain.rowNames().indexOf(name.substring(1)) : -1;
        if (row < 0 || plain.rowLower(row) != 0 || plain.rowUpper(row) != 0) {
            return -1;
        }
        Matrix matrix = plain.byColumns();
        int at = matrix.start[variable];
        boolean alone = matrix.start[variable + 1] == at + 1 && matrix.index[at] == row && matrix.value[at] == -1;
        return alone && plain.cost(variable) == 0 && !plain.isInteger(variable) ? row : -1;
    }

    /** Copies the first so many variables and rows, under other names. */
    private static ProgramData part(
            ProgramData whole, int variables, int rows, IntFunction<String> variableName, IntFunction<String> rowName) {
        ProgramData part = new ProgramData();
        part.setName(whole.name());
        part.setSense(whole.sense());
        part.setConstant(whole.constant());
        for (int j = 0; j < variables; j++) {
            part.addVariable(variableName.apply(j), whole.lower(j), whole.upper(j), whole.cost(j));
            part.setInteger(j, whole.isInteger(j));
        }
        Matrix matrix = whole.byRows();
        for (int i = 0; i < rows; i++) {
            part.addRow(rowName.apply(i), whole.rowLower(i), whole.rowUpper(i));
            for (int at = matrix.start[i]; at < matrix.start[i + 1]; at++) {
                if (matrix.index[at] < variables) {
                    part.setCoefficient(i, matrix.index[at], matrix.value[at]);
                }
            }
        }
        return part;
    }
}
