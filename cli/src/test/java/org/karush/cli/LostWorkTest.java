package org.karush.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.cli.Run.CAN;
import static org.karush.cli.Run.assertSays;
import static org.karush.cli.Run.karush;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.karush.cli.protocol.Client;
import org.karush.cli.run.ExitCode;
import org.karush.cli.run.Terminal;

/** Ways in which a run could destroy a user's file, or one of its own results. */
class LostWorkTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"--save", "--report"})
    void sparesEveryFileThatTheModelIsReadFrom(String flag) throws IOException {
        Path model = write("ship.mod", "param p; include part.inc\nminimize f: (x - p)^2;");
        Path data = write("ship.dat", "param p := 2;");
        Path part = write("part.inc", "var x;");
        karush("convert", CAN, folder.resolve("can.nl"));
        assertRefused("it is one of the inputs", "solve", flag, data, model);
        assertRefused("it is one of the inputs", "solve", flag, part, model);
        assertRefused("it is one of the inputs", "solve", flag, folder.resolve("can.col"), folder.resolve("can.nl"));
        assertEquals("param p := 2;", Files.readString(data));
    }

    @Test
    void refusesTwoResultsForOneFile() throws IOException {
        Path first = Files.createDirectory(folder.resolve("a")).resolve("m.nl");
        Path second = Files.createDirectory(folder.resolve("b")).resolve("m.nl");
        karush("convert", CAN, first);
        karush("convert", CAN, second);
        assertRefused("would both be written to", "solve", "--sol-dir", folder, first, second);
        assertRefused(
                "--report and --save",
                "solve",
                "--save",
                folder.resolve("r"),
                "--report",
                folder.resolve("a/../r"),
                CAN);
        assertRefused("would both be", "solve", "--save", folder.resolve("m.sol"), "--sol-dir", folder, first);
        assertEquals(0, karush("solve", "--sol-dir", folder, first, first).exitCode());
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no modes, and links need a privilege.")
    void writesThroughALinkAndKeepsTheMode() throws IOException {
        Path real = write("real.json", "old");
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link.json"), real.getFileName());
        Path dangling = Files.createSymbolicLink(folder.resolve("link.html"), Path.of("new.html"));
        assertEquals(
                0, karush("solve", "--save", link, "--report", dangling, CAN).exitCode());
        assertTrue(Files.isSymbolicLink(link) && Files.isSymbolicLink(dangling));
        assertSays(Files.readString(real), "karush-solution");
        assertSays(Files.readString(folder.resolve("new.html")), "<html");
        assertEquals("rw-r-----", PosixFilePermissions.toString(Files.getPosixFilePermissions(real)));
        assertRefused("would both be", "solve", "--save", link, "--report", real, CAN);
    }

    /** The notice for --ranging comes from within the analysis, so the test can press Ctrl-C just then. */
    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void savesBeforeAnAnalysisAndPrintsTheAnswerIfThatIsStopped() throws IOException {
        Path saved = folder.resolve("a.json");
        AtomicReference<Terminal> terminal = new AtomicReference<>();
        AtomicBoolean savedFirst = new AtomicBoolean();
        Semaphore never = new Semaphore(0);
        OutputStream stuckAnalysis = new ByteArrayOutputStream() {
            @Override
            public void write(byte[] bytes, int from, int length) {
                if (new String(bytes, from, length, UTF_8).contains("--ranging needs")) {
                    savedFirst.set(Files.exists(saved));
                    terminal.get().interruption.request();
                    assertThrows(InterruptedException.class, never::acquire);
                }
            }
        };
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        terminal.set(new Terminal(out, stuckAnalysis));
        ExitCode code = Main.run(
                terminal.get(),
                Client.ofThisProcess(),
                "solve",
                "--json",
                "--ranging",
                "--save",
                saved.toString(),
                CAN.toString());
        assertTrue(savedFirst.get());
        assertEquals(ExitCode.OTHER_OUTCOME, code);
        assertEquals("optimal", Run.leaves(out.toString(UTF_8)).get("/status"));
        assertEquals("optimal", Run.leaves(Files.readString(saved)).get("/status"));
    }

    @Test
    void savesTheAnalysisToo() throws IOException {
        karush("solve", "--sensitivity", "area", "--save", folder.resolve("a.json"), CAN);
        assertEquals(
                600.0, Run.leaves(Files.readString(folder.resolve("a.json"))).get("/sensitivity/area/value"));
    }

    @Test
    void theTimeLimitCoversTheAnalysis() {
        Run run = karush("solve", "--json", "--time-limit", "0", "--ranging", CAN);
        assertSays(run.err(), "its analysis was stopped by the time limit");
        assertNotNull(run.field("/x/radius"));
    }

    @Test
    void theTimeLimitCoversReading() throws IOException {
        Path endless = write("m.mod", "var x; param p default 0; repeat { let p := p + 1; }");
        Run run = karush("solve", "--json", "--time-limit", "0.01", endless);
        assertEquals("time-limit", run.field("/status"));
        assertEquals(1, run.exitCode());
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static void assertRefused(String phrase, Object... args) {
        Run run = karush(args);
        assertEquals(2, run.exitCode());
        assertEquals("", run.out());
        assertSays(run.err(), phrase);
    }
}
