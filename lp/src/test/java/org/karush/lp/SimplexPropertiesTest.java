package org.karush.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.lp.Evidence.assertClose;
import static org.karush.lp.Evidence.assertSameAnswer;
import static org.karush.lp.Evidence.checked;
import static org.karush.lp.RandomPrograms.INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.function.Executable;
import org.karush.core.Sense;
import org.karush.core.Status;

class SimplexPropertiesTest {
    @Property(seed = "1", tries = 1500)
    void everyAnswerHasExactlyOneCertificate(@ForAll long seed) {
        LpSolution solution = checked(RandomPrograms.any(seed).solve());
        Status status = solution.status();
        assertOnlyIf(status == Status.INFEASIBLE, solution::farkas);
        assertOnlyIf(status == Status.UNBOUNDED, solution::ray);
        assertOnlyIf(status == Status.OPTIMAL, () -> solution.costRange(0));
        Statistics.collect(status);
        Statistics.coverage(seen -> {
            seen.check(Status.OPTIMAL).percentage(share -> share > 40);
            seen.check(Status.INFEASIBLE).percentage(share -> share > 4);
            seen.check(Status.UNBOUNDED).percentage(share -> share > 4);
        });
    }

    private static void assertOnlyIf(boolean available, Executable evidence) {
        if (!available) {
            assertThrows(IllegalStateException.class, evidence);
        }
    }

    @Property(seed = "2", tries = 600)
    void allMethodsAgree(@ForAll long seed, @ForAll LpOptions.Algorithm algorithm, @ForAll LpOptions.Pricing pricing) {
        LinearProgram program = RandomPrograms.any(seed);
        LpOptions options = LpOptions.builder()
                .algorithm(algorithm)
                .pricing(pricing)
                .presolve(false)
                .build();
        assertSameAnswer(program.solve(), checked(program.solve(options)));
    }

    @Property(seed = "3", tries = 500)
    void unitsDoNotMatter(@ForAll long seed) {
        LinearProgram program = RandomPrograms.any(seed);
        assertSameAnswer(
                program.solve(),
                checked(RandomPrograms.rescaled(program, seed, 14).solve()));
    }

    @Property(seed = "4", tries = 400)
    void theDualHasTheSameOptimumAndItsDualIsThePrimal(@ForAll long seed) {
        LinearProgram program = RandomPrograms.any(seed);
        LpSolution primal = program.solve();
        LpSolution dual = checked(program.dual().solve());
        switch (primal.status()) {
            case OPTIMAL -> assertSameAnswer(primal, dual);
            case UNBOUNDED -> assertEquals(Status.INFEASIBLE, dual.status());
            default -> assertNotEquals(Status.OPTIMAL, dual.status());
        }
        LpSolution again = program.dual().dual().solve();
        assertSameAnswer(primal, again);
        if (primal.status() == Status.OPTIMAL) {
            Evidence.assertFeasible(program, Arrays.copyOf(again.values(), program.variableCount()));
        }
    }

    @Property(seed = "5", tries = 300)
    void anyFeasibleDualPointBoundsAnyFeasiblePoint(@ForAll long seed) {
        LinearProgram program = RandomPrograms.any(seed);
        double gap = objectiveAtSomePoint(program) - objectiveAtSomePoint(program.dual());
        assertTrue(Double.isNaN(gap) || program.sense().sign() * gap >= -1e-8);
    }

    private static double objectiveAtSomePoint(LinearProgram program) {
        LinearProgram costless = program.copy();
        for (int j = 0; j < program.variableCount(); j++) {
            costless.setCost(j, 0);
        }
        LpSolution point = costless.solve();
        double objective = point.status() == Status.OPTIMAL ? program.constant() : Double.NaN;
        for (int j = 0; j < program.variableCount(); j++) {
            objective += program.cost(j) * point.value(j);
        }
        return objective;
    }

    @Property(seed = "6", tries = 300)
    void theStandardFormIsEquivalent(@ForAll long seed) {
        LinearProgram program = RandomPrograms.any(seed);
        StandardForm form = program.standardForm();
        LinearProgram standard = form.program();
        for (int i = 0; i < standard.rowCount(); i++) {
            assertEquals(standard.rowLower(i), standard.rowUpper(i));
        }
        for (int j = 0; j < standard.variableCount(); j++) {
            assertEquals(List.of(0.0, INFINITY), List.of(standard.lower(j), standard.upper(j)));
        }
        LpSolution solution = standard.solve();
        assertSameAnswer(program.solve(), solution);
        if (solution.status() != Status.INFEASIBLE) {
            Evidence.assertFeasible(program, form.originalValues(solution.values()));
        }
    }

    @Property(seed = "7", tries = 300)
    void warmEqualsCold(@ForAll long seed) {
        LinearProgram program = RandomPrograms.any(seed);
        LpSolver solver = new LpSolver(program);
        Random random = new Random(seed + 1);
        LpSolution last = solver.solve();
        for (int step = 0; step < 8; step++) {
            change(program, last, random);
            last = checked(solver.solve());
            assertSameAnswer(program.solve(), last);
        }
        assertTrue(last.status() != Status.OPTIMAL || solver.solve().iterations() == 0);
    }

    private static void change(LinearProgram program, LpSolution last, Random random) {
        int j = random.nextInt(program.variableCount());
        int i = random.nextInt(Math.max(1, program.rowCount()));
        double[] bounds = RandomPrograms.around(random, Math.rint(last.value(j)) + random.nextInt(3) - 1);
        switch (program.rowCount() == 0 ? 0 : random.nextInt(8)) {
            case 0 ->
                program.addRow("r" + program.rowCount(), bounds[0], bounds[1], new int[] {j, 0}, new double[] {1, 1});
            case 1 -> program.setBounds(j, bounds[0], bounds[1]);
            case 2 -> program.setCost(j, random.nextInt(9) - 4);
            case 3 -> program.setRowBounds(i, program.rowLower(i) - 1, program.rowUpper(i) - 1);
            case 4 -> program.setCoefficient(i, j, random.nextInt(5) - 2);
            case 5 ->
                program.setCoefficients(random.ints(program.entryCount(), -2, 3)
                        .asDoubleStream()
                        .toArray());
            case 6 ->
                program.setCoefficient(
                        i, program.addVariable("x" + program.variableCount(), bounds[0], bounds[1], 1), 1);
            default -> program.setSense(program.sense() == Sense.MINIMIZE ? Sense.MAXIMIZE : Sense.MINIMIZE);
        }
    }

    @Property(seed = "8", tries = 300)
    void anyStartingBasisIsRepaired(@ForAll long seed) {
        LinearProgram program = RandomPrograms.any(seed);
        Random random = new Random(seed + 1);
        LpSolver solver = new LpSolver(program);
        solver.startFrom(statuses(random, program.variableCount()), statuses(random, program.rowCount()));
        assertSameAnswer(program.solve(), checked(solver.solve()));
    }

    private static BasisStatus[] statuses(Random random, int count) {
        return random.ints(count, 0, 4).mapToObj(k -> BasisStatus.values()[k]).toArray(BasisStatus[]::new);
    }

    @Property(seed = "9", tries = 1000)
    void aConflictIsInfeasibleAndIrreducible(@ForAll long seed) {
        LinearProgram program = RandomPrograms.any(seed);
        LpSolution solution = program.solve();
        if (solution.status() == Status.INFEASIBLE) {
            assertIrreducible(program, solution.conflict());
        }
    }

    static void assertIrreducible(LinearProgram program, List<Bound> conflict) {
        assertEquals(Status.INFEASIBLE, withOnly(program, conflict).solve().status());
        for (Bound dropped : conflict) {
            List<Bound> rest = new ArrayList<>(conflict);
            rest.remove(dropped);
            assertNotEquals(Status.INFEASIBLE, withOnly(program, rest).solve().status());
        }
    }

    private static LinearProgram withOnly(LinearProgram program, List<Bound> bounds) {
        LinearProgram part = program.copy();
        for (int j = 0; j < part.variableCount(); j++) {
            part.setBounds(j, -INFINITY, INFINITY);
        }
        for (int i = 0; i < part.rowCount(); i++) {
            part.setRowBounds(i, -INFINITY, INFINITY);
        }
        for (Bound bound : bounds) {
            int k = bound.index();
            if (bound.isRow()) {
                part.setRowBounds(
                        k,
                        bound.isUpper() ? part.rowLower(k) : program.rowLower(k),
                        bound.isUpper() ? program.rowUpper(k) : part.rowUpper(k));
            } else {
                part.setBounds(
                        k,
                        bound.isUpper() ? part.lower(k) : program.lower(k),
                        bound.isUpper() ? program.upper(k) : part.upper(k));
            }
        }
        return part;
    }

    @Property(seed = "10", tries = 500)
    void theObjectiveIsLinearAcrossEachRange(@ForAll long seed) {
        Random random = new Random(seed);
        LinearProgram program = RandomPrograms.of(random, 5, 7);
        LpSolution best = program.solve();
        if (best.status() != Status.OPTIMAL) {
            return;
        }
        int j = random.nextInt(7);
        for (double cost : ends(best.costRange(j))) {
            LinearProgram changed = program.copy();
            changed.setCost(j, cost);
            assertClose(
                    best.objective() + (cost - program.cost(j)) * best.value(j),
                    changed.solve().objective());
        }
        int i = random.nextInt(5);
        double lower = program.rowLower(i);
        double upper = program.rowUpper(i);
        boolean atUpper = upper - best.activity(i) <= best.activity(i) - lower;
        for (double side : lower > -INFINITY || upper < INFINITY ? ends(best.rightHandSideRange(i)) : new double[0]) {
            LinearProgram changed = program.copy();
            changed.setRowBounds(
                    i, atUpper && lower < upper ? Math.min(lower, side) : side, atUpper ? side : Math.max(upper, side));
            assertClose(
                    best.objective() + (side - (atUpper ? upper : lower)) * best.dual(i),
                    checked(changed.solve()).objective());
        }
    }

    private static double[] ends(Range range) {
        return new double[] {Math.max(range.lower(), -1000), Math.min(range.upper(), 1000)};
    }

    @Property(seed = "11", tries = 500)
    void anOptimumIsUniqueExactlyWhenNoVariableCanMove(@ForAll long seed) {
        LinearProgram program = RandomPrograms.of(new Random(seed), 4, 4);
        LpSolution best = program.solve();
        if (best.status() != Status.OPTIMAL) {
            return;
        }
        int level =
                program.addRow("level", best.objective() - program.constant(), best.objective() - program.constant());
        for (int j = 0; j < 4; j++) {
            program.setCoefficient(level, j, program.cost(j));
            program.setCost(j, 0);
        }
        boolean moves = false;
        for (int k = 0; k < 8; k++) {
            program.setCost(k / 2, k % 2 == 0 ? 1 : -1);
            LpSolution extreme = program.solve();
            moves |= extreme.status() == Status.UNBOUNDED || Math.abs(extreme.value(k / 2) - best.value(k / 2)) > 1e-6;
            program.setCost(k / 2, 0);
        }
        assertEquals(!moves, best.isUnique());
    }

    @Property(seed = "12", tries = 400)
    void absurdMagnitudesEndWithAStatus(@ForAll long seed) {
        Random random = new Random(seed);
        LinearProgram program = RandomPrograms.any(seed);
        double[] sizes = {1e-320, 1e-300, 1e-30, 1e-12, 1e12, 1e30, 1e300, Double.MAX_VALUE};
        for (int k = 0; k < 4 && program.rowCount() > 0; k++) {
            int j = random.nextInt(program.variableCount());
            double size = sizes[random.nextInt(sizes.length)];
            switch (random.nextInt(4)) {
                case 0 -> program.setCost(j, -size);
                case 1 -> program.setBounds(j, random.nextBoolean() ? size : -size, size);
                default -> program.setCoefficient(random.nextInt(program.rowCount()), j, size);
            }
        }
        LpSolution solution = program.solve();
        assertTrue(solution.status() != Status.OPTIMAL
                || Arrays.stream(solution.values()).allMatch(Double::isFinite));
    }
}
