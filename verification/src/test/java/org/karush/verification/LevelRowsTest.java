package org.karush.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.nlp.Model;

/** Points beside the corner of x·y = 0, where the row's gradient is made of rounded zeros. */
class LevelRowsTest {
    private static Certificate besideTheCorner(String objective, double y, double dual) {
        Model model = Models.parse(
                "var x >= 0, <= 2; var y >= 0, <= 2; minimize f: " + objective + "; subject to c: x*y = 0;");
        return Verifier.verify(model, Claim.at(1e-15, y).withDuals(dual));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-15, 1e-30, 1e-100})
    void aHugeDualBalancesNoSlope(double y) {
        Certificate certificate = besideTheCorner("(x - 1)^2 + y", y, -2 / y);
        assertEquals(Verdict.FRITZ_JOHN_POINT, certificate.verdict(), certificate::toString);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -1, -1e30})
    void anOptimumThatNeedsNoDualIsConfirmed(double dual) {
        Certificate certificate = besideTheCorner("x + y", 1e-30, dual);
        assertTrue(certificate.isOptimal(), certificate::toString);
    }
}
