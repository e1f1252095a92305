package org.karush.lp;

import java.util.Random;

/** A program in other units: each continuous variable, each row and the objective times a power of ten. */
final class Restatement {
    final LinearProgram program;
    /** The original's value of each variable is the restated one times this. */
    final double[] units;

    final double[] rowFactors;
    final double objectiveFactor;

    Restatement(LinearProgram original, Random random, int decades) {
        program = original.copy();
        units = new double[original.variableCount()];
        rowFactors = new double[original.rowCount()];
        objectiveFactor = factor(random, decades);
        program.setConstant(0);
        for (int j = 0; j < units.length; j++) {
            units[j] = original.isInteger(j) ? 1 : factor(random, decades);
            program.setBounds(j, original.lower(j) / units[j], original.upper(j) / units[j]);
            program.setCost(j, original.cost(j) * units[j] * objectiveFactor);
        }
        for (int i = 0; i < rowFactors.length; i++) {
            rowFactors[i] = factor(random, decades);
            program.setRowBounds(i, rowFactors[i] * original.rowLower(i), rowFactors[i] * original.rowUpper(i));
            Entries row = original.row(i);
            for (int k = 0; k < row.size(); k++) {
                program.setCoefficient(i, row.index(k), rowFactors[i] * row.value(k) * units[row.index(k)]);
            }
        }
    }

    /** Adds a constant, a dear variable that rests at 1, and, if it would stay idle, a dear slack in some row. */
    void addHugePrices(Random random, boolean withSlack) {
        double price = program.sense().sign() * objectiveFactor * Math.pow(10, random.nextInt(9, 16));
        program.setConstant(price);
        program.addVariable("resting", 1, 2, price);
        if (withSlack && rowFactors.length > 0) {
            int row = random.nextInt(rowFactors.length);
            int slack = program.addVariable("shed", 0, Double.POSITIVE_INFINITY, price);
            program.setCoefficient(row, slack, random.nextBoolean() ? rowFactors[row] : -rowFactors[row]);
        }
    }

    double[] originalValues(LpSolution solution) {
        double[] values = new double[units.length];
        for (int j = 0; j < values.length; j++) {
            values[j] = solution.value(j) * units[j];
        }
        return values;
    }

    private static double factor(Random random, int decades) {
        return Math.pow(10, random.nextInt(-decades, decades + 1));
    }
}
