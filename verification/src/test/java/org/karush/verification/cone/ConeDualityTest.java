package org.karush.verification.cone;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.karush.verification.testing.KarushAssertions.assertThat;

import java.util.Arrays;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.karush.core.Status;
import org.karush.nlp.cone.ConeProgram;
import org.karush.nlp.cone.ConeSolution;
import org.karush.verification.Claim;
import org.karush.verification.Verifier;

class ConeDualityTest {
    @Property(tries = 150, seed = "1")
    void aPlantedOptimumIsFoundInAnyUnits(@ForAll int seed, @ForAll @IntRange(max = 3) int decades) {
        PlantedCones planted = new PlantedCones(seed, Status.OPTIMAL, decades);
        assertOptimum(planted.optimum, planted.program.solve());
    }

    @Property(tries = 80, seed = "2")
    void theDualAndItsDualHaveTheSameValue(@ForAll int seed) {
        PlantedCones planted = new PlantedCones(seed, Status.OPTIMAL, 1);
        assertOptimum(planted.optimum, planted.program.dual().solve());
        assertOptimum(planted.optimum, planted.program.dual().dual().solve());
    }

    @Property(tries = 80, seed = "3")
    void theDualsAnswerSolvesThePrimalWithPointAndDualsExchanged(@ForAll int seed) {
        ConeProgram program = new PlantedCones(seed, Status.OPTIMAL, 0).program;
        ConeSolution dual = program.dual().solve();
        double[] x = Arrays.copyOf(dual.duals(), program.variables().size());
        assertThat(Verifier.verify(program, Claim.at(x).withDuals(dual.values())))
                .isGlobalOptimum();
    }

    @Property(tries = 100, seed = "4")
    void aPlantedContradictionIsProved(@ForAll int seed, @ForAll @IntRange(max = 3) int decades) {
        assertThat(new PlantedCones(seed, Status.INFEASIBLE, decades).program.solve())
                .isInfeasible();
    }

    @Property(tries = 100, seed = "5")
    void anUnboundedProgramHasAnInfeasibleDual(@ForAll int seed, @ForAll @IntRange(max = 3) int decades) {
        ConeProgram program = new PlantedCones(seed, Status.UNBOUNDED, decades).program;
        assertThat(program.solve()).isUnbounded();
        assertThat(program.dual().solve()).isInfeasible();
    }

    /** The last step of this solve has small residuals, but duals far outside their cone. */
    @Example
    void aStepThatLeavesTheConesIsNotTheAnswer() {
        PlantedCones planted = new PlantedCones(1440, Status.OPTIMAL, 3);
        assertOptimum(planted.optimum, planted.program.dual().solve());
    }

    private static void assertOptimum(double expected, ConeSolution solution) {
        assertEquals(Status.OPTIMAL, solution.status());
        assertThat(solution).isGlobalOptimum().hasObjective(expected, 1e-6 * Math.max(1, Math.abs(expected)));
    }
}
