package org.karush.nlp.format.nl;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.nlp.format.nl.NlSamples.TEXT;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.karush.ad.graph.Interpreter;
import org.karush.core.InvalidInputException;
import org.karush.core.Sense;
import org.karush.nlp.format.ModelFiles;
import org.karush.nlp.problem.Problem;

class NlReaderTest {
    @TempDir
    Path folder;

    @Test
    void readsEverySegmentInTextAndInBothByteOrders() {
        assertIsTheSample(read(TEXT));
        assertIsTheSample(read(NlSamples.binary(ByteOrder.LITTLE_ENDIAN)));
        assertIsTheSample(read(NlSamples.binary(ByteOrder.BIG_ENDIAN)));
    }

    @Test
    void takesLinearPartsBeforeNonlinearOnes() {
        int firstRow = TEXT.indexOf("C0");
        int linearParts = TEXT.indexOf("J0");
        assertIsTheSample(read(
                TEXT.substring(0, firstRow) + TEXT.substring(linearParts) + TEXT.substring(firstRow, linearParts)));
    }

    @Test
    void readsFilesAsPeopleSaveThem() {
        for (String text : List.of(
                "\ufeff" + TEXT,
                TEXT.replace("\n", "\r\n"),
                TEXT.replace('\n', '\r'),
                TEXT.replace(' ', '\t'),
                TEXT.replace(' ', '\u00a0'),
                TEXT.replace('-', '−'),
                TEXT.replace("2.5", "0.25D+1"),
                TEXT.replace("\n", "  \n"),
                TEXT.replace("\n", "\n\n"),
                "\n# a title\n" + TEXT + "\n\n",
                TEXT.strip())) {
            assertIsTheSample(read(text));
        }
        for (Charset charset : List.of(UTF_16, UTF_16LE, Charset.forName("windows-1252"))) {
            assertIsTheSample(read(TEXT.replace("first", "Größe").getBytes(charset)));
        }
    }

    @Test
    void findsNamesBesideAGzippedFileInCapitals() throws IOException {
        Path file = folder.resolve("M.NL.GZ");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
            out.write(TEXT.getBytes(UTF_8));
        }
        Files.writeString(folder.resolve("M.COL"), "a\r\nb['x y']\r\nc\r\n", UTF_16);
        Files.writeString(folder.resolve("M.row"), "first\nsecond\nprofit\n");
        Problem problem = NlSamples.read(file);
        assertIsTheSample(problem);
        assertEquals("b['x y']", problem.variableNames.get(1));
        assertEquals("second", problem.constraintNames.get(1));
        assertEquals("profit", problem.objectiveName);
    }

    @Test
    void passesOverNamesThatCannotBeThisModels() throws IOException {
        Path file = Files.writeString(folder.resolve("m.nl"), TEXT);
        Files.writeString(folder.resolve("m.col"), "a\nb\n");
        Files.writeString(folder.resolve("m.row"), "same\nsame\n");
        ModelFile read = ModelFiles.open(file, List.of(), Map.of());
        assertEquals("_svar[1]", read.model.variableNames.get(0));
        assertEquals("_scon[1]", read.model.constraintNames.get(0));
        assertEquals(2, read.notices.size());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            o0 v0 v1                     | 5
            o1 v0 v1                     | -9
            o2 v0 v1                     | -14
            o3 v1 v0                     | -3.5
            o4 o16 v1 v0                 | -1
            o4 v1 v0                     | 1
            o5 v0 n3                     | -8
            o6 v1 v0                     | 9
            o6 v0 v1                     | 0
            o11 3 v1 v0 n1               | -2
            o12 1 v1                     | 7
            o13 o3 v1 v0                 | -4
            o14 o3 v1 v0                 | -3
            o15 v0                       | 2
            o20 o22 v1 v0 o22 v0 v1      | 1
            o21 o22 v1 v0 o43 v0         | 0
            o23 v0 n-2                   | 1
            o24 v0 v1                    | 0
            o28 v1 v0                    | 1
            o29 v0 n-2                   | 0
            o30 v0 v1                    | 1
            o34 v0                       | 0
            o35 o29 v0 n0 o43 v0 v1      | 7
            o37 v0                       | -0.9640275800758169
            o38 v0                       | 2.185039863261519
            o39 v1                       | 2.6457513110645907
            o40 v0                       | -3.626860407847019
            o41 v0                       | -0.9092974268256817
            o42 v1                       | 0.8450980400142568
            o43 v1                       | 1.9459101490553132
            o44 v0                       | 0.1353352832366127
            o45 v0                       | 3.7621956910836314
            o46 v0                       | -0.4161468365471424
            o47 o3 n1 v0                 | -0.5493061443340549
            o48 v1 v0                    | 1.849095985800008
            o49 v0                       | -1.1071487177940904
            o50 v0                       | -1.4436354751788103
            o51 o3 n1 v0                 | -0.5235987755982989
            o52 v1                       | 2.6339157938496336
            o53 o3 n1 v0                 | 2.0943951023931957
            o54 4 v0 v1 s10 l100         | 115
            o55 v1 v0                    | -3
            o64 3 n1 n-1 n10 n5 n100 v1  | 250
            o64 3 n1 n-1 n10 n5 n100 v0  | -11
            o70 3 v0 v1 n0               | 0
            o71 3 n0 n0 v0               | 1
            """)
    void evaluatesEachOperator(String expression, double expected) {
        Problem problem = read(NlSamples.objective(expression));
        assertEquals(expected, problem.interpreter().evaluate(new double[] {-2, 7}, problem.parameters)[0], 1e-14);
    }

    @Test
    void givesAPiecewiseLinearTermOneSlopeAtABreakpoint() {
        Problem problem = read(NlSamples.objective("o64 2 n1 n5 n10 v0"));
        Interpreter interpreter = problem.interpreter();
        interpreter.evaluate(new double[] {5, 0}, problem.parameters);
        assertEquals(10, interpreter.gradient(new double[] {1})[0]);
    }

    @Test
    void readsAMillionLevels() {
        Problem problem = read(NlSamples.objective("o0 v1 ".repeat(1_000_000) + "v0"));
        assertEquals(1_000_003, problem.interpreter().evaluate(new double[] {3, 1}, problem.parameters)[0]);
    }

    @Test
    void findsTheIntegersAtTheEndOfEachGroup() {
        Problem problem =
                read("g3 1 1 0\n10 0 0\n0 0\n0 0\n4 7 2\n0 0\n1 1 1 1 1\n0 0\n0 0\n0\nb\n" + "3\n".repeat(10));
        assertEquals("{1, 3, 6, 8, 9}", problem.integer.toString());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            g3 1 1 0   | z3 1 1 0            | 1  | must start with 'g' or 'b'
            3 2 1 1 1  | 2000000000 2 1 1 1  | 2  | declares 2000000000 variables
            3 2 1 1 1  | 99999999999 2 1 1 1 | 2  | '99999999999'
            3 2 1 1 1  | 3 2 1 1 1 4         | 2  | logical constraints
            0 0 0 0 0  | 9 0 0 0 0           | 7  | integer variables
            S4 1 scaling_factor | S4 1 sosno | 11 | 'sosno'
            S4 1 scaling_factor | F0 0 1 gsl | 11 | imported function 'gsl'
            o5         | o57                 | 15 | 'round'
            o5         | o99                 | 15 | no operator o99
            v1         | v3                  | 16 | before its V segment
            v1         | v4                  | 16 | no variable 4
            n2         | n2,5                | 17 | decimal comma
            n2         | nNaN                | 17 | expected a number
            n2         | n2 3                | 17 | end of the line
            C1         | C0                  | 22 | repeats
            x2         | x2000000            | 28 | does not fit
            4 2.5      | 5 1 2               | 33 | complementarity
            2 -1.5     | 2 1e999             | 44 | infinite
            5 3        | 6 3                 | 51 | cut short
            """)
    void namesTheLineAndTheCause(String good, String bad, int line, String cause) {
        InvalidInputException e = assertThrows(InvalidInputException.class, () -> read(TEXT.replace(good, bad)));
        assertTrue(e.getMessage().contains(cause), e.getMessage());
        assertEquals(line, e.line(), e.getMessage());
    }

    @Test
    void refusesEveryFileThatIsCutShort() {
        for (byte[] whole : List.of(TEXT.strip().getBytes(UTF_8), NlSamples.binary(ByteOrder.LITTLE_ENDIAN))) {
            for (int length = 0; length < whole.length; length++) {
                byte[] part = Arrays.copyOf(whole, length);
                assertThrows(InvalidInputException.class, () -> read(part), length + " bytes");
            }
        }
    }

    private Problem read(String text) {
        return read(text.getBytes(UTF_8));
    }

    private Problem read(byte[] content) {
        return NlSamples.read(folder.resolve("m.nl"), content);
    }

    private static void assertIsTheSample(Problem problem) {
        assertEquals(Sense.MAXIMIZE, problem.sense);
        assertArrayEquals(new double[] {-1, NEGATIVE_INFINITY, NEGATIVE_INFINITY}, problem.variableBounds.lower);
        assertArrayEquals(new double[] {POSITIVE_INFINITY, POSITIVE_INFINITY, 7}, problem.variableBounds.upper);
        assertArrayEquals(new double[] {1, 2.5}, problem.constraintBounds.lower);
        assertArrayEquals(new double[] {4, 2.5}, problem.constraintBounds.upper);
        assertArrayEquals(new double[] {0.5, 3, 0}, problem.start);
        assertArrayEquals(new double[] {0, -0.25}, problem.dualStart);
        assertArrayEquals(
                new double[] {20, 5, 25}, problem.interpreter().evaluate(new double[] {2, 3, 4}, problem.parameters));
    }
}
