package org.karush.nlp.format.ampl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.karush.core.InvalidInputException;
import org.karush.core.Sense;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.ProblemBuilder;

class FormulasTest {
    private final ProblemBuilder model = new ProblemBuilder("formulas");

    FormulasTest() {
        for (int i = 0; i < 10; i++) {
            model.start.set(model.addVariable("x[" + i + "]"), i);
        }
        model.start.set(model.addVariable("radius"), 2);
        model.addParameter("area", 600);
    }

    @Test
    void seesTheModelsNames() {
        assertEquals(45 + 3, value("sum {i in 0..9} x[i] + x[3]"));
        assertEquals(4 * Math.PI - 600, value("pi * radius^2 − area"));
        model.addParameter("pi", 3);
        assertEquals(12, value("pi * radius^2"));
    }

    @Test
    void parametersStayLiveInBoundsAndConditions() {
        assertEquals(0, Formulas.constraint(model, "a", "area / 2 >= (if area > 100 then x[1] else x[2])"));
        assertEquals(1, Formulas.constraint(model, "b", "1 <= radius <= area"));
        model.parameterValues.set(0, 50);
        Problem problem = model.build();
        assertArrayEquals(new double[] {25, 50}, problem.constraintBounds.upper);
        assertArrayEquals(new double[] {2, 2, 0}, Models.values(problem));
    }

    @Test
    void aBadFormulaAddsNothing() {
        assertEquals("""
                formula:1: 'raduis' is not declared; did you mean 'radius'?
                    2 * raduis <= 1
                        ^""", error("2 * raduis <= 1"));
        assertTrue(error("sum {i in 0..10} x[i] = 1").contains("'x[10]' is not declared"));
        assertTrue(error("sum {i in 0..area} i = radius").contains("a parameter that may change"));
        assertTrue(error("radius").contains("expected <=, >= or =, found the end"));
        assertTrue(error("radius <= 1,5").contains("decimal comma"));
        assertTrue(error("0 <= radius <= x[1]").contains("state it as two constraints"));
        assertEquals(0, model.constraintNames.size());
        assertThrows(InvalidInputException.class, () -> Formulas.expression(model, "radius <= 1"));
    }

    private double value(String formula) {
        model.setObjective("f", Sense.MINIMIZE, Formulas.expression(model, formula));
        return Models.objective(model.build());
    }

    private String error(String formula) {
        return assertThrows(InvalidInputException.class, () -> Formulas.constraint(model, "c", formula))
                .getMessage();
    }
}
