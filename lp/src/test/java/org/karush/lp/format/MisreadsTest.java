package org.karush.lp.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.lp.format.Samples.describe;
import static org.karush.lp.format.Samples.lp;
import static org.karush.lp.format.Samples.mps;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.core.InvalidInputException;
import org.karush.core.Sense;

/** Files that a reader could take for another program. Each is read rightly, refused, or gets a notice. */
class MisreadsTest {
    private static final String MPS = "NAME t|ROWS| N cost| L cap|COLUMNS| x cost 2 cap 1|RHS| rhs cap 4|ENDATA";

    @ParameterizedTest
    @ValueSource(strings = {"gen", "bin", "end", "st", "max", "bound", "integer", "sos", "semi", "user", "lazy"})
    void aVariableMayBeSpeltLikeAHeading(String name) {
        for (String layout : List.of(
                "Max|o:|+3 V|+2 u|S.T.|c:|+2 V|+2 u|<= 7|Bounds|   0 <= V <= 9|Generals|  u|  V|End",
                "Maximize| o: 3| V| + 2 u|Subject To| c: 2| V| + 2 u <= 7|Bounds| V free|Generals| V| u|End",
                "Maximize|o: 2 u +|V|Subject To|c: u + 2|V|<= 7|Binaries|V|u|End",
                "Maximize| o: u + V|Subject To| u <= 2| V + u <= 7| V - u >= 1|Generals| V u|End")) {
            String text = layout.replace('|', '\n');
            assertEquals(
                    describe(lp(text).asLinear()).toString().replace("V ", name + " "),
                    describe(lp(text.replace("V", name)).asLinear()).toString(),
                    layout);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            c: 3 (a + b) <= 4                @ '(a' has an unmatched bracket
            c: 3(a+b) <= 4                   @ '(a' has an unmatched bracket
            c: 3 (a) <= 4                    @ '(a)' looks like a formula
            c: a/3 <= 4                      @ 'a/3' looks like a formula
            c: a / 3 <= 4                    @ no division
            c: a² <= 4                       @ 'a²' looks like a formula
            c: 2 a×b <= 4                    @ 'a×b' looks like a formula
            c: sqrt(a) <= 4                  @ 'sqrt(a)' looks like a formula
            c: a <= 4|General| a, b          @ 'a,' ends in ','
            c: a <= 4|General| a,b           @ 'a,b' looks like a formula or list
            c: a + bin <= 4|General|a|bin|b  @ 'bin' could be the variable or a heading
            c: a <= 4|General Constraints| g: a = ABS ( b ) @ general constraints
            """)
    void algebraIsNoName(String rows, String cause) {
        String message =
                assertThrows(InvalidInputException.class, () -> withRows(rows)).getMessage();
        assertTrue(message.contains(cause) && message.matches("test.lp:\\d+: .*"), message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            c: x² <= 4                        @ test.lp:4: 'x²' is read as the name of a variable
            c: tables <= 4|Bounds| table <= 3 @ test.lp:6: 'table' is in no row and not in the objective, so it is a new
            c: tables <= 4|Binary| tabels     @ did you mean 'tables'?
            c: a <= 4|Bounds| a <= 3| a <= 5  @ test.lp:7: this bound on 'a' replaces an earlier one
            c: a <= 1e20                      @ as on 'c', is taken to mean none
            c: a <= 4|User Cuts| u: b <= 1    @ user cuts are read as ordinary rows
            """)
    void anLpGuessGetsANotice(String rows, String notice) {
        assertOneNotice(notice, withRows(rows));
    }

    @Test
    void readsGurobisNamesAndSections() {
        ProgramFile file = withRows("c[a-b,-1]: x[-1] - ship[Los-Angeles,8:00] <= 4|Lazy Constraints 2| u: a + b <= 3");
        assertEquals(
                List.of(
                        "x[-1] 0.0 Infinity 0.0",
                        "ship[Los-Angeles,8:00] 0.0 Infinity 0.0",
                        "c[a-b,-1] -Infinity 4.0 {2=1.0, 3=-1.0}",
                        "u -Infinity 3.0 {0=1.0, 1=1.0}"),
                describe(file.asLinear()).subList(3, 7));
        assertEquals(List.of(), file.notices());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', quoteCharacter = '`', textBlock = """
            NAME    @ *SENSE:Maximize|NAME            @ *SENSE:Maximize says          @ MAXIMIZE 0.0
            ENDATA  @ ` other cap 5|ENDATA`           @ set 'other' is ignored        @ cap -Infinity 4.0
            ENDATA  @ RANGES| a cap 1| b cap 2|ENDATA @ range set 'b' is ignored      @ cap 3.0 4.0
            ENDATA  @ BOUNDS| UP a x 1| UP b x 2|ENDATA @ bound set 'b' is ignored    @ x 0.0 1.0
            ENDATA  @ BOUNDS| UP a x 1| UP a x 2|ENDATA @ replaces an earlier one     @ x 0.0 2.0
            ENDATA  @ BOUNDS| UP a x -1|ENDATA        @ minus infinity                @ x -Infinity -1.0
            ENDATA  @ BOUNDS| UP a x 1e20|ENDATA      @ taken to mean none            @ x 0.0 Infinity
            ENDATA  @ ` rhs cost 5|ENDATA`            @ GLPK adds it                  @ MINIMIZE -5.0
            ENDATA  @ ENDATA|BOUNDS| UP a x 1         @ what follows ENDATA           @ x 0.0 Infinity
            COLUMNS @ ` N other|COLUMNS`              @ only the first N row          @ other -Infinity Infinity
            COLUMNS @ COLUMNS| m 'MARKER' 'INTORG'    @ taken to be 0 or 1            @ x 0.0 1.0 2.0 integer
            """)
    void anMpsGuessGetsANotice(String from, String to, String notice, String fact) {
        ProgramFile file = mps(MPS.replace(from, to).replace('|', '\n'));
        assertOneNotice(notice, file);
        assertTrue(describe(file.asLinear()).toString().toUpperCase().contains(fact.toUpperCase()), fact);
    }

    @Test
    void aStatedSenseWinsOverAComment() {
        ProgramFile file = mps(("*SENSE:Maximize|" + MPS.replace("ROWS", "OBJSENSE| MIN|ROWS")).replace('|', '\n'));
        assertEquals(Sense.MINIMIZE, file.asLinear().sense());
        assertEquals(List.of(), file.notices());
    }

    private static ProgramFile withRows(String rows) {
        return lp(("Maximize| z: 2 a + b|Subject To| " + rows + "|End").replace('|', '\n'));
    }

    private static void assertOneNotice(String phrase, ProgramFile file) {
        assertEquals(1, file.notices().size(), file.notices().toString());
        assertTrue(file.notices().get(0).contains(phrase), file.notices().get(0));
    }
}
