package org.karush.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.karush.nlp.Model;
import org.karush.nlp.Variable;

class FirstOrderTest {
    private static Model disc() {
        Model model = new Model("disc");
        Variable x = model.variable("x");
        Variable y = model.variable("y");
        model.subjectTo("disc", x.squared().plus(y.squared()).le(2));
        model.maximize(x.plus(y));
        return model;
    }

    @Test
    void dualsAreShadowPricesInTheModelsOwnSense() {
        assertTrue(Verifier.verify(disc(), Claim.at(1, 1).withDuals(0.5)).isOptimal());
        Certificate wrong = Verifier.verify(disc(), Claim.at(-1, -1).withDuals(-0.5));
        assertEquals(Verdict.FEASIBLE, wrong.verdict());
        assertEquals(List.of("disc"), wrong.check("dual-signs").orElseThrow().subjects());
    }

    @Test
    void namesTheWorstViolation() {
        Certificate outside = Verifier.verify(disc(), Claim.at(2, 1));
        assertEquals(Verdict.REJECTED, outside.verdict());
        assertEquals("feasibility fails: residual 1.5 at constraint 'disc'", outside.summary());
    }

    @Test
    void hugeDualsOnRepeatedRowsExcuseNothing() {
        Model model = Models.parse("var x; var y; minimize f: (x - 1)^2; s.t. a: x - y = 0; s.t. b: y - x = 0;");
        for (double huge : new double[] {1e12, 1e20}) {
            assertEquals(
                    Verdict.FEASIBLE,
                    Verifier.verify(model, Claim.at(5, 5).withDuals(huge, huge)).verdict());
            assertEquals(
                    Verdict.GLOBAL_OPTIMUM,
                    Verifier.verify(model, Claim.at(1, 1).withDuals(huge, huge)).verdict());
        }
    }

    @Test
    void refusesAClaimOfAnotherSize() {
        assertThrows(IllegalArgumentException.class, () -> Verifier.verify(disc(), Claim.at(1)));
    }
}
