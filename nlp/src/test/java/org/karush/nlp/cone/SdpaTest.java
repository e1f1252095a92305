package org.karush.nlp.cone;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.karush.nlp.cone.ConeProgramTest.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.nlp.Model;

class SdpaTest {
    /** Minimises a + b with ab ≥ 4 and a ≥ 4. */
    private static final String SAMPLE = """
            " A title
            2 = mDIM
            2 = nBLOCK
            (2, -1) = bLOCKsTRUCT
            {1.0, +1D0}
            0 1 1 2 2
            1 1 1 1 1
            2 1 2 2 1
            0 2 1 1 4
            1 2 1 1 1
            """;

    @TempDir
    Path folder;

    @Test
    void theSampleIsReadHoweverItIsSaved() throws IOException {
        assertIsTheSample(write(SAMPLE));
        assertIsTheSample(write(SAMPLE.replace(", +", "\n* a comment\n\n").strip()));
        assertIsTheSample(write(SAMPLE + "0 1 2 1 2\n"));
        assertIsTheSample(Files.writeString(folder.resolve("P.DAT-S"), SAMPLE.replace("\n", "\r\n"), UTF_16));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            2 = mDIM  | two           | :2: in the number of variables, expected a number, found 'two'
            2 = mDIM  | 2000000000    | :2: the number of variables, which the size of the file limits,
            (2, -1)   | 2 0           | :4: the size of a block must be a whole number other than 0
            (2, -1)   | 2 900000      | :4: with one of size 900000, the blocks do not fit
            (2, -1)   | -2 -1         | :6: block1 has a negative size and so is diagonal
            1.0,      | 1,5           | :5: too many numbers for the costs: expected 2; a comma separates
            1.0,      | ``            | :6: too many numbers for the costs
            0 1 1 2 2 | 0 1 1 2 2,5   | :6: too many numbers for an entry: expected 5; a comma separates
            0 1 1 2 2 | 0 1 1 2       | :6: an entry needs five numbers
            0 1 1 2 2 | 0 1 1 2 inf   | :6: in an entry, a number is infinite
            0 1 1 2 2 | 3 1 1 2 2     | :6: a matrix's number, if not 0, must be a whole number from 1 to 2, not 3
            0 1 1 2 2 | 0 3 1 2 2     | :6: the block must be a whole number from 1 to 2, not 3
            0 1 1 2 2 | 0 1 0 2 2     | :6: a row of block1 must be a whole number from 1 to 2, not 0
            0 1 1 2 2 | 0 1 1 1.5 2   | :6: a column of block1 must be a whole number from 1 to 2, not 1.5
            2 1 2 2 1 | 1 1 1 1 1     | :8: this entry was already given on line 7
            2 1 2 2 1 | 0 1 2 1 3     | :8: the matrix is not symmetric: line 6
            1 2 1 1 1 | *INTEGER      | :10: the section *INTEGER is not supported
            """)
    void faultsAreLocated(String good, String bad, String message) throws IOException {
        Path file = write(SAMPLE.replace(good, bad));
        assertRefused("p.dat-s" + message, () -> ConeProgram.read(file));
    }

    @Test
    void filesThatAreCutShortOrOfAnotherKindAreRefused() throws IOException {
        assertRefused("ends before the number of variables", () -> ConeProgram.read(write("")));
        assertRefused("ends before the last of the costs", () -> ConeProgram.read(write("2\n1\n2\n1.0\n")));
        assertRefused("ends before the entries", () -> ConeProgram.read(write("1\n1\n2\n1.0\n")));
        assertRefused("only from a .dat-s file", () -> ConeProgram.read(folder.resolve("p.mps")));
        assertRefused("this is a cone program", () -> Model.read(write(SAMPLE)));
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("p.dat-s"), text);
    }

    private static void assertIsTheSample(Path file) {
        ConeSolution best = ConeProgram.read(file).solve();
        assertArrayEquals(new double[] {4, 1}, best.values(), 1e-6);
        assertEquals(0.75, best.dual("block2"), 1e-5);
        assertEquals(0.25, best.dualMatrix("block1")[0][0], 1e-5);
    }
}
