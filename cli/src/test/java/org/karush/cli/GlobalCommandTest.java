package org.karush.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.karush.cli.Run.assertSays;
import static org.karush.cli.Run.karush;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GlobalCommandTest {
    private static final Path POOLING = Path.of("../examples/pooling.mod");
    private static final Path SAVED = Path.of("src/test/resources/proof-1");

    @TempDir
    Path folder;

    @Test
    void aLocalVerdictMentionsTheMethodWhoseLogShowsTheGap() {
        assertSays(karush("solve", POOLING).out(), "--method global looks for a better point");
        Run run = karush("solve", "--method", "global", POOLING);
        assertEquals(0, run.exitCode());
        assertSays(run.out() + run.err(), "nodes best bound gap", "global-optimum", "profit = 400", "a gap of 0.009%");
    }

    @Test
    void aSavedTreeIsReplayedAtTheGapThatVerifyAllows() throws IOException {
        Path saved = folder.resolve("pooling.json");
        Run solved = karush("solve", "--json", "--method", "global", "--gap", "0.01", "--save", saved, POOLING);
        assertEquals("global-optimum", solved.field("/certificate/verdict"));
        assertEquals(402, solved.number("/bound"), 2);
        assertEquals(
                "global-optimum",
                karush("verify", "--json", "--gap", "0.01", POOLING, saved).field("/certificate/verdict"));
        assertNotEquals(
                "global-optimum", karush("verify", "--json", POOLING, saved).field("/certificate/verdict"));

        Files.writeString(saved, Files.readString(saved).replaceFirst("(\"proof\" *: *\\[ *\".{8}).{8}", "$1AAAAAAAA"));
        assertSays(karush("verify", POOLING, saved).err(), "pooling.json", "the proof is damaged");
    }

    @Test
    void verifyLooksForABetterPointIfAsked() {
        Path saved = folder.resolve("local.json");
        karush("solve", "--save", saved, POOLING);
        Run run = karush("verify", "--global", "--json", POOLING, saved);
        assertEquals("not-optimal", run.field("/certificate/verdict"));
        assertEquals(100, run.number("/certificate/evidence/better-point/pooled['premium']"), 1e-4);
    }

    /** This file must never be written again: it stands for those that users hold. */
    @Test
    void aProofOfTheFirstVersionStillReplays() {
        Run run = karush("verify", "--json", SAVED.resolve("rules.mod"), SAVED.resolve("rules.json"));
        assertEquals("global-optimum", run.field("/certificate/verdict"));
        assertSays(run.out(), "search-tree");
    }
}
