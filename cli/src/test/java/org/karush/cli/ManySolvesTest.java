package org.karush.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.cli.Run.CAN;
import static org.karush.cli.Run.assertSays;
import static org.karush.cli.Run.karush;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code sweep} and {@code solve --multistart}. */
class ManySolvesTest {
    private static final String WELLS = "var x >= -2, <= 2, := 1; minimize f: (x^2 - 1)^2 + x / 4;";

    @TempDir
    Path folder;

    @Test
    void sweepsAndSaysHowItWent() throws IOException {
        Path cases = Files.writeString(folder.resolve("cases.csv"), "name;area\na;0.600\nb;1.200\n");
        Path out = folder.resolve("out.csv");
        Run run = karush("sweep", CAN, "--cases", cases, "--out", out, "--set", "pi=3");
        assertEquals(0, run.exitCode());
        assertSays(run.err(), "the column 'name' names no parameter", "100% 2/2");
        assertSays(run.out(), "2 cases, 2 verified optimal");
        assertEquals(
                Math.sqrt(1.2 / 18),
                Double.parseDouble(Files.readAllLines(out).get(2).split(",")[5]),
                1e-7);

        run = karush("sweep", CAN, "--cases", cases, "--out", out, "--decimal-mark", "comma", "--quiet");
        assertEquals(1, run.exitCode());
        assertSays(Files.readString(out), "a,0.600,invalid-input", "b,1200,optimal");
        assertEquals(1, run.err().lines().count());
    }

    @Test
    void refusesBadUsage() throws IOException {
        Path cases = Files.writeString(folder.resolve("cases.csv"), "area\n1\n");
        Path out = folder.resolve("out.csv");
        assertRefused("--out", "sweep", CAN, "--cases", cases);
        assertRefused("one of the inputs", "sweep", CAN, "--cases", cases, "--out", cases);
        assertRefused("no such file", "sweep", CAN, "--cases", "missing.csv", "--out", out);
        assertRefused("takes one model", "sweep", CAN, CAN, "--cases", cases, "--out", out);
        assertRefused("at least 1", "solve", CAN, "--multistart", 0);
        assertRefused("only with --multistart", "solve", CAN, "--seed", 1);
    }

    @Test
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void resumesAfterAKillToTheSameFile() throws IOException, InterruptedException {
        String areas = IntStream.rangeClosed(1, 4000).mapToObj(String::valueOf).collect(Collectors.joining("\n"));
        String cases =
                Files.writeString(folder.resolve("cases.csv"), "area\n" + areas).toString();
        Path whole = folder.resolve("whole.csv");
        Path broken = folder.resolve("broken.csv");
        assertEquals(0, karush("sweep", CAN, "--cases", cases, "--out", whole).exitCode());

        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(
                        java,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "sweep",
                        CAN.toString(),
                        "--cases",
                        cases,
                        "--out",
                        broken.toString(),
                        "--threads",
                        "3")
                .start();
        try {
            while (process.isAlive() && broken.toFile().length() < 5000) {
                Thread.sleep(2);
            }
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertTrue(Files.size(broken) >= 5000);
        assertEquals(
                0,
                karush("sweep", CAN, "--cases", cases, "--out", broken, "--resume")
                        .exitCode());
        assertEquals(-1, Files.mismatch(whole, broken));
    }

    @Test
    void reportsTheBestOptimumAndListsThemAll() throws IOException {
        Path model = Files.writeString(folder.resolve("wells.mod"), WELLS);
        assertTrue(karush("solve", "--json", model).number("/x/x") > 0);
        Run run = karush("solve", "--json", "--multistart", 8, "--seed", 3, model);
        assertEquals(0, run.exitCode());
        assertEquals("", run.err());
        assertEquals(-1.029896, run.number("/x/x"), 1e-6);
        assertEquals(run.field("/objective"), run.field("/multistart/optima/0/objective"));
        assertEquals(0.967149, run.number("/multistart/optima/1/x/x"), 1e-6);
        assertEquals(8, run.number("/multistart/optima/0/hits") + run.number("/multistart/optima/1/hits"));

        Path page = folder.resolve("wells.html");
        Path saved = folder.resolve("wells.json");
        String sentence = "8 starts led to 2 distinct verified optima";
        assertSays(
                karush("solve", "--multistart", 8, "--report", page, "--save", saved, model)
                        .out(),
                sentence);
        assertSays(Files.readString(page), sentence);
        assertEquals(0, karush("verify", model, saved).exitCode());
    }

    private static void assertRefused(String phrase, Object... args) {
        Run run = karush(args);
        assertEquals(2, run.exitCode());
        assertSays(run.err(), phrase);
    }
}
