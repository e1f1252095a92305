package org.karush.lp;

import static org.karush.lp.problem.ProgramData.requireLength;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.function.Consumer;
import org.karush.core.Sense;
import org.karush.core.internal.Handle;
import org.karush.core.internal.Names;
import org.karush.lp.format.ProgramFile;
import org.karush.lp.problem.Matrix;
import org.karush.lp.problem.Problem;
import org.karush.lp.problem.ProgramData;

/**
 * Minimise or maximise cᵀx + constant, subject to a lower and an upper bound on each row of A x and on each variable.
 * An absent bound is an infinite one, and an equation has equal bounds. Variables and rows have names, and indices from
 * 0 in the order that they were added.
 *
 * <pre>{@code
 * LinearProgram plan = new LinearProgram();
 * plan.setSense(Sense.MAXIMIZE);
 * plan.addVariable("doors", 0, 4, 3);
 * plan.addVariable("windows", 0, 6, 5);
 * plan.addRow("hours", Double.NEGATIVE_INFINITY, 18, Map.of("doors", 3, "windows", 2));
 * LpSolution best = plan.solve();
 * best.value("doors");  // 2
 * best.dual("hours");   // 1
 * }</pre>
 *
 * <p>Any number of threads may read and solve a program while none changes it. A datum that is NaN, or infinite where
 * it cannot be, is refused with an {@link IllegalArgumentException} that names its variable or row.
 */
@SuppressWarnings("exports") // The superclass holds state that only Karush's own modules may see.
public final class LinearProgram extends Handle<ProgramData> {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final ProgramData data;

    /** Starts a minimisation with no variables and no rows. */
    public LinearProgram() {
        this(new ProgramData());
    }

    LinearProgram(ProgramData data) {
        super(data);
        this.data = data;
    }

    /**
     * Builds a program from a dense matrix, given by rows. The variables are nonnegative and named x1, x2 and so on,
     * and the rows r1, r2 and so on.
     */
    public static LinearProgram of(
            Sense sense, double[] costs, double[][] matrix, double[] rowLower, double[] rowUpper) {
        LinearProgram program = withoutCoefficients(sense, costs, rowLower, rowUpper);
        requireLength("the matrix", matrix.length, rowLower.length);
        for (int i = 0; i < matrix.length; i++) {
            requireLength("row " + program.rowName(i), matrix[i].length, costs.length);
            for (int j = 0; j < costs.length; j++) {
                if (matrix[i][j] != 0) {
                    program.setCoefficient(i, j, matrix[i][j]);
                }
            }
        }
        return program;
    }

    /**
     * Builds a program like {@link #of(Sense, double[], double[][], double[], double[]) of} from a sparse matrix, whose
     * k-th entry is {@code values[k]} in row {@code rows[k]} and column {@code variables[k]}. Repeated entries are
     * added up, and zeros are kept as part of the pattern.
     */
    public static LinearProgram ofTriplets(
            Sense sense,
            double[] costs,
            int[] rows,
            int[] variables,
            double[] values,
            double[] rowLower,
            double[] rowUpper) {
        LinearProgram program = withoutCoefficients(sense, costs, rowLower, rowUpper);
        requireLength("rows", rows.length, values.length);
        requireLength("variables", variables.length, values.length);
        for (int k = 0; k < values.length; k++) {
            program.data.addToCoefficient(rows[k], variables[k], values[k]);
        }
        return program;
    }

    private static LinearProgram withoutCoefficients(
            Sense sense, double[] costs, double[] rowLower, double[] rowUpper) {
        requireLength("rowUpper", rowUpper.length, rowLower.length);
        LinearProgram program = new LinearProgram();
        program.setSense(sense);
        for (int j = 0; j < costs.length; j++) {
            program.addVariable("x" + (j + 1), 0, INFINITY, costs[j]);
        }
        for (int i = 0; i < rowLower.length; i++) {
            program.addRow("r" + (i + 1), rowLower[i], rowUpper[i]);
        }
        return program;
    }

    /**
     * Reads an MPS file (fixed or free, ending in {@code .mps}) or a CPLEX LP file ({@code .lp}), gzipped or not.
     *
     * @throws org.karush.core.InvalidInputException if the file cannot be read, is faulty or has quadratic terms
     */
    public static LinearProgram read(Path file) {
        return read(file, notice -> {});
    }

    /**
     * As {@link #read(Path)}, and tells of all that the reader dropped or had to guess, such as a second set of bounds.
     *
     * @param notices is given each notice as a sentence
     */
    public static LinearProgram read(Path file, Consumer<? super String> notices) {
        ProgramFile content = ProgramFile.read(file);
        content.notices().forEach(notices);
        return new LinearProgram(content.asLinear());
    }

    /**
     * Writes a free MPS file or a CPLEX LP file, as the name ends in {@code .mps} or {@code .lp}. Characters that the
     * format does not allow in names become underscores. What readers disagree on, such as a maximum in MPS, is
     * restated so that all of them find the same optimal point, and {@link #read} restores it.
     */
    public void write(Path file) throws IOException {
        ProgramFile.write(data, file);
    }

    /** Solves with the default options: by the simplex method, within branch and cut if any variable is integer. */
    public LpSolution solve() {
        return solve(LpOptions.defaults());
    }

    /** Solves from scratch. To solve again after changes, an {@link LpSolver} is faster. */
    public LpSolution solve(LpOptions options) {
        return new LpSolver(this).solve(options);
    }

    /** Returns an independent copy that can be changed. */
    public LinearProgram copy() {
        return new LinearProgram(data.copy());
    }

    /** Returns a copy without integer marks. */
    public LinearProgram relaxation() {
        LinearProgram relaxed = copy();
        relaxed.data.clearIntegers();
        return relaxed;
    }

    /**
     * Returns the dual program, of the opposite sense and with the same optimal objective. Its variable i is the dual
     * of row i, and its row j belongs to variable j, under the same names. Further variables, named like
     * {@code hours.upper}, are the duals of the upper sides of range rows and of bounds other than zero.
     *
     * @throws IllegalStateException if a variable is marked integer
     */
    public LinearProgram dual() {
        requireContinuous("has no linear dual");
        return Dual.of(this);
    }

    /**
     * Returns an equivalent program with only equations and nonnegative variables.
     *
     * @throws IllegalStateException if a variable is marked integer
     */
    public StandardForm standardForm() {
        requireContinuous("has no standard form");
        return new StandardForm(this);
    }

    /** Adds a variable that is in no row yet, and returns its index. */
    public int addVariable(String name, double lower, double upper, double cost) {
        return data.addVariable(name, lower, upper, cost);
    }

    /** Adds a row with no coefficients yet, and returns its index. */
    public int addRow(String name, double lower, double upper) {
        return data.addRow(name, lower, upper);
    }

    /** Adds a row with coefficients by variable name, and returns its index. */
    public int addRow(String name, double lower, double upper, Map<String, ? extends Number> terms) {
        int[] indices = new int[terms.size()];
        double[] values = new double[terms.size()];
        int k = 0;
        for (Map.Entry<String, ? extends Number> term : terms.entrySet()) {
            indices[k] = variableIndex(term.getKey());
            values[k++] = term.getValue().doubleValue();
        }
        return addRow(name, lower, upper, indices, values);
    }

    /** Adds a row with coefficients by variable index, adding up any repeats, and returns its index. */
    public int addRow(String name, double lower, double upper, int[] variables, double[] values) {
        return data.addRow(name, lower, upper, variables, values);
    }

    /** Names the program. */
    public void setName(String name) {
        data.setName(name);
    }

    /** Says whether to minimise or maximise. */
    public void setSense(Sense sense) {
        data.setSense(sense);
    }

    /** Sets the objective's constant term. */
    public void setConstant(double constant) {
        data.setConstant(constant);
    }

    /** Sets a variable's coefficient in the objective. */
    public void setCost(int variable, double cost) {
        data.setCost(variable, cost);
    }

    /** Sets a variable's bounds. A lower bound above the upper makes the program infeasible. */
    public void setBounds(int variable, double lower, double upper) {
        data.setBounds(variable, lower, upper);
    }

    /** Sets a row's bounds, which is how a right-hand side is changed. */
    public void setRowBounds(int row, double lower, double upper) {
        data.setRowBounds(row, lower, upper);
    }

    /** Says whether a variable must take a whole value. */
    public void setInteger(int variable, boolean integer) {
        data.setInteger(variable, integer);
    }

    /** Sets one entry of the matrix, adding it to the pattern if it is new, even as a zero. */
    public void setCoefficient(int row, int variable, double value) {
        data.setCoefficient(row, variable, value);
    }

    /**
     * Replaces all {@link #entryCount} values of the matrix and keeps its pattern.
     *
     * @param values in the order of {@link #column}: variable by variable, and by ascending row within each
     */
    public void setCoefficients(double[] values) {
        data.setCoefficients(values);
    }

    /** Returns the program's name, which may be empty. */
    public String name() {
        return data.name();
    }

    /** Returns whether the objective is minimised or maximised. */
    public Sense sense() {
        return data.sense();
    }

    /** Returns the objective's constant term. */
    public double constant() {
        return data.constant();
    }

    /** Returns the number of variables. */
    public int variableCount() {
        return data.variableCount();
    }

    /** Returns the number of rows, not counting the objective. */
    public int rowCount() {
        return data.rowCount();
    }

    /** Returns the number of stored entries of the matrix. */
    public int entryCount() {
        return data.byColumns().entryCount();
    }

    /** Returns a variable's name. */
    public String variableName(int variable) {
        return data.variableName(variable);
    }

    /** Returns a row's name. */
    public String rowName(int row) {
        return data.rowName(row);
    }

    /** Returns the index of the named variable, or throws {@link IllegalArgumentException} if there is none. */
    public int variableIndex(String name) {
        return required(data.variableNames(), "variable", name);
    }

    /** Returns the index of the named row, or throws {@link IllegalArgumentException} if there is none. */
    public int rowIndex(String name) {
        return required(data.rowNames(), "row", name);
    }

    /** Returns a variable's coefficient in the objective. */
    public double cost(int variable) {
        return data.cost(variable);
    }

    /** Returns a variable's lower bound. */
    public double lower(int variable) {
        return data.lower(variable);
    }

    /** Returns a variable's upper bound. */
    public double upper(int variable) {
        return data.upper(variable);
    }

    /** Returns a row's lower bound. */
    public double rowLower(int row) {
        return data.rowLower(row);
    }

    /** Returns a row's upper bound. */
    public double rowUpper(int row) {
        return data.rowUpper(row);
    }

    /** Returns whether a variable must take a whole value. */
    public boolean isInteger(int variable) {
        return data.isInteger(variable);
    }

    /** Returns whether any variable must take a whole value. */
    public boolean hasIntegers() {
        return data.hasIntegers();
    }

    /** Returns one entry of the matrix. */
    public double coefficient(int row, int variable) {
        Matrix matrix = data.byColumns();
        int from = matrix.start[data.checkedVariable(variable)];
        int at = Arrays.binarySearch(matrix.index, from, matrix.start[variable + 1], data.checkedRow(row));
        return at < 0 ? 0 : matrix.value[at];
    }

    /** Returns the coefficients of a row. */
    public Entries row(int row) {
        return new Entries(data.byRows(), data.checkedRow(row));
    }

    /** Returns the coefficients of a variable in the rows. */
    public Entries column(int variable) {
        return new Entries(data.byColumns(), data.checkedVariable(variable));
    }

    @Override
    public String toString() {
        return "linear program " + (name().isEmpty() ? "" : name() + " ") + "with " + variableCount()
                + " variables and " + rowCount() + " rows";
    }

    LinearProgram snapshot() {
        return data.isFrozen() ? this : new LinearProgram(data.snapshot());
    }

    BitSet integers() {
        return data.integers();
    }

    String unusedVariableName(String wanted) {
        return data.variableNames().unused(wanted);
    }

    String unusedRowName(String wanted) {
        return data.rowNames().unused(wanted);
    }

    /** Returns the numbers as the simplex method sees them: a minimisation, with no constant. */
    Problem toProblem() {
        return data.toProblem();
    }

    void requireContinuous(String consequence) {
        if (hasIntegers()) {
            throw new IllegalStateException(
                    "variable '" + variableName(integers().nextSetBit(0)) + "' is integer, so the program "
                            + consequence + "; relaxation() drops the integer marks");
        }
    }

    private static int required(Names names, String kind, String name) {
        int index = names.indexOf(name);
        if (index < 0) {
            throw new IllegalArgumentException("there is no " + kind + " '" + name + "'");
        }
        return index;
    }
}
