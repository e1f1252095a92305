package org.karush.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.verification.Models.numbers;
import static org.karush.verification.testing.KarushAssertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.nlp.Model;

/** Points whose slopes are small only because terms cancel, or because the objective levels off. */
class DescentTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x >= 0; maximize f: x/(1 + x);                                         | 1e7            | 'x' rises
            var x >= 0; maximize f: x/(1 + x);                                         | 1e9            | 'x' rises
            var x >= 0; maximize f: x/(1 + x);                                         | 1e18           | 'x' rises
            var x <= 0; minimize f: 1e-9*x/(1e-9 - x);                                 | -1e4           | 'x' falls
            var x >= 0; var y >= 0; maximize f: x/(1 + x) - abs(y);                    | 1e9 0          | 'x' rises
            var x >= 0; var t; maximize f: t; s.t. c: t*(1 + x) = x;                   | 1e9 0.999999999 | 'x' rises
            var u >= 0; var v; maximize f: (u + v)/(1 + u + v); s.t. c: u = v;         | 1e9 1e9        | rises
            var u; var v; maximize f: (u + v)/(1 + u + v) - (u - v)^2;                 | 1e9 1e9        | rises
            var x; maximize f: tanh(x);                                                | 1000           | 'x' rises
            var x; var y; minimize f: (y - 1)^2 + exp(-x);                             | 800 1          | 'x' rises
            var x; minimize f: sqrt(1 + x^2) - 1.0000001*x;                            | 1e4            | 'x' rises
            var x <= 1e12; minimize f: sqrt(1 + x^2) - 1.0000001*x;                    | 1e4            | valley
            var x; var y; minimize f: sqrt(1 + x^2) - 1.0000001*y; s.t. c: x = y;      | 1e4 1e4        | valley
            var x; var t; minimize f: t; s.t. c: t = sqrt(1 + x^2) - 1.0000001*x;      | 1e4 -0.00095   | valley
            """)
    void aPointFromWhichTheObjectiveGoesOnFallingIsNotConfirmed(String model, String point, String words) {
        Certificate certificate = Models.at(model, numbers(point));
        assertThat(certificate).hasVerdict(Verdict.FEASIBLE);
        assertTrue(Models.check(certificate, "descent").detail().contains(words), certificate::toString);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x >= 0, <= 1e9; maximize f: x/(1 + x);                     | 1e9
            var x >= 0; maximize f: x/(1 + x); s.t. c: x <= 1e9;           | 1e9
            var x; minimize f: sqrt(1 + x^2) - 0.9999999*x;                | 2236.0678
            var x; minimize f: max(0, 1 - x)^2;                            | 800
            var y <= 2; var w; minimize f: (y^3 - 1)^2 + y^2; s.t. c: exp(y) <= exp(0.46); | 0.46 0
            var x; minimize f: (x - 5)^4;                                  | 5
            var x; var y; minimize f: (x*y - 1)^2;                         | 1e-9 1e9
            var x; var y >= 0; minimize f: y*(2 + tanh(x));                | 1000 0
            var x; minimize f: x^4 - 3*x^5;                                | -1e-5
            """)
    void aFlatOptimumIsStillConfirmed(String model, String point) {
        assertThat(Models.at(model, numbers(point))).isOptimal();
    }

    /** The fit is exact at a = 0.15 and d = 140. As d grows it tends to a straight line, and only gets worse. */
    @ParameterizedTest
    @CsvSource({"0", "1", "2", "3", "4", "5"})
    void roundingLendsACurvedValleyNoCurvature(int ulps) {
        Model model =
                Models.parse("var a; var d; minimize f:" + "sum{t in 1..4} (d*tan((a - 1e5)*t) - 140*tan(0.15*t))^2;");
        double line = 0;
        for (int t = 1; t <= 4; t++) {
            line += t * 140 * Math.tan(0.15 * t) / 30;
        }
        double a = 1e5 + 2e-5 + ulps * Math.ulp(1e5);
        double d = line / (a - 1e5) * (1 + (ulps % 2 == 0 ? 1e-7 : -1e-7));
        Certificate certificate = Verifier.verify(model, Claim.at(a, d));
        assertThat(certificate).hasVerdict(Verdict.FEASIBLE);
        assertTrue(certificate.evidence().get("better-point").get("d") < d / 2, certificate::toString);
    }

    @Test
    void aLogisticFitToSeparableDataHasNoOptimum() {
        Model model = Models.parse("var a; var b; minimize f:"
                + "log1p(exp(a + b*1e5)) + log1p(exp(a + b*2e5)) + log1p(exp(-(a + b*3e5)));");
        assertThat(model.solve()).hasVerdict(Verdict.FEASIBLE);
        for (double far : new double[] {20, 700, 740, 745, 800}) {
            assertThat(model, Claim.at(-5 * far, 2e-5 * far)).hasVerdict(Verdict.FEASIBLE);
        }
    }

    @Test
    void theBetterPointIsAsGoodAsIsSaid() {
        Certificate certificate = Models.at("var x <= 1e12; minimize f: sqrt(1 + x^2) - 1.0000001*x;", 1e4);
        double x = certificate.evidence().get("better-point").get("x");
        assertEquals(
                certificate.objective().orElseThrow() - (Math.hypot(1, x) - 1.0000001 * x),
                Models.check(certificate, "descent").value().orElseThrow(),
                1e-9);
    }
}
