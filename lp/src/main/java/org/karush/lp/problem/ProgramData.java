package org.karush.lp.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.karush.core.Sense;
import org.karush.core.internal.Names;

/**
 * The checked content of a {@code LinearProgram}, which documents these methods. Readers fill it, and writers read it.
 */
public final class ProgramData {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private String name = "";
    private Sense sense = Sense.MINIMIZE;
    private double constant;
    private final Names variables;
    private final Names rows;
    private double[] costs = {};
    private double[] lowers = {};
    private double[] uppers = {};
    private double[] rowLowers = {};
    private double[] rowUppers = {};
    private final BitSet integers = new BitSet(0);
    private Coefficients coefficients;
    private final boolean frozen;

    public ProgramData() {
        variables = new Names("variable");
        rows = new Names("row");
        coefficients = new Coefficients(new Matrix(0, new int[1], new int[0], new double[0]));
        frozen = false;
    }

    private ProgramData(ProgramData other, boolean frozen) {
        name = other.name;
        sense = other.sense;
        constant = other.constant;
        variables = other.variables.copy();
        rows = other.rows.copy();
        costs = Arrays.copyOf(other.costs, variables.size());
        lowers = Arrays.copyOf(other.lowers, variables.size());
        uppers = Arrays.copyOf(other.uppers, variables.size());
        rowLowers = Arrays.copyOf(other.rowLowers, rows.size());
        rowUppers = Arrays.copyOf(other.rowUppers, rows.size());
        integers.or(other.integers);
        coefficients = new Coefficients(other.byColumns());
        this.frozen = frozen;
    }

    public ProgramData copy() {
        return new ProgramData(this, false);
    }

    /** Returns a copy that cannot be changed. */
    public ProgramData snapshot() {
        return new ProgramData(this, true);
    }

    public boolean isFrozen() {
        return frozen;
    }

    public int addVariable(String name, double lower, double upper, double cost) {
        requireChangeable();
        checkBounds("variable", name, lower, upper);
        checkCost(name, cost);
        int index = claim(variables, "variable", name);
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

    public int addRow(String name, double lower, double upper) {
        requireChangeable();
        checkBounds("row", name, lower, upper);
        int index = claim(rows, "row", name);
        if (index == rowLowers.length) {
            rowLowers = Arrays.copyOf(rowLowers, 2 * index + 8);
            rowUppers = Arrays.copyOf(rowUppers, rowLowers.length);
        }
        rowLowers[index] = lower;
        rowUppers[index] = upper;
        return index;
    }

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

    public void setName(String name) {
        requireChangeable();
        this.name = Objects.requireNonNull(name);
    }

    public void setSense(Sense sense) {
        requireChangeable();
        this.sense = Objects.requireNonNull(sense);
    }

    public void setConstant(double constant) {
        requireChangeable();
        if (!Double.isFinite(constant)) {
            throw new IllegalArgumentException("the objective's constant is " + constant);
        }
        this.constant = constant;
    }

    public void setCost(int variable, double cost) {
        requireChangeable();
        checkCost(variableName(variable), cost);
        costs[variable] = cost;
    }

    public void setBounds(int variable, double lower, double upper) {
        requireChangeable();
        checkBounds("variable", variableName(variable), lower, upper);
        lowers[variable] = lower;
        uppers[variable] = upper;
    }

    public void setRowBounds(int row, double lower, double upper) {
        requireChangeable();
        checkBounds("row", rowName(row), lower, upper);
        rowLowers[row] = lower;
        rowUppers[row] = upper;
    }

    public void setInteger(int variable, boolean integer) {
        requireChangeable();
        integers.set(checkedVariable(variable), integer);
    }

    public void setCoefficient(int row, int variable, double value) {
        requireChangeable();
        checkCoefficient(row, variable, value);
        coefficients.set(row, variable, value);
    }

    public void setCoefficients(double[] values) {
        requireChangeable();
        Matrix old = byColumns();
        requireLength("values", values.length, old.entryCount());
        for (int j = 0; j < old.columnCount; j++) {
            for (int at = old.start[j]; at < old.start[j + 1]; at++) {
                checkCoefficient(old.index[at], j, values[at]);
            }
        }
        coefficients = new Coefficients(new Matrix(old.rowCount, old.start, old.index, values.clone()));
    }

    public String name() {
        return name;
    }

    public Sense sense() {
        return sense;
    }

    public double constant() {
        return constant;
    }

    public int variableCount() {
        return variables.size();
    }

    public int rowCount() {
        return rows.size();
    }

    public String variableName(int variable) {
        return variables.get(checkedVariable(variable));
    }

    public String rowName(int row) {
        return rows.get(checkedRow(row));
    }

    public double cost(int variable) {
        return costs[checkedVariable(variable)];
    }

    public double lower(int variable) {
        return lowers[checkedVariable(variable)];
    }

    public double upper(int variable) {
        return uppers[checkedVariable(variable)];
    }

    public double rowLower(int row) {
        return rowLowers[checkedRow(row)];
    }

    public double rowUpper(int row) {
        return rowUppers[checkedRow(row)];
    }

    public boolean isInteger(int variable) {
        return integers.get(checkedVariable(variable));
    }

    public boolean hasIntegers() {
        return !integers.isEmpty();
    }

    /** Returns the numbers as the simplex method sees them: a minimisation, with no constant. */
    public Problem toProblem() {
        int n = variableCount();
        double[] cost = new double[n];
        for (int j = 0; j < n; j++) {
            cost[j] = sense.sign() * costs[j];
        }
        double[] lower = Arrays.copyOf(lowers, n + rowCount());
        double[] upper = Arrays.copyOf(uppers, n + rowCount());
        System.arraycopy(rowLowers, 0, lower, n, rowCount());
        System.arraycopy(rowUppers, 0, upper, n, rowCount());
        return new Problem(byColumns(), cost, lower, upper);
    }

    public void addToCoefficient(int row, int variable, double value) {
        requireChangeable();
        checkCoefficient(row, variable, value);
        coefficients.add(row, variable, value);
    }

    public void clearIntegers() {
        requireChangeable();
        integers.clear();
    }

    /** Returns a copy of the integer marks. */
    public BitSet integers() {
        return (BitSet) integers.clone();
    }

    /** Returns the names, for looking up only. */
    public Names variableNames() {
        return variables;
    }

    /** Returns the names, for looking up only. */
    public Names rowNames() {
        return rows;
    }

    public Matrix byColumns() {
        return coefficients.byColumns(rowCount(), variableCount());
    }

    /** Returns the transpose of the matrix. */
    public Matrix byRows() {
        return coefficients.byRows(rowCount(), variableCount());
    }

    public int checkedVariable(int index) {
        return checked(variables, "variable", index);
    }

    public int checkedRow(int index) {
        return checked(rows, "row", index);
    }

    public static void requireLength(String what, int found, int expected) {
        if (found != expected) {
            throw new IllegalArgumentException(what + " has length " + found + " where " + expected + " is needed");
        }
    }

    private static int checked(Names names, String kind, int index) {
        if (index < 0 || index >= names.size()) {
            throw new IndexOutOfBoundsException("no " + kind + " has index " + index + "; there are " + names.size());
        }
        return index;
    }

    private static int claim(Names names, String kind, String name) {
        if (name.isEmpty() || names.indexOf(name) >= 0) {
            throw new IllegalArgumentException(
                    name.isEmpty() ? "a " + kind + " needs a name" : "there is already a " + kind + " '" + name + "'");
        }
        return names.add(name);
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
}
