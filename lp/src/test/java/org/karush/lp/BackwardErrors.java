package org.karush.lp;

import static org.junit.jupiter.api.Assertions.assertTrue;

/** Checks a solution's evidence with each sum against its own terms, and so in no particular units. */
final class BackwardErrors {
    /** What rounded data may be excused. */
    private static final double POINT = 2e-9;

    private static final double CERTIFICATE = 2e-12;

    private BackwardErrors() {}

    static LpSolution checked(LpSolution solution) {
        LinearProgram program = solution.program();
        switch (solution.status()) {
            case OPTIMAL -> {
                assertFeasible(program, solution.values(), POINT, false);
                assertStationary(solution);
            }
            case UNBOUNDED -> {
                assertFeasible(program, solution.values(), POINT, false);
                assertImproving(program, solution.ray());
            }
            case INFEASIBLE -> assertContradiction(program, solution.farkas());
            default -> {}
        }
        return solution;
    }

    private static void assertFeasible(LinearProgram program, double[] x, double tolerance, boolean asRay) {
        for (int j = 0; j < x.length; j++) {
            assertTrue(x[j] >= side(program.lower(j), asRay) && x[j] <= side(program.upper(j), asRay), "bound");
        }
        for (int i = 0; i < program.rowCount(); i++) {
            double activity = Evidence.dot(program.row(i), x);
            double slack = tolerance * Evidence.size(program.row(i), x);
            assertTrue(activity + slack >= side(program.rowLower(i), asRay), "row");
            assertTrue(activity - slack <= side(program.rowUpper(i), asRay), "row");
        }
    }

    private static double side(double bound, boolean asRay) {
        return asRay && Double.isFinite(bound) ? 0 : bound;
    }

    private static void assertStationary(LpSolution solution) {
        LinearProgram program = solution.program();
        int sign = program.sense().sign();
        double[] x = solution.values();
        double[] y = solution.duals();
        for (int j = 0; j < x.length; j++) {
            double slope = sign * (program.cost(j) - Evidence.dot(program.column(j), y));
            assertTrue(
                    Math.abs(slope) <= POINT * Evidence.size(program.column(j), y)
                            || x[j] == (slope > 0 ? program.lower(j) : program.upper(j)),
                    "slope");
        }
        for (int i = 0; i < y.length; i++) {
            double room =
                    Evidence.dot(program.row(i), x) - (sign * y[i] > 0 ? program.rowLower(i) : program.rowUpper(i));
            assertTrue(y[i] == 0 || Math.abs(room) <= POINT * Evidence.size(program.row(i), x), "dual");
        }
    }

    private static void assertImproving(LinearProgram program, double[] ray) {
        assertFeasible(program, ray, CERTIFICATE, true);
        double slope = 0;
        for (int j = 0; j < ray.length; j++) {
            slope += program.sense().sign() * program.cost(j) * ray[j];
        }
        assertTrue(slope < 0, "ray");
    }

    private static void assertContradiction(LinearProgram program, double[] y) {
        double margin = 0;
        for (int i = 0; i < y.length; i++) {
            margin += y[i] == 0 ? 0 : y[i] * (y[i] > 0 ? program.rowLower(i) : program.rowUpper(i));
        }
        for (int j = 0; j < program.variableCount(); j++) {
            double rate = Evidence.dot(program.column(j), y);
            if (Math.abs(rate) > CERTIFICATE * Evidence.size(program.column(j), y)) {
                margin -= rate * (rate > 0 ? program.upper(j) : program.lower(j));
            }
        }
        assertTrue(margin > 0, "margin");
    }
}
