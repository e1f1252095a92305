package org.karush.verification.cone;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.karush.core.Status;
import org.karush.nlp.cone.ConeSolution;
import org.karush.nlp.problem.conic.ConeProblem;
import org.karush.verification.Certificate;
import org.karush.verification.Verifier;

class ConeUnitsTest {
    @Property(tries = 200, seed = "1")
    void anOptimumIsTheSameInAllUnits(@ForAll long seed) {
        assertSameAnswer(seed, Status.OPTIMAL, 0);
    }

    @Property(tries = 200, seed = "2")
    void anOptimumIsTheSameBesideHugePrices(@ForAll long seed) {
        assertSameAnswer(seed, Status.OPTIMAL, Math.pow(10, 6 + Math.floorMod(seed, 7)));
    }

    @Property(tries = 100, seed = "3")
    void aContradictionIsFoundInAllUnits(@ForAll long seed, @ForAll boolean priced) {
        assertSameAnswer(seed, Status.INFEASIBLE, priced ? 1e12 : 0);
    }

    @Property(tries = 100, seed = "4")
    void aRayIsFoundInAllUnits(@ForAll long seed, @ForAll boolean priced) {
        assertSameAnswer(seed, Status.UNBOUNDED, priced ? 1e12 : 0);
    }

    @Property(tries = 100, seed = "5")
    void extremeUnitsEndInBoundedWork(@ForAll long seed) {
        PlantedCones planted = new PlantedCones(seed, Status.OPTIMAL, 0);
        ConeSolution solution = new RestatedCones(planted.program, new Random(seed), 100, 1e100, true).program.solve();
        assertTrue(solution.iterations() < 1000, solution::toString);
        assertTrue(solution.status() == Status.OPTIMAL || solution.status() == Status.STALLED, solution::toString);
    }

    private static void assertSameAnswer(long seed, Status status, double price) {
        PlantedCones planted = new PlantedCones(seed, status, 0);
        RestatedCones other = new RestatedCones(planted.program, new Random(seed), 9, price, status == Status.OPTIMAL);
        ConeSolution solution = other.program.solve();
        assertEquals(status, solution.status());
        Certificate certificate = Verifier.verify(solution);
        assertEquals(
                status == Status.OPTIMAL ? "global-optimum" : status.toString(),
                certificate.verdict().toString(),
                certificate::toString);
        if (status == Status.OPTIMAL) {
            ConeProblem problem = ConeProblem.of(planted.program);
            double[] x = other.originalValues(solution);
            assertEquals(planted.optimum, problem.objective(x), 1e-6 * Math.max(1, Math.abs(planted.optimum)));
            double[] rows = problem.rowsAt(x);
            Membership.conditions(problem)
                    .forEach(cone -> assertTrue(Membership.outside(cone, rows) <= 1e-5, "outside"));
        }
    }
}
