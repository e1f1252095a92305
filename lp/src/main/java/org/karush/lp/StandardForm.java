package org.karush.lp;

/**
 * A program rewritten with only equations and nonnegative variables, and the way back. The sense and the optimal
 * objective stay the same.
 *
 * <p>Variable j is now the distance of the original from its lower bound, or from its upper if it has no lower. A free
 * variable is variable j minus a new one, {@code name.minus}. Row i is the original row with a new {@code name.slack},
 * unless it was an equation. A second finite bound becomes a further equation, {@code name.upper}.
 */
public final class StandardForm {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final LinearProgram standard = new LinearProgram();
    private final double[] origins;
    private final double[] signs;
    /** The negative part of each free variable, or -1. */
    private final int[] negativeParts;

    StandardForm(LinearProgram original) {
        int n = original.variableCount();
        origins = new double[n];
        signs = new double[n];
        negativeParts = new int[n];
        standard.setName(original.name());
        standard.setSense(original.sense());
        standard.setConstant(original.constant());
        for (int j = 0; j < n; j++) {
            origins[j] = origin(original.lower(j), original.upper(j));
            signs[j] = sign(original.lower(j), original.upper(j));
            standard.addVariable(original.variableName(j), 0, INFINITY, signs[j] * original.cost(j));
            standard.setConstant(standard.constant() + original.cost(j) * origins[j]);
        }
        for (int i = 0; i < original.rowCount(); i++) {
            addEquation(original, i);
        }
        for (int j = 0; j < n; j++) {
            negativeParts[j] = finish(j, original.lower(j), original.upper(j), original.column(j), -original.cost(j));
        }
        for (int i = 0; i < original.rowCount(); i++) {
            addSlack(original.rowName(i), i, original.rowLower(i), original.rowUpper(i));
        }
    }

    /** Returns a copy of the program in standard form. */
    public LinearProgram program() {
        return standard.copy();
    }

    /** Returns the values of the original variables at a point of the standard form. */
    public double[] originalValues(double[] standardValues) {
        if (standardValues.length != standard.variableCount()) {
            throw new IllegalArgumentException("the standard form has " + standard.variableCount() + " variables");
        }
        double[] values = new double[origins.length];
        for (int j = 0; j < values.length; j++) {
            double negativePart = negativeParts[j] < 0 ? 0 : standardValues[negativeParts[j]];
            values[j] = origins[j] + signs[j] * standardValues[j] - negativePart;
        }
        return values;
    }

    private static double origin(double lower, double upper) {
        return lower > -INFINITY ? lower : upper < INFINITY ? upper : 0;
    }

    private static double sign(double lower, double upper) {
        return lower == -INFINITY && upper < INFINITY ? -1 : 1;
    }

    private void addEquation(LinearProgram original, int row) {
        Entries entries = original.row(row);
        double side = origin(original.rowLower(row), original.rowUpper(row));
        standard.addRow(original.rowName(row), 0, 0);
        for (int k = 0; k < entries.size(); k++) {
            standard.setCoefficient(row, entries.index(k), signs[entries.index(k)] * entries.value(k));
            side -= entries.value(k) * origins[entries.index(k)];
        }
        standard.setRowBounds(row, side, side);
    }

    private void addSlack(String name, int row, double lower, double upper) {
        if (lower == upper) {
            return;
        }
        int slack = addVariable(name + ".slack", 0);
        standard.setCoefficient(row, slack, -sign(lower, upper));
        if (lower == -INFINITY && upper == INFINITY) {
            standard.setCoefficient(row, addVariable(name + ".minus", 0), 1);
        }
        limit(slack, upper - lower);
    }

    /** Deals with a variable's second bound or its lack of any, and returns its negative part or -1. */
    private int finish(int variable, double lower, double upper, Entries column, double negatedCost) {
        limit(variable, upper - lower);
        if (lower > -INFINITY || upper < INFINITY) {
            return -1;
        }
        int negativePart = addVariable(standard.variableName(variable) + ".minus", negatedCost);
        for (int k = 0; k < column.size(); k++) {
            standard.setCoefficient(column.index(k), negativePart, -column.value(k));
        }
        return negativePart;
    }

    private void limit(int variable, double width) {
        if (width < INFINITY) {
            String name = standard.variableName(variable) + ".upper";
            int[] terms = {variable, addVariable(name + ".slack", 0)};
            standard.addRow(standard.unusedRowName(name), width, width, terms, new double[] {1, 1});
        }
    }

    private int addVariable(String name, double cost) {
        return standard.addVariable(standard.unusedVariableName(name), 0, INFINITY, cost);
    }
}
