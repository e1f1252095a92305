package org.karush.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.verification.Models.RIGOROUS;
import static org.karush.verification.Models.at;
import static org.karush.verification.Models.check;
import static org.karush.verification.Models.parse;
import static org.karush.verification.testing.KarushAssertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.core.Status;
import org.karush.nlp.Model;

/** Infeasible, unbounded and irregular outcomes, and proofs. */
class OutcomesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x; s.t. a: x^2 <= 1; s.t. b: x >= 2;          | 1      | infeasible
            var x; s.t. a: x^2 + 1 <= 0;                      | 1e-9   | infeasible
            var x; s.t. a: sin(x) >= 2;                       | 0      | infeasible
            var x >= 1, <= 0;                                 | 0      | infeasible
            var x; s.t. a: x^3 - 3*x = -5;                    | 1      | locally-infeasible
            var x; s.t. a: x^3 - 3*x = -5;                    | 1.001  | rejected
            var x; s.t. a: 1e-9*x >= 1;                       | 0      | rejected
            var x >= 0; s.t. a: x^3 = 8;                      | -1     | rejected
            var x; s.t. a: x^2 = 4;                           | 2      | global-optimum
            var x; minimize f: log(x);                        | -1     | rejected
            var x; minimize f: x;                             | NaN    | rejected
            var x integer, >= 0.5; minimize f: x;             | 0.5    | rejected
            var x integer, >= 0.5; minimize f: x;             | 1      | global-optimum
            var x integer, >= 0.5; minimize f: x;             | 2      | feasible
            var x integer, >= 1; minimize f: x;               | 1      | global-optimum
            """)
    void judgesAPointAlone(String model, double x, String verdict) {
        Certificate certificate = at(model, x);
        assertEquals(verdict, certificate.verdict().toString(), certificate::toString);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            minimize f: x^2 - x^3;                            | unbounded
            minimize f: 1e-30*x^4 - x^3;                      | feasible
            minimize f: sin(x)/2 - x;                         | unbounded
            minimize f: exp(-x);                              | feasible
            minimize f: -x; s.t. c: exp(-x) <= 2;             | unbounded
            minimize f: -x; s.t. c: log(x) <= 100;            | feasible
            minimize f: -x; s.t. c: sqrt(1e30 - x) >= 0;      | feasible
            minimize f: -x; s.t. c: 1e-20*x <= 1;             | feasible
            """)
    void followsTheWholeRay(String model, String verdict) {
        Certificate certificate =
                Verifier.verify(parse("var x;" + model), Claim.at(1e6).withStatus(Status.UNBOUNDED));
        assertEquals(verdict, certificate.verdict().toString(), certificate::toString);
    }

    @Test
    void findsWeightsOrUsesThoseClaimedAndNamesTheConflict() {
        Model model = parse("var x; var y; s.t. a: x^3 >= 8; s.t. idle: y <= 5; s.t. b: x <= 0;");
        Claim claim = Claim.at(1, 0).withStatus(Status.LOCALLY_INFEASIBLE);
        assertThat(model, claim).hasVerdict(Verdict.LOCALLY_INFEASIBLE);
        Certificate weighted = Verifier.verify(model, claim.withDuals(1, -1e-12, -3));
        assertThat(weighted).hasVerdict(Verdict.LOCALLY_INFEASIBLE);
        assertEquals(-1e-12 / 3, weighted.evidence().get("weights").get("idle"), 1e-20);
        assertEquals(List.of("a", "b"), check(weighted, "conflict").subjects());
    }

    @Test
    void aPointTooFarOutToEvaluateProvesNothingByItself() {
        String model = "var x; var y; maximize f: x; s.t. a: x - y <= 0; s.t. b: x + # - y >= 0;";
        Claim far = Claim.at(1e21, 1e21).withRay(1, 1);
        assertThat(parse(model.replace("#", "-1")), far).hasVerdict(Verdict.REJECTED);
        assertThat(
                        parse(model.replace("#", "1")),
                        Claim.at(1e21, Math.nextDown(1e21)).withRay(1, 1))
                .isUnbounded();
    }

    @Test
    void divergingDualsAreFritzJohnsOnlyIfTheGradientsCancel() {
        Claim claim = Claim.at(1e-5).withDuals(5e4).withStatus(Status.NO_MULTIPLIERS);
        assertThat(parse("var x; minimize f: x; s.t. c: x^2 = 0;"), claim).hasVerdict(Verdict.FRITZ_JOHN_POINT);
        assertThat(parse("var x; minimize f: x; s.t. c: x^2 + x <= 1.00001e-5;"), claim)
                .hasVerdict(Verdict.FEASIBLE);
    }

    @Test
    void theProvedRadiusReachesTheTrueOptimum() {
        Model model = parse("var x; var y; minimize f: x*y; s.t. c: x^2 + y^2 = 4;");
        Certificate proof = Verifier.verify(model, Claim.at(1.4142136, -1.4142135), RIGOROUS);
        assertThat(proof).isStrictLocalOptimum().isProved();
        assertEquals(
                Math.sqrt(2) - 1.4142135, check(proof, "interval-proof").value().orElseThrow(), 1e-14);
        assertFalse(Verifier.verify(model, Claim.at(Math.sqrt(2), Math.sqrt(2)), RIGOROUS)
                .isProved());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x; minimize f: x^3 + 1e-12*x;                       | 1e-5 | false
            var x; minimize f: 1e-12*(x^2 - 4)^2;                   | 0    | false
            var x; minimize f: abs(x)^2 + x^3;                            | 0    | false
            var x; minimize f: x^2; s.t. a: x = 1; s.t. b: x^2 <= 0.9999999999; | 1 | false
            var x; s.t. a: x^2 - 2*x = -1.000000000001;             | 1    | false
            var x; minimize f: x; s.t. a: x >= 1; s.t. b: x <= 0.9999999999;    | 1 | false
            var x >= 0, <= 1; minimize f: -1e-12*x;                 | 0    | false
            var x; minimize f: x; s.t. a: 1e-9*x >= 0;              | 500  | false
            var x; s.t. a: x^2 = 2;                                 | 1.41421356 | true
            var x; minimize f: x; s.t. a: x/10 >= 0.03; s.t. b: 3*x <= 0.9;     | 0.3 | true
            """)
    void provesOnlyWhatIsExactlyTrue(String model, double x, boolean proved) {
        Certificate certificate = Verifier.verify(parse(model), Claim.at(x), RIGOROUS);
        assertThat(certificate).isFeasible();
        assertEquals(proved, certificate.isProved(), certificate::toString);
    }

    @Test
    void aNearlyValidFarkasVectorOrRayIsNotAProof() {
        Model feasibleFarAway = parse("var x; var y; s.t. a: x - y >= 1; s.t. b: 1.000000000001*y - x >= 0;");
        assertFalse(Verifier.verify(feasibleFarAway, Claim.of(Status.INFEASIBLE).withDuals(1, 1), RIGOROUS)
                .isProved());
        Model wedge = parse("var x; var y; maximize f: x; s.t. a: y - x <= 1; s.t. b: 1.000000000001*x - y <= 0;");
        assertFalse(
                Verifier.verify(wedge, Claim.at(0, 0).withRay(1, 1), RIGOROUS).isProved());
    }

    @Test
    void aFailedAssertionNamesTheConstraintAndTheResidual() {
        Model model = parse("var x; minimize f: x; s.t. floor: x >= 2;");
        AssertionError failure = assertThrows(
                AssertionError.class,
                () -> assertThat(model, Claim.at(1.5).withStatus(Status.OPTIMAL))
                        .isOptimal());
        assertTrue(failure.getMessage().contains("residual 0.25 at constraint 'floor'"), failure.getMessage());
    }
}
