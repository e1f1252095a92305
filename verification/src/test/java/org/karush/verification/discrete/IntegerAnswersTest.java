package org.karush.verification.discrete;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.karush.core.Sense;
import org.karush.core.Status;
import org.karush.lp.LinearProgram;
import org.karush.lp.LpOptions;
import org.karush.lp.LpOptions.IntegerMethod;
import org.karush.lp.LpSolution;
import org.karush.lp.proof.Cut;
import org.karush.lp.proof.Proof;
import org.karush.nlp.Model;
import org.karush.verification.Certificate;
import org.karush.verification.Claim;
import org.karush.verification.Verdict;
import org.karush.verification.Verifier;

class IntegerAnswersTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** The relaxation reaches -41.25 at (2.25, 3.75), and the best whole point is (0, 5), with -40. */
    private static LinearProgram tables() {
        LinearProgram program = new LinearProgram();
        program.setInteger(program.addVariable("x", 0, INFINITY, -5), true);
        program.setInteger(program.addVariable("y", 0, INFINITY, -8), true);
        program.addRow("labour", -INFINITY, 6, Map.of("x", 1, "y", 1));
        program.addRow("wood", -INFINITY, 45, Map.of("x", 5, "y", 9));
        return program;
    }

    private static LinearProgram random(Random random) {
        LinearProgram program = new LinearProgram();
        program.setSense(random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE);
        program.setConstant(random.nextInt(7) / 4.0);
        boolean pure = random.nextBoolean();
        for (int j = 2 + random.nextInt(7); j > 0; j--) {
            boolean integer = pure || j % 2 == 1;
            double upper = integer || random.nextBoolean() ? random.nextInt(12) / 2.0 : INFINITY;
            program.setInteger(
                    program.addVariable("x" + j, -random.nextInt(4) / 2.0, upper, random.nextInt(-9, 10)), integer);
        }
        for (int i = 1 + random.nextInt(5); i > 0; i--) {
            double lower = random.nextInt(-12, 8);
            int row = program.addRow("r" + i, lower, random.nextBoolean() ? INFINITY : lower + random.nextInt(9));
            for (int j = 0; j < program.variableCount(); j++) {
                program.setCoefficient(row, j, random.nextInt(-7, 8));
            }
        }
        return program;
    }

    @Property(seed = "1", tries = 400)
    void everyFinishedSearchIsConfirmed(@ForAll long seed, @ForAll IntegerMethod method) {
        LpSolution solution = random(new Random(seed))
                .solve(LpOptions.builder().integerMethod(method).build());
        Certificate certificate = Verifier.verify(solution);
        Verdict expected =
                switch (solution.status()) {
                    case OPTIMAL -> Verdict.GLOBAL_OPTIMUM;
                    case INFEASIBLE -> Verdict.INFEASIBLE;
                    case UNBOUNDED -> Verdict.UNBOUNDED;
                    default -> solution.isFeasible() ? Verdict.FEASIBLE : Verdict.REJECTED;
                };
        assertEquals(expected, certificate.verdict(), certificate::toString);
    }

    @Property(seed = "2", tries = 200)
    void theProofOfAnotherProgramNeverOverstatesTheBound(@ForAll long seed) {
        Random random = new Random(seed);
        LinearProgram program = random(random);
        program.setSense(Sense.MINIMIZE);
        program.setConstant(0);
        Proof foreign = Proof.of(program.solve());
        for (int i = 0; i < program.rowCount(); i++) {
            program.setRowBounds(i, program.rowLower(i) - random.nextInt(5), program.rowUpper(i) + random.nextInt(5));
        }
        program.setInteger(0, random.nextBoolean());
        assertTrue(
                new IntegerBound(program).of(foreign, true) <= program.solve().bound() + 1e-7);
    }

    @Test
    void aPointFromElsewhereIsJudgedByTheVerifiersOwnBound() {
        assertEquals(
                Verdict.GLOBAL_OPTIMUM,
                Verifier.verify(tables(), Claim.at(0, 5)).verdict());
        assertEquals(
                Verdict.REJECTED,
                Verifier.verify(tables(), Claim.at(2.25, 3.75)).verdict());
        assertEquals(
                Verdict.REJECTED,
                Verifier.verify(tables(), Claim.of(Status.INFEASIBLE)).verdict());
        Certificate second = Verifier.verify(tables(), Claim.at(3, 3).withStatus(Status.OPTIMAL));
        assertEquals(Verdict.FEASIBLE, second.verdict());
        assertEquals(-40, second.check("dual-bound").orElseThrow().value().orElseThrow(), 1e-9);
        assertEquals(1 / 39.0, second.check("duality-gap").orElseThrow().value().orElseThrow(), 1e-9);
    }

    @Test
    void aForgedCutOrBranchingGainsNothing() {
        Cut.Terms y = new Cut.Terms(new double[] {0, 1});
        Cut forged = new Cut(new Cut.Terms(new double[] {0, -1}), -3, y, 3);
        Proof cuts = new Proof();
        cuts.keptCuts.add(forged);
        assertEquals(-41, new IntegerBound(tables()).of(cuts, true));
        cuts.rounds.add(new Proof.Round(List.of(), List.of(forged)));
        assertEquals(-41, new IntegerBound(tables()).of(cuts, true));

        Proof branching = new Proof();
        branching.branch(0, 1, 3);
        LinearProgram mixed = tables();
        mixed.setCost(0, -5.5);
        assertEquals(-41.9, new IntegerBound(mixed).of(branching, true), 1e-9);
        mixed.setInteger(1, false);
        assertEquals(-42.375, new IntegerBound(mixed).of(branching, true), 1e-9);
    }

    @Test
    void wrongMultipliersOnlyWeakenABound() {
        LinearProgram relaxed = tables().relaxation();
        assertEquals(-41.25, WeakDuality.bound(relaxed, 1, new double[] {-1.25, -0.75}), 1e-9);
        assertEquals(-48, WeakDuality.bound(relaxed, 1, new double[] {-8, 3}), 1e-9);
        assertEquals(-INFINITY, WeakDuality.bound(relaxed, 1, new double[] {-1, -0.75}));
        assertEquals(-INFINITY, WeakDuality.bound(relaxed, 1, new double[] {Double.NaN, 0}));
    }

    @Test
    void aModelKeepsItsConstantsAndItsSense() {
        Model model = new Model("tables");
        model.variable("x").atLeast(0).integer();
        model.variable("y").atLeast(0).integer();
        model.subjectTo("labour", "x + y + 4 <= 10");
        model.subjectTo("wood", "5 * (x - 1) + 9 * y <= 40");
        model.maximize("5 * x + 8 * y + 0.5");
        Certificate certificate = Verifier.verify(model.solve());
        assertEquals(Verdict.GLOBAL_OPTIMUM, certificate.verdict());
        assertEquals(40.5, certificate.check("dual-bound").orElseThrow().value().orElseThrow(), 1e-9);
        model.subjectTo("odd", "2 * x - 2 * y = 1");
        assertEquals(Verdict.INFEASIBLE, Verifier.verify(model.solve()).verdict());
    }
}
