package org.karush.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import org.karush.core.Status;

/** Checks a solution's evidence against its program, by the definitions. */
public final class Evidence {
    private static final double TOLERANCE = 1e-9;

    private Evidence() {}

    public static LpSolution checked(LpSolution solution) {
        switch (solution.status()) {
            case OPTIMAL -> assertOptimal(solution);
            case INFEASIBLE -> assertFarkas(solution.program(), solution.farkas());
            case UNBOUNDED -> assertRay(solution);
            default -> fail(solution.toString());
        }
        return solution;
    }

    public static void assertSameAnswer(LpSolution expected, LpSolution actual) {
        assertEquals(expected.status(), actual.status());
        if (expected.status() == Status.OPTIMAL) {
            assertClose(expected.objective(), actual.objective());
        }
    }

    public static void assertClose(double expected, double actual) {
        assertEquals(expected, actual, Double.isFinite(expected) ? 1e-8 * (1 + Math.abs(expected)) : 0);
    }

    public static void assertFeasible(LinearProgram program, double[] x) {
        for (int j = 0; j < x.length; j++) {
            assertWithin(program.lower(j), x[j], program.upper(j), Math.abs(x[j]));
        }
        for (int i = 0; i < program.rowCount(); i++) {
            assertWithin(program.rowLower(i), dot(program.row(i), x), program.rowUpper(i), size(program.row(i), x));
        }
    }

    public static double dot(Entries entries, double[] vector) {
        double sum = 0;
        for (int k = 0; k < entries.size(); k++) {
            sum += entries.value(k) * vector[entries.index(k)];
        }
        return sum;
    }

    /** Feasibility, stationarity, complementary slackness with the right signs, strong duality and a full basis. */
    private static void assertOptimal(LpSolution solution) {
        LinearProgram program = solution.program();
        double[] y = solution.duals();
        assertFeasible(program, solution.values());
        double dualObjective = program.constant();
        int basic = 0;
        for (int i = 0; i < y.length; i++) {
            BasisStatus status = solution.rowStatus(i);
            dualObjective +=
                    term(program, y[i], status, program.rowLower(i), solution.activity(i), program.rowUpper(i));
            assertWithin(
                    solution.activity(i),
                    dot(program.row(i), solution.values()),
                    solution.activity(i),
                    size(program.row(i), solution.values()));
            basic += status == BasisStatus.BASIC ? 1 : 0;
        }
        for (int j = 0; j < program.variableCount(); j++) {
            double z = solution.reducedCost(j);
            BasisStatus status = solution.variableStatus(j);
            assertWithin(
                    program.cost(j),
                    dot(program.column(j), y) + z,
                    program.cost(j),
                    size(program.column(j), y) + Math.abs(z));
            dualObjective += term(program, z, status, program.lower(j), solution.value(j), program.upper(j));
            basic += status == BasisStatus.BASIC ? 1 : 0;
        }
        assertClose(solution.objective(), dualObjective);
        assertEquals(program.rowCount(), basic);
    }

    private static double term(
            LinearProgram program, double multiplier, BasisStatus status, double lower, double value, double upper) {
        if (multiplier == 0) {
            return 0;
        }
        boolean atLower = program.sense().sign() * multiplier > 0;
        assertEquals(atLower ? BasisStatus.AT_LOWER : BasisStatus.AT_UPPER, status);
        assertEquals(atLower ? lower : upper, value, 0);
        return multiplier * value;
    }

    private static void assertFarkas(LinearProgram program, double[] y) {
        double margin = 0;
        double size = 0;
        for (int i = 0; i < y.length; i++) {
            double term = y[i] == 0 ? 0 : y[i] * (y[i] > 0 ? program.rowLower(i) : program.rowUpper(i));
            margin += term;
            size += Math.abs(term);
        }
        for (int j = 0; j < program.variableCount(); j++) {
            double rate = dot(program.column(j), y);
            if (Math.abs(rate) > 1e-12 * size(program.column(j), y) + 1e-20) {
                margin -= rate * (rate > 0 ? program.upper(j) : program.lower(j));
            }
        }
        assertTrue(margin > TOLERANCE * size, "the Farkas vector's margin is " + margin);
    }

    private static void assertRay(LpSolution solution) {
        LinearProgram program = solution.program();
        assertFeasible(program, solution.values());
        double[] ray = solution.ray();
        double slope = 0;
        for (int j = 0; j < ray.length; j++) {
            assertWithin(recession(program.lower(j)), ray[j], recession(program.upper(j)), 0);
            slope += program.sense().sign() * program.cost(j) * ray[j];
        }
        for (int i = 0; i < program.rowCount(); i++) {
            Entries row = program.row(i);
            assertWithin(recession(program.rowLower(i)), dot(row, ray), recession(program.rowUpper(i)), size(row, ray));
        }
        assertTrue(slope < -1e-12, "the ray's slope is " + slope);
    }

    private static double recession(double bound) {
        return Double.isInfinite(bound) ? bound : 0;
    }

    static double size(Entries entries, double[] vector) {
        double sum = 0;
        for (int k = 0; k < entries.size(); k++) {
            sum += Math.abs(entries.value(k) * vector[entries.index(k)]);
        }
        return sum;
    }

    private static void assertWithin(double lower, double value, double upper, double size) {
        double slack = TOLERANCE + 1e-14 * size;
        assertTrue(
                value >= lower - slack && value <= upper + slack,
                () -> value + " is outside " + lower + " to " + upper);
    }
}
