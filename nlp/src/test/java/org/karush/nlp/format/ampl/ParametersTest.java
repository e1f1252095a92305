package org.karush.nlp.format.ampl;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.karush.core.InvalidInputException;
import org.karush.nlp.problem.Problem;
import org.karush.nlp.problem.ProblemBuilder;

class ParametersTest {
    private static final String MODEL = """
            param n integer > 0, default 2;
            param half := 1;
            param last := 2 * half;
            param flag := 1;
            param scale >= 0;
            param power := 1 + 1;
            param step := scale / n;
            param at {i in 1..n} default i * step;
            param limit;
            var x {i in 1..n} <= at[i], := step;
            minimize f: (if flag > 0 then x[last]^power) + (if x[1] > limit then 100);
            subject to c: x[1] >= -step;
            check: scale <= 10 * limit;
            let limit := 3;
            data;
            param scale := 4;
            """;

    @Test
    void onlyNumbersThatDecideNoStructureAreLive() {
        Problem problem = Models.read(MODEL);
        assertEquals(List.of("scale", "power", "limit"), Models.names(problem.parameterNames));
        assertArrayEquals(new double[] {4, 2, 3}, problem.parameters);
        assertEquals(4, Models.objective(problem));
    }

    @Test
    void changingALiveParameterIsTheSameAsReadingAgain() {
        ProblemBuilder changed = Models.builder(MODEL);
        changed.parameterValues.set(0, 10);
        changed.parameterValues.set(1, 3);
        for (Problem problem : List.of(changed.build(), Models.read(MODEL, Map.of("scale", "1D1", "power", " 3")))) {
            assertArrayEquals(new double[] {5, 10}, problem.variableBounds.upper);
            assertArrayEquals(new double[] {5, 5}, problem.start);
            assertArrayEquals(new double[] {-5}, problem.constraintBounds.lower);
            assertEquals(225, Models.objective(problem));
        }
    }

    @Test
    void overridesReachStructuralIndexedComputedAndAssignedParameters() {
        Problem problem = Models.read(MODEL, Map.of("n", "3", "at[2]", "-7", "step", "2", "limit", "1"));
        assertArrayEquals(new double[] {2, -7, 6}, problem.variableBounds.upper);
        assertEquals(104, Models.objective(problem));
        assertFalse(Models.names(problem.parameterNames).contains("n"));
    }

    @Test
    void aValueThatLetReplacesIsNotTheLiveOne() {
        ProblemBuilder model = Models.builder("""
                param p default 1; param q; var x; var y;
                let q := 10 * p; let x := q; let p := 2; let y := p;
                """);
        assertEquals(List.of("p"), Models.names(model.parameterNames));
        model.parameterValues.set(0, 3);
        assertArrayEquals(new double[] {10, 3}, model.build().start);
    }

    @Test
    void badOverridesAreRefused() {
        assertRefused("sacle", "1", "cannot set 'sacle': the model has no such parameter; did you mean 'scale'?");
        assertRefused("x", "1", "variable 'x' is not a parameter");
        assertRefused("scale", "1,5", "'1,5' has a decimal comma");
        assertRefused("scale", "-1", "test.mod:5: scale is -1, but is declared >= 0");
        assertRefused("scale", "31", "test.mod:13: this check fails");
        assertRefused("n", "2.5", "n is 2.5, but is declared integer");
        assertRefused("at", "1", "the number of subscripts here must be 1, not 0");
        assertRefused("at[9]", "1", "at[9] does not exist");
    }

    private static void assertRefused(String name, String value, String reason) {
        String message = assertThrows(InvalidInputException.class, () -> Models.read(MODEL, Map.of(name, value)))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }
}
