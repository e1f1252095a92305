package org.karush.verification.kink;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.verification.Models.numbers;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.core.Status;
import org.karush.nlp.Model;
import org.karush.verification.Certificate;
import org.karush.verification.Claim;
import org.karush.verification.Models;
import org.karush.verification.Verdict;
import org.karush.verification.Verifier;

/** Verdicts on kinks, from claims alone. */
class SoundnessTest {
    private static final double NEAR = 0x1p-20;

    @Property(seed = "1", tries = 400)
    void noVerdictIsRefutedByThePointsAround(@ForAll long seed) {
        PlantedKinks planted = new PlantedKinks(seed);
        Certificate certificate = Verifier.verify(planted.model, Claim.at(planted.point));
        Statistics.label("confirmed")
                .collect(certificate.isOptimal())
                .coverage(verdicts -> verdicts.check(true).percentage(share -> share > 25));
        if (!certificate.isOptimal()) {
            return;
        }
        double rise = planted.leastRise(NEAR);
        assertTrue(rise > -0.02 * NEAR, () -> planted.model + "\n" + certificate);
        if (certificate.verdict() == Verdict.STRICT_LOCAL_OPTIMUM) {
            assertTrue(rise > 0, () -> planted.model + "\n" + certificate);
        }
        if (certificate.verdict() == Verdict.GLOBAL_OPTIMUM) {
            assertTrue(Math.min(planted.leastRise(4), planted.leastRise(0.1)) > -1e-9, planted.model::toString);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # Convex kinks of each kind.
            minimize f: abs(x - 1) + x/2 + y^2; | 1 0 | global-optimum
            maximize f: min(x, 2 - x, 5) - abs(y); | 1 0 | global-optimum
            minimize f: 3*sqrt((x - 1)^2 + 4*y^2) + 2*x + 4*y; | 1 0 | global-optimum
            minimize f: hypot(x, y) + 0.7*x - 0.7*y; | 0 0 | global-optimum
            minimize f: <<1; -1, 2>> x + y^2; | 1 0 | global-optimum
            minimize f: (if x <= 1 then x^2 else 9*x - 8) - 4*x + y^2; | 1 0 | global-optimum
            minimize f: y - 4*x; s.t. c: y = interpolate {i in 0..4} (i, i^2) at (x); | 2 4 | global-optimum
            minimize f: y - 2*x; s.t. c: y = spline {i in 0..2} (i, i^2) at (x); | 1 1 | global-optimum
            minimize f: -x - y/2; s.t. c: abs(x) + abs(y) <= 1; | 1 0 | global-optimum
            # The model falls again farther off.
            minimize f: abs(x) - x^2 + y^2; | 0 0 | strict-local-optimum
            minimize f: <<0, 1; -1, 1, -3>> x + y^2; | 0 0 | strict-local-optimum
            minimize f: interpolate {i in 0..3} (i, (i - 1)^2 * (2.5 - i)) at (x) + y^2; | 1 0 | strict-local-optimum
            minimize f: (if x <= 0 then -x else if x <= 1 then x else 3 - 2*x) + y^2; | 0 0 | strict-local-optimum
            # A concave kink that others outweigh, and a jump upwards.
            minimize f: 3*abs(x) - abs(x + y) + 3*abs(y); | 0 0 | strict-local-optimum
            minimize f: (if x <= 1 then 0 else 5) - x + y^2; | 1 0 | strict-local-optimum
            # Smooth joints: only the branch that curves down more can tell.
            minimize f: (if x <= 0 then x^2 else 3*x^2) + y^2 - x^4; | 0 0 | strict-local-optimum
            minimize f: (if x <= 0 then x^2 else -x^2) + y^2; | 0 0 | kkt-point
            # The branches agree at the point, but not along the joint, where the model falls.
            minimize f: (if x <= 0 then y^2 - x else x - y^2) + y^2/2; | 0 0 | feasible
            # Zero is a mixture of the slopes, but the kink is concave.
            minimize f: y^2 - abs(x); | 0 0 | feasible
            minimize f: min(x, -x) + y^2; | 0 0 | feasible
            minimize f: -hypot(x, y); | 0 0 | feasible
            minimize f: y; s.t. c: y = -abs(x); | 0 0 | feasible
            minimize f: x^2 + y; s.t. c: abs(x) + y >= 0; | 0 0 | feasible
            maximize f: interpolate {i in -1..1} (i, if i < 0 then 1 else 0) at (x) - y^2; | 0 0 | feasible
            # Flat a step ahead and a step behind, but not on a third side.
            minimize f: -max(0, min(x, -y)); | 0 0 | feasible
            minimize f: -max(0, min(x, y)); | 0 0 | feasible
            # No mixture of the slopes is zero.
            minimize f: abs(x) + 1.001*x + y^2; | 0 0 | feasible
            minimize f: hypot(x, y) + 0.71*x - 0.71*y; | 0 0 | feasible
            minimize f: max(x, y, -x - y) + 1.1*x; | 0 0 | feasible
            # Near the kink, but not on it; and a jump downwards.
            minimize f: abs(x - 1) + x/2 + y^2; | 1.0001 0 | feasible
            minimize f: abs(x - 1e-9) + y^2; s.t. c: x >= 0; | 0 0 | feasible
            minimize f: (if x <= 1 then 1 - x else x - 1.001) + y^2; | 1 0 | feasible
            """)
    void givesTheVerdictThatHolds(String model, String point, String verdict) {
        Certificate certificate = Models.at("var x; var y; " + model, numbers(point));
        assertEquals(verdict, certificate.verdict().toString(), certificate::toString);
    }

    @Test
    void givenDualsAreJudgedAsTheyAre() {
        Model model = Models.parse("var x; var y; minimize f: -x - y/2; s.t. c: abs(x) + abs(y) <= 1;");
        assertTrue(Verifier.verify(model, Claim.at(1, 0).withDuals(-1)).isOptimal());
        assertFalse(Verifier.verify(model, Claim.at(1, 0).withDuals(-2)).isOptimal());
        assertFalse(Verifier.verify(model, Claim.at(1, 0).withDuals(1)).isOptimal());
    }

    @Test
    void aConflictMustHoldOnEverySide() {
        String model = "var x; var y; s.t. near: abs(x - 1) + abs(y) <= 1; s.t. far: x + y/2 >= #;";
        Claim claim = Claim.at(2, 0).withStatus(Status.INFEASIBLE);
        assertEquals(
                Verdict.INFEASIBLE,
                Verifier.verify(Models.parse(model.replace("#", "5")), claim).verdict());
        Model apart = Models.parse("var x; var y; s.t. apart: abs(y) >= 1; s.t. below: y <= 0; s.t. c: x = 2;");
        assertFalse(Verifier.verify(apart, claim).verdict() == Verdict.INFEASIBLE);
    }

    @ParameterizedTest
    @CsvSource({"1", "2.5"})
    void hubersLossHasNoKink(double residual) {
        String loss = "(if abs(#) <= 2.5 then (#)^2 else 5*abs(#) - 6.25)";
        Certificate certificate = Models.at(
                "var c; minimize f: " + loss.replace("#", "c - " + residual) + " + " + loss.replace("#", "c") + " + "
                        + loss.replace("#", "c + " + residual) + ";",
                0);
        assertEquals(Verdict.GLOBAL_OPTIMUM, certificate.verdict());
        assertTrue(certificate.check("smoothness").isEmpty(), certificate::toString);
        assertTrue(certificate.check("subgradient").isEmpty(), certificate::toString);
    }
}
