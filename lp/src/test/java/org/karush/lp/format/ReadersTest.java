package org.karush.lp.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.lp.format.Samples.EXPECTED;
import static org.karush.lp.format.Samples.LP;
import static org.karush.lp.format.Samples.MPS;
import static org.karush.lp.format.Samples.describe;
import static org.karush.lp.format.Samples.lp;
import static org.karush.lp.format.Samples.mps;
import static org.karush.lp.format.Samples.valueAt;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.core.InvalidInputException;
import org.karush.lp.Mutations;

class ReadersTest {
    private static final String QUADRATIC_MPS =
            MPS.replace("ENDATA", "QUADOBJ\n x x 2\n x y 3\nQCMATRIX need\n x y 1\n y x 1\n y y 5\nENDATA");
    private static final String QUADRATIC_LP =
            LP.replace("+ 7", "+ 7 + [ 2 x^2 + 6 x * y ] / 2").replace("need: x", "need: x - [ -2 x*y - 5 y ^ 2 ]");

    @Test
    void bothFormatsGiveTheSameProgram() {
        assertEquals(EXPECTED, describe(mps(MPS).asLinear()));
        assertEquals(EXPECTED, describe(lp(LP).asLinear()));
    }

    @Test
    void freeMpsNeedsNeitherIndentsNorSetNames() {
        String free =
                MPS.replaceAll("(rhs|rng|bnd) ", "").replaceAll("(?m)^ +", "").replaceAll(" +", "\t");
        assertEquals(EXPECTED, describe(mps(free).asLinear()));
    }

    @Test
    void fixedMpsAllowsSpacesInNames() {
        List<String> expected =
                EXPECTED.stream().map(line -> line.replace("need", "n  d")).toList();
        assertEquals(expected, describe(mps(MPS.replace("need", "n  d")).asLinear()));
    }

    @ParameterizedTest
    @CsvSource({
        "UP bnd x -1, -Infinity -1.0 15.0",
        "LO bnd x 0; UP bnd x -1, 0.0 -1.0 15.0",
        "FX bnd x 2, 2.0 2.0 15.0",
        "UP bnd x 2; MI bnd x, -Infinity 2.0 15.0",
        "UP bnd x 2; PL bnd x, 0.0 Infinity 15.0",
        "UP bnd x 1e30, 0.0 Infinity 15.0",
        "BV bnd x 1, 0.0 1.0 15.0 integer",
        "LI bnd x 2; UI bnd x 5, 2.0 5.0 15.0 integer",
        "UP bnd x 2; UP other x 3, 0.0 2.0 15.0"
    })
    void boundTypes(String cards, String expected) {
        String text = MPS.replace("UP bnd       x         8", cards.replace(';', '\n'));
        assertEquals("x " + expected, describe(mps(text).asLinear()).get(1));
    }

    @Test
    void quadraticSectionsAgreeOnTheirFactors() {
        String both = " x x 2\n x y 3\n y x 3\n";
        for (ProgramFile file : List.of(
                mps(QUADRATIC_MPS),
                mps(QUADRATIC_MPS.replace("QUADOBJ", "QSECTION profit")),
                mps(QUADRATIC_MPS.replace("QUADOBJ\n x x 2\n x y 3\n", "QMATRIX\n" + both)),
                mps(QUADRATIC_MPS.replace("QUADOBJ\n x x 2\n x y 3\n", "ENDATA\nNAME again\nQUADOBJ\n" + both)),
                lp(QUADRATIC_LP))) {
            assertEquals(4 + 60, valueAt(file.objectiveTerms(), 2, 10));
            assertEquals(40 + 500, valueAt(file.rowTerms(1), 2, 10));
            assertEquals(EXPECTED, describe(file.linearPart()));
            assertTrue(assertThrows(InvalidInputException.class, file::asLinear)
                    .getMessage()
                    .contains("Model.read"));
        }
    }

    @Test
    void unnamedRowsAvoidTheNamesOfOthers() {
        ProgramFile file = lp("min x\nst\nx + 2 >= 3\n4 <= 2d1 + x[1,2]\nc1: x =< 9\nend");
        assertEquals(
                List.of("c1_ 1.0 Infinity {0=1.0}", "c2 4.0 Infinity {1=2.0, 2=1.0}", "c1 -Infinity 9.0 {0=1.0}"),
                describe(file.asLinear()).subList(4, 7));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            -0.5       | -0,5         | 18 | decimal comma
            need      1              band      -1 | nede 1 | 13 | 'nede' is not declared
            band      -1 | cap 1      | 13 | two entries
            b         cap | x mix     | 16 | must be together
            G  need    | G  cap       |  8 | declared twice
            FR bnd       z | SC bnd z 4 | 27 | semi-continuous
            ENDATA     | SOS          | 28 | ordered sets
            ENDATA     | ""           | 28 | without ENDATA
            1.5E+1     | 1e999        | 12 | finite
            """)
    void faultyMpsIsRefusedWithLineAndCause(String from, String to, int line, String cause) {
        assertRefused(line, cause, () -> mps(MPS.replace(from, to)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            0.5z       | 0,5 z        |  8 | decimal comma
            x >= 1     | x >= 1 + y   |  6 | must be one number
            x >= 1     | x >= y       |  6 | expected a number
            x >= 1     | x * y >= 1   |  6 | inside [ ]
            x >= 1     | b = 1 -> x >= 1 | 6 | indicator
            + 7        | + [ x ^ 2 ]  |  3 | / 2
            need:      | cap:         |  6 | declared twice
            x <= 8     | x >= inf     | 11 | no value
            General    | Semi-continuous | 15 | semi-continuous
            End        | ""           | 17 | without 'End'
            """)
    void faultyLpIsRefusedWithLineAndCause(String from, String to, int line, String cause) {
        assertRefused(line, cause, () -> lp(LP.replace(from, to)));
    }

    @Test
    void bottomlessBracketsAreRefusedAtOnce() {
        assertRefused(1, "expected a variable", () -> lp("min " + "[".repeat(1_000_000)));
    }

    @Property(seed = "1", tries = 6000)
    void damagedFilesGiveAProgramOrALocatedError(@ForAll long seed, @ForAll boolean isLp) {
        String text = Mutations.of(isLp ? QUADRATIC_LP : QUADRATIC_MPS, seed);
        try {
            describe((isLp ? lp(text) : mps(text)).linearPart());
        } catch (InvalidInputException e) {
            assertTrue(e.line() <= text.split("\n", -1).length && (e.line() > 0 || text.length() < 20), e::getMessage);
        }
    }

    @Test
    void noTruncatedFileIsTakenForWhole() {
        for (int length = 0; length < MPS.length() - 1; length++) {
            String start = MPS.substring(0, length);
            assertThrows(InvalidInputException.class, () -> mps(start));
        }
        for (int length = 0; length < LP.length() - 1; length++) {
            String start = LP.substring(0, length);
            assertThrows(InvalidInputException.class, () -> lp(start));
        }
    }

    private static void assertRefused(int line, String cause, Executable reading) {
        InvalidInputException refusal = assertThrows(InvalidInputException.class, reading);
        assertEquals(line, refusal.line(), refusal::getMessage);
        assertTrue(refusal.getMessage().contains(cause), refusal::getMessage);
    }
}
