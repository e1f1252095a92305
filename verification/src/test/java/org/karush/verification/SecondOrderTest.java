package org.karush.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.verification.Models.at;
import static org.karush.verification.Models.check;
import static org.karush.verification.testing.KarushAssertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.ad.Expr;
import org.karush.ad.UserFunction;
import org.karush.nlp.Model;
import org.karush.nlp.Variable;

class SecondOrderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # Nearly stationary with positive curvature, yet no minimum.
            var x; var y; minimize f: x^3 + y^2;                                   | 1e-4 | 0 | not-optimal
            var x; var y; minimize f: x^5 + y^2;                                   | 0.01 | 0 | not-optimal
            var x; var y; minimize f: exp(-x) + y^2 - y^4;                         | 15   | 0 | feasible
            var x; var y; minimize f: exp(300 - x) + y^2 - y^4;                    | 315  | 0 | feasible
            # A ring of minima, from just outside and just inside: neither strict nor improvable.
            var x; var y; minimize f: (x^2+y^2)^2 - 2*(x^2+y^2);                   | 1.00000001 | 0 | kkt-point
            var x; var y; minimize f: (x^2+y^2)^2 - 2*(x^2+y^2);                   | 0.99999999 | 0 | kkt-point
            # Weakly active bounds: only the cone counts.
            var x >= 0; var y >= 0; minimize f: x^2 + 4*x*y + y^2 - x^4;           | 0 | 0 | strict-local-optimum
            var x >= 0; var y >= 0; minimize f: x^2 - 4*x*y + y^2;                 | 0 | 0 | not-optimal
            var x >= 0; var y >= 0; minimize f: 9*x*y - 0.1*x^2 + y^2;             | 0 | 0 | not-optimal
            var x >= 0; var y; minimize f: y^2 - x^2;                              | 0 | 0 | not-optimal
            var x >= 0; var y; minimize f: y^2 - x^2;                              | 3e-5 | 0 | feasible
            var x >= 0; var y; minimize f: y^2 - x^2 + x;                          | 1e-9 | 0 | strict-local-optimum
            # Scaling hides nothing.
            var x; var y; minimize f: 1e8*x^2 - 1e-3*y^2;                          | 0 | 0 | not-optimal
            var x; var y; maximize f: -1e8*x^2 - 1e-3*y^2 + y^4;                   | 0 | 0 | strict-local-optimum
            var x; var y; minimize f: x^2 - y^2; s.t. c: 1e-7*sin(y) = 0;               | 0 | 0 | strict-local-optimum
            # Kinks and jumps.
            var x; var y; minimize f: min(0, x) + y^2;                             | 0 | 0 | feasible
            var x; var y; minimize f: x^2 + y^2 + (if x > 0 then -1 else 0);       | 0 | 0 | feasible
            var x; var y; minimize f: x^2 + y^2 - 2*max(0, x)^2;                   | 0 | 0 | kkt-point
            var x; var y; minimize f: abs(x) + y^2;                                | 0 | 0 | global-optimum
            var x; var y; minimize f: sqrt(x^2 + y^2) - 2*x;                       | 0 | 0 | feasible
            """)
    void claimsNoMoreThanIsTrue(String model, double x, double y, String verdict) {
        Certificate certificate = at(model, x, y);
        assertEquals(verdict, certificate.verdict().toString(), certificate::toString);
    }

    @Test
    void wrongCurvatureForOneChoiceOfMultipliersCondemnsNothing() {
        Model model = Models.parse("var x; var y; minimize f: -y; s.t. a: x^2 + y <= 0; s.t. b: y - x^2 <= 0;");
        assertThat(model, Claim.at(0, 0).withDuals(0, -1)).hasVerdict(Verdict.KKT_POINT);
        assertThat(model, Claim.at(0, 0).withDuals(-1, 0)).isGlobalOptimum().isStrictLocalOptimum();
    }

    @Test
    void theBetterPointIsFeasibleAndBetter() {
        String circle = "var x; var y; minimize f: x + y; s.t. c: x^2 + y^2 = 2;";
        Certificate maximum = at(circle, 1, 1);
        double x = maximum.evidence().get("better-point").get("x");
        double y = maximum.evidence().get("better-point").get("y");
        assertEquals(2, x * x + y * y, 1e-11);
        assertTrue(x + y < 2 - 1e-5);
        assertEquals(
                0,
                maximum.evidence().get("direction").values().stream()
                        .mapToDouble(d -> d)
                        .sum(),
                1e-9);
    }

    @Test
    void namesDependentConstraintsAndNoOthers() {
        Certificate certificate = at(
                "var x; var y; var z; minimize f: x^2 + y^2 + z;"
                        + "s.t. a: x + y = 2; s.t. b: z = 0; s.t. c: 2*x + 2*y = 4;",
                1,
                1,
                0);
        assertThat(certificate).isStrictLocalOptimum().satisfies("slater");
        assertEquals(List.of("a", "c"), check(certificate, "licq").subjects());
        assertEquals(Check.Outcome.FAILS, check(certificate, "mfcq").outcome());
    }

    @Test
    void slaterFailsWhereDiscsOnlyTouch() {
        Certificate certificate =
                at("var x; var y; minimize f: x; s.t. a: (x-1)^2 + y^2 <= 1; s.t. b: (x+1)^2 + y^2 <= 1;", 0, 0);
        assertThat(certificate).isGlobalOptimum();
        assertEquals(Check.Outcome.FAILS, check(certificate, "slater").outcome());
    }

    @Test
    void findsTheOneBadDirectionAmongTwentyThousand() {
        for (double weight : new double[] {1, -3}) {
            Model model = new Model("chain");
            Variable[] x = model.variables("x", 20_000);
            for (int i = 0; i + 1 < x.length; i += 2) {
                model.subjectTo("tie" + i, x[i].sin().eq(x[i + 1]));
            }
            model.minimize(Expr.sum(
                    x.length, i -> x[i].squared().times(i == 777 ? weight : 1).minus(x[i].pow(4))));
            Certificate certificate =
                    Verifier.verify(model, Claim.at(new double[20_000]).withDuals(new double[10_000]));
            assertThat(certificate).hasVerdict(weight > 0 ? Verdict.STRICT_LOCAL_OPTIMUM : Verdict.NOT_OPTIMAL);
        }
    }

    @Test
    void oneCurvatureThatDoesNotLastIsSeenAmongThousands() {
        Model model = new Model("inflection");
        Variable[] x = model.variables("x", 3000);
        model.minimize(Expr.sum(
                x.length, i -> i == 777 ? x[i].pow(3) : x[i].squared().minus(x[i].pow(3))));
        double[] point = new double[x.length];
        Arrays.fill(point, 1e-7);
        point[777] = 1e-4;
        Certificate certificate = Verifier.verify(model, Claim.at(point));
        assertThat(certificate).hasVerdict(Verdict.FEASIBLE);
        assertEquals(List.of("x[777]"), check(certificate, "descent").subjects());
        assertEquals(
                "the curvature vanishes nearby",
                check(certificate, "second-order").detail());
    }

    @Test
    void saysWhenDerivativesAreApproximate() {
        Model model = new Model("table");
        Variable x = model.variable("x");
        UserFunction bowl = UserFunction.of("bowl", a -> a[0] * a[0]);
        model.minimize(bowl.apply(x));
        Certificate estimated = Verifier.verify(model, Claim.at(0), Models.RIGOROUS);
        assertThat(estimated).hasVerdict(Verdict.STRICT_LOCAL_OPTIMUM);
        assertEquals(List.of("bowl"), check(estimated, "exact-derivatives").subjects());
        assertFalse(estimated.isProved());

        model.minimize(bowl.withGradient(a -> new double[] {2 * a[0]})
                .withHessian(a -> new double[][] {{2}})
                .apply(x));
        assertTrue(
                Verifier.verify(model, Claim.at(0)).check("exact-derivatives").isEmpty());
    }
}
