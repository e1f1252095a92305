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
    void refusesAClaimOfAnotherSize() {
        assertThrows(IllegalArgumentException.class, () -> Verifier.verify(disc(), Claim.at(1)));
    }
}
