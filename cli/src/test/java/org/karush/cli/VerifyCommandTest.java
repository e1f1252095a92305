package org.karush.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.karush.cli.Run.CAN;
import static org.karush.cli.Run.VOLUME;
import static org.karush.cli.Run.assertSays;
import static org.karush.cli.Run.karush;
import static org.karush.cli.Run.textbook;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyCommandTest {
    /** The can's answer in closed form, as another solver might write it. */
    private static final String SOL = """
            Other solver: done

            Options
            3
            1
            1
            0
            1
            1
            2
            2
            2.8209479177387813
            5.641895835477563
            11.283791670955125
            objno 0 0
            """;

    @TempDir
    Path folder;

    @Test
    void acceptsARightAnswerAndLeavesOutTheSolversFields() throws IOException {
        Run run = verify("a.sol", SOL);
        assertEquals(0, run.exitCode());
        assertEquals(VOLUME, run.number("/objective"), 1e-9);
        assertEquals(5.641895835477563, run.number("/x/radius"));
        assertNull(run.field("/status"));
        assertNull(run.field("/iterations"));
        assertNull(run.field("/seconds"));
        assertSays(karush("verify", CAN, folder.resolve("a.sol")).out(), "volume = 1128.379", "feasibility holds");
    }

    @Test
    void rejectsASpoiledPointWhateverTheFileClaims() throws IOException {
        Run run = verify("a.sol", SOL.replace("11.28", "11.29"));
        assertEquals(1, run.exitCode());
        assertEquals("rejected", run.field("/certificate/verdict"));
        assertSays(run.out(), "sheet");
        assertEquals(
                0,
                karush("verify", "--tolerance", "0.01", CAN, folder.resolve("a.sol"))
                        .exitCode());
    }

    @Test
    void judgesTheDualsUnlessToldToFindThem() throws IOException {
        assertEquals(1, verify("a.sol", SOL.replace("2.82", "-2.82")).exitCode());
        assertEquals(
                0,
                karush("verify", "--ignore-duals", CAN, folder.resolve("a.sol")).exitCode());
    }

    @Test
    void takesAPointByNameAndALineOfSolve() throws IOException {
        assertEquals(
                0,
                verify("a.json", "{\"x\": {\"height\": 11.283791670955, \"radius\": 5.6418958354776}}")
                        .exitCode());
        String line = karush("solve", "--json", CAN).out();
        assertEquals(0, verify("a.json", line).exitCode());
        Files.writeString(folder.resolve("a.json"), line, UTF_16);
        assertEquals(0, karush("verify", CAN, folder.resolve("a.json")).exitCode());
    }

    @Test
    void confirmsSavedInfeasibilityAndUnboundedness() {
        Path saved = folder.resolve("a.json");
        karush("solve", "--save", saved, textbook("farkas-infeasible"));
        Run run = karush("verify", "--json", textbook("farkas-infeasible"), saved);
        assertEquals("infeasible", run.field("/certificate/verdict"));
        assertEquals(1, run.exitCode());
        karush("solve", "--save", saved, textbook("strip-unbounded"));
        assertEquals(
                "unbounded",
                karush("verify", "--json", textbook("strip-unbounded"), saved).field("/certificate/verdict"));
    }

    @Test
    void provesWhenAsked() throws IOException {
        assertEquals("false", verify("a.sol", SOL).field("/certificate/proved"));
        assertEquals(
                "true",
                karush("verify", "--json", "--rigorous", CAN, folder.resolve("a.sol"))
                        .field("/certificate/proved"));
        assertSays(karush("solve", "--rigorous", CAN).out(), "proved in interval arithmetic");
    }

    @Test
    void examinesTheRegularityOfAHugeModelOnlyIfThorough() throws IOException {
        String text = "var x{1..20001}; minimize f: sum{i in 1..20001} (x[i]^2 - x[i]^3);";
        Object model = Files.writeString(folder.resolve("huge.mod"), text);
        String plain = karush("solve", "--json", model).out();
        assertSays(plain, "strict-local-optimum");
        assertSays(plain, "the test is too large");
        assertSays(karush("solve", "--json", "--thorough", model).out(), "the active gradients are independent");
    }

    @Test
    void refusesAFileThatDoesNotFit() throws IOException {
        assertRefused("a.sol", SOL.replace("2\n2\n", "3\n3\n"), "a.sol:10: this answers another model");
        assertRefused("a.json", "{\"x\": {\"radius\": 1}}", "no number for variable 'height'");
        assertRefused("a.json", "{\"x\": {\n\"width\": 1}}", "a.json:2: this answers another model");
        assertRefused("a.json", "{\"x\": {\"radius\": 5,6, \"height\": 1}}", "decimal comma");
        assertRefused("a.json", "{\"x\": {\"radius\": 1, \"radius\": 2}}", "Duplicate");
        assertRefused("a.json", "{\"other\": " + "[".repeat(100_000), "nesting depth");
        assertRefused("a.txt", SOL, "expected .sol or .json");
    }

    private void assertRefused(String name, String text, String message) throws IOException {
        Run run = verify(name, text);
        assertEquals(2, run.exitCode());
        assertEquals("invalid-input", run.field("/status"));
        assertSays(run.field("/message").toString(), message);
    }

    private Run verify(String name, String text) throws IOException {
        return karush("verify", "--json", CAN, Files.writeString(folder.resolve(name), text));
    }
}
