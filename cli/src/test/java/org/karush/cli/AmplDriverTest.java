package org.karush.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AmplDriverTest {
    @TempDir
    Path folder;

    @Test
    void answersAsAClientReads() throws IOException {
        List<String> sol = call(CAN, "m.v2", "tol=1e-9");
        int options = sol.indexOf("Options");
        assertEquals("", sol.get(options - 1));
        assertEquals(List.of("3", "1", "1", "0", "1", "1", "2", "2"), sol.subList(options + 1, options + 9));
        assertEquals(VOLUME / 400, Double.parseDouble(sol.get(options + 9)), 1e-6);
        assertEquals(10 / Math.sqrt(Math.PI), Double.parseDouble(sol.get(options + 10)), 1e-6);
        assertEquals("objno 0 0", sol.get(options + 12));
    }

    @Test
    void returnsBoundDualsWhereClientsLookForIpopts() throws IOException {
        Path model = Files.writeString(folder.resolve("b.mod"), "var x >= 1; var y <= -2; minimize f: x^2 + y^2;");
        List<String> sol = call(model, "m.nl");
        assertEquals(
                2, Double.parseDouble(sol.get(sol.indexOf("ipopt_zL_out") + 1).replaceFirst("^0 ", "")), 1e-6);
        assertEquals(
                -4, Double.parseDouble(sol.get(sol.indexOf("ipopt_zU_out") + 1).replaceFirst("^1 ", "")), 1e-6);
    }

    @Test
    void tellsOfFailureInTheFileAndNotByTheExitCode() throws IOException {
        assertTrue(call(CAN, "m", "max_iter=1").contains("objno 0 400"));
        assertTrue(call(textbook("farkas-infeasible"), "m").contains("objno 0 200"));
        assertTrue(call(textbook("strip-unbounded"), "m").contains("objno 0 300"));
        Path integer = Files.writeString(folder.resolve("i.mod"), "var teeth integer; minimize f: (teeth - 2.5)^4;");
        assertSays(String.join("\n", call(integer, "m", "method=barrier")), "'teeth'", "objno 0 500");
    }

    @Test
    void exitsWithAnErrorIfItWritesNoFile() {
        assertEquals(2, karush(folder.resolve("m"), "-AMPL").exitCode());
        karush("convert", CAN, folder.resolve("m.nl"));
        Run run = karush(folder.resolve("m"), "-AMPL", "max_iter=many");
        assertEquals(2, run.exitCode());
        assertSays(run.err(), "max_iter", "'many'");
        assertFalse(Files.exists(folder.resolve("m.sol")));
    }

    @Test
    void isSilentAtPrintLevelZero() {
        karush("convert", CAN, folder.resolve("m.nl"));
        assertEquals(new Run(0, "", ""), karush(folder.resolve("m"), "-AMPL", "print_level=0"));
    }

    private List<String> call(Path model, String stub, String... options) throws IOException {
        String name = stub.replace(".nl", "");
        karush("convert", model, folder.resolve(name + ".nl"));
        Object[] args = new Object[2 + options.length];
        args[0] = folder.resolve(stub);
        args[1] = "-AMPL";
        System.arraycopy(options, 0, args, 2, options.length);
        assertEquals(0, karush(args).exitCode());
        return Files.readAllLines(folder.resolve(name + ".sol"));
    }
}
