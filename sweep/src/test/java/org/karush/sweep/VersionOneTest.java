package org.karush.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Resumes a sweep that release 0.1.0 left in the middle of a row. Never regenerate the file: users hold such ones. */
class VersionOneTest {
    private static final Path KEPT = Path.of("src/test/resources/version-1");
    private static final SweepOptions RESUME =
            SweepOptions.builder().resume(true).build();

    @TempDir
    Path folder;

    @Test
    void keepsEveryWholeRowAndSolvesTheRest() throws IOException {
        assertResumes(Files.readString(KEPT.resolve("results.csv")));
    }

    @Test
    void acceptsWhatAnotherSolverWouldHaveWritten() throws IOException {
        String results = Files.readString(KEPT.resolve("results.csv"));
        assertResumes(replace(results, "0.9395265062249946,0.0", "0.9395268,3.0E-8"));
        assertResumes(replace(results, "83.24516098594525,1.125000000124958", "83.24516567,1.12499995"));
        assertResumes(replace(results, "constraint 'spend' is violated most", "other words"));
        assertResumes(replace(results, "optimal,global-optimum,47.355115394874616,0.9", "stalled,feasible,50.0,0.8"));
    }

    @Test
    void refusesItForAChangedModel() throws IOException {
        String model = Files.readString(KEPT.resolve("pipe.mod"));
        Path results = Files.copy(KEPT.resolve("results.csv"), folder.resolve("results.csv"));
        for (String changed : List.of(
                replace(model, "slack^2", "slack^2 + 1"),
                replace(model, "<= budget", "<= budget + 1"),
                replace(model, "<= budget", "<= budget - 1"))) {
            Sweep other = Sweep.read(Files.writeString(folder.resolve("pipe.mod"), changed));
            Sweeps.assertRefused("now has another answer", () -> other.run(KEPT.resolve("cases.csv"), results, RESUME));
        }
        assertEquals(-1, Files.mismatch(KEPT.resolve("results.csv"), results));
    }

    @Test
    void keepsAWrongAnswerOfThatReleaseAndSaysSo() throws IOException {
        Path results = Files.copy(KEPT.resolve("rod-results.csv"), folder.resolve("results.csv"));
        List<String> notices = new ArrayList<>();
        SweepListener listener = new SweepListener() {
            @Override
            public boolean onProgress(SweepProgress progress) {
                return true;
            }

            @Override
            public void onNotice(String notice) {
                notices.add(notice);
            }
        };
        SweepOptions options =
                SweepOptions.builder().resume(true).listener(listener).build();
        assertEquals(
                3,
                Sweep.read(KEPT.resolve("rod.mod"))
                        .run(KEPT.resolve("rod-cases.csv"), results, options)
                        .done());
        assertTrue(Files.readString(results).startsWith(Files.readString(KEPT.resolve("rod-results.csv"))));
        assertEquals(
                2,
                notices.stream()
                        .filter(notice -> notice.contains("its answer is wrong"))
                        .count(),
                notices.toString());
    }

    private void assertResumes(String begun) throws IOException {
        Path results =
                Files.writeString(Files.createTempDirectory(folder, "run").resolve("results.csv"), begun);
        SweepProgress end = Sweep.read(KEPT.resolve("pipe.mod")).run(KEPT.resolve("cases.csv"), results, RESUME);
        String whole = Files.readString(results);
        assertEquals(7, end.done());
        assertTrue(whole.startsWith(begun.substring(0, begun.lastIndexOf('\n'))), whole);
        assertEquals(
                55.26605269,
                Double.parseDouble(Sweeps.column(whole, "objective").get(6)),
                1e-6);
    }

    private static String replace(String text, String old, String replacement) {
        assertTrue(text.contains(old), old);
        return text.replace(old, replacement);
    }
}
