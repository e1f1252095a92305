package org.karush.sweep;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.sweep.Sweeps.CAN;
import static org.karush.sweep.Sweeps.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResumeTest {
    private static final String CASES = "name,area\n\"two\nlines\",600\né,bad\né,300\né,300\n";
    private static final SweepOptions RESUME =
            SweepOptions.builder().resume(true).solver(Sweeps.threads(1)).build();

    private Path cases;
    private Path results;
    private byte[] whole;

    @BeforeEach
    void runUnbroken(@TempDir Path folder) throws IOException {
        cases = Files.writeString(folder.resolve("cases.csv"), CASES);
        results = folder.resolve("results.csv");
        CAN.run(cases, results, RESUME);
        whole = Files.readAllBytes(results);
    }

    @Test
    void givesTheSameFileWhereverItWasCut() throws IOException {
        for (int length = 0; length <= whole.length; length++) {
            Files.write(results, Arrays.copyOf(Arrays.copyOf(whole, length), length + (length % 3 == 0 ? 900 : 0)));
            assertEquals(
                    "4 of 4 done, 3 verified optimal",
                    CAN.run(cases, results, RESUME).toString());
            assertArrayEquals(whole, Files.readAllBytes(results), "cut at " + length);
        }
    }

    @Test
    void goesOnAfterACancelWithoutRepeatingWork() throws IOException {
        SweepOptions.Builder options = SweepOptions.builder().solver(Sweeps.threads(1));
        long done = CAN.run(
                        cases, results, options.listener(now -> now.done() == 0).build())
                .done();
        assertEquals(1, done);
        CAN.run(
                cases,
                results,
                options.resume(true).listener(now -> now.done() >= done).build());
        assertArrayEquals(whole, Files.readAllBytes(results));
    }

    @Test
    void writesNoRowForACaseThatAnInterruptCutShort() throws IOException {
        SweepListener interrupter = now -> {
            Thread.currentThread().interrupt();
            return true;
        };
        assertEquals(
                0,
                CAN.run(
                                cases,
                                results,
                                SweepOptions.builder().listener(interrupter).build())
                        .done());
        assertTrue(Thread.interrupted());
        assertEquals(1, Files.readAllLines(results).size());
    }

    @Test
    void leavesTheResultsOfAnotherSweepAlone() throws IOException {
        Sweep other = Sweep.read(Path.of("../examples/can.mod"), List.of(), Map.of("pi", "3"));
        assertRefused("it was begun with another model", () -> other.run(cases, results, RESUME));
        Path copy = Files.copy(results, results.resolveSibling("copy.csv"));
        assertRefused("its row 1 now has another answer", () -> other.run(cases, copy, RESUME));
        Files.writeString(cases, CASES.replace("bad", "450"));
        assertRefused("its row 2 is not that case", () -> CAN.run(cases, results, RESUME));
        Files.writeString(cases, CASES.replace("name", "label"));
        assertRefused("its header", () -> CAN.run(cases, results, RESUME));
        Files.writeString(cases, CASES.replace("é,300\n", ""));
        assertRefused("more rows than there are cases", () -> CAN.run(cases, results, RESUME));
        assertRefused("it holds the cases", () -> CAN.run(cases, cases));
        assertArrayEquals(whole, Files.readAllBytes(results));
    }

    @Test
    void noticesAChangeThatSparesTheFirstAndLastRows() throws IOException {
        String text = "param p; var x >= 0; minimize f: (x - p)^2; c: x <= 5;";
        Path model = Files.writeString(cases.resolveSibling("m.mod"), text);
        Files.writeString(cases, "p\n1\n9\n2\n");
        Sweep.read(model).run(cases, results);
        Path copy = Files.copy(results, results.resolveSibling("copy.csv"));

        Files.writeString(model, "# A remark\n" + text.replace(" ", "  "));
        assertEquals(3, Sweep.read(model).run(cases, results, RESUME).optimal());
        Files.writeString(model, text.replace("5", "6"));
        assertRefused("another model", () -> Sweep.read(model).run(cases, results, RESUME));
        assertRefused(
                "its row 2 now has another answer", () -> Sweep.read(model).run(cases, copy, RESUME));
        Sweep.read(model).run(cases, results);
        assertEquals(3, Sweep.read(model).run(cases, results, RESUME).optimal());
    }

    /** If this fails, change the recipe's name too, or users' sweeps would be refused as those of another model. */
    @Test
    void theFingerprintOfAModelStaysTheSame() throws IOException {
        assertEquals(
                "karush-sweep 0.2.0 eb0f4e2e6753117a",
                Files.readString(results.resolveSibling(".results.csv.model")).strip());
    }

    @Test
    void neverWritesOverTheModelsDataOrUnderAWorkbooksName() throws IOException {
        Path model =
                Files.writeString(cases.resolveSibling("m.mod"), "param area; param b; var x; minimize f: (x - b)^2;");
        Path data = Files.writeString(cases.resolveSibling("m.dat"), "param b := 1;");
        assertRefused("the model is read from it", () -> Sweep.read(model).run(cases, data));
        assertEquals("param b := 1;", Files.readString(data));

        Path workbook = results.resolveSibling("r.XLSX");
        assertRefused("the results are CSV, not .XLSX", () -> CAN.run(cases, workbook, RESUME));
        assertFalse(Files.exists(workbook));
        assertEquals(4, CAN.run(cases, Files.copy(results, workbook), RESUME).done());
    }

    @Test
    void keepsASecondSweepOutOfTheFile() throws IOException {
        SweepListener rival = now -> assertThrows(IOException.class, () -> CAN.run(cases, results))
                .getMessage()
                .contains("another sweep");
        CAN.run(cases, results, SweepOptions.builder().listener(rival).build());
        assertArrayEquals(whole, Files.readAllBytes(results));
    }
}
