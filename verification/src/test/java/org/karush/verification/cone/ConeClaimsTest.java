package org.karush.verification.cone;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.karush.verification.testing.KarushAssertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.karush.ad.Expr;
import org.karush.core.Status;
import org.karush.nlp.cone.ConeProgram;
import org.karush.nlp.cone.ConeSolution;
import org.karush.verification.Certificate;
import org.karush.verification.Claim;
import org.karush.verification.Verdict;
import org.karush.verification.Verifier;

/** Each check must be able to fail. */
class ConeClaimsTest {
    private final ConeProgram program = new ConeProgram("claims");
    private final Expr x = program.variable("x");
    private final Expr one = Expr.constant(1);

    @Test
    void anOptimumNeedsEveryCondition() {
        program.semidefinite("m", new Expr[][] {{one}, {x, one}});
        program.minimize(x.times(2));
        assertThat(Verifier.verify(program, Claim.at(-1).withDuals(1, 1, 1))).isGlobalOptimum();
        assertFails(Verdict.REJECTED, "feasibility", Claim.at(-1.001).withDuals(1, 1, 1));
        assertFails(Verdict.FEASIBLE, "duality-gap", Claim.at(-0.999).withDuals(1, 1, 1));
        assertFails(Verdict.FEASIBLE, "dual-signs", Claim.at(-0.5).withDuals(0.5, 1, 0.5));
        assertFails(Verdict.FEASIBLE, "stationarity", Claim.at(0).withDuals(0, 0, 0));
        assertThat(Verifier.verify(program, Claim.at(-1))).hasVerdict(Verdict.FEASIBLE);
        assertThrows(IllegalArgumentException.class, () -> Verifier.verify(program, Claim.at(1, 2)));
    }

    @Test
    void pointsOutsideEachConeAreRejected() {
        Expr y = program.variable("y");
        program.secondOrder("norm", one, x, y);
        program.rotated("product", x, y, Expr.constant(0.5));
        assertThat(Verifier.verify(program, Claim.at(0.5, 0.25))).isFeasible();
        assertFails(Verdict.REJECTED, "feasibility", Claim.at(0.5, 0.24));
        assertFails(Verdict.REJECTED, "feasibility", Claim.at(-0.5, -0.5));
        assertFails(Verdict.REJECTED, "feasibility", Claim.at(0.8, 0.61));
        assertFails(Verdict.REJECTED, "feasibility", Claim.at(Double.NaN, 0.5));
    }

    @Test
    void theTopOfADiscIsNotItsBottomInAnyUnits() {
        Expr y = program.variable("y");
        program.secondOrder("disc", Expr.constant(5e7), x.times(1e7), y.times(1e7));
        program.minimize(x.times(3).plus(y.times(4)));
        assertThat(Verifier.verify(program, Claim.at(-3, -4).withDuals(5e-7, 3e-7, 4e-7)))
                .isGlobalOptimum();
        assertFails(Verdict.FEASIBLE, "dual-signs", Claim.at(3, 4).withDuals(-5e-7, 3e-7, 4e-7));
    }

    @Test
    void aSmallRowCounts() {
        program.subjectTo("floor", x.times(1e-9).ge(1e-9));
        program.minimize(x);
        assertFails(Verdict.REJECTED, "feasibility", Claim.at(0.5).withDuals(1e9));
    }

    @Test
    void largeTermsExcuseNoConflict() {
        program.subjectTo("most", x.le(1e7));
        program.subjectTo("least", x.ge(1e7 + 5));
        assertFails(Verdict.REJECTED, "feasibility", Claim.at(1e7 + 2.5).withDuals(0, 0));
    }

    @Test
    void aLargePriceHidesNoOtherSlope() {
        Expr idle = program.variable("idle");
        program.nonnegative("signs", x, idle, one.minus(x));
        program.minimize(x.plus(idle.times(1e9)));
        assertFails(Verdict.FEASIBLE, "stationarity", Claim.at(1, 0).withDuals(0, 1e9, 0));
    }

    @Test
    void nearlyParallelRowsMeet() {
        Expr y = program.variable("y");
        program.nonnegative("rows", y.minus(x), one.minus(y).plus(x.times(0.999999999)));
        program.maximize(x);
        assertFails(Verdict.FEASIBLE, "ray", Claim.at(0, 0).withRay(1, 1));
    }

    @Test
    void aSmallCoefficientOfALargeVariableCounts() {
        Expr y = program.variable("y");
        program.nonnegative(
                "rows",
                x.times(1e9).plus(y.times(1e-6)).minus(10),
                Expr.constant(1e-9).minus(x),
                y);
        assertFails(Verdict.REJECTED, "farkas", Claim.of(Status.INFEASIBLE).withDuals(1, 1e9, 0));
    }

    @Test
    void aViolationLostInRoundingIsNotFeasibility() {
        program.secondOrder("impossible", x, x, one);
        assertFails(Verdict.REJECTED, "feasibility", Claim.at(1e12));
    }

    /** The least squares of x − 1e6 and x + 3e6, whose sum is 1e13 times the other side of its cone. */
    @Test
    void aLargeSumOfSquaresIsSolvedAndCheckedToItsOwnScale() {
        Expr sum = program.variable("sum");
        program.rotated("squares", sum, one.div(2), x.minus(1e6), x.plus(3e6));
        program.minimize(sum);
        ConeSolution best = program.solve();
        assertEquals(Status.OPTIMAL, best.status());
        assertEquals(-1e6, best.value(x), 10);
        assertThat(best).isGlobalOptimum().hasObjective(8e12, 8e6);
        assertFails(Verdict.REJECTED, "feasibility", Claim.at(-1e6, 7.99e12));
    }

    @Test
    void falseProofsOfInfeasibilityAreRejected() {
        program.subjectTo("large", x.times(1e-9).ge(1));
        program.subjectTo("sign", x.ge(0));
        Claim none = Claim.of(Status.INFEASIBLE);
        assertFails(Verdict.REJECTED, "farkas", none.withDuals(1, 0));
        assertFails(Verdict.REJECTED, "dual-signs", none.withDuals(1, -1e-9));
        assertFails(Verdict.REJECTED, "margin", none.withDuals(0, 0));
        program.subjectTo("small", x.le(1));
        assertThat(Verifier.verify(program, none.withDuals(1, 0, -1e-9))).isInfeasible();
    }

    @Test
    void falseRaysAreRejected() {
        program.minimize(x);
        assertThat(Verifier.verify(program, Claim.at(0).withRay(-1))).isUnbounded();
        assertFails(Verdict.FEASIBLE, "margin", Claim.at(0).withRay(1));
        program.subjectTo("distant", x.times(1e-9).ge(-1));
        assertFails(Verdict.FEASIBLE, "ray", Claim.at(0).withRay(-1));
    }

    @Test
    void sdplibHasItsPublishedOptima() throws IOException {
        String problems = System.getProperty("karush.problems", "");
        assumeFalse(problems.isEmpty());
        Path folder = Path.of(problems, "sdplib");
        List<String> lines = Files.readAllLines(folder.resolve("optima.csv"));
        for (String line : lines.subList(1, lines.size())) {
            String[] fields = line.strip().split(",");
            ConeSolution solution =
                    ConeProgram.read(folder.resolve(fields[0] + ".dat-s")).solve();
            switch (fields[1]) {
                case "primal infeasible" -> assertThat(solution).isInfeasible();
                case "dual infeasible" -> assertThat(solution).isUnbounded();
                default -> {
                    BigDecimal published = new BigDecimal(fields[1]);
                    double within = Math.max(1e-5, published.ulp().doubleValue() / 2);
                    assertThat(solution).isFeasible().hasObjective(published.doubleValue(), within);
                }
            }
        }
    }

    private void assertFails(Verdict verdict, String check, Claim claim) {
        Certificate certificate = Verifier.verify(program, claim);
        assertEquals(verdict, certificate.verdict(), certificate::toString);
        assertFalse(certificate.check(check).orElseThrow().holds(), certificate::toString);
    }
}
