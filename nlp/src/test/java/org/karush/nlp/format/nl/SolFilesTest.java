package org.karush.nlp.format.nl;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.nlp.format.nl.NlSamples.SOL;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.karush.core.InvalidInputException;
import org.karush.core.Status;
import org.karush.nlp.format.ModelFiles;
import org.karush.nlp.problem.Answer;

class SolFilesTest {
    @TempDir
    Path folder;

    @Test
    void readsTextHoweverSavedAndBinary() throws IOException {
        for (byte[] content : List.of(
                SOL.getBytes(UTF_8),
                SOL.replace("\n", "\r\n").getBytes(UTF_16),
                SOL.replace("1.5e-3", "1.5D-3").replace("-0.5", "−0.5").getBytes(UTF_8),
                NlSamples.binarySol(ByteOrder.LITTLE_ENDIAN),
                NlSamples.binarySol(ByteOrder.BIG_ENDIAN))) {
            SolFile sol = read(content);
            assertArrayEquals(new double[] {1, 1.5, 7}, sol.x);
            assertArrayEquals(new double[] {-0.5, 1.5e-3}, sol.duals);
            assertEquals(Status.OPTIMAL, sol.status);
        }
    }

    @Test
    void takesAFileWithoutDualsOrCodeAndWithNaN() throws IOException {
        SolFile sol = read("m\n\nOptions\n0\n2\n0\n3\n3\n1\n-nan\n3\n".getBytes(UTF_8));
        assertArrayEquals(new double[] {1, Double.NaN, 3}, sol.x);
        assertNull(sol.duals);
        assertNull(sol.status);
    }

    @Test
    void refusesWhatDoesNotFit() {
        assertRefused(SOL.replace("3\n3\n", "4\n4\n"), "m.sol:10: this answers another model: it has 4 variables");
        assertRefused(SOL.replace("2\n2\n", "2\n0\n"), "m.sol:15: expected 'objno'");
        assertRefused(SOL.replace("\n7\n", "\n"), "m.sol:16: expected a number, found 'objno'");
        assertRefused(SOL.replace("-0.5", "-0,5"), "m.sol:12: '-0,5' has a decimal comma");
        assertRefused("x = 1\n", "not a .sol file");
    }

    @Test
    void writesWhatClientsExpectAndReadsItBack() throws IOException {
        Path nl = Files.writeString(folder.resolve("m.nl"), NlSamples.TEXT.replace("g3 1 1 0", "g3 1 3 0 1e-05"));
        ModelFile source = ModelFiles.open(nl, List.of(), Map.of());
        double[] x = {-1, 0.1, 7};
        double[] duals = {0.5, -2};
        double[] ray = {0, 1, 0};
        Answer answer = new Answer(Status.UNBOUNDED, "", 0, x, duals, duals, new double[] {-4, 0, 3}, ray);
        Path file = folder.resolve("m.sol");
        SolWriter.write(file, source, source.model.build(), answer, "done\n\nOptions", 300);

        // The model is a maximisation, so the negative dual belongs to a lower bound.
        assertEquals(
                "done|- Options||Options|5|1|3|0|2|2|3|3|1.0E-5|0.5|-2.0|-1.0|0.1|7.0|objno 0 300|"
                        + "suffix 4 1 13 0 0|ipopt_zU_out|2 3.0|suffix 4 1 13 0 0|ipopt_zL_out|0 -4.0|"
                        + "suffix 4 1 6 0 0|unbdd|1 1.0|",
                Files.readString(file).replace('\n', '|'));
        SolFile sol = SolReader.read(file, 3, 2);
        assertArrayEquals(x, sol.x);
        assertArrayEquals(duals, sol.duals);
        assertArrayEquals(ray, sol.ray);
        assertEquals(Status.UNBOUNDED, sol.status);
    }

    @Test
    void onlyAnOptimumGetsACodeThatMeansSuccess() {
        for (Status status : Status.values()) {
            assertEquals(status == Status.OPTIMAL, SolWriter.code(status) < 200, status.toString());
        }
    }

    private void assertRefused(String text, String message) {
        InvalidInputException e = assertThrows(InvalidInputException.class, () -> read(text.getBytes(UTF_8)));
        assertTrue(e.getMessage().contains(message), e.getMessage());
    }

    private SolFile read(byte[] content) throws IOException {
        return SolReader.read(Files.write(folder.resolve("m.sol"), content), 3, 2);
    }
}
