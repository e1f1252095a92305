package org.karush.lp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.lp.BackwardErrors.checked;
import static org.karush.lp.Evidence.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.karush.core.Status;

class UnitsPropertiesTest {
    @Property(seed = "1", tries = 1000)
    void aLinearProgramHasOneAnswerInAllUnits(@ForAll long seed) {
        Random random = new Random(seed + 1);
        LinearProgram program = RandomPrograms.any(seed);
        LpSolution plain = program.solve();
        Restatement other = new Restatement(program, random, 9);
        if (random.nextBoolean()) {
            other.addHugePrices(random, plain.status() == Status.OPTIMAL);
        }
        assertSameAnswer(plain, other, checked(other.program.solve()));
    }

    @Property(seed = "2", tries = 500)
    void anIntegerProgramHasOneAnswerInAllUnits(@ForAll long seed) {
        Random random = new Random(seed);
        LinearProgram program = RandomPrograms.of(random, 1 + random.nextInt(8), 6 + random.nextInt(6));
        for (int j = 0; j < 6; j++) {
            program.setInteger(j, true);
            program.setBounds(j, Math.max(program.lower(j), -3), Math.min(program.upper(j), 4));
        }
        for (int i = 0; i < program.rowCount(); i++) {
            program.setRowBounds(
                    i, program.rowLower(i) - random.nextInt(8) / 2.0, program.rowUpper(i) + random.nextInt(8) / 2.0);
        }
        LpSolution plain = program.solve();
        Restatement other = new Restatement(program, random, 9);
        if (random.nextBoolean()) {
            other.addHugePrices(random, plain.status() == Status.OPTIMAL);
        }
        assertSameAnswer(plain, other, other.program.solve());
    }

    @Property(seed = "7", tries = 200)
    void theSizeOfABigMDoesNotMatter(@ForAll long seed) {
        LpSolution plain = switched(seed, 1e3).solve();
        LpSolution huge =
                switched(seed, Math.pow(10, 6 + Math.floorMod(seed, 7))).solve();
        assertEquals(plain.status(), huge.status());
        if (plain.status() == Status.OPTIMAL) {
            assertClose(plain.objective(), huge.objective());
        }
    }

    /** Each of some binary variables chooses which of two rows must hold. */
    private static LinearProgram switched(long seed, double big) {
        Random random = new Random(seed);
        LinearProgram program = new LinearProgram();
        int count = 2 + random.nextInt(4);
        for (int j = 0; j < count; j++) {
            program.addVariable("x" + j, 0, 20, random.nextInt(7) - 2);
        }
        for (int k = 2 + random.nextInt(6); k > 0; k--) {
            int choice = program.addVariable("choice" + k, 0, 1, random.nextInt(7) - 3);
            program.setInteger(choice, true);
            for (int on = 0; on < 2; on++) {
                int first = random.nextInt(count);
                int[] terms = {first, (first + 1 + random.nextInt(count - 1)) % count, choice};
                double[] values = {1 + random.nextInt(3), -random.nextInt(4), on == 1 ? big : -big};
                program.addRow(
                        k + "," + on, -RandomPrograms.INFINITY, on * big + random.nextInt(16) - 10, terms, values);
            }
        }
        return program;
    }

    private static void assertSameAnswer(LpSolution plain, Restatement other, LpSolution restated) {
        assertEquals(plain.status(), restated.status());
        if (plain.status() == Status.OPTIMAL) {
            double[] x = other.originalValues(restated);
            Evidence.assertFeasible(plain.program(), x);
            double objective = plain.program().constant();
            for (int j = 0; j < x.length; j++) {
                objective += plain.program().cost(j) * x[j];
            }
            assertClose(plain.objective(), objective);
        }
    }

    @Property(seed = "3", tries = 500)
    void sensitivityIsTheSameInAllUnits(@ForAll long seed) {
        Random random = new Random(seed);
        LinearProgram program = RandomPrograms.of(random, 5, 7);
        LpSolution plain = program.solve();
        if (plain.status() != Status.OPTIMAL) {
            return;
        }
        Restatement other = new Restatement(program, random, 9);
        assertEquals(plain.isUnique(), other.program.solve().isUnique());
        BasisStatus[] variables = new BasisStatus[7];
        BasisStatus[] rows = new BasisStatus[5];
        Arrays.setAll(variables, plain::variableStatus);
        Arrays.setAll(rows, plain::rowStatus);
        LpSolver solver = new LpSolver(other.program);
        solver.startFrom(variables, rows);
        LpSolution restated = solver.solve();
        Assume.that(restated.iterations() == 0); // Rounding the restated data may break a tie the other way.
        assertEquals(plain.isDegenerate(), restated.isDegenerate());
        for (int j = 0; j < 7; j++) {
            assertSameRange(plain.costRange(j), restated.costRange(j), other.units[j] * other.objectiveFactor);
        }
        for (int i = 0; i < 5; i++) {
            if (program.rowUpper(i) - program.rowLower(i) == 0 || plain.rowStatus(i) != BasisStatus.BASIC) {
                assertSameRange(plain.rightHandSideRange(i), restated.rightHandSideRange(i), other.rowFactors[i]);
            }
        }
    }

    private static void assertSameRange(Range plain, Range restated, double factor) {
        assertArrayEquals(
                new double[] {plain.lower(), plain.upper()},
                new double[] {restated.lower() / factor, restated.upper() / factor},
                1e-9);
    }

    @Property(seed = "4", tries = 1000)
    void aConflictFoundInOtherUnitsIsOneInThese(@ForAll long seed) {
        LinearProgram program = RandomPrograms.any(seed);
        LpSolution restated = new Restatement(program, new Random(seed + 1), 9).program.solve();
        if (restated.status() == Status.INFEASIBLE) {
            List<Bound> conflict = restated.conflict();
            SimplexPropertiesTest.assertIrreducible(program, conflict);
        }
    }

    @Property(seed = "5", tries = 500)
    void numbersOfUnrelatedSizesNeverGiveAFalseClaim(@ForAll long seed) {
        assertNotEquals(Status.STALLED, checked(scrambled(seed, 4).solve()).status());
        checked(scrambled(seed, 12).solve());
    }

    @Property(seed = "6", tries = 300)
    void extremeNumbersEndInBoundedWork(@ForAll long seed, @ForAll boolean whole) {
        LinearProgram program = scrambled(seed, 200);
        if (whole) {
            program.setInteger(0, true);
            program.setBounds(0, -2, 3);
        }
        LpSolution solution = program.solve();
        assertTrue(solution.iterations() < 1_000_000, solution::toString);
        assertTrue(!solution.isFeasible() || Arrays.stream(solution.values()).allMatch(Double::isFinite));
    }

    /** Multiplies some of the numbers by their own powers of ten, which no choice of units can undo. */
    static LinearProgram scrambled(long seed, int decades) {
        Random random = new Random(seed + 1);
        LinearProgram original = RandomPrograms.any(seed);
        LinearProgram program = original.copy();
        double share = random.nextDouble() * random.nextDouble();
        for (int j = 0; j < program.variableCount(); j++) {
            program.setCost(j, original.cost(j) * factor(random, share, decades));
            double stretch = factor(random, share, decades);
            program.setBounds(j, original.lower(j) * stretch, original.upper(j) * stretch);
            Entries column = original.column(j);
            for (int k = 0; k < column.size(); k++) {
                program.setCoefficient(column.index(k), j, column.value(k) * factor(random, share, decades));
            }
        }
        return program;
    }

    private static double factor(Random random, double share, int decades) {
        return random.nextDouble() < share ? Math.pow(10, random.nextInt(-decades, decades + 1)) : 1;
    }
}
