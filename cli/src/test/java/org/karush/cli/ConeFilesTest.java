package org.karush.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.karush.cli.Run.assertSays;
import static org.karush.cli.Run.karush;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConeFilesTest {
    private static final Path EIGENVALUE = Path.of("../examples/eigenvalue.dat-s");

    @TempDir
    Path folder;

    @Test
    void theAnswerIsReportedAsTextAndAsJson() {
        Run text = karush("solve", EIGENVALUE);
        assertEquals(0, text.exitCode());
        assertSays(text.out(), "(3 variables, 1 block)", "Verdict global-optimum", "Objective 3 ", "semidefinite 3 1");
        assertSays(text.err(), "stationarity", "cone");

        Run json = karush("solve", "--json", EIGENVALUE);
        assertEquals("", json.err());
        assertEquals("global-optimum", json.field("/certificate/verdict"));
        assertEquals(3, json.number("/x/x[1]"), 1e-7);
        assertEquals(0.5, json.number("/duals/block1[2,1]"), 1e-6);
    }

    @Test
    void eachFileGetsItsOwnOutcome() throws IOException {
        Path none = Files.writeString(folder.resolve("none.dat-s"), "1\n1\n2\n1\n0 1 1 1 1\n1 1 2 2 1\n");
        Path endless = Files.writeString(folder.resolve("endless.dat-s"), "1\n1\n-1\n-1\n1 1 1 1 1\n");
        Path bad = Files.writeString(folder.resolve("bad.dat-s"), "1\n1\n2\n1\n0 1 3 1 1\n");
        Run run = karush("solve", "--json", none, bad, endless, Run.CAN);
        assertEquals(2, run.exitCode());
        assertEquals(
                List.of("infeasible", "invalid-input", "unbounded", "optimal"),
                run.lines().stream().map(line -> line.get("/status")).toList());
        assertEquals("infeasible", run.lines().get(0).get("/certificate/verdict"));
        assertSays((String) run.lines().get(1).get("/message"), "bad.dat-s:5: a row of block1");
        assertEquals(1.0, run.lines().get(2).get("/ray/x[1]"));
        assertEquals(1, karush("solve", none, endless).exitCode());
    }

    @Test
    void flagsEitherApplyOrSaySo() {
        assertEquals(
                "iteration-limit",
                karush("solve", "--json", "--iteration-limit", 1, EIGENVALUE).field("/status"));
        assertSays(karush("solve", "--method", "simplex", EIGENVALUE).err(), "only by the method auto or barrier");
        assertSays(karush("solve", "--ranging", EIGENVALUE).err(), "note:", "no analysis");
        Path saved = folder.resolve("answer.json");
        assertSays(karush("solve", "--save", saved, EIGENVALUE).err(), "do not apply to a cone program");
        assertFalse(Files.exists(saved));
    }
}
