package org.karush.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.verification.Models.numbers;
import static org.karush.verification.testing.KarushAssertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.core.Status;
import org.karush.core.internal.NumberText;
import org.karush.nlp.Model;

/** Right answers in awkward units are confirmed, and their near neighbours are not. */
class UnitsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # The model, a right answer as an interior-point method leaves it, and a wrong one.
            var m >= 0; var a >= 0; minimize f: m*log(m/(m + a)) + a*(23 + log(a/(m + a))); s.t. c: 2*m + a = 2; \
                | 0.99999999994869 1.026188e-10 | 0.9999999995 1e-9
            var m >= 0; var a >= 0; minimize f: m*log(m/(m + a)) + a*(23 + log(a/(m + a))); s.t. c: 2*m + a = 2; \
                | 0.99999999994869 1.026188e-10 | 1 1e-20
            var m >= 0; var h >= 0; s.t. a: m*h^2 = 4e-15; s.t. b: h = 2*m; | 1e-5 2e-5 | 1.01e-5 1.99007438e-5
            var s >= 0; var u >= 0, <= 50; minimize f: 1e7*s + 0.001*(u - 10)^2; s.t. c: u <= 40 + s; \
                | 1e-17 10.000001 | 1e-17 10.01
            var x >= -1, <= 1; var y; minimize f: -1e9*x + (y - 1)^2; | 1 1 | 1 1.001
            var x >= 0, <= 1e12; minimize f: x; | 1e-9 | 1000
            var x >= -1e9, <= 1e9, := 5; minimize f: x^2; | 1e-8 | 0.5
            var x >= 0; minimize f: x; s.t. c: x <= 1e12; | 0 | 1000
            var x >= 0, <= 1e12; var y >= 0; minimize f: x + y; | 0 0 | 0 1000
            var x; var y; minimize f: 1e12*(x - y)^2 + (x - 1)^2; | 1 1 | 2 2
            var x >= -1e9, <= 1e9; minimize f: x^4 - 8*x^2; | 2 | 2.01
            var t; minimize f: ((t - 1.8e9) - 60)^2; | 1800000060 | 1800000061
            var x := 1e9; var y; minimize f: (x/1e9)^2 + (y - 1)^2; | 1 1 | 1e6 1
            var x >= 1; var y; minimize f: y^2 - log(x) + x/1e12; | 1e12 0 | 1e9 0
            var x; var y; var z; minimize f: (z - 1)^2; s.t. a: x + z = 1; s.t. b: x = 3*y; | 1e-12 -1e-11 1 \
                | 1e-12 1e-3 1
            var x; var y; minimize f: y; s.t. a: x <= 1e7; s.t. b: x >= 1e7 + 5*y; s.t. c: y >= 0; | 10000000.001 0 \
                | 10000020 0
            var y >= 0, <= 1; var x; minimize f: x + y; s.t. a: x <= 1e12*y; s.t. b: x >= 5; | 5e-12 5 | 0 5
            var p; var q; minimize f: (p - 6e6)^2/1e12 + q; s.t. c: 7e6^2 - p^2 = 2e9*(q + 6500); s.t. d: q >= 0; \
                | 6e6 0 | 5999000 5.9995
            """)
    void confirmsTheRightAnswerOnly(String model, String right, String wrong) {
        assertThat(Models.at(model, numbers(right))).isOptimal();
        Certificate certificate = Models.at(model, numbers(wrong));
        assertFalse(certificate.isOptimal(), certificate::toString);
    }

    @Test
    void largeTermsExcuseNoConflict() {
        String model = "var x; s.t. most: x <= 1e7; s.t. least: x >= 1e7 + #;";
        assertThat(Models.at(model.replace("#", "5"), 1e7 + 2.5)).isInfeasible();
        assertThat(Models.at(model.replace("#", "0"), 1e7 + 2.5)).isFeasible();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x; var y; s.t. a: x - y >= 1e-3; s.t. b: x - y <= 0; | 1e6 1e6
            var x; var y; s.t. a: x^2 - y^2 >= 1; s.t. b: x - y = 0; | 1e5 1e5
            var x; s.t. a: exp(-x) <= 0; | 50
            var x >= 1; maximize f: log(log(x + 2)); | 1e15
            var a; var y; minimize f: 1e12*a + (y - 1)^2; s.t. c: a = 1; | 1 3
            var t; var x; minimize f: t; s.t. c: t >= 1e9 + (x - 1)^2; | 1000000004 3
            var b binary; var x >= 0, <= 10; minimize f: 100*b - x; s.t. c: x <= 1e15*b; | 0 10
            var k integer >= 0, <= 9; var a >= 1, <= 2; minimize f: k + 1e9*a; s.t. c: k >= 2; | 5 1
            var x >= 0, <= 1; minimize f: if x > 0.5 then 1e-9 else 0; | 0.5000000001
            var x >= -1, <= 1; var y >= -1, <= 1; minimize f: 1e9*abs(x) + 1e-9*y; | 0 0
            var x; var y; minimize f: sqrt(x^2 + y^2) - 2*x; | 1e-20 1e-20
            """)
    void aLargeNumberHidesNothing(String model, String wrong) {
        Certificate certificate = Models.at(model, numbers(wrong));
        assertFalse(certificate.isOptimal(), certificate::toString);
    }

    @Test
    void hugeDualsThatFitAreAcceptedIfModestOnesNearlyDo() {
        Model model = Models.parse("var x >= -1, <= 2; var y >= 0; minimize f: (x - 1.2 - y)^2 + (x - 1.5)^2;"
                + "s.t. gap: y - x^2 + 1 >= 0; s.t. either: y*(y - x^2 + 1) = 0;");
        Claim claim =
                Claim.at(1.1090505020733419, 0.2299930161491314).withDuals(1.4726911157273602e8, -6.403199253448602e8);
        assertThat(model, claim).isOptimal();
    }

    @Test
    void discsInUnlikeUnitsAreSeenToBeApart() {
        assertThat(Models.at(
                        "var x; var y; s.t. a: 1e-9*((x - 3e6)^2 + y^2) <= 1e3; s.t. b: x^2 + y^2 <= 1e12;", 1.5e6, 3))
                .isInfeasible();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x >= 0, <= 1; minimize f: x; s.t. c: x = 0.3 - 0.1 - 0.2;     | true
            var x <= 0, := -1; maximize f: x; s.t. c: x >= 0.1 + 0.2 - 0.3;   | true
            var x >= 0; minimize f: (x - 1)^2; s.t. c: x = 0.3 - 0.1 - 0.2;   | true
            var x; minimize f: x; s.t. c: x >= 2^-55;                         | false
            var x >= 0, <= 1; minimize f: x; s.t. c: x >= 2^-45;              | false
            var x >= 0, <= 1; minimize f: x; s.t. c: x = -2.7e-17;            | false
            var x >= 0, <= 1; minimize f: x; s.t. c: x = -9*2^-60;            | false
            """)
    void whatRoundingLeftOfAZeroIsZeroBesideAScale(String model, boolean zero) {
        Certificate certificate = Models.at(model, 0);
        assertEquals(zero, certificate.isOptimal(), certificate::toString);
    }

    @Test
    void boundsThatCrossByWhatRoundingLeftProveNothing() {
        assertFalse(Models.at("var x >= 0, <= 0.3 - 0.1 - 0.2;", 0).isProved());
        assertTrue(Models.at("var x >= 0, <= -2.7e-17;", 0).isProved());
    }

    @Test
    void aTypicalSizeIsEvidence() {
        Model model = Models.parse("var x >= 0, <= 1; minimize f: x;");
        assertThat(model, Claim.at(1e-9)).isOptimal();
        model.getVariable("x").typicalSize(1e-9);
        assertThat(model, Claim.at(1e-9)).hasVerdict(Verdict.FEASIBLE);
    }

    @Test
    void aScaleThatIsAssumedIsNamed() {
        Certificate certificate = Models.at("var x; var y := 1; minimize f: y^2; s.t. c: x^2 <= 0;", 1e-9, 0);
        assertEquals(List.of("x"), Models.check(certificate, "scale").subjects());
        assertThat(Models.at("var x := 1e-9; minimize f: x^2;", 1e-9)).hasVerdict(Verdict.FEASIBLE);
    }

    @Test
    void anAnswerThatIsNearSaysHowNearAndPassesThere() {
        Model model = Models.parse("var x; var y; minimize f: (1 - x)^2 + (y - x)^2 + exp(x - y);");
        double[] near = model.solve().values();
        near[0] += 1e-4;
        Certificate certificate = Verifier.verify(model, Claim.at(near));
        assertThat(certificate).hasVerdict(Verdict.FEASIBLE);
        assertEquals(
                1e-4 / near[0], Models.check(certificate, "newton-step").value().orElseThrow(), 2e-5);
        double loss = certificate.objective().orElseThrow() - model.solve().objective();
        assertEquals(loss, Models.check(certificate, "newton-gain").value().orElseThrow(), loss / 5);
        double enough = Models.check(certificate, "passing-tolerance").value().orElseThrow();
        assertThat(model, Claim.at(near), enough).isOptimal();
        AssertionError failure = assertThrows(
                AssertionError.class,
                () -> assertThat(model, Claim.at(near), enough / 10).isOptimal());
        assertTrue(
                failure.getMessage().contains("assertThat(model, claim, " + NumberText.brief(enough) + ")"),
                failure.getMessage());
    }

    @ParameterizedTest
    @CsvSource({"-1.00002, -1.00002, 5e-5", "-1.003, -0.99704, 3e-3", "1.00002, -1.00002, 0", "-2, -2, 0"})
    void anAnswerThatIsSlightlyInfeasibleSaysWhereItWouldPass(double x, double y, double passing) {
        Model model = Models.parse("var x; var y; minimize f: x + y; s.t. c: x^2 + y^2 = 2;");
        Claim claim = Claim.at(x, y).withStatus(Status.OPTIMAL);
        Certificate certificate = Verifier.verify(model, claim);
        assertThat(certificate).hasVerdict(Verdict.REJECTED);
        assertEquals(
                passing,
                certificate
                        .check("passing-tolerance")
                        .map(check -> check.value().orElseThrow())
                        .orElse(0.0));
        if (passing > 0) {
            assertThat(model, claim, passing).isOptimal();
        }
    }

    @Test
    void anOptimumThatIsNotUniqueNamesWhatIsFreeToMove() {
        Certificate certificate =
                Models.at("var x; var y; var z; minimize f: (x*y)^2 - 2*x*y + cos(z);", 2, 0.5, Math.PI);
        assertThat(certificate).hasVerdict(Verdict.KKT_POINT).satisfies("second-order-necessary");
        assertEquals(
                List.of("x", "y"),
                Models.check(certificate, "second-order-necessary").subjects());
        assertTrue(Models.at("var x; var y; minimize f: x^2 - y^2;", 0, 0)
                .check("second-order-necessary")
                .isEmpty());
    }
}
