package org.karush.lp.ojalgo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.karush.core.Sense;
import org.karush.core.Status;
import org.karush.lp.Evidence;
import org.karush.lp.LpSolution;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

class OjAlgoModelsTest {
    static {
        System.setProperty("shut.up.ojAlgo", "true");
    }

    @Property(seed = "1", tries = 300)
    void agreesWithOjAlgo(@ForAll long seed, @ForAll Sense sense) {
        Random random = new Random(seed);
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        for (int j = 0; j < 6; j++) {
            model.addVariable()
                    .lower(-random.nextInt(3))
                    .upper(1 + random.nextInt(9))
                    .weight(random.nextInt(9) - 4);
        }
        for (int i = 0; i < 5; i++) {
            Expression row = model.addExpression().upper(random.nextInt(20) - 4);
            model.getVariables().forEach(variable -> row.set(variable, random.nextInt(7) - 3));
            row.lower(i == 0 ? row.getUpperLimit() : null).weight(i == 1 ? 2 : null);
        }
        LpSolution ours = Evidence.checked(OjAlgoModels.toProgram(model, sense).solve());
        Optimisation.Result theirs = sense == Sense.MINIMIZE ? model.minimise() : model.maximise();
        assertEquals(theirs.getState().isOptimal() ? Status.OPTIMAL : Status.INFEASIBLE, ours.status());
        if (ours.status() == Status.OPTIMAL) {
            assertEquals(theirs.getValue(), ours.objective(), 1e-6);
        }
    }

    @Test
    void keepsIntegerMarksAndRefusesSquares() {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Variable x = model.addVariable("x").integer().upper(2.5).weight(1);
        assertEquals(2, OjAlgoModels.toProgram(model, Sense.MAXIMIZE).solve().value("x"));
        model.addExpression("disc").upper(1).set(x, x, 1);
        assertThrows(IllegalArgumentException.class, () -> OjAlgoModels.toProgram(model, Sense.MAXIMIZE));
    }
}
