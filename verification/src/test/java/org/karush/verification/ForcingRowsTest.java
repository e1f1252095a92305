package org.karush.verification;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.core.Status;
import org.karush.nlp.CompiledModel;
import org.karush.nlp.Model;
import org.karush.nlp.Solution;

/** Rows that hold their variables on their bounds leave no interior, and must still get the prices that they have. */
class ForcingRowsTest {
    private static final String REST = "var z := 1; var w >= 0, <= 9; subject to curve: z^2 + w^2 = 2;";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var x >= 0;                  | minimize f: (x - 3)^2 - z - w             | x = 0                     | -6
            var x >= 0;                  | minimize f: (x + 3)^2 - z - w             | x = 0                     | 6
            var x >= 0;                  | minimize f: (x + 3)^2 - z - w             | x <= 0                    | 0
            var x >= 0;                  | maximize f: z + w - (x - 3)^2             | x <= 0                    | 6
            var x <= 5e7;                | minimize f: (x / 1e7)^2 - z - w           | 1e-9 * x = 0.05           | 1000
            var x >= 0; var y >= 1;      | minimize f: (x - 3)^2 + (y - 9)^2 - z - w | x + 4 * y <= 4            | -6
            var x >= 0; var y >= 0, <= 2; | minimize f: (x - 3)^2 + y^3 - z - w      | y - x >= 2                | 12
            """)
    void theRowHasThePriceOfAMoveInside(String variables, String objective, String row, double price) {
        Solution best = Models.parse(variables + REST + objective + "; subject to forcing: " + row + ";")
                .solve();
        assertEquals(Status.OPTIMAL, best.status());
        assertEquals(price, best.dual("forcing"), 1e-6 * Math.abs(price));
        assertEquals(1, best.value("z"), 1e-6);
        assertTrue(isConfirmed(best));
    }

    @Test
    void aModelThatIsUndefinedWhereItIsForcedHasNoOptimum() {
        Solution none = Models.parse("var x >= 0, := 1; minimize f: log(x); subject to shut: x = 0;")
                .solve();
        assertEquals(Status.EVALUATION_ERROR, none.status());
        assertTrue(none.message().contains("log(0.0)"), none.message());
    }

    @Test
    void aRootOfAnotherVariableAtItsStartDoesNotHideTheRow() {
        Solution best = Models.parse(
                        "var x >= 0; var y >= 0; minimize f: (x - 3)^2 + y - 2 * sqrt(y); subject to shut: x = 0;")
                .solve();
        assertEquals(-6, best.dual("shut"), 1e-6);
        assertEquals(1, best.value("y"), 1e-6);
    }

    @Test
    void oneRowCanMakeAnotherForcing() {
        Solution best = Models.parse(REST + """
                var x >= 0; var y >= 0;
                minimize f: (x - 1)^2 + (y - 2)^2 - z - w;
                subject to second: y <= 3 * x;
                subject to first: x = 0;
                """).solve();
        assertEquals(-4, best.dual("second"), 1e-7);
        assertEquals(-2 - 3 * 4, best.dual("first"), 1e-7);
        assertTrue(isConfirmed(best));
    }

    @Test
    void aRowThatLeavesRoomForcesNothingHoweverLittleItIs() {
        Solution best = Models.parse(
                        REST + "var x >= 0; minimize f: (1e15 * x - 3)^2 - z - w; subject to room: x <= 1e-15;")
                .solve();
        assertEquals(1e-15, best.value("x"), 1e-21);
    }

    @Test
    void aConflictWithAForcingRowNamesIt() {
        Solution none = Models.parse("""
                var x >= 0; var y >= 0, <= 1;
                minimize f: x^2 + y^2;
                subject to shut: x = 0;
                subject to need: x + y^2 >= 2;
                """).solve();
        assertEquals(Status.LOCALLY_INFEASIBLE, none.status());
        assertTrue(none.dual("shut") < 0 && none.dual("need") > 0);
        assertTrue(
                Set.of(Verdict.INFEASIBLE, Verdict.LOCALLY_INFEASIBLE)
                        .contains(Verifier.verify(none).verdict()),
                Verifier.verify(none).toString());
    }

    @Test
    void aStartAtABoundIsNoLongerHeldOnceItsParameterMoves() {
        Model model = Models.parse(
                REST + "param first := 0; var x >= 0; minimize f: (x - 3)^2 - z - w; subject to begin: x = first;");
        CompiledModel compiled = CompiledModel.of(model);
        assertEquals(-6, compiled.solve().dual("begin"), 1e-6);
        model.getParameter("first").set(1);
        assertEquals(-4, compiled.resolve().dual("begin"), 1e-6);
        model.getParameter("first").set(0);
        assertEquals(-6, compiled.resolve().dual("begin"), 1e-6);
    }

    private static boolean isConfirmed(Solution solution) {
        return Set.of(Verdict.GLOBAL_OPTIMUM, Verdict.STRICT_LOCAL_OPTIMUM)
                .contains(Verifier.verify(solution).verdict());
    }
}
