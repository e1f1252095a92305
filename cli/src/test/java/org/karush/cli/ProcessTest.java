package org.karush.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.cli.Run.CAN;
import static org.karush.cli.Run.assertSays;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What only a process of its own can show: signals, and a small heap. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProcessTest {
    @TempDir
    Path folder;

    private Process process;

    @AfterEach
    void stop() {
        process.destroyForcibly();
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "A process cannot be sent a signal there.")
    void printsAndSavesTheBestPointWhenInterrupted() throws IOException, InterruptedException {
        // Steepest descent needs millions of steps on a chain as long as this.
        Path model = Files.writeString(
                folder.resolve("m.mod"),
                "var x {0..5000}; minimize f: (x[0] - 1000)^2 + sum {i in 1..5000} (x[i] - x[i-1])^2;");
        Path saved = folder.resolve("a.json");
        start(
                "solve",
                "--method",
                "gradient",
                "--iteration-limit",
                "1000000000",
                "--save",
                saved,
                model,
                "--full-tables");
        BufferedReader log = process.errorReader(UTF_8);
        for (int line = 0; line < 4; line++) {
            assertNotNull(log.readLine());
        }
        process.toHandle().destroy(); // SIGTERM, which the JVM treats as it does Ctrl-C.

        assertSays(new String(process.getInputStream().readAllBytes(), UTF_8), "Status cancelled", "x[5000]");
        assertEquals(1, process.waitFor());
        assertTrue(log.lines().anyMatch(line -> line.contains("interrupted")));
        Map<String, Object> answer = Run.leaves(Files.readString(saved));
        assertEquals("cancelled", answer.get("/status"));
        assertTrue((Double) answer.get("/objective") < 1e6);
    }

    @Test
    void refusesWhatWouldExhaustASmallHeapAndGoesOn() throws IOException, InterruptedException {
        String header = "g3 1 1 0\n%d 0 0\n0 0\n0 0\n0 0 0\n0 0\n0 0\n0 0\n0 0\n0\nb\n";
        Path boast = Files.writeString(folder.resolve("boast.nl"), header.formatted(2_000_000_000));
        Path runaway = gzip("runaway.nl.gz", header.formatted(1), 50);
        Path crowd = gzip("crowd.nl.gz", header.formatted(15_000_000), 15);
        start("solve", "--json", boast, runaway, crowd, CAN);

        Run run = new Run(0, new String(process.getInputStream().readAllBytes(), UTF_8), "");
        assertEquals(2, process.waitFor());
        assertSays(run.lines().get(0).get("/message").toString(), "boast.nl:2", "2000000000 variables");
        assertSays(run.lines().get(1).get("/message").toString(), "the limit is a sixth of the Java heap");
        assertSays(run.lines().get(2).get("/message").toString(), "does not fit in the Java heap");
        assertEquals("optimal", run.lines().get(3).get("/status"));
    }

    /** Some releases of ojAlgo print a notice when first used, and semidefinite blocks use it. */
    @Test
    void printsNothingButTheAnswerToASemidefiniteProgram() throws IOException, InterruptedException {
        start("solve", "--json", "../examples/eigenvalue.dat-s");
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals("", new String(process.getErrorStream().readAllBytes(), UTF_8));
        assertEquals(0, process.waitFor());
        assertEquals(1, out.lines().count(), out);
    }

    /** Writes a header, and then so many million free variables. */
    private Path gzip(String name, String header, int millions) throws IOException {
        byte[] bounds = "3\n".repeat(1_000_000).getBytes(UTF_8);
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            out.write(header.getBytes(UTF_8));
            for (int k = 0; k < millions; k++) {
                out.write(bounds);
            }
        }
        return folder.resolve(name);
    }

    private void start(Object... args) throws IOException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(
                List.of(java, "-Xmx256m", "-cp", System.getProperty("java.class.path"), Main.class.getName()));
        for (Object arg : args) {
            command.add(arg.toString());
        }
        process = new ProcessBuilder(command).start();
    }
}
