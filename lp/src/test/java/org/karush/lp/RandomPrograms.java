package org.karush.lp;

import java.util.Random;
import org.karush.core.Sense;

/** Random programs with small whole data, so that ties, degenerate vertices and dependent rows are common. */
public final class RandomPrograms {
    public static final double INFINITY = Double.POSITIVE_INFINITY;

    private RandomPrograms() {}

    /** Mostly optimal by construction, but often infeasible or unbounded. Some are large enough for presolve. */
    public static LinearProgram any(long seed) {
        Random random = new Random(seed);
        int size = random.nextInt(4) == 0 ? 40 + random.nextInt(40) : random.nextInt(9);
        return of(random, size, 1 + random.nextInt(size + size / 2 + 3));
    }

    public static LinearProgram of(Random random, int rowCount, int variableCount) {
        LinearProgram program = new LinearProgram();
        program.setSense(random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE);
        program.setConstant(random.nextInt(3));
        boolean feasible = random.nextInt(5) > 0;
        boolean bounded = random.nextInt(5) > 0;
        int[] point = random.ints(variableCount, -2, 4).toArray();
        for (int j = 0; j < variableCount; j++) {
            double[] bounds = around(random, point[j]);
            program.addVariable(
                    "x" + j,
                    bounds[0],
                    bounds[1],
                    bounded ? multiplier(random, program, bounds) : random.nextInt(7) - 3);
        }
        int[][] matrix = new int[rowCount][variableCount];
        double density = (1.5 + 3 * random.nextDouble()) / variableCount;
        for (int i = 0; i < rowCount; i++) {
            boolean dependent = i > 1 && random.nextInt(8) == 0;
            int activity = feasible || random.nextInt(4) > 0 ? 0 : random.nextInt(9) - 4;
            for (int j = 0; j < variableCount; j++) {
                int fresh = random.nextDouble() < density ? random.nextInt(9) - 4 : 0;
                matrix[i][j] = dependent ? matrix[i - 1][j] - matrix[i / 2 - 1][j] : fresh;
                activity += matrix[i][j] * point[j];
            }
            double[] bounds = around(random, activity);
            program.addRow("r" + i, bounds[0], bounds[1]);
            double dual = multiplier(random, program, bounds);
            for (int j = 0; j < variableCount; j++) {
                if (matrix[i][j] != 0) {
                    program.setCoefficient(i, j, matrix[i][j]);
                    program.setCost(j, program.cost(j) + dual * matrix[i][j]);
                }
            }
        }
        return program;
    }

    /** Returns free, one-sided, two-sided or equal bounds that hold a value, often tightly. */
    public static double[] around(Random random, double value) {
        int kind = random.nextInt(12);
        double lower = kind == 0 || kind > 8 ? -INFINITY : value - (kind < 3 ? 0 : random.nextInt(3));
        double upper = kind == 0 || (kind > 4 && kind <= 8) ? INFINITY : value + (kind < 3 ? 0 : random.nextInt(3));
        return new double[] {lower, upper};
    }

    private static double multiplier(Random random, LinearProgram program, double[] bounds) {
        int rising = bounds[0] > -INFINITY ? random.nextInt(3) : 0;
        return program.sense().sign() * (rising - (bounds[1] < INFINITY ? random.nextInt(3) : 0));
    }

    /**
     * Returns the same program with rows and variables in units that differ by up to the given power of two each way.
     */
    public static LinearProgram rescaled(LinearProgram program, long seed, int exponent) {
        Random random = new Random(seed);
        LinearProgram scaled = program.copy();
        double[] units = random.ints(program.variableCount(), -exponent, exponent + 1)
                .mapToDouble(e -> Math.scalb(1.0, e))
                .toArray();
        for (int j = 0; j < units.length; j++) {
            scaled.setBounds(j, program.lower(j) / units[j], program.upper(j) / units[j]);
            scaled.setCost(j, program.cost(j) * units[j]);
        }
        for (int i = 0; i < program.rowCount(); i++) {
            double factor = Math.scalb(1.0, random.nextInt(-exponent, exponent + 1));
            scaled.setRowBounds(i, factor * program.rowLower(i), factor * program.rowUpper(i));
            Entries row = program.row(i);
            for (int k = 0; k < row.size(); k++) {
                scaled.setCoefficient(i, row.index(k), factor * row.value(k) * units[row.index(k)]);
            }
        }
        return scaled;
    }
}
