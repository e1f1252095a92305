package org.karush.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.cli.Run.assertSays;
import static org.karush.cli.Run.karush;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EstimatesFlagTest {
    /** A line through five points, whose slope is 0.8 with a variance of 0.12. */
    private static final String LINE = """
            param most default 10;
            param y {0..4};
            var offset;
            var slope <= most;
            minimize misfit: sum {t in 0..4} (offset + slope * t - y[t])^2;
            data;
            param y := 0 1  1 3  2 2  3 5  4 4;
            """;

    @TempDir
    Path folder;

    @Test
    void jsonHasTheStatistics() throws IOException {
        Run run = karush("solve", Files.writeString(folder.resolve("line.mod"), LINE), "--estimates", "--json");
        assertEquals(3, run.number("/estimates/degrees_of_freedom"));
        assertEquals(Math.sqrt(0.12), run.number("/estimates/standard_error/slope"), 1e-8);
        assertEquals(0.8 + 3.1824463 * Math.sqrt(0.12), run.number("/estimates/interval/slope/1"), 1e-6);
        assertEquals(-0.24, run.number("/estimates/covariance/slope/offset"), 1e-8);
    }

    @Test
    void aBoundIsWarnedOfInTextJsonAndPage() throws IOException {
        Path model = Files.writeString(folder.resolve("line.mod"), LINE);
        Path page = folder.resolve("line.html");
        Run run = karush("solve", model, "--estimates", "--set", "most=0.5", "--report", page);
        assertSays(run.out(), "Warning: At a bound: 'slope'.", "slope 0.5 none");
        assertSays(Files.readString(page), "At a bound", "<h2>Residuals</h2>");
        Run json = karush("solve", model, "--estimates", "--set", "most=0.5", "--json");
        assertNull(json.field("/estimates/standard_error/slope"));
        assertTrue(json.field("/estimates/warnings/0").toString().startsWith("At a bound"));
    }

    @Test
    void anotherObjectiveGetsANotice() {
        Run run = karush("solve", Run.CAN, "--estimates");
        assertEquals(0, run.exitCode());
        assertSays(run.err(), "--estimates needs a sum of squares");
    }
}
