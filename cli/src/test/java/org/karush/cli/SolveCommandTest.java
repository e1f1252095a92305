package org.karush.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.karush.cli.Run.CAN;
import static org.karush.cli.Run.VOLUME;
import static org.karush.cli.Run.assertSays;
import static org.karush.cli.Run.karush;
import static org.karush.cli.Run.textbook;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolveCommandTest {
    @TempDir
    Path folder;

    @Test
    void logsToStandardErrorAndReportsToStandardOutput() {
        Run run = karush("solve", CAN);
        assertEquals(0, run.exitCode());
        assertSays(run.out(), "Status optimal", "volume = 1128.379", "radius 5.641896", "sheet 600 = 600 2.820948");
        assertSays(run.err(), "iter objective violation stationarity");
        assertEquals("", karush("solve", "--quiet", CAN).err());
    }

    @Test
    void printsALineForEachFileInOrderWhateverHappens() {
        Path unbounded = textbook("strip-unbounded");
        Run run = karush("solve", "--json", CAN, "missing.nl", unbounded, CAN);
        assertEquals(
                List.of(CAN.toString(), "missing.nl", unbounded.toString(), CAN.toString()),
                run.lines().stream().map(line -> line.get("/file")).toList());
        assertEquals(
                List.of("optimal", "invalid-input", "unbounded", "optimal"),
                run.lines().stream().map(line -> line.get("/status")).toList());
        assertEquals("missing.nl: no such file", run.lines().get(1).get("/message"));
        assertEquals(2, run.exitCode());
        assertEquals(1, karush("solve", "--json", CAN, unbounded).exitCode());
    }

    @Test
    void printsTheFieldsOfTheContract() {
        Run run = karush("solve", "--json", CAN);
        assertEquals(VOLUME, run.number("/objective"), 1e-5);
        assertEquals(10 / Math.sqrt(Math.PI), run.number("/x/radius"), 1e-6);
        assertEquals(VOLUME / 400, run.number("/duals/sheet"), 1e-6);
        assertTrue(run.number("/iterations") > 0 && run.number("/seconds") > 0);
        assertTrue(run.field("/certificate/verdict").toString().matches("kkt-point|strict-local-optimum"));
        assertEquals("", run.err());
    }

    @Test
    void printsNullForWhatIsNotFinite() throws IOException {
        Run run = karush("solve", "--json", write("m.mod", "var x >= -2, <= -1; minimize f: log(x);"));
        assertEquals("evaluation-error", run.field("/status"));
        assertSays(run.out(), "\"objective\": null");
    }

    @Test
    void namesTheIntegerThatALocalMethodCannotHandle() throws IOException {
        Run run = karush(
                "solve",
                "--json",
                "--method",
                "barrier",
                write("m.mod", "var teeth integer >= 1; minimize f: (teeth - 2.5)^4;"));
        assertEquals("invalid-input", run.field("/status"));
        assertSays(run.field("/message").toString(), "m.mod", "'teeth'");
    }

    @Test
    void givesEachModelItsOwnDataAndAllTheOverrides() throws IOException {
        Path model = write("m.mod", "param a; param b := 1; var x; minimize f: (x - a - b)^2;");
        Path first = write("first.dat", "param a := 10;");
        Path second = write("second.DAT", "param a := 20;");
        Run run = karush("solve", "--json", model, first, model, second, "--set", "b=3");
        assertEquals(13, (Double) run.lines().get(0).get("/x/x"), 1e-6);
        assertEquals(23, (Double) run.lines().get(1).get("/x/x"), 1e-6);
        assertSays(karush("solve", first).err(), "needs its .mod file");
    }

    @Test
    void writesASolFileForEachNlFile() throws IOException {
        Path nl = folder.resolve("tin.NL");
        assertEquals(0, karush("convert", CAN, nl).exitCode());
        Run run = karush("solve", "--json", "--sol-dir", folder.resolve("new/answers"), nl);
        assertEquals(VOLUME, run.number("/objective"), 1e-5);
        assertSays(Files.readString(folder.resolve("new/answers/tin.sol")), run.number("/x/height") + " objno 0 0");
    }

    @Test
    void passesOnTheLimits() {
        Run run = karush("solve", "--json", "--iteration-limit", "1", "--method", "barrier", CAN);
        assertEquals("iteration-limit", run.field("/status"));
        assertEquals(1, run.exitCode());
        assertEquals(
                "time-limit",
                karush("solve", "--json", "--time-limit", "0", CAN).field("/status"));
        assertEquals(0, karush("solve", "--json", "--time-limit", "inf", CAN).exitCode());
    }

    @Test
    void cutsALargeReportUnlessAskedForAll() throws IOException {
        Path model = write(
                "m.mod", "var x {1..100}; minimize f: sum {i in 1..100} x[i]^2; s.t. c {i in 1..100}: x[i] >= i;");
        String cut = karush("solve", model).out();
        assertSays(cut, "x[1] 1", "... and 88 more", "c[100] 100 >= 100 200");
        assertFalse(cut.contains("c[1] ") || cut.contains("x[50]"), cut);
        assertSays(karush("solve", "--full-tables", model).out(), "x[50] 50", "c[1] 1 >= 1 2");
    }

    @Test
    void rangesALinearModelInItsOwnTerms() throws IOException {
        String text = Files.readString(textbook("ranging-small")).replace("x3 <= 5", "x3 + 100 <= 105");
        Run run = karush("solve", "--json", "--ranging", write("m.mod", text));
        assertNull(run.field("/ranging/cost/x1/0"));
        assertEquals(33, run.number("/ranging/cost/x1/1"), 1e-9);
        assertEquals(101, run.number("/ranging/rhs/c3/0"), 1e-9);
        assertSays(
                karush("solve", "--ranging", folder.resolve("m.mod")).out(), "x1 -31 2 -inf 33", "c3 11 105 101 inf");
        assertSays(karush("solve", "--ranging", CAN).err(), "--ranging needs");
    }

    @Test
    void findsAnIrreducibleConflict() throws IOException {
        Path model = write("m.mod", "var x >= 0; var y <= 1; s.t. idle: x - y <= 50; s.t. need: y - x >= 2;");
        Run run = karush("solve", "--conflict", model);
        assertSays(run.out(), "need constraint >= 2", "x variable >= 0", "y variable <= 1");
        assertFalse(run.out().contains("idle constraint"));
    }

    @Test
    void differentiatesTheOptimum() {
        Run run = karush("solve", "--json", "--sensitivity", "area", CAN);
        assertEquals(VOLUME / 400, run.number("/sensitivity/area/objective"), 1e-6);
        assertEquals(run.number("/x/radius") / 1200, run.number("/sensitivity/area/x/radius"), 1e-8);
        assertSays(karush("solve", "--sensitivity", "area", CAN).out(), "Sensitivity to area = 600", "volume 2.820948");
        assertSays(karush("solve", "--sensitivity", "aera", CAN).err(), "'aera' is not one", "area");
    }

    @Test
    void refusesBadUsageBeforeSolving() throws IOException {
        Path model = Files.copy(CAN, folder.resolve("can.mod"));
        assertRefused("Missing required parameter", "solve");
        assertRefused("Did you mean solve?", "solv", model);
        assertRefused("no method 'fast'", "solve", "--method", "fast", model);
        assertRefused("decimal comma", "solve", "--time-limit", "1,5", model);
        assertRefused("must not be negative", "solve", "--time-limit", "-1", model);
        assertRefused("NAME=VALUE", "solve", "--set", "area", model);
        assertRefused("takes one model", "solve", "--save", folder.resolve("a.json"), model, model);
        assertRefused("folder does not exist", "solve", "--report", folder.resolve("no/a.html"), model);
        assertRefused("one of the inputs", "solve", "--save", model, model);
        assertRefused("in the way", "solve", "--sol-dir", model, model);
        assertRefused("Usage: karush");
        assertEquals(Files.readString(CAN), Files.readString(model));
    }

    @Test
    void printsTheSameInAnyLocale() throws IOException {
        Path model = Files.copy(CAN, folder.resolve("TIN.MOD"));
        Locale usual = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR"));
            assertSays(
                    karush("solve", "--method", "BARRIER", "--tolerance", "0.00000001", model)
                            .out(),
                    "optimal",
                    "1128.379");
        } finally {
            Locale.setDefault(usual);
        }
    }

    @Test
    void helpsWithExamplesAndCompletion() {
        assertSays(karush("--help").out(), "Examples:", "karush solve can.mod");
        assertSays(karush("verify", "--help").out(), "Examples:", "--ignore-duals");
        assertEquals(karush("verify", "--help"), karush("help", "verify"));
        assertRefused("as in: karush solve can.mod", "can.mod");
        assertSays(karush("completion").out(), "complete -F", "--time-limit", "lagrange-newton");
        assertTrue(karush("-v").out().matches("Karush \\d+\\.\\d+.*\n"));
    }

    private static void assertRefused(String message, Object... args) {
        Run run = karush(args);
        assertEquals(2, run.exitCode());
        assertEquals("", run.out());
        assertSays(run.err(), message);
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
