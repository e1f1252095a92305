package org.karush.lp;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import org.karush.core.Sense;
import org.karush.lp.format.ProgramFile;
import org.karush.lp.simplex.Matrix;
import org.karush.lp.simplex.Problem;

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
public final class LinearProgram {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private String name = "";
    private Sense sense = Sense.MINIMIZE;
    private double constant;
    private Names variables;
    private Names rows;
    private double[] costs = {};
    private double[] lowers = {};
    private double[] uppers = {};
    private double[] rowLowers = {};
    private double[] rowUppers = {};
    private final BitSet integers = new BitSet(0);
    private Coefficients coefficients;
    private final boolean frozen;

    /** Starts a minimisation with no variables and no rows. */
    public LinearProgram() {
        variables = new Names("variable");
        rows = new Names("row");
        coefficients = new Coefficients(new Matrix(0, new int[1], new int[0], new double[0]));
        frozen = false;
    }

    private LinearProgram(LinearProgram other, boolean frozen) {
        name = other.name;
        sense = other.sense;
        constant = other.constant;
        variables = other.variables.share();
        rows = other.rows.share();
        costs = Arrays.copyOf(other.costs, variables.count());
        lowers = Arrays.copyOf(other.lowers, variables.count());
        uppers = Arrays.copyOf(other.uppers, variables.count());
        rowLowers = Arrays.copyOf(other.rowLowers, rows.count());
        rowUppers = Arrays.copyOf(other.rowUppers, rows.count());
        integers.or(other.integers);
        coefficients = new Coefficients(other.matrix());
        this.frozen = frozen;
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
            program.checkCoefficient(rows[k], variables[k], values[k]);
            program.coefficients.add(rows[k], variables[k], values[k]);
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
        return ProgramFile.read(file).asLinear();
    }

    /**
     * Writes a free MPS file or a CPLEX LP file, as the name ends in {@code .mps} or {@code .lp}. Characters that the
     * format does not allow in names become underscores.
     */
    public void write(Path file) throws IOException {
        ProgramFile.write(this, file);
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
        return new LinearProgram(this, false);
    }

    /** Returns a copy without integer marks. */
    public LinearProgram relaxation() {
        LinearProgram relaxed = copy();
        relaxed.integers.clear();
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
        requireChangeable();
        checkBounds("variable", name, lower, upper);
        checkCost(name, cost);
        int index = variableCount();
        variables = variables.with(name);
        if (index == costs.length) {
            costs = Arrays.copyOf(costs, 2 * index + 8);
            lowers = Arrays.copyOf(lowers, costs.length);
            uppers = Arrays.copyOf(uppers, costs.length);
        }
        costs[index] = cost;
        lowers[index] = lower;
        uppers[index] = upper;
        return index;
    }

    /** Adds a row with no coefficients yet, and returns its index. */
    public int addRow(String name, double lower, double upper) {
        requireChangeable();
        checkBounds("row", name, lower, upper);
        int index = rowCount();
        rows = rows.with(name);
        if (index == rowLowers.length) {
            rowLowers = Arrays.copyOf(rowLowers, 2 * index + 8);
            rowUppers = Arrays.copyOf(rowUppers, rowLowers.length);
        }
        rowLowers[index] = lower;
        rowUppers[index] = upper;
        return index;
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
        requireLength("variables", variables.length, values.length);
        for (int k = 0; k < values.length; k++) {
            checkCoefficient(name, variableName(variables[k]), values[k]);
        }
        int row = addRow(name, lower, upper);
        for (int k = 0; k < values.length; k++) {
            coefficients.add(row, variables[k], values[k]);
        }
        return row;
    }

    /** Names the program. */
    public void setName(String name) {
        requireChangeable();
        this.name = Objects.requireNonNull(name);
    }

    /** Says whether to minimise or maximise. */
    public void setSense(Sense sense) {
        requireChangeable();
        this.sense = Objects.requireNonNull(sense);
    }

    /** Sets the objective's constant term. */
    public void setConstant(double constant) {
        requireChangeable();
        if (!Double.isFinite(constant)) {
            throw new IllegalArgumentException("the objective's constant is " + constant);
        }
        this.constant = constant;
    }

    /** Sets a variable's coefficient in the objective. */
    public void setCost(int variable, double cost) {
        requireChangeable();
        checkCost(variableName(variable), cost);
        costs[variable] = cost;
    }

    /** Sets a variable's bounds. A lower bound above the upper makes the program infeasible. */
    public void setBounds(int variable, double lower, double upper) {
        requireChangeable();
        checkBounds("variable", variableName(variable), lower, upper);
        lowers[variable] = lower;
        uppers[variable] = upper;
    }

    /** Sets a row's bounds, which is how a right-hand side is changed. */
    public void setRowBounds(int row, double lower, double upper) {
        requireChangeable();
        checkBounds("row", rowName(row), lower, upper);
        rowLowers[row] = lower;
        rowUppers[row] = upper;
    }

    /** Says whether a variable must take a whole value. */
    public void setInteger(int variable, boolean integer) {
        requireChangeable();
        integers.set(variables.checked(variable), integer);
    }

    /** Sets one entry of the matrix, adding it to the pattern if it is new, even as a zero. */
    public void setCoefficient(int row, int variable, double value) {
        requireChangeable();
        checkCoefficient(row, variable, value);
        coefficients.set(row, variable, value);
    }

    /**
     * Replaces all {@link #entryCount} values of the matrix and keeps its pattern.
     *
     * @param values in the order of {@link #column}: variable by variable, and by ascending row within each
     */
    public void setCoefficients(double[] values) {
        requireChangeable();
        Matrix old = matrix();
        requireLength("values", values.length, old.entryCount());
        for (int j = 0; j < old.columnCount; j++) {
            for (int at = old.start[j]; at < old.start[j + 1]; at++) {
                checkCoefficient(old.index[at], j, values[at]);
            }
        }
        coefficients = new Coefficients(new Matrix(old.rowCount, old.start, old.index, values.clone()));
    }

    /** Returns the program's name, which may be empty. */
    public String name() {
        return name;
    }

    /** Returns whether the objective is minimised or maximised. */
    public Sense sense() {
        return sense;
    }

    /** Returns the objective's constant term. */
    public double constant() {
        return constant;
    }

    /** Returns the number of variables. */
    public int variableCount() {
        return variables.count();
    }

    /** Returns the number of rows, not counting the objective. */
    public int rowCount() {
        return rows.count();
    }

    /** Returns the number of stored entries of the matrix. */
    public int entryCount() {
        return matrix().entryCount();
    }

    /** Returns a variable's name. */
    public String variableName(int variable) {
        return variables.get(variable);
    }

    /** Returns a row's name. */
    public String rowName(int row) {
        return rows.get(row);
    }

    /** Returns the index of the named variable, or throws {@link IllegalArgumentException} if there is none. */
    public int variableIndex(String name) {
        return variables.indexOf(name);
    }

    /** Returns the index of the named row, or throws {@link IllegalArgumentException} if there is none. */
    public int rowIndex(String name) {
        return rows.indexOf(name);
    }

    /** Returns a variable's coefficient in the objective. */
    public double cost(int variable) {
        return costs[variables.checked(variable)];
    }

    /** Returns a variable's lower bound. */
    public double lower(int variable) {
        return lowers[variables.checked(variable)];
    }

    /** Returns a variable's upper bound. */
    public double upper(int variable) {
        return uppers[variables.checked(variable)];
    }

    /** Returns a row's lower bound. */
    public double rowLower(int row) {
        return rowLowers[rows.checked(row)];
    }

    /** Returns a row's upper bound. */
    public double rowUpper(int row) {
        return rowUppers[rows.checked(row)];
    }

    /** Returns whether a variable must take a whole value. */
    public boolean isInteger(int variable) {
        return integers.get(variables.checked(variable));
    }

    /** Returns whether any variable must take a whole value. */
    public boolean hasIntegers() {
        return !integers.isEmpty();
    }

    /** Returns one entry of the matrix. */
    public double coefficient(int row, int variable) {
        Matrix matrix = matrix();
        int from = matrix.start[variables.checked(variable)];
        int at = Arrays.binarySearch(matrix.index, from, matrix.start[variable + 1], rows.checked(row));
        return at < 0 ? 0 : matrix.value[at];
    }

    /** Returns the coefficients of a row. */
    public Entries row(int row) {
        return new Entries(coefficients.byRows(rowCount(), variableCount()), rows.checked(row));
    }

    /** Returns the coefficients of a variable in the rows. */
    public Entries column(int variable) {
        return new Entries(matrix(), variables.checked(variable));
    }

    @Override
    public String toString() {
        return "linear program " + (name.isEmpty() ? "" : name + " ") + "with " + variableCount() + " variables and "
                + rowCount() + " rows";
    }

    LinearProgram snapshot() {
        return frozen ? this : new LinearProgram(this, true);
    }

    BitSet integers() {
        return (BitSet) integers.clone();
    }

    String unusedVariableName(String wanted) {
        return variables.unused(wanted);
    }

    String unusedRowName(String wanted) {
        return rows.unused(wanted);
    }

    /** Returns the numbers as the simplex method sees them: a minimisation, with no constant. */
    Problem toProblem() {
        int n = variableCount();
        double[] cost = new double[n];
        for (int j = 0; j < n; j++) {
            cost[j] = sense.sign() * costs[j];
        }
        double[] lower = Arrays.copyOf(lowers, n + rowCount());
        double[] upper = Arrays.copyOf(uppers, n + rowCount());
        System.arraycopy(rowLowers, 0, lower, n, rowCount());
        System.arraycopy(rowUppers, 0, upper, n, rowCount());
        return new Problem(matrix(), cost, lower, upper);
    }

    void requireContinuous(String consequence) {
        if (hasIntegers()) {
            throw new IllegalStateException("variable '" + variableName(integers.nextSetBit(0))
                    + "' is integer, so the program " + consequence + "; relaxation() drops the integer marks");
        }
    }

    private Matrix matrix() {
        return coefficients.byColumns(rowCount(), variableCount());
    }

    private void requireChangeable() {
        if (frozen) {
            throw new IllegalStateException("a solution's program cannot be changed; change a copy() of it");
        }
    }

    private void checkCoefficient(int row, int variable, double value) {
        checkCoefficient(rowName(row), variableName(variable), value);
    }

    private static void checkCoefficient(String row, String variable, double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("the coefficient of '" + variable + "' in '" + row + "' is " + value);
        }
    }

    private static void checkCost(String variable, double cost) {
        if (!Double.isFinite(cost)) {
            throw new IllegalArgumentException("the cost of '" + variable + "' is " + cost);
        }
    }

    private static void checkBounds(String kind, String name, double lower, double upper) {
        if (!(lower < INFINITY && upper > -INFINITY)) {
            throw new IllegalArgumentException(
                    kind + " '" + name + "' cannot have the bounds " + lower + " and " + upper);
        }
    }

    private static void requireLength(String what, int found, int expected) {
        if (found != expected) {
            throw new IllegalArgumentException(what + " has length " + found + " where " + expected + " is needed");
        }
    }
}
